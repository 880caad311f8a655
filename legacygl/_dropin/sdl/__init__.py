"""The toolkits that stand on SDL: pygame and PySDL2."""
