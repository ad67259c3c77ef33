"""The one place where numbers enter, change type and leave."""

import math
import numbers
import operator
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, SupportsIndex, TypeAlias, TypeVar, cast

import gmpy2

from .errors import ParameterError
from .text import brief, short

# int, mpz, Fraction or mpq, or a SymPy symbol on its way through a coefficient function.
Number: TypeAlias = Any
T = TypeVar("T")


@dataclass(frozen=True)
class Arithmetic:
    """The number types that a kernel runs on."""

    integer: Callable[[int], Number]
    ratio: Callable[[Number, Number], Number]
    divide: Callable[[Number, Number], Number]  # only where the division is exact
    gcd: Callable[..., Number]
    comb: Callable[[int, int], Number]
    uses_gmp: bool

    def binomial(self, n: int, k: int) -> Number:
        """Return C(n, k), which is 0 outside 0 ≤ k ≤ n."""
        return self.comb(n, min(k, n - k)) if 0 <= k <= n else self.integer(0)

    def power(self, base: int, exponent: int) -> Number:
        # GMP refuses an exponent above 2^64, even for base 1.
        return self.integer(base) ** (exponent if base != 1 else 1)


GMP = Arithmetic(gmpy2.mpz, gmpy2.mpq, gmpy2.divexact, gmpy2.gcd, gmpy2.comb, uses_gmp=True)
PYTHON = Arithmetic(int, Fraction, operator.floordiv, math.gcd, math.comb, uses_gmp=False)
ARITHMETICS = {"gmpy2": GMP, "fraction": PYTHON}


def integer(name: str, value: object, least: int | None = None) -> int:
    """Take an argument as an ``int``, from any type that is an exact integer."""
    try:
        if isinstance(value, bool):
            raise TypeError
        result = int(operator.index(cast(SupportsIndex, value)))
    except TypeError:
        raise TypeError(
            f"{name} must be an integer, got {brief(value)} ({type(value).__name__})"
        ) from None
    if least is not None and result < least:
        raise ParameterError(f"{name} must be at least {short(least)}, got {short(result)}")
    return result


def integers(name: str, values: object, least: int | None = None) -> tuple[int, ...]:
    """Take an argument as a tuple of ``int``."""
    if not isinstance(values, Iterable) or isinstance(values, str):
        raise TypeError(f"{name} must be a collection of integers, got {brief(values)}")
    return tuple(integer(f"each entry of {name}", value, least) for value in values)


def rational(name: str, value: object) -> Fraction:
    """Take an argument as a ``Fraction``, from any type that is an exact rational."""
    if isinstance(value, bool) or not isinstance(value, numbers.Rational):
        raise TypeError(f"{name} must be an integer or a Fraction, got {brief(value)}")
    return fraction(int(value.numerator), int(value.denominator))


def at_most(name: str, value: int, ceiling_name: str, ceiling: int) -> None:
    if value > ceiling:
        raise ParameterError(
            f"{name} must be at most {ceiling_name} = {short(ceiling)}, got {short(value)}"
        )


def choose(name: str, value: object, options: Mapping[str, T]) -> T:
    """Look up a keyword's value."""
    if not isinstance(value, str) or value not in options:
        allowed = ", ".join(map(repr, options))
        raise ParameterError(f"{name} must be one of {allowed}, got {brief(value)}")
    return options[value]


def names(name: str, values: object, options: Iterable[str]) -> list[str]:
    """Take an argument as distinct names from `options`. One name may stand alone."""
    if not isinstance(values, Iterable):
        raise TypeError(f"{name} must be a collection of names, got {brief(values)}")
    allowed = {option: option for option in options}
    given = [values] if isinstance(values, str) else values
    return list(dict.fromkeys(choose(f"each entry of {name}", value, allowed) for value in given))


@numbers.Rational.register
@dataclass
class _Reduced:
    numerator: int
    denominator: int


def to_fraction(reduced: Number) -> Fraction:
    """Convert a rational in lowest terms, without the quadratic gcd of ``Fraction(a, b)``."""
    return Fraction(cast(Fraction, _Reduced(int(reduced.numerator), int(reduced.denominator))))


def fraction(top: Number, bottom: Number = 1) -> Fraction:
    return to_fraction(gmpy2.mpq(top, bottom))


def floor(value: Fraction) -> int:
    """Round down in GMP, because Python's own division is quadratic."""
    return int(gmpy2.mpz(value.numerator) // value.denominator)
