"""The best code among the constructions, and among the codes derived from them.

Shortening needs no step of its own: every construction uses its first n columns.

For puncturing, shortening and the parity bit, see MacWilliams and Sloane (1977).
"""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import TypeAlias

from ..core.arithmetic import Number, digits_needed
from ..core.guard import Limits, current, if_it_fits
from ..core.runs import Runs
from . import stored
from .bch import bch, folded_bch
from .code import ParityChecks, Syndrome, Word
from .fields import Span, field
from .geometric import golay, hamming, reed_solomon, two_dimensional
from .greedy import HEAVIEST, MOST_WORDS, THOROUGH, folded_lexicode, lexicode, subcodes

CONSTRUCTIONS = (hamming, reed_solomon, golay, bch, two_dimensional)
_MOST_PUNCTURES = 16


def punctured(code: ParityChecks, q: int, coordinates: range) -> ParityChecks:
    """Delete coordinates. Each lowers the distance by at most 1, and saves a row."""

    def build() -> Syndrome:
        syndrome, f = code.build(), field(q)
        units = ([(coordinate, f.prime**j)] for coordinate in coordinates for j in range(f.degree))
        deleted = Span(map(syndrome, units), f.prime)
        return lambda word: deleted.coset(syndrome(word))

    return ParityChecks(f"punctured {code.name}", code.rows - len(coordinates), build)


def with_parity(code: ParityChecks, n: int) -> ParityChecks:
    """Add a parity bit to a binary code of length n − 1. An odd distance grows by 1."""

    def build() -> Syndrome:
        syndrome = code.build()

        def extended(word: Word) -> list[int]:
            return [*syndrome([entry for entry in word if entry[0] < n - 1]), len(word) % 2]

        return extended

    return ParityChecks(f"{code.name} with a parity bit", code.rows + 1, build)


@lru_cache(maxsize=4096)
def _without_puncturing(n: int, q: int, p: int, limits: Limits) -> ParityChecks | None:
    codes = (code for construction in CONSTRUCTIONS for code in construction(n, q, p))
    return min(codes, key=lambda code: code.rows, default=None)


def algebraic_codes(n: int, q: int, p: int) -> Iterator[ParityChecks]:
    for extra in range(_MOST_PUNCTURES + 1):
        if code := _without_puncturing(n + extra, q, p + extra, current()):
            yield punctured(code, q, range(n, n + extra)) if extra else code


def known_code(n: int, q: int, p: int) -> ParityChecks:
    """Pick the best algebraic or stored code, for 2 ≤ p < n and a prime power q."""
    if q == 2 and p % 2:
        return with_parity(known_code(n - 1, q, p - 1), n)
    best = _algebraic_code(n, q, p, current())
    with if_it_fits():
        best = _stored_code(n, q, p, best.rows - 1, current()) or best
    return best


# The limits are in the keys, so that what they refuse does not depend on earlier calls.
@lru_cache(maxsize=4096)
def _algebraic_code(n: int, q: int, p: int, limits: Limits) -> ParityChecks:
    return min(algebraic_codes(n, q, p), key=lambda code: code.rows)


@lru_cache(maxsize=4096)
def _stored_code(n: int, q: int, p: int, most: int, limits: Limits) -> ParityChecks | None:
    return next(stored.codes(n, q, ((1, p),), most), None)


def best_code(n: int, q: int, p: int, rival: Number) -> ParityChecks:
    """Where the atlas ends, also search for a code with fewer cosets than `rival`."""
    if q == 2 and p % 2:
        return with_parity(best_code(n - 1, q, p - 1, (rival + 1) // 2), n)
    best = known_code(n, q, p)
    if n > stored.LONGEST.get(q, 0):
        most = min(best.rows, digits_needed(int(min(rival, THOROUGH.cosets + 1)), q)) - 1
        with if_it_fits():
            best = next(lexicode(n, q, ((1, p),), most, THOROUGH), best)
    return best


# The best code that avoids any set of weights.
#
# A source is a function (n, q, weights, most) that yields codes. It need not yield one with more
# than `most` rows.


Source: TypeAlias = Callable[[int, int, Runs, int], Iterator[ParityChecks]]
_MOST_PARENTS = 3


def inside_known_codes(n: int, q: int, weights: Runs, most: int) -> Iterator[ParityChecks]:
    """Let a code's distance clear the first runs of weights, and pass to a subcode for the rest."""
    if n <= HEAVIEST:
        for _, p in weights[:-1][:_MOST_PARENTS]:
            if p >= 2:
                code = known_code(n, q, p)
                if code.rows <= most and q ** (n - code.rows) <= MOST_WORDS:
                    yield from subcodes(code, n, q, weights)


WITH_ALL_ONES: tuple[Source, ...] = (folded_bch, folded_lexicode)
SOURCES: tuple[Source, ...] = (stored.codes, inside_known_codes, lexicode, *WITH_ALL_ONES)


def improving_codes(
    n: int, q: int, weights: Runs, most: int, sources: Iterable[Source] = SOURCES
) -> Iterator[ParityChecks]:
    """Yield ever better codes with at most `most` rows. A source past the limits is left out."""
    for source in sources:
        with if_it_fits():
            for code in source(n, q, weights, most):
                if code.rows <= most:
                    most = code.rows - 1
                    yield code
