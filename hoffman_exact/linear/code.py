"""A linear code: its syndromes, its weights and its words, and what they cost."""

import random
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

import flint

from ..core import costs
from ..core.arithmetic import GMP
from ..core.costs import Cost
from ..core.enumeration import Systematic, Vertex
from ..core.guard import require
from .fields import Element, Field, Span, digits, field, from_digits

# A code as its syndrome map.


Word: TypeAlias = Sequence[tuple[int, int]]  # (coordinate, symbol), leaving out symbols that are 0
Syndrome: TypeAlias = Callable[[Word], list[int]]


class ParityChecks(NamedTuple):
    """A code with q ** rows cosets. Its syndromes are vectors over the prime field, and add."""

    name: str
    rows: int
    build: Callable[[], Syndrome]
    ends_in_checks: bool = False  # whether its last columns are the identity


def from_columns(
    name: str, q: int, rows: int, column: Callable[[Field, int], Iterable[Element]]
) -> ParityChecks:
    """Make the code whose parity-check matrix has these columns, padded with zeros."""

    def build() -> Syndrome:
        f = field(q)

        def syndrome(word: Word) -> list[int]:
            total = [f.element(0)] * rows
            for coordinate, symbol in word:
                scalar = f.element(symbol)
                for row, entry in enumerate(column(f, coordinate)):
                    total[row] += scalar * entry
            return f.coordinates(total)

        return syndrome

    return ParityChecks(name, rows, build)


def from_generator(
    name: str, q: int, n: int, dimension: int, column: Callable[[Field, int], Sequence[Element]]
) -> ParityChecks:
    """Make the code whose generator matrix has these columns, starting with the identity."""

    def build() -> Syndrome:
        f = field(q)

        def syndrome(word: Word) -> list[int]:
            # Subtract the codeword that starts as the word does.
            given = dict(word)
            symbols = [f.element(given.get(coordinate, 0)) for coordinate in range(n)]
            return f.coordinates(
                symbols[coordinate]
                - sum(x * y for x, y in zip(symbols, column(f, coordinate), strict=False))
                for coordinate in range(dimension, n)
            )

        return syndrome

    return ParityChecks(name, n - dimension, build, ends_in_checks=True)


def without_parity_bit(n: int, q: int, p: int) -> tuple[int, int]:
    """Return the length and the p of the equivalent problem of odd distance, if q = 2.

    A(n,2e) = A(n−1,2e−1): a binary code of even distance is one of odd distance with a parity bit.
    """
    return (n - 1, p - 1) if q == 2 and p % 2 else (n, p)


def with_parity_bit(n: int, q: int, p: int) -> tuple[int, int]:
    """Return the length and the p of the equivalent problem of even distance, if q = 2."""
    return (n + 1, p + 1) if q == 2 and p % 2 == 0 else (n, p)


# What finding and verifying a linear code is expected to cost.


TRANSLATION_MOVES = 2**14  # the overhead of translating a table, in moves of one entry
_MOVE_NS, _TABLE_COPIES, _WEIGHTS_PER_BYTE = 2, 8, 4  # in the search for a greedy code
_SUBCODE_ELIMINATION_NS, _SUBCODE_WORD_NS, _SUBCODE_WORD_BYTES = 300, 100, 64
_STORED_ELIMINATION_NS, _STORED_WORD_BYTES = 200, 16
_ORBIT_NUMBERS, _ORBIT_BITS = 4, 256  # held for each exponent of a BCH code
_COLUMN_ENTRY_NS, _COLUMN_ENTRY_BYTES, _ENCODER_ELIMINATION_NS = 5000, 100, 2


def encoder_cost(rows: int, columns: int) -> Cost:
    entries = rows * (rows + columns)
    time = entries * (_COLUMN_ENTRY_NS + _ENCODER_ELIMINATION_NS * rows)
    return Cost(time, _COLUMN_ENTRY_BYTES * entries)


def greedy_cost(n: int, q: int, rows: int, heaviest: int, most_moves: int) -> Cost:
    moves = min(most_moves, n * (q**rows + TRANSLATION_MOVES) * (q - 1))
    entry_bytes = heaviest // _WEIGHTS_PER_BYTE + 1
    return Cost(_MOVE_NS * moves, _TABLE_COPIES * entry_bytes * q**rows)


