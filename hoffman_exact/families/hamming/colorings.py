"""Colorings of H(n,q)^p.

Linear codes color by their cosets, as in Kim, Du and Pardalos, A coloring problem on the n-cube
(2000).
"""

from collections.abc import Iterator, Sequence
from functools import partial

from ...core.arithmetic import Number, digits_needed
from ...core.primes import coprime_parts, next_prime_power, prime_power
from ...core.text import short
from ...derivations import Case, Claim, Step
from ...intervals.rules.codes import kernel
from ...intervals.rules.colorings import coloring_steps, from_others
from ...intervals.theorems import Goal, Method, rule
from ...linear.best import best_code
from ...linear.code import LazyLinearCode, proof_of
from ...linear.fields import field
from ...schemes.constructions import (
    ColorFunction,
    Evidence,
    LazyColoring,
    cheapest,
    count,
    number,
    paired,
    through,
)
from . import z4_codes
from .scheme import HammingScheme


def _by_cosets(code: LazyLinearCode) -> Evidence:
    return Evidence("cosets", {"q": code.q, "code": partial(proof_of, code)})


def by_syndrome(code: LazyLinearCode) -> LazyColoring:
    """Color by coset. Two words of one coset differ by a codeword."""

    def build() -> ColorFunction:
        syndrome, prime = code.build(), field(code.q).prime
        return lambda word: number(syndrome([(i, x) for i, x in enumerate(word) if x]), prime)

    return LazyColoring(code.name, count(code.q, code.rows), build, code.q, _by_cosets(code))


def with_its_kernel(coloring: LazyColoring, n: int) -> LazyColoring:
    """If the color of a word is a syndrome, prove the coloring by the weights of the code."""
    if not (coloring.field and prime_power(coloring.field)):
        return coloring._replace(proof=None)
    return coloring._replace(proof=_by_cosets(kernel(coloring, n)))


def _modulo(coloring: LazyColoring, q: int) -> LazyColoring:
    def build() -> ColorFunction:
        color = coloring.build()
        return lambda word: color([symbol % q for symbol in word])

    return coloring._replace(name=f"{coloring.name} over {short(q)} letters", build=build, field=0)


def _differences(q: int, word: Sequence[int]) -> Number:
    """Two words with the same differences from their first symbol agree nowhere, or everywhere."""
    return number([(symbol - word[0]) % q for symbol in word[1:]], q)


def sum_of_letters(q: int) -> LazyColoring:
    name = "sum of the letters"
    return LazyColoring(name, q, lambda: lambda word: sum(word) % q, _if_prime(q), Evidence("sum"))


def _if_prime(q: int) -> int:
    """Arithmetic modulo q is that of a field only for a prime."""
    return q if q < 2**64 and prime_power(q) == (q, 1) else 0


def _by_alphabets(n: int, parts: list[int], p: int) -> LazyColoring:
    """Words that differ do so modulo some part of q, and in no more coordinates."""
    uses = [(Case.power(HammingScheme(n, q), p), cheapest(colorings(n, q, p))) for q in parts]
    product, *rest = (_modulo(coloring, q) for (_, coloring), q in zip(uses, parts, strict=True))
    for coloring in rest:
        product = paired(f"{product.name} × {coloring.name}", product, coloring)
    return product._replace(proof=Evidence("paired_alphabets", uses=uses))


def colorings(n: int, q: int, p: int) -> Iterator[LazyColoring]:
    if p >= n:
        name, proof = "a color for each vertex", Evidence("each_vertex")
        yield LazyColoring(name, count(q, n), lambda: partial(number, base=q), q, proof)
        return
    if p == 1:
        yield sum_of_letters(q)
        return
    # The other constructions need fewer rows than this, so a long word spares counting q^(n−1).
    rows = min(n - 1, 2 * p * n.bit_length())
    fewest = count(q, rows)
    if rows == n - 1:
        name, proof = "repetition code", Evidence("repetition")
        yield LazyColoring(name, fewest, lambda: partial(_differences, q), _if_prime(q), proof)
    parts = coprime_parts(q)
    if len(parts) > 1:
        yield (product := _by_alphabets(n, parts, p))
        fewest = min(fewest, product.colors)
    # A larger alphabet holds this one. The last is just large enough for a Reed–Solomon code.
    alphabets = [q] if len(parts) == 1 and prime_power(q) else []
    alphabets += sorted({next_prime_power(q + 1), next_prime_power(max(q + 1, n - 1))})
    for size in alphabets:
        if count(size, p) < fewest and (code := best_code(n, size, p, fewest)):
            over = "" if size == q else f" over {short(size)} letters"
            yield (coloring := by_syndrome(code._replace(name=code.name + over)))
            fewest = min(fewest, coloring.colors)
    if q == 2 and p in (4, 5):
        yield z4_codes.preparata_on_words(n, p)


