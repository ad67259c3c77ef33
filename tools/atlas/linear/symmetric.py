"""Search for a code with a prescribed automorphism.

The columns of its generator or parity-check matrix are whole orbits of a matrix T with T^m = a·I.
One orbit gives a cyclic or constacyclic code, and several give a quasi-twisted one. A short orbit
sees only a quotient of the code, as the tail of construction X does.
"""

from collections.abc import Sequence
from functools import cache
from random import Random
from typing import Any, NamedTuple

import flint
import numpy as np

from hoffman_exact.linear.fields import digits, field
from hoffman_exact.linear.greedy import with_columns
from hoffman_exact.search.compiler import interrupt_deferred

from . import kernels
from .atlas import Matrix, generator_of
from .kernels import Array, Space

_MOST_SYNDROMES, _MOST_MESSAGES, _MOST_ORBITS = 2**15, 5**8, 2**14
_WORK = 3_000_000  # table look-ups for one automorphism


class Wanted(NamedTuple):
    q: int
    n: int
    dimension: int
    forbidden: frozenset[int]


@cache
def _space(q: int, s: int) -> Space:
    f, length = field(q), (s + 1) // 2
    elements = [f.element(i) for i in range(q)]
    plus = np.array([[f.index(x + y) for y in elements] for x in elements])
    times = np.array([[f.index(x * y) for y in elements] for x in elements])
    half = q**length
    add, scale, dot = (np.zeros((rows, half), np.int64) for rows in (half, q, half))
    for place in range(length):
        letter = np.arange(half) // q**place % q
        add += plus[letter[:, None], letter] * q**place
        scale += times[:, letter] * q**place
        dot = plus[dot, times[letter[:, None], letter]]
    return Space(q, q**s, half, add.astype(np.uint16), scale, dot.astype(np.uint8))


@cache
def factors_of(q: int, m: int, a: int) -> list[Any]:
    """Factor x^m − a, in an order that does not depend on FLINT's."""
    f = field(q)
    x = flint.fq_default_poly_ctx(f.context).gen()
    factors = [g for g, times in (x**m - f.element(a)).factor()[1] for _ in range(times)]
    return sorted(factors, key=lambda g: [f.index(c) for c in g.coeffs()])


def _automorphism(q: int, s: int, m: int, random: Random) -> Array | None:
    """Put companion matrices of random divisors of x^m − a along the diagonal, if they fill it."""
    f, factors = field(q), factors_of(q, m, random.randrange(1, q))
    matrix, start = np.zeros((s, s), np.int64), 0
    while start < s:
        divisor, share = factors[0] ** 0, random.choice([0.7, 1])
        for factor in random.sample(factors, len(factors)):
            fits = start + divisor.degree() + factor.degree() <= s
            if fits and (divisor.degree() == 0 or random.random() < share):
                divisor *= factor
        stop = start + divisor.degree()
        if stop == start:
            return None
        matrix[start:stop, start:stop] = np.eye(stop - start, k=-1)
        matrix[start:stop, stop - 1] = [f.index(-c) for c in divisor.coeffs()[:-1]]
        start = stop
    return matrix


def _orbits(q: int, matrix: Array) -> kernels.Orbits:
    return kernels.orbits(_space(q, len(matrix)), q ** np.arange(len(matrix)) @ matrix)


def _by_checks(wanted: Wanted, matrix: Array, random: Random) -> Matrix | None:
    q, n, rows = wanted.q, wanted.n, len(matrix)
    forbidden, seed = sum(1 << w for w in wanted.forbidden), random.getrandbits(32)
    found = kernels.check_columns(_space(q, rows), _orbits(q, matrix), n, forbidden, _WORK, seed)
    if len(found) == 0:
        return None
    return generator_of(with_columns("", q, found.tolist()))


def _filling(sizes: Array, n: int, random: Random) -> Sequence[int] | None:
    """Choose orbits with n points in all, mostly as long as will fit."""
    chosen = []
    while n:
        fitting = np.unique(sizes[sizes <= n]).tolist()
        if not fitting:
            return None
        size = fitting[-1] if random.random() < 0.8 else random.choice(fitting)
        chosen.append(random.choice(np.flatnonzero(sizes == size)))
        n -= size
    return chosen


def _by_generators(wanted: Wanted, matrix: Array, random: Random) -> Matrix | None:
    q, n, k, forbidden = wanted
    orbits = _orbits(q, matrix)
    filling = _filling(np.diff(orbits.starts), n, random)
    if filling is None:
        return None
    # The messages of one orbit of the transpose have one weight.
    dual = _orbits(q, matrix.T)
    chosen, messages = np.array(filling), dual.points[dual.starts[:-1]]
    allowed = [w for w in range(1, n + 1) if w not in forbidden]
    penalty = np.array([min(abs(w - other) for other in allowed) for w in range(n + 1)])
    space, seed = _space(q, k), random.getrandbits(32)
    work = max(_WORK, 50 * space.size)  # in proportion to the listing of the orbits
    if not kernels.generator_orbits(space, orbits, messages, chosen, penalty, work, seed):
        return None
    points = (orbits.points[orbits.starts[i] : orbits.starts[i + 1]] for i in chosen)
    return list(zip(*(digits(int(v), q, k) for orbit in points for v in orbit), strict=True))


@interrupt_deferred()
def attempt(wanted: Wanted, random: Random) -> Matrix | None:
    """Try one random automorphism, on the side of the generators or of the checks."""
    q, n, k, _ = wanted
    sides = []
    if q ** (n - k) <= _MOST_SYNDROMES and n - k <= 2 * k:
        sides.append((_by_checks, n - k))
    if q**k <= _MOST_MESSAGES and k <= n - k + 1:
        sides.append((_by_generators, k))
    if not sides:
        return None
    search, s = random.choice(sides)
    # An order that leaves few places over is the likelier to serve.
    orders = range(1 + q**s // (q - 1) // _MOST_ORBITS, n + 2)
    if not orders:
        return None
    m = random.choices(orders, [1 / (1 + n % m) ** 2 / (1 + m // 12) for m in orders])[0]
    matrix = _automorphism(q, s, m, random)
    return None if matrix is None else search(wanted, matrix, random)