def subcode_cost(n: int, words: int) -> Cost:
    time = _SUBCODE_ELIMINATION_NS * n**3 + _SUBCODE_WORD_NS * words
    return Cost(time, _SUBCODE_WORD_BYTES * words)


def verification_cost(n: int, dimension: int, q: int) -> Cost:
    words = q ** min(dimension, n - dimension)  # of the code or its dual
    return Cost(_STORED_ELIMINATION_NS * n**3 + n * words, _STORED_WORD_BYTES * words)


def cyclotomic_cosets_cost(q: int, m: int, exponents: int) -> Cost:
    each = costs.product(costs.power_bits(q, m), q.bit_length()) * 2
    return (each * m * exponents).holding(_ORBIT_NUMBERS * exponents, _ORBIT_BITS)


# The exact weights of a code, from a basis over the prime field.


Array: TypeAlias = Any
PrimeBasis: TypeAlias = Sequence[
    Sequence[int]
]  # each symbol is written as a vector over that field


def basis_of_rows(rows: Iterable[Sequence[int]], q: int) -> PrimeBasis:
    """Find a basis of the code that some rows generate over GF(q)."""
    f = field(q)
    scalars = [f.element(f.prime**j) for j in range(f.degree)]
    words = (
        f.coordinates(scalar * f.element(x) for x in row) for row in rows for scalar in scalars
    )
    return list(Span(words, f.prime).rows.values())


def _relations(vectors: PrimeBasis, prime: int) -> PrimeBasis:
    """Find a basis of the coefficients that combine the vectors to 0."""
    size, indices = len(vectors[0]), range(len(vectors))
    marked = ([*vectors[i], *(int(i == j) for j in indices)] for i in indices)
    return [row[size:] for pivot, row in Span(marked, prime).rows.items() if pivot >= size]


def basis_of_code(code: ParityChecks, n: int, q: int) -> PrimeBasis:
    syndrome, f = code.build(), field(q)
    units = [
        syndrome([(coordinate, f.prime**j)]) for coordinate in range(n) for j in range(f.degree)
    ]
    return _relations(units, f.prime)


