"""Graphs in any scheme: given by an array, an eigenmatrix, a group, or their edges."""
