"""NURBS curves and surfaces."""
