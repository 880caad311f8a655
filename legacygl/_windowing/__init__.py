"""What GLUT, pygame and glfw windows have in common: a canvas to draw on, and the session that they report to."""
