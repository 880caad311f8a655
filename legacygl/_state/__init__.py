"""OpenGL's state as plain data."""
