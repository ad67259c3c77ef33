"""Proper colorings, computed a vertex at a time. docs/colorings.md says why each is proper."""
