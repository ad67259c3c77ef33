"""BCH codes: the words c with Σ c_x·x^e = 0 for p consecutive e, over points x of GF(q^m).

Hocquenghem (1959); Bose and Ray-Chaudhuri (1960); MacWilliams and Sloane (1977).
"""

from bisect import bisect
from collections.abc import Iterator
from functools import lru_cache

import gmpy2

from ..core.arithmetic import digits_needed
from ..core.guard import require
from ..core.runs import Runs, highest
from ..core.text import short
from .code import ParityChecks, Syndrome, Word, cyclotomic_cosets_cost
from .fields import Element, Field, Span, field

MOST_SPARE = 16  # distance that is punctured away, at a high rate
_LONGEST_SCANNED = 2**14


@lru_cache(maxsize=16)
def _orbits(q: int, m: int, stop: int) -> list[tuple[int, int]]:
    """List the orbits of e -> q·e modulo q^m − 1 that meet 1..stop−1, as (least member, size).

    The check for e implies those for its orbit, and its value lies in GF(q ** size).
    """
    modulus, found = q**m - 1, []
    for e in range(1, min(stop, modulus)):
        other, size = e * q % modulus, 1
        while other > e:
            other, size = other * q % modulus, size + 1
        if other == e:
            found.append((e, size))
    return found


def _subfield(f: Field, degree: int) -> Span:
    """Find GF(prime ** degree) inside f, as the image of the trace."""
    basis = (f.element(f.prime**j) for j in range(f.degree))
    traces = (sum(z.frobenius(s) for s in range(0, f.degree, degree)) for z in basis)
    return Span((f.coordinates([trace]) for trace in traces), f.prime)


def with_checks(q: int, m: int, last: int, with_zero: bool) -> ParityChecks:
    """Check the exponents 1..last. `with_zero` adds the point 0 and the exponent 0."""
    require(cyclotomic_cosets_cost(q, m, last), f"counting the {short(last)} checks of a BCH code")
    known = _orbits(q, m, 1 << last.bit_length())
    checks = known[: bisect(known, (last, m))]
    if with_zero:
        checks.insert(0, (0, 1))
    first_point = 0 if with_zero else 1

    def build() -> Syndrome:
        f, small = field(q**m), field(q)
        spans = {size: _subfield(f, small.degree * size) for size in {1, *(s for _, s in checks)}}
        # Any additive bijection from the symbols to GF(q) will do.
        basis = [f.context(row) for row in spans[1].rows.values()]

        def embed(symbol: int) -> Element:
            weights = small.coordinates([small.element(symbol)])
            return sum(weight * z for weight, z in zip(weights, basis, strict=True))

        def syndrome(word: Word) -> list[int]:
            terms = [
                (embed(symbol), f.element(first_point + coordinate)) for coordinate, symbol in word
            ]
            found = []
            for e, size in checks:
                total = f.coordinates([sum((c * x**e if e else c for c, x in terms), f.element(0))])
                found += [total[pivot] for pivot in spans[size].rows]
            return found

        return syndrome

    name = "extended BCH code" if with_zero else "BCH code"
    return ParityChecks(name, sum(size for _, size in checks), build)


def narrow_sense(n: int, q: int, p: int) -> ParityChecks:
    """Check the exponents 1..p at the nonzero points, numbered from 0."""
    return with_checks(q, digits_needed(n + 1, q), p, with_zero=False)


@lru_cache(maxsize=256)
def _least_defects(q: int, m: int, last: int, stop: int) -> list[int]:
    """List the last exponents from `last` on at which the rows minus the distance reach a low."""
    modulus, found, rows, least = q**m - 1, [], 0, None
    for e, size in _orbits(q, m, 1 << stop.bit_length()):
        if e > stop:
            break
        if e > last and (least is None or rows - e < least):
            found.append(e - 1)
            least = rows - e
        rows += size
    return found or [last] * (last < modulus - 1)


def of_least_defect(q: int, m: int, p: int) -> Iterator[tuple[int, int, ParityChecks]]:
    """Yield the length, the p and the code of each BCH code that is worth puncturing down to p.

    Each orbit adds more rows than distance, until the rate is low. Only then is a distance far
    above p of any use.
    """
    size = q**m
    for with_zero in (False,) if q == 2 else (False, True):
        if (last := p - with_zero) < size - 1:
            rows = with_checks(q, m, last, with_zero).rows
            is_low = size <= _LONGEST_SCANNED and 2 * q * (rows - p) >= size
            for top in _least_defects(q, m, last, size if is_low else last + MOST_SPARE + 1):
                yield size - 1 + with_zero, top + with_zero, with_checks(q, m, top, with_zero)


def bch(n: int, q: int, p: int) -> Iterator[ParityChecks]:
    """Any p columns form a Vandermonde matrix over GF(q^m)."""
    if n > q:
        yield narrow_sense(n, q, p)
        yield with_checks(q, digits_needed(n, q), p - 1, with_zero=True)


def folded_bch(n: int, q: int, weights: Runs, most: int) -> Iterator[ParityChecks]:
    """A binary code with the all-ones word and distance above t has no weight in n−t..n−1 either.

    If 2^j divides n + 1, the points and 0 fill cosets of a subspace of dimension j. Over such a
    coset the sum of x^e vanishes for e < 2^j − 1, so the all-ones word passes those checks.
    """
    if q == 2 and highest(weights) < n:
        t = max(min(last, n - first, n // 2) for first, last in weights)
        if t <= most and t + 1 < 1 << gmpy2.bit_scan1(n + 1):
            yield narrow_sense(n, q, t)._replace(name="folded BCH code")
