"""Turns blocks, arrays, evaluators and pixel rectangles into the vertices and indices of records."""
