"""What the numbers of a product are expected to cost: `python -m benchmarks products`.

A shape is the number of copies of a factor, and the number of its classes.
"""

from collections.abc import Sequence
from math import comb, isqrt
from typing import TypeAlias

from ...core import costs
from ...core.costs import ENDLESS, Cost, capped
from ...schemes.base import Scheme
from ...schemes.estimates import step_cost

Shapes: TypeAlias = Sequence[tuple[int, int]]

_PAIR, _PAIR_BITS = Cost(1500), 300  # one (i, k_i) of a class that is listed
_GROUP = Cost(20_000)  # to find the distances in one factor
_CALL, _COEFFICIENT = 1500, 10  # nanoseconds for a polynomial of FLINT, and for each of its terms
_FIELD_TERM, _FIELD_PAIR = 1500, 10  # a product and a sum; more, for each pair of coordinates
_BALL_SERIES, _BALL_TERM = 4000, 1500  # a product of series of balls; more, for each term
_STEP = 1200  # nanoseconds that `estimates` counts for a step along a column


def _pairs(shapes: Shapes) -> int:
    """Count the most entries of a class that are not 0."""
    return capped(sum(min(n, d + 1) for n, d in shapes))


def factor_cost(scheme: Scheme) -> Cost:
    """Estimate listing the eigenmatrix of a factor. Nothing is computed from its entries yet."""
    side, bits = capped(scheme.classes + 1), scheme.order_bits()
    return (step_cost(scheme, bits) * scheme.column_steps() * side).holding(side * side, bits)


def listing_cost(classes: int, shapes: Shapes) -> Cost:
    pairs = capped(classes + 1) * (_pairs(shapes) + 1)
    return (_PAIR * pairs).holding(pairs // 2, _PAIR_BITS)


def counting_cost(near: int, most: int, radius: int) -> Cost:
    """Estimate counting the multisets of at most `most` among `near` classes, by weight."""
    each = Cost(_CALL + _COEFFICIENT * capped(radius))
    return (each * (capped(near) * capped(most)) + _PAIR * radius).holding(most * radius, most)


def partitions_cost(parts: int, top: int) -> Cost:
    """Estimate counting the partitions of each of 0..top into so many parts."""
    bits = capped(min(parts * top.bit_length(), 4 * isqrt(top)))
    return (costs.product(bits, 1) * (2 * parts + 8) * top).holding(5 * top, bits)


def weights_cost(shapes: Shapes, radius: int) -> Cost:
    """Estimate multiplying the series that count the classes of each group by weight."""
    bits = sum(costs.binomial_bits(min(n, radius) + d, d) for n, d in shapes)
    size, levels = capped(radius + 1) * bits, (len(shapes) - 1).bit_length()
    return costs.product(size, size) * levels + _GROUP * len(shapes) + partitions_cost(1, radius)


def ball_cost(shapes: Shapes, radius: int, bits: int) -> Cost:
    size = capped(radius + 1) * capped(bits)
    products = costs.product(size, size) * sum(2 * n.bit_length() for n, _ in shapes)
    return products + _PAIR * (10 * sum(min(radius, d) for _, d in shapes))


def _term(degree: int) -> int:
    return _FIELD_TERM + _FIELD_PAIR * capped(degree) ** 2 if degree > 1 else _FIELD_TERM // 6


def series_cost(shapes: Shapes, top: int, bits: int, degree: int) -> Cost:
    """Estimate one exact eigenvalue from series that end at t^top."""
    term = Cost(_term(degree)) + costs.product(bits // 2, bits // 2) * degree
    return term * (_pairs(shapes) * (capped(top) + 2) ** 2 // 3)


def enclosing_cost(classes: int, shapes: Shapes, top: int, bits: int) -> Cost:
    """Estimate a ball around each eigenvalue."""
    each = Cost(_BALL_SERIES + (_BALL_TERM + capped(bits)) * capped(top))
    powers = sum(capped(n) * capped(d + 1) for n, d in shapes)
    cost = each * (capped(classes) * _pairs(shapes) + powers) + listing_cost(classes, shapes)
    return cost.holding(powers * capped(top + 1) + capped(classes), bits)


def column_steps(classes: int, shapes: Shapes, degree: int) -> int:
    """A column multiplies out n linear forms in d + 1 variables, for each group."""
    if classes >= ENDLESS:
        return ENDLESS
    terms = sum(comb(n + d, d + 1) * (d + 1) for n, d in shapes if n)
    return terms * _term(degree) // _STEP + classes * (2 + _pairs(shapes))