def spanned_by(name: str, basis: PrimeBasis, n: int, q: int) -> ParityChecks:
    """Make the code with this basis. Its words are cut, or padded with zeros, to length n."""
    f = field(q)
    size = n * f.degree

    def build() -> Syndrome:
        span = Span(([*row, *[0] * size][:size] for row in basis), f.prime)

        def syndrome(word: Word) -> list[int]:
            symbols = dict(word)
            return span.coset(
                [x for i in range(n) for x in digits(symbols.get(i, 0), f.prime, f.degree)]
            )

        return syndrome

    return ParityChecks(name, n - len(basis) // f.degree, build)


def _words(basis: PrimeBasis, n: int, q: int, sign: int) -> Array:
    """List `sign` times each combination, as a column of symbols. The first row varies fastest."""
    import numpy as np  # slow to import

    f = field(q)
    words = np.zeros((1, n * f.degree), np.int32)
    for row in np.array(basis, np.int32):
        words = np.concatenate([words + sign * a * row for a in range(f.prime)]) % f.prime
    symbols = words.reshape(-1, n, f.degree) @ f.prime ** np.arange(f.degree)
    return np.ascontiguousarray(symbols.T, np.min_scalar_type(q))


def weight_of_each_word(basis: PrimeBasis, n: int, q: int) -> Array:
    """Entry i is the weight of the word whose coefficients are the digits of i."""
    import numpy as np

    half = len(basis) // 2
    low, high = _words(basis[:half], n, q, 1), _words(basis[half:], n, q, -1)
    weights = np.zeros((high.shape[1], low.shape[1]), np.min_scalar_type(n))
    for coordinate in range(n):
        weights += high[coordinate][:, None] != low[coordinate]
    return weights.ravel()


def distribution(basis: PrimeBasis, n: int, q: int) -> list[int]:
    """Count the words of each weight, by listing the smaller of the code and its dual."""
    import numpy as np

    f = field(q)
    is_smaller = 2 * len(basis) <= n * f.degree
    listed = basis if is_smaller else _relations(list(zip(*basis, strict=True)), f.prime)
    counts: list[int] = np.bincount(weight_of_each_word(listed, n, q), minlength=n + 1).tolist()
    return counts if is_smaller else _macwilliams(counts, n, q)


def _macwilliams(dual: list[int], n: int, q: int) -> list[int]:
    """Expand Σ B_j·(1 − z)^j·(1 + (q−1)z)^(n−j) / Σ B_j, at a z whose digits are the result."""
    z = GMP.power(q, n) + 1
    total = sum(count * (1 - z) ** j * (1 + (q - 1) * z) ** (n - j) for j, count in enumerate(dual))
    return digits(int(total // sum(dual)), int(z), n + 1)


# The words of a linear code, from its syndrome map.


_SPARE_COLUMNS = 40  # beyond the rank, so that a sample of the columns nearly always spans them all
_KEPT_COLUMNS = 2**14


def _reduced(syndrome: Syndrome, q: int, coordinates: Sequence[int]) -> tuple[list[int], Any]:
    """Return the pivots among the digits of some columns, and the row operations that give them."""
    f = field(q)
    columns = [syndrome([(i, f.prime**j)]) for i in coordinates for j in range(f.degree)]
    height, width = len(columns[0]), len(columns)
    rows = [
        [*row, *(int(i == j) for j in range(height))]
        for i, row in enumerate(zip(*columns, strict=True))
    ]
    context = flint.fmpz_mod_ctx(f.prime)
    reduced = [[*map(int, row)] for row in flint.fmpz_mod_mat(rows, context).rref()[0].tolist()]
    pivots = [row.index(1) for row in reduced if any(row[:width])]
    return pivots, flint.fmpz_mod_mat([row[width:] for row in reduced], context)


def systematic(code: ParityChecks, n: int, q: int) -> Systematic | None:
    """Return q^(n − rows) codewords, with the coordinates that are checks moved to the end.

    A code that is only additive may have no such coordinates.
    """
    f, rows = field(q), code.rows
    syndrome = code.build()
    if not rows:
        return Systematic(q, n, lambda message: ())
    if code.ends_in_checks:

        def negated(message: Vertex) -> Vertex:
            return _symbols([-x for x in syndrome([*enumerate(message)])], q)

        return Systematic(q, n - rows, negated)
    rng = random.Random(0)
    sample = [*range(rows), n - 1, *(rng.randrange(n) for _ in range(rows + _SPARE_COLUMNS))]
    coordinates: Sequence[int]
    for coordinates in [*dict.fromkeys(sample)], range(n):
        cost = encoder_cost(rows * f.degree, len(coordinates) * f.degree)
        require(cost, "the encoder of a linear code")
        pivots, operations = _reduced(syndrome, q, coordinates)
        if len(pivots) == rows * f.degree:
            break
    taken = dict.fromkeys(coordinates[pivot // f.degree] for pivot in pivots)
    if len(taken) * f.degree > len(pivots):
        return None
    # If some checks are idle, the last free coordinates stay 0.
    free, zeros = [i for i in range(n) if i not in taken], (0,) * (rows - len(taken))
    width, context = (n * f.prime).bit_length(), flint.fmpz_mod_ctx(f.prime)

    @lru_cache(maxsize=_KEPT_COLUMNS)
    def unit(coordinate: int, symbol: int) -> int:
        """Pack the digits of the checks into one number, with room to add n of them."""
        column = flint.fmpz_mod_mat([[-x] for x in syndrome([(coordinate, symbol)])], context)
        return from_digits([*map(int, (operations * column).entries())], 1 << width)

    def checks(message: Vertex) -> Vertex:
        total = sum(unit(i, x) for i, x in zip(free, message, strict=False) if x)
        return _symbols(digits(total, 1 << width, len(pivots)), q) + zeros

    return Systematic(q, n - rows, checks)


def _symbols(vector: Sequence[int], q: int) -> Vertex:
    f = field(q)
    reduced = [x % f.prime for x in vector]
    if f.degree == 1:
        return tuple(reduced)
    starts = range(0, len(reduced), f.degree)
    return tuple(from_digits(reduced[i : i + f.degree], f.prime) for i in starts)


def encoder(code: ParityChecks, n: int, q: int) -> Systematic:
    """Return the words of a code that is linear over GF(q), up to a bijection of the symbols."""
    words = systematic(code, n, q)
    if words is None:
        raise ArithmeticError(f"the {code.name} has no information set")
    return words
