"""Exact linear programming. Floats may suggest a basis; only an exact check accepts it."""
