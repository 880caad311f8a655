"""The only importer of moderngl and glcontext, and the owner of all driver state."""
