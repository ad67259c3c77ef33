"""The number types that kernels run on, and the way back to ``int`` and ``Fraction``."""

import math
import numbers
import operator
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import Any, TypeAlias, cast

import flint
import gmpy2

from . import roots
from .algebraic import Algebraic
from .text import is_rational

# int, mpz, Fraction, mpq or Algebraic, or a SymPy symbol on its way through a coefficient function.
Number: TypeAlias = Any
# What a caller gets: an int or a Fraction, or an exact SymPy number if it is irrational.
Real: TypeAlias = Any


@dataclass(frozen=True, eq=False)
class Arithmetic:
    """The number types that a kernel runs on."""

    integer: Callable[[int], Number]
    ratio: Callable[[Number, Number], Number]
    divide: Callable[[Number, Number], Number]  # only where the division is exact
    gcd: Callable[..., Number]
    comb: Callable[[int, int], Number]
    uses_gmp: bool
    keeps_integers: bool = False  # whether `update` divides last, so that no fraction arises

    def binomial(self, n: int, k: int) -> Number:
        """Return C(n, k), which is 0 outside 0 ≤ k ≤ n."""
        return self.comb(n, min(k, n - k)) if 0 <= k <= n else self.integer(0)

    def update(self, a: Number, m: Number, x: Number, b: Number, y: Number) -> Number:
        """Return (m·x − b·y)/a. The paper computes it as (m/a)·x − (b/a)·y."""
        if self.keeps_integers:
            return self.divide(m * x - b * y, a)
        return self.ratio(m, a) * x - self.ratio(b, a) * y

    def start(self, value: int) -> Number:
        """Return an integer in the type that `update` works on."""
        return self.integer(value) if self.keeps_integers else self.ratio(value, 1)

    def power(self, base: int, exponent: int) -> Number:
        # GMP refuses an exponent above 2^64, even for base 1.
        return self.integer(base) ** (exponent if base != 1 else 1)


GMP = Arithmetic(gmpy2.mpz, gmpy2.mpq, gmpy2.divexact, gmpy2.gcd, gmpy2.comb, uses_gmp=True)
PYTHON = Arithmetic(int, Fraction, operator.floordiv, math.gcd, math.comb, uses_gmp=False)
ARITHMETICS = {"gmpy2": GMP, "fraction": PYTHON}
# FLINT's matrices take its own integers several times faster than they take ``int``.
FLINT = Arithmetic(
    integer=lambda value: flint.fmpz(int(value)),
    ratio=flint.fmpq,
    divide=operator.floordiv,
    gcd=lambda *values: reduce(flint.fmpz.gcd, values),
    comb=lambda n, k: flint.fmpz(int(gmpy2.comb(n, k))),
    uses_gmp=True,
)


@numbers.Rational.register
@dataclass
class _Reduced:
    numerator: int
    denominator: int


def to_fraction(reduced: Number) -> Fraction:
    """Convert a rational in lowest terms, without the quadratic gcd of ``Fraction(a, b)``."""
    if type(reduced) is Fraction and type(reduced.numerator) is type(reduced.denominator) is int:
        return reduced
    return Fraction(cast(Fraction, _Reduced(int(reduced.numerator), int(reduced.denominator))))


def fraction(top: Number, bottom: Number = 1) -> Fraction:
    return to_fraction(gmpy2.mpq(top, bottom))


def multiply(a: int, b: int) -> int:
    """Multiply in GMP, which is far faster on millions of digits."""
    return int(gmpy2.mpz(a) * b)


def floor_divide(top: Number, bottom: int) -> int:
    """Divide in GMP, because Python's own division is quadratic."""
    return int(gmpy2.mpz(top) // bottom)


def digits_needed(count: int, base: int) -> int:
    """Return the least m with base ** m ≥ count."""
    m = max(int(math.log2(count) / math.log2(base)) - 1, 0)  # a start from below
    power = gmpy2.mpz(base) ** m
    while power < count:
        m, power = m + 1, power * base
    return m


def quotient(top: Number, bottom: Number) -> Number:
    """Divide exactly, in the rationals or in a number field."""
    if isinstance(top, Algebraic) or isinstance(bottom, Algebraic):
        return top / bottom
    return gmpy2.mpq(top) / bottom


def to_real(value: Number) -> Real:
    """Hand back a ``Fraction``, or an irrational number as an exact SymPy number."""
    return value.root().to_sympy() if isinstance(value, Algebraic) else to_fraction(value)


def to_eigenvalue(value: Number) -> Real:
    """Hand back an algebraic integer, which is an ``int`` if it is rational."""
    return to_real(value) if isinstance(value, Algebraic) else int(value)


def floor(value: Real) -> int:
    if isinstance(value, Algebraic):
        return math.floor(value)
    if is_rational(value):
        return floor_divide(value.numerator, value.denominator)
    return roots.from_sympy(value).floor()


def ceiling(value: Real) -> int:
    if is_rational(value):
        return -floor_divide(-value.numerator, value.denominator)
    return floor(value) + 1
