"""The members of each family of linear codes that may be the best for a length and a distance.

Puncturing, shortening and padding then carry them to that length. A family offers its members on
both sides of it, so that the bound does not fall where the family changes its field.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from itertools import count
from typing import NamedTuple

from ..core.arithmetic import digits_needed
from ..core.enumeration import Codewords
from . import bch, stored
from .best import CONSTRUCTIONS
from .code import ParityChecks, Syndrome, Word, encoder, from_columns
from .fields import digits, field
from .geometric import golay, hamming, reed_solomon, two_dimensional
from .greedy import lexicode_prefixes

_GOLAY = {2: [(23, 6)], 3: [(11, 4), (12, 5)]}  # the lengths, with their p
_LONGEST_TAIL = 4  # the distance that construction X adds


class Member(NamedTuple):
    """A code of q^(n − rows) words with a distance above p."""

    name: str
    n: int
    p: int
    rows: int
    build: Callable[[], Codewords]
    verify: Callable[[], object] | None = None


def _member(code: ParityChecks, n: int, q: int, p: int) -> Member:
    return Member(code.name, n, p, code.rows, partial(encoder, code, n, q))


def members(n: int, q: int, p: int) -> Iterator[Member]:
    """Yield codes with a distance above p, for 2 ≤ p < n and a prime power q."""
    perfect = (q ** (digits_needed(n * (q - 1) + 1, q) - 1) - 1) // (q - 1)
    tried = [(hamming, n, p), (hamming, perfect, p), (reed_solomon, min(n, q + 1), p)]
    tried += [(reed_solomon, q + 2, above) for above in {3, q - 1} if n > q + 1]
    tried += [(golay, *parameters) for parameters in _GOLAY.get(q, ())]
    for construction, length, above in [*tried, (two_dimensional, n, p)]:
        if p <= above < length:
            yield from (_member(code, length, q, above) for code in construction(length, q, above))
    if n > q + 1:
        m = digits_needed(n, q)
        for degree in range(max(m - 1, 2), m + 1 + (q**m <= n + bch.MOST_SPARE)):
            for length, above, code in bch.of_least_defect(q, degree, p):
                yield _member(code, min(length, n + above - p), q, above)
        for degree in m - 1, m:
            yield from _lengthened(n, q, degree, p)
    yield from (member for member in stored_members(q) if member.p >= p)


@lru_cache(maxsize=16)
def stored_members(q: int) -> list[Member]:
    def member(entry: stored.StoredCode) -> Member:
        n, dimension = entry.length, len(entry.generator)
        p = (entry.weights & -entry.weights).bit_length() - 2
        return Member(
            f"stored [{n},{dimension}] code",
            n,
            p,
            n - dimension,
            lambda: encoder(stored.checked(entry), n, q),
            partial(stored.checked, entry),
        )

    return [*map(member, stored.entries(q))] if q in stored.LONGEST else []


def lexicodes(n: int, q: int, p: int, most: int) -> Iterator[Member]:
    """Where the atlas ends, yield the longest greedy code for each number of rows up to `most`."""
    if n > stored.LONGEST.get(q, 0):
        for length, code in lexicode_prefixes(n, q, p, most):
            yield _member(code, length, q, p)


@lru_cache(maxsize=1024)
def _tail(q: int, dimension: int, distance: int) -> tuple[int, ParityChecks]:
    """Return the shortest algebraic code with this dimension and distance."""
    if distance <= 2:
        rows = distance - 1
        return dimension + rows, from_columns("tail", q, rows, lambda f, _: [f.element(1)] * rows)
    return next(
        (n, code._replace(rows=n - dimension))
        for n in count(dimension + distance - 1)
        for construction in CONSTRUCTIONS
        for code in construction(n, q, distance - 1)
        if code.rows <= n - dimension
    )


def _lengthened(n: int, q: int, m: int, p: int) -> Iterator[Member]:
    """Apply construction X to each pair of BCH codes over GF(q^m) that are shorter than n."""
    for with_zero in (False,) if q == 2 else (False, True):
        length, last = q**m - 1 + with_zero, p - with_zero
        if last < q**m - 1 and length < n:
            inner = bch.with_checks(q, m, last, with_zero)
            for gain in range(1, min(_LONGEST_TAIL, last) + 1):
                outer = bch.with_checks(q, m, last - gain, with_zero)
                if outer.rows < inner.rows:
                    added, tail = _tail(q, inner.rows - outer.rows, gain)
                    code = construction_x(inner, tail, added, q)
                    yield _member(code, length + added, q, p)


def construction_x(inner: ParityChecks, tail: ParityChecks, added: int, q: int) -> ParityChecks:
    """Put a word of `tail`, of length `added`, in front of each word of a code that holds `inner`.

    That code omits the last checks of `inner`, and their values are the message of the tail. See
    Sloane, Reddy and Chen (1972).
    """

    def build() -> Syndrome:
        f, syndrome, tails = field(q), inner.build(), encoder(tail, added, q)

        def written(symbols: tuple[int, ...]) -> list[int]:
            return [x for symbol in symbols for x in digits(symbol, f.prime, f.degree)]

        def combined(word: Word) -> list[int]:
            given = dict(word)
            front = tuple(given.get(i, 0) for i in range(added))
            expected = syndrome([(i - added, x) for i, x in word if i >= added])
            expected += written(tails.checks(front[: tails.dimension]))
            found = [0] * (len(expected) - added * f.degree) + written(front)
            return [(x - y) % f.prime for x, y in zip(found, expected, strict=True)]

        return combined

    return ParityChecks(f"{inner.name} with construction X", inner.rows + tail.rows, build)
