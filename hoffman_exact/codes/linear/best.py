"""The best code among the constructions, and among the codes derived from them.

Shortening needs no step of its own: every construction uses its first n columns.

For puncturing, shortening and the parity bit, see MacWilliams and Sloane (1977).
"""

from collections.abc import Iterator
from functools import lru_cache

from ...core.arithmetic import Number, digits_needed
from ...core.fields import Span, field
from ...core.guard import Limits, current, if_it_fits
from . import stored
from .bch import bch
from .code import LinearCode, Syndrome, Word
from .geometric import hamming, reed_solomon, two_dimensional
from .golay import golay
from .greedy import THOROUGH, lexicode

CONSTRUCTIONS = (hamming, reed_solomon, golay, bch, two_dimensional)
_MOST_PUNCTURES = 16


def punctured(code: LinearCode, q: int, coordinates: range) -> LinearCode:
    """Delete coordinates. Each lowers the distance by at most 1, and saves a row."""

    def build() -> Syndrome:
        syndrome, f = code.build(), field(q)
        units = ([(coordinate, f.prime**j)] for coordinate in coordinates for j in range(f.degree))
        deleted = Span(map(syndrome, units), f.prime)
        return lambda word: deleted.coset(syndrome(word))

    return LinearCode(f"punctured {code.name}", code.rows - len(coordinates), build)


def with_parity(code: LinearCode, n: int) -> LinearCode:
    """Add a parity bit to a binary code of length n − 1. An odd distance grows by 1."""

    def build() -> Syndrome:
        syndrome = code.build()

        def extended(word: Word) -> list[int]:
            return [*syndrome([entry for entry in word if entry[0] < n - 1]), len(word) % 2]

        return extended

    return LinearCode(f"{code.name} with a parity bit", code.rows + 1, build)


def algebraic_codes(n: int, q: int, p: int) -> Iterator[LinearCode]:
    for extra in range(_MOST_PUNCTURES + 1):
        for construction in CONSTRUCTIONS:
            for code in construction(n + extra, q, p + extra):
                yield punctured(code, q, range(n, n + extra)) if extra else code


def known_code(n: int, q: int, p: int) -> LinearCode:
    """Pick the best algebraic or stored code, for 2 ≤ p < n and a prime power q."""
    if q == 2 and p % 2:
        return with_parity(known_code(n - 1, q, p - 1), n)
    best = _algebraic_code(n, q, p, current())
    with if_it_fits():
        best = _stored_code(n, q, p, best.rows - 1, current()) or best
    return best


# The limits are in the keys, so that what they refuse does not depend on earlier calls.
@lru_cache(maxsize=4096)
def _algebraic_code(n: int, q: int, p: int, limits: Limits) -> LinearCode:
    return min(algebraic_codes(n, q, p), key=lambda code: code.rows)


@lru_cache(maxsize=4096)
def _stored_code(n: int, q: int, p: int, most: int, limits: Limits) -> LinearCode | None:
    return next(stored.codes(n, q, ((1, p),), most), None)


def best_code(n: int, q: int, p: int, rival: Number) -> LinearCode:
    """Where the atlas ends, also search for a code with fewer cosets than `rival`."""
    if q == 2 and p % 2:
        return with_parity(best_code(n - 1, q, p - 1, (rival + 1) // 2), n)
    best = known_code(n, q, p)
    if n > stored.LONGEST.get(q, 0):
        most = min(best.rows, digits_needed(int(min(rival, THOROUGH.cosets + 1)), q)) - 1
        with if_it_fits():
            best = next(lexicode(n, q, ((1, p),), most, THOROUGH), best)
    return best