@rule(Claim.CHI_AT_MOST, Method.ALGEBRAIC, HammingScheme)
def cosets(goal: Goal[HammingScheme]) -> Iterator[Step]:
    """The cosets of a code of distance above p color the p-th power."""
    n, q, case = goal.scheme.n, goal.scheme.q, goal.case
    if case.is_power and case.edges:
        yield from coloring_steps(goal, colorings(n, q, case.exponent))


# Only short words have colorings that beat the codes, so longer ones are not asked about.
_SHORT_WORDS = 2**16


@rule(Claim.CHI_AT_MOST, Method.DERIVED, HammingScheme)
def more_symbols(goal: Goal[HammingScheme]) -> Iterator[Step]:
    """A graph in H(n,q) needs at most q^(n−m) times the colors of its subgraph in H(m,q)."""
    case, scheme = goal.case, goal.scheme
    if case.is_trivial:
        return
    n, q = scheme.n, scheme.q
    m = min(n - 1, digits_needed(_SHORT_WORDS + 1, q) - 1)
    if m < 3 or n - m > 8:
        return

    def combine(inner: LazyColoring) -> LazyColoring:
        def color(color_of: ColorFunction, word: Sequence[int]) -> Number:
            return color_of(word[:m]) + inner.colors * number(word[m:], q)

        return through(f"{_origin(inner)}, extended", inner, inner.colors * count(q, n - m), color)

    reason = f"Pair that color of the first {m} coordinates with the other coordinates."
    yield from from_others(
        goal, [case.within(HammingScheme(m, q))], combine, "more_symbols", reason
    )


def _origin(coloring: LazyColoring) -> str:
    return coloring.name.removesuffix(", extended")


@rule(Claim.CHI_AT_MOST, Method.DERIVED, HammingScheme)
def parity_bit(goal: Goal[HammingScheme]) -> Iterator[Step]:
    """χ(Q_(n+1)^(2t+1)) ≤ 2·χ(Q_n^(2t)), by a parity bit."""
    shorter = goal.case.without_parity_bit()
    if shorter == goal.case or goal.case.is_complete:
        return

    def combine(inner: LazyColoring) -> LazyColoring:
        def color(color_of: ColorFunction, word: Sequence[int]) -> Number:
            return 2 * color_of(word[:-1]) + sum(word) % 2

        return through(f"{inner.name} with a parity bit", inner, 2 * inner.colors, color)

    reason = "Pair that color of all coordinates but the last with the parity of the word."
    yield from from_others(goal, [shorter], combine, "parity_bit", reason)


@rule(Claim.CHI_AT_MOST, Method.DERIVED, HammingScheme)
def doubling(goal: Goal[HammingScheme]) -> Iterator[Step]:
    """χ(Q_(2m+1)^2) ≤ 2·χ(Q_m^2), by Plotkin's construction (u, u + v)."""
    case, scheme = goal.case, goal.scheme
    if scheme.q > 2 or case.edges != ((1, 2),) or scheme.n < 4:
        return
    # Halve as often as it takes to reach a short word, and at least once.
    times = max(1, scheme.n.bit_length() - 4)
    if times > 64:
        return
    lengths = [scheme.n >> halvings for halvings in range(1, times + 1)]

    def combine(inner: LazyColoring) -> LazyColoring:
        def color(color_of: ColorFunction, word: Sequence[int]) -> Number:
            parities = 0
            for m in lengths:
                u, w, last = word[:m], word[m : 2 * m], word[2 * m :]
                parities = 2 * parities + (sum(u) + sum(last)) % 2
                word = [x ^ y for x, y in zip(u, w, strict=True)]
            return parities * inner.colors + color_of(word)

        return through(f"{inner.name}, doubled", inner, inner.colors << times, color)

    reason = "Doubling: color (u, u + v, b) by the color of v and by b + the parity of u."
    if times > 1:
        reason += f" Do so {times} times."
    yield from from_others(
        goal, [Case.power(HammingScheme(lengths[-1], 2), 2)], combine, "doubling", reason
    )
