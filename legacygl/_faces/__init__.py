"""Turns the table of commands into functions: for `legacygl.GL`, for a `Context`, and for C."""
