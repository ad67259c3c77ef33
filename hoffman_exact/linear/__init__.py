"""Codes of length n over GF(q) that avoid a set of weights. Their cosets color that distance graph.

For a power the weights are 1..p. An algebraic construction is a function (n, q, p) that yields each
`LinearCode` it has, for 1 ≤ p < n.
"""
