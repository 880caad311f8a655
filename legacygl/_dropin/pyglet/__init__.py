"""pyglet 1.4 and 1.5. Its modules here are imported from within pyglet's own, as it chooses its platform."""
