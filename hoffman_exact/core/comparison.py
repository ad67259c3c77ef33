"""Results that convert and compare as their exact value does."""

import math
import numbers
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from . import roots
from .algebraic import ball
from .arithmetic import Real, ceiling, floor, fraction, to_fraction
from .roots import working_precision
from .text import is_number, is_rational


def _simplest(value: Real) -> Fraction | roots.Root:
    if is_rational(value):
        return to_fraction(value)
    root = roots.from_sympy(value)
    return root if root.degree > 1 else fraction(-root.polynomial[0], root.polynomial[1])


def compare(left: Real, right: Real) -> int:
    """Return the sign of left − right. Two different numbers have balls that come apart."""
    a, b = _simplest(left), _simplest(right)
    if a == b:
        return 0
    if isinstance(a, Fraction) and isinstance(b, Fraction):
        return 1 if a > b else -1
    for bits in roots.precisions():
        with working_precision(bits):
            x, y = (z.ball(bits) if isinstance(z, roots.Root) else ball(z, bits) for z in (a, b))
            if not x.overlaps(y):
                break
    return 1 if x > y else -1


class ComparedByValue:
    """Gives ``float``, ``math.ceil``, ``math.floor`` and an order. Equality is left as it is."""

    value: Real

    def __float__(self) -> float:
        if is_rational(self.value):
            return float(self.value)
        return float(roots.from_sympy(self.value).ball(128))

    def __ceil__(self) -> int:
        return ceiling(self.value)

    def __floor__(self) -> int:
        return floor(self.value)

    def _is(self, relation: Callable[[float, float], bool], other: Any) -> Any:
        if isinstance(other, ComparedByValue):
            other = other.value
        elif isinstance(other, numbers.Real) and not is_rational(other):
            if not math.isfinite(other):
                return relation(0, float(other))
            other = Fraction(float(other))
        return relation(compare(self.value, other), 0) if is_number(other) else NotImplemented

    def __lt__(self, other: Any) -> Any:
        return self._is(operator.lt, other)

    def __le__(self, other: Any) -> Any:
        return self._is(operator.le, other)

    def __gt__(self, other: Any) -> Any:
        return self._is(operator.gt, other)

    def __ge__(self, other: Any) -> Any:
        return self._is(operator.ge, other)
