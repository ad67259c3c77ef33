"""Linear codes over GF(q). Their cosets color a Hamming graph whose edges their weights avoid.

A construction returns a `LazyLinearCode`, and `best` lists the constructions.
"""
