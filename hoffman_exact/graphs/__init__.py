"""Graphs: each is a scheme and a set of its classes."""
