"""State becomes a key, and a key becomes GLSL and uniform values. Nothing here calls a driver."""
