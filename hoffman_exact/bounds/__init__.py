"""Bounds on the chromatic number, one theorem a file."""
