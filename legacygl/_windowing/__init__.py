"""What all toolkits' windows have in common: a canvas to draw on, its input, timers, and the session over them."""
