"""Cartesian and strong products of the other families."""
