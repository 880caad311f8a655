"""The source of a ported program's helpers.py, which gets only the definitions that the program uses.

Nothing here may import legacygl, but for `GL`, whose constants are written out too.
"""
