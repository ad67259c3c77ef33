"""Eigenvalues of graphs, by each method."""
