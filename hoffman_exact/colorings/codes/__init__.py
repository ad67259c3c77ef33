"""Codes of length n over GF(q) with minimum distance above p. Their cosets color H(n,q)^p.

A construction is a function (n, q, p) that yields each `Code` it has, for 1 ≤ p < n.
"""
