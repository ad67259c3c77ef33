"""The compiled loops that draw quasi-twisted codes and look for their light words.

A vector is two machine words. For q = 2 they are its halves. For q = 3 and 4 they are the low and
the high bits of its symbols.
"""

import numpy as np
from numba import types
from numba.extending import intrinsic

from hoffman_exact.search.compiler import jit

ZERO, ONE = np.uint64(0), np.uint64(1)
_EXCHANGES = 6  # of a pivot, between two looks at an information set


@intrinsic
def _ones(_, word):
    return types.int64(types.uint64), lambda context, builder, _, given: builder.ctpop(given[0])


@jit
def _plus(q, a, b, c, x, y):
    """Compute (a, b) + c·(x, y), for c ≠ 0."""
    if q == 3:
        x, y = (x, y) if c == 1 else (y, x)
        mixed = (a | y) ^ (b | x)
        return (b | y) ^ mixed, (a | x) ^ mixed
    if c == 1:
        return a ^ x, b ^ y
    return (a ^ y, b ^ x ^ y) if c == 2 else (a ^ x ^ y, b ^ x)


@jit
def _weight(q, a, b):
    return _ones(a) + _ones(b) if q == 2 else _ones(a | b)


@jit
def symbol(q, vector, i):
    shift = np.uint64(i & 63)
    if q == 2:
        return np.int64(vector[i >> 6] >> shift & ONE)
    return np.int64(vector[0] >> shift & ONE) + 2 * np.int64(vector[1] >> shift & ONE)


@jit
def _put(q, vector, i, x):
    shift = np.uint64(i & 63)
    vector[i >> 6] |= np.uint64(x & 1) << shift
    vector[1] |= np.uint64(x >> 1) << shift


@jit
def _minus(q, x):
    return (3 - x) % 3 if q == 3 else x


@jit
def _pivot(q, rows, row, column):
    lead = symbol(q, rows[row], column)
    inverse = 5 - lead if q == 4 and lead > 1 else lead
    x, y = _plus(q, ZERO, ZERO, inverse, rows[row, 0], rows[row, 1])
    for i in range(len(rows)):
        c = symbol(q, rows[i], column)
        if c:
            rows[i, 0], rows[i, 1] = _plus(q, rows[i, 0], rows[i, 1], _minus(q, c), x, y)
    rows[row, 0], rows[row, 1] = x, y


@jit
def _generator(q, columns, height, are_checks):
    """Return a systematic generator matrix. It has no rows if the columns span too little."""
    n, rows = len(columns), np.zeros((height, 2), np.uint64)
    for j in range(n):
        for i in range(height):
            _put(q, rows[i], j, symbol(q, columns[j], i))
    pivots, is_free = np.zeros(height, np.int64), np.ones(n, np.bool_)
    for i in range(height):
        if not (rows[i, 0] | rows[i, 1]):
            return rows[:0]
        j = np.random.randint(n)
        while not symbol(q, rows[i], j):
            j = (j + 1) % n
        _pivot(q, rows, i, j)
        pivots[i], is_free[j] = j, False
    if not are_checks:
        return rows
    dual = np.zeros((n - height, 2), np.uint64)
    for row, j in enumerate(np.flatnonzero(is_free)):
        _put(q, dual[row], j, 1)
        for i in range(height):
            _put(q, dual[row], pivots[i], _minus(q, symbol(q, rows[i], j)))
    return dual


@jit
def lightest(q, rows, n, enough, looks):
    """Estimate the distance by sums of two rows, in changing information sets (Lee and Brickell).

    Stop at a word that is lighter than `enough`.
    """
    least = n
    for _ in range(looks):
        for i in range(len(rows)):
            a, b = rows[i, 0], rows[i, 1]
            least = min(least, _weight(q, a, b))
            for c in range(1, q):
                for j in range(i):
                    x, y = _plus(q, a, b, c, rows[j, 0], rows[j, 1])
                    least = min(least, _weight(q, x, y))
            if least < enough:
                return least
        for _ in range(_EXCHANGES):
            i, j = np.random.randint(len(rows)), np.random.randint(n)
            while not symbol(q, rows[i], j):
                j = np.random.randint(n)
            _pivot(q, rows, i, j)
    return least


@jit
def _draw_orbit(q, images, orbit):
    """Fill in v, Tv, T²v, ... for a random v. `images` are the columns of T."""
    orbit[:] = 0
    for i in range(len(images)):
        _put(q, orbit[0], i, np.random.randint(q))
    for j in range(1, len(orbit)):
        a, b = ZERO, ZERO
        for i in range(len(images)):
            c = symbol(q, orbit[j - 1], i)
            if c:
                a, b = _plus(q, a, b, c, images[i, 0], images[i, 1])
        orbit[j, 0], orbit[j, 1] = a, b


@jit
def best_of_draws(q, images, m, orbits, tail, are_checks, aim, slack, looks, most_draws, seed):
    """Draw the orbits beside a tail, for longer the nearer the distance comes to the aim.

    With three or more, one is drawn at a time. Return the best distance, and its generator matrix.
    """
    np.random.seed(seed)
    columns = np.concatenate((np.zeros((orbits * m, 2), np.uint64), tail))
    best, best_rows, is_walk = 0, tail[:0], orbits > 2
    for draw in range(most_draws):
        if best + slack[(draw >= 150) + (draw >= 1500)] < aim and draw >= 15:
            break
        drawn, changed = columns.copy(), np.random.randint(orbits)
        for j in range(orbits):
            if j == changed or not (is_walk and best):
                _draw_orbit(q, images, drawn[j * m : (j + 1) * m])
        rows = _generator(q, drawn, len(images), are_checks)
        if len(rows):
            enough = max(best + (not is_walk), aim - slack[0])
            found = lightest(q, rows, len(drawn), enough, looks // 16 + 2)
            if found > best and found >= aim:
                found = min(found, lightest(q, rows, len(drawn), enough, looks))
            if found >= enough:
                columns = drawn
                if found > best:
                    best, best_rows = found, rows
    return best, best_rows
