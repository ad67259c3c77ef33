"""The best code that avoids any set of weights.

A source is a function (n, q, weights, most) that yields codes. It need not yield one with more than
`most` rows.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeAlias

from ...core.guard import if_it_fits
from ...core.runs import Runs
from . import stored
from .bch import folded_bch
from .best import known_code
from .code import LinearCode
from .greedy import HEAVIEST, MOST_WORDS, folded_lexicode, lexicode, subcodes

Source: TypeAlias = Callable[[int, int, Runs, int], Iterator[LinearCode]]
_MOST_PARENTS = 3


def inside_known_codes(n: int, q: int, weights: Runs, most: int) -> Iterator[LinearCode]:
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
) -> Iterator[LinearCode]:
    """Yield ever better codes with at most `most` rows. A source past the limits is left out."""
    for source in sources:
        with if_it_fits():
            for code in source(n, q, weights, most):
                if code.rows <= most:
                    most = code.rows - 1
                    yield code
