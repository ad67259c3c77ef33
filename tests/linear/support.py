"""Linear codes from their definition."""

import random
from collections import Counter
from itertools import product

from hoffman_exact.linear.fields import field


def span(rows, q):
    f, words = field(q), set()
    columns = [[*map(f.element, column)] for column in zip(*rows, strict=True)]
    for mix in product([*map(f.element, range(q))], repeat=len(rows)):
        products = (zip(mix, column, strict=True) for column in columns)
        words.add(tuple(f.index(sum(a * x for a, x in pairs)) for pairs in products))
    return words


def weights(words):
    return dict(Counter(len(word) - word.count(0) for word in words))


def random_rows(k, n, q, seed=0, density=1):
    rng = random.Random(f"{k} {n} {q} {seed}")
    return [[rng.randrange(q) * (rng.random() < density) for _ in range(n)] for _ in range(k)]
