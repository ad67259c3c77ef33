"""Exact operations, each of which pays before it computes."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction

from .budget import BUDGET, foresee, spend


def size(*numbers: int | Fraction) -> int:
    """Count the bits of the longest."""
    return max(x.numerator.bit_length() + x.denominator.bit_length() for x in numbers)


def times(a: int, b: int) -> int:
    spend(1, size(a), size(b))
    return a * b


def floor(a: int, b: int) -> int:
    spend(2, max(size(a) - size(b), 0), size(b))
    return a // b


def ceiling(a: int, b: int) -> int:
    return -floor(-a, b)


def power(base: int, exponent: int) -> int:
    if base == 1:
        return 1
    half = times(exponent, (base - 1).bit_length()) // 2
    spend(1, half, half)
    result: int = BUDGET.get().integer(base) ** exponent
    return result


def ratio(a: int, b: int = 1) -> Fraction:
    spend(4, size(a), size(b))
    return BUDGET.get().rational(a, b)


def scaled(x: Fraction, y: int | Fraction) -> Fraction:
    spend(4, size(x), size(y))
    return x * y


def total(terms: Iterable[Fraction]) -> Fraction:
    result = ratio(0)
    for term in terms:
        spend(4, size(result, term), size(result.denominator, term.denominator))
        result += term
    return result


def without_denominators(numbers: list[Fraction]) -> tuple[int, list[int]]:
    """Return the common denominator, and the numbers times it."""
    scale = 1
    for x in numbers:
        scale = times(scale, scaled(x, scale).denominator)
    foresee(0, size(scale) + size(*numbers), 0, held=len(numbers))
    return scale, [scaled(x, scale).numerator if x else 0 for x in numbers]


def progression(
    first: int, steps: int, factor: Callable[[int], tuple[int, int]], bits: int
) -> Iterator[int]:
    """Yield the integers t_0..t_steps of about `bits` bits, where t_(i+1) = t_i·factor(i)."""
    term = BUDGET.get().integer(first)
    if steps:
        foresee(30 * steps, 0, 0)
        foresee(2 * steps, bits, size(*factor(0)))
    yield term
    for i in range(steps):
        above, below = factor(i)
        spend(2, size(term), size(above, below))
        term = term * above // below
        yield term


def bracket(m: int, q: int) -> int:
    """Return [m] = 1 + q + ... + q^(m−1)."""
    return m if q == 1 else floor(power(q, m) - 1, q - 1)


def binomial_bits(n: int, k: int, q: int) -> int:
    if q == 1:
        return times(k, size(floor(n, k + 1)) + 1)  # C(n,k) ≤ (e·n/k)^k
    return times(times(k, n - k), (q - 1).bit_length()) + 2


def binomials(n: int, k: int, q: int) -> Iterator[int]:
    """Yield [n,0]..[n,k] for k ≤ n/2: Gaussian binomials, and the usual ones for q = 1."""
    bits = binomial_bits(n, k, q)
    return progression(1, k, lambda i: (bracket(n - i, q), bracket(i + 1, q)), bits)


def binomial(n: int, k: int, q: int = 1) -> int:
    return max(binomials(n, min(k, n - k), q))  # they increase


def is_prime_power(q: int) -> bool | None:
    """Decide by trial division up to 2^16; None if that does not settle it."""
    spend(2 * min(q, 2**16), size(q), 0)
    for prime in range(2, 2**16 + 1):
        if prime * prime > q:
            return True
        if q % prime == 0:
            spend(2 * size(q), size(q), 0)
            while q % prime == 0:
                q //= prime
            return q == 1
    return None


# Sets of classes, kept as runs.


Runs = tuple[tuple[int, int], ...]  # a set of classes: pairs of a first and a last, sorted, apart
Ball = Callable[[int], Runs]  # from a radius r ≥ 1 to the classes at distance 1..r


def merged(pairs: Iterable[tuple[int, int]]) -> Runs:
    runs: list[tuple[int, int]] = []
    for first, last in sorted(pairs):
        spend(4, size(first, last), 0, held=2 * len(runs))
        if runs and first <= runs[-1][1] + 1:
            runs[-1] = (runs[-1][0], max(last, runs[-1][1]))
        elif first <= last:
            runs.append((first, last))
    return tuple(runs)


def others(runs: Runs, d: int) -> Runs:
    """Return the rest of 1..d."""
    firsts, lasts = [1, *(last + 1 for _, last in runs)], [*(first - 1 for first, _ in runs), d]
    return merged(zip(firsts, lasts, strict=True))


def covers(runs: Runs, first: int, last: int) -> bool:
    index = bisect_right(runs, first, key=lambda run: run[0])
    return first > last or (index > 0 and last <= runs[index - 1][1])


def within(inner: Runs, outer: Runs) -> bool:
    spend(20 * len(inner), size(inner[-1][1]) if inner else 0, 0)
    return all(covers(outer, first, last) for first, last in inner)


def halves(runs: Runs) -> Runs:
    """Return the i for which 2i is in the set."""
    return merged(((first + 1) // 2, last // 2) for first, last in runs)
