"""A seeded search for integers at which two expressions differ, in exact arithmetic."""

import math
import random
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

import sympy

from .functions import Expr, Polynomial, defining_sum, eberlein

Point = dict[Expr, int]

HIGHEST = 64  # every degree up to this is tried
_BUDGET = 1_500_000  # operations on numbers of a few words
_LONGEST = 10_000  # the bits of a value that is still worth printing


class _Unusable(Exception):
    """The statement has no exact value at this point, or none that is cheap to find."""


class _Evaluator:
    def __init__(self) -> None:
        self.left = _BUDGET
        self.in_range = True

    def spend(self, operations: int) -> None:
        if operations > self.left:
            self.left -= 1000
            raise _Unusable
        self.left -= operations

    def whole(self, e: Expr, point: Point) -> int:
        value = self.value(e, point)
        if value.denominator != 1:
            raise _Unusable
        return value.numerator

    def power(self, base: Fraction, exponent: int) -> Fraction:
        if abs(exponent) * _bits(base) > _LONGEST:
            raise _Unusable
        return base**exponent

    def value(self, e: Expr, point: Point) -> Fraction:
        self.spend(2)
        result = self._value(e, point)
        if _bits(result) > _LONGEST:
            raise _Unusable
        return result

    def _value(self, e: Expr, point: Point) -> Fraction:
        if e.is_Symbol:
            return Fraction(point[e])
        if e.is_Rational:
            return Fraction(int(e.p), int(e.q))
        if e.is_Add or e.is_Mul:
            parts = [self.value(part, point) for part in e.args]
            return Fraction(sum(parts) if e.is_Add else math.prod(parts))
        if e.is_Pow:
            return self.power(self.value(e.base, point), self.whole(e.exp, point))
        if isinstance(e, sympy.binomial | sympy.factorial):
            top, count = self.value(e.args[0], point), self.whole(e.args[-1], point)
            self.spend(count**2 * _bits(top) // 100)
            if count >= 0:
                falling = math.prod(top - s for s in range(count))
                return Fraction(falling, math.factorial(count) if len(e.args) == 2 else 1)
        if isinstance(e, sympy.Sum):
            *inner, (index, low, high) = e.limits
            body = sympy.Sum(e.function, *inner) if inner else e.function
            first, last = self.whole(low, point), self.whole(high, point)
            if last >= first - 1:
                values = (self.value(body, {**point, index: s}) for s in range(first, last + 1))
                return sum(values, Fraction(0))
        if isinstance(e, Polynomial):
            return self._polynomial(e, point)
        raise _Unusable

    def _polynomial(self, f: Polynomial, point: Point) -> Fraction:
        i = self.whole(f.args[0], point)
        x, n, last = (self.value(part, point) for part in f.args[1:])
        top = min(last, n - last) if isinstance(f, eberlein) else n if last >= 2 else -1
        self.in_range &= 0 <= i <= top and 0 <= x <= top
        base, *tops = (self.value(part, point) for part in (f.shape.base, *f.shape.tops))
        self.spend(max(i, 0) * (10 + i * sum(map(_bits, (x, base, *tops))) // 1000))
        return Fraction(defining_sum(i, x, base, tops))


def _bits(value: Fraction) -> int:
    return value.numerator.bit_length() + value.denominator.bit_length()


def _points(symbols: list[Expr], functions: set[Polynomial]) -> Iterator[Point]:
    """Yield small points first, with n above k and k above the degree, then ever larger ones."""
    generator = random.Random(0)
    degrees, arguments, lengths, lasts = (
        set().union(*(f.args[place].free_symbols for f in functions)) for place in range(4)
    )
    sizes = lasts & set().union(*(f.args[3].free_symbols for f in functions if f.func is eberlein))
    for degree in range(HIGHEST + 1):
        for attempt in range(12 if degree < 6 else 2):
            room = degree + 3 + attempt
            point = {}
            for s in symbols:
                low = 3 * room if s in lengths else room if s in sizes else 2 if s in lasts else 0
                point[s] = generator.randint(low, low + room) if low or s in arguments else degree
                if s in degrees and attempt % 2 == 0:
                    point[s] = degree
                elif attempt % 4 == 3 or s not in degrees | arguments | lengths | lasts:
                    point[s] = generator.randint(-room if attempt > 7 else 0, room)
            yield point


def _allowed(point: Point) -> bool:
    """Respect the assumptions on the user's symbols."""
    return all(
        getattr(sympy.Integer(value), f"is_{fact}", None) == truth
        for symbol, value in point.items()
        for fact, truth in symbol.assumptions0.items()
    )


def search(lhs: Expr, rhs: Expr, anywhere: bool) -> tuple[Point, Fraction, Fraction] | int:
    """Return a point and the two values there, or else the number of points that agreed.

    A point where every polynomial is an entry of an eigenmatrix is preferred. Others count only if
    `anywhere`, because many true statements are meant for those entries alone.
    """
    symbols = sorted(lhs.free_symbols | rhs.free_symbols, key=sympy.default_sort_key)
    evaluator, agreed, fallback = _Evaluator(), 0, None
    for point in filter(_allowed, _points(symbols, lhs.atoms(Polynomial) | rhs.atoms(Polynomial))):
        evaluator.in_range = True
        with suppress(_Unusable, ZeroDivisionError):
            left, right = evaluator.value(lhs, point), evaluator.value(rhs, point)
            if left == right:
                agreed += 1
            elif evaluator.in_range:
                return point, left, right
            elif anywhere:
                fallback = fallback or (point, left, right)
    return fallback or agreed
