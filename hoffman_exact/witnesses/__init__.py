"""Codes and colorings of any graph whose vertices are known, and their checks."""
