"""Users' own shaders, rewritten to 330 core."""
