"""What the library is measured against."""

from fractions import Fraction
from itertools import combinations, product

import hoffman_exact as hx
from hoffman_exact.core.runs import highest, members
from hoffman_exact.families.hamming.scheme import HammingScheme
from hoffman_exact.graphs.base import scheme_and_classes


def paper_on_ints(g: hx.Graph) -> list[int]:
    """Run Algorithm 3.5, 4.7 or 4.8 on plain ints: inlined, with exact division."""
    scheme, runs = scheme_and_classes(g)
    chosen = set(members(runs))
    n, d = scheme.n, scheme.classes
    before, row, total = [0] * (d + 1), [1] * (d + 1), [0] * (d + 1)
    beta = [j * (n - j + 1) for j in range(d + 1)]
    for i in range(1, highest(runs) + 1):
        if isinstance(scheme, HammingScheme):
            r = scheme.q - 1
            row = [((n - k - i + 1) * r * row[k] - k * row[k - 1]) // i for k in range(n + 1)]
        else:
            a = (n - d - i + 1) * (d - i + 1) + (i - 1) ** 2
            b, c = (n - d - i + 2) * (d - i + 2), i * i
            columns = zip(beta, row, before, strict=True)
            before, row = row, [((a - t) * x - b * y) // c for t, x, y in columns]
        if i in chosen:
            total = [x + y for x, y in zip(total, row, strict=True)]
    return total


def paper_bound(g: hx.Graph) -> Fraction:
    values = paper_on_ints(g)
    return 1 - Fraction(values[0], min(values))


def dense_bound(g: hx.Graph) -> Fraction:
    """Build the adjacency matrix and diagonalise it with NumPy."""
    import numpy as np

    scheme, runs = scheme_and_classes(g)
    if isinstance(scheme, HammingScheme):
        words = np.array(list(product(range(scheme.q), repeat=scheme.n)))
        classes = (words[:, None] != words[None]).sum(axis=2)
    else:
        sets = combinations(range(scheme.n), scheme.k)
        words = np.array([[int(x in s) for x in range(scheme.n)] for s in sets])
        classes = scheme.k - words @ words.T
    values = np.linalg.eigvalsh(np.isin(classes, list(members(runs))).astype(float))
    return 1 - Fraction(round(values[-1]), round(values[0]))
