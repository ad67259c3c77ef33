"""Codes whose columns are points of a projective space."""

from collections.abc import Iterator
from itertools import accumulate, repeat
from operator import mul

import flint

from ..core.arithmetic import digits_needed
from .code import ParityChecks, from_columns, from_generator
from .fields import Element, Field, digits


def _point(f: Field, q: int, index: int) -> list[Element]:
    """List the points by length: the vectors whose last nonzero entry is 1."""
    length = 0
    while index >= q**length:
        index, length = index - q**length, length + 1
    return [f.element(digit) for digit in (*digits(index, q, length), 1)]


def hamming(n: int, q: int, p: int) -> Iterator[ParityChecks]:
    """Any two distinct points are independent.

    Hamming (1950); MacWilliams and Sloane, The Theory of Error-Correcting Codes (1977).
    """
    if p == 2:
        rows = digits_needed(n * (q - 1) + 1, q)
        yield from_columns("Hamming code", q, rows, lambda f, coordinate: _point(f, q, coordinate))


def _curve(f: Field, q: int, rows: int, index: int) -> list[Element]:
    """List (1, x, x², ...) for each x, then the point at infinity, then a conic's nucleus."""
    if index < q:
        return list(accumulate(repeat(f.element(index), rows - 1), mul, initial=f.element(1)))
    return [f.element(row == rows - 1 - (index - q)) for row in range(rows)]


def reed_solomon(n: int, q: int, p: int) -> Iterator[ParityChecks]:
    """Any p points of the normal rational curve are independent, by Vandermonde.

    For even q, the conic and its nucleus are q + 2 points with no three on a line. They give a code
    for p = 3, and its dual gives one for p = q − 1.

    Reed and Solomon (1960); for the extensions, MacWilliams and Sloane (1977).
    """
    hyperoval = n == q + 2 and q % 2 == 0
    if n <= q + 1 or (hyperoval and p == 3):
        yield from_columns(
            "Reed–Solomon code", q, p, lambda f, coordinate: _curve(f, q, p, coordinate)
        )
    elif hyperoval and p == q - 1:
        first = (0, q + 1, q)  # the points that form the identity

        def column(f: Field, coordinate: int) -> list[Element]:
            return _curve(f, q, 3, first[coordinate] if coordinate < 3 else coordinate - 2)

        yield from_generator("Reed–Solomon code", q, n, 3, column)


def two_dimensional(n: int, q: int, p: int) -> Iterator[ParityChecks]:
    """Cycle through the q + 1 points of a line. A codeword is 0 at the copies of only one.

    For q = 2 these have the distance of the codes of Cordaro and Wagner (1967).
    """

    def column(f: Field, coordinate: int) -> list[Element]:
        return [*_point(f, q, coordinate % (q + 1)), f.element(0)][:2]

    if p < n - -(-n // (q + 1)):
        yield from_generator("two-dimensional code", q, n, 2, column)


# The Golay codes [23, 12, 7] over GF(2) and [11, 6, 5] over GF(3), and the latter's extension.
#
# Golay, Notes on digital coding (1949).


# q -> the length, and the generator polynomial from its constant term up
_CYCLIC = {2: (23, (1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1)), 3: (11, (2, 0, 1, 2, 1, 1))}


def golay(n: int, q: int, p: int) -> Iterator[ParityChecks]:
    """The syndrome of a cyclic code is the remainder modulo its generator polynomial."""
    if q not in _CYCLIC:
        return
    length, generator = _CYCLIC[q]

    def column(f: Field, coordinate: int) -> list[Element]:
        remainder = flint.nmod_poly([0] * coordinate + [1], q) % flint.nmod_poly(list(generator), q)
        return [f.element(int(c)) for c in remainder.coeffs()]

    def extended(f: Field, coordinate: int) -> list[Element]:
        return [f.element(1), *(column(f, coordinate) if coordinate < length else [])]

    if n <= length and p <= (6 if q == 2 else 4):
        yield from_columns("Golay code", q, len(generator) - 1, column)
    if q == 3 and n <= 12 and p == 5:
        yield from_columns("extended Golay code", q, 6, extended)
