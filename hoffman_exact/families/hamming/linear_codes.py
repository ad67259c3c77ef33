"""Lower bounds on A_q(n,d) from linear codes and their kin."""

from collections.abc import Iterable, Iterator
from functools import partial

from ...core.arithmetic import digits_needed
from ...core.enumeration import Codewords, Systematic
from ...core.primes import next_prime_power, previous_prime_power, prime_power
from ...core.runs import highest
from ...derivations import Case, Claim, Step
from ...intervals.closure import derive, reach
from ...intervals.theorems import Goal, Method, coded, rule
from ...linear.code import without_parity_bit
from ...linear.greedy import THOROUGH
from ...linear.members import Member, lexicodes, members
from ...schemes.base import Scheme
from ...schemes.constructions import LazyCode, count
from . import z4_codes
from .scheme import HammingScheme


def zero_sum(q: int, n: int) -> Codewords:
    """The words whose symbols add up to 0 modulo q have distance 2."""
    return Systematic(q, n - 1, lambda message: (-sum(message) % q,))


def _members(n: int, q: int, p: int) -> Iterator[Member]:
    yield from members(n, q, p)
    if q == 2 and p <= 4:
        longer = max(2, digits_needed(n + 1, 4))
        for m in range(max(2, longer - 1), longer + 1):
            yield Member(
                z4_codes.preparata_name(m), 4**m, 5, 4 * m, partial(z4_codes.preparata_code, m)
            )


def source(member: Member, q: int) -> Step:
    code = LazyCode(member.name, count(q, member.n - member.rows), member.build, member.verify)
    case = Case.power(HammingScheme(member.n, q), member.p)
    return coded(case, code, "construction", "A construction: the {}.", member.name)


def _cut(member: Member, n: int, p: int) -> tuple[int, int]:
    """Return the length and the rows, after puncturing and then shortening to at most n."""
    punctures = min(member.p - p, max(member.n - n, 0))
    return min(member.n, n), member.rows - punctures


def _alphabets(goal: Goal[HammingScheme], p: int) -> Iterator[int]:
    """Yield q, and the larger fields that may do better: the next, and those of an MDS code."""
    n, q = goal.scheme.n, goal.scheme.q
    if prime_power(q):
        yield q
    larger = {next_prime_power(q + 1)}
    if n - 1 > q:
        larger |= {next_prime_power(n - 1), previous_prime_power(n - 1)} - {q}
    for size in sorted(larger):
        if size > q > 2 and count(size, p) * (goal.best() or 1) < goal.case.order():
            yield size


def _best_of(goal: Goal[HammingScheme], size: int, found: Iterable[Member]) -> Iterator[Step]:
    """Carry the best of some codes over `size` symbols to the goal."""
    q, p = goal.scheme.q, highest(goal.case.edges)
    n, above = without_parity_bit(goal.scheme.n, size, p)
    useful = [member for member in found if member.rows < member.n]

    def words(member: Member) -> int:
        length, rows = _cut(member, n, above)
        return length - rows if size == q else -(-count(q, length) // count(size, rows))

    if best := max(useful, key=words, default=None):
        if size == q:
            yield from derive(goal, [source(best, q)])
        elif words(best) > (goal.best() or 0):
            # Puncture first: a deleted coordinate need not lose its other symbols.
            between = Case.power(HammingScheme(min(best.n, n), size), p)
            yield from derive(goal, reach(between, [source(best, size)]))


@rule(Claim.ALPHA_AT_LEAST, Method.LINEAR, HammingScheme)
def linear(goal: Goal[HammingScheme]) -> Iterator[Step]:
    """A code with r checks has q^(n−r) words: an algebraic, a stored or a Preparata code."""
    n, q, p = goal.scheme.n, goal.scheme.q, highest(goal.case.edges)
    if p == 1 < n:
        member = Member("parity-check code", n, 1, 1, partial(zero_sum, q, n))
        yield from derive(goal, [source(member, q)])
    elif 1 < p < n:
        for size in _alphabets(goal, p):
            length, above = without_parity_bit(n, size, p)
            yield from _best_of(goal, size, _members(length, size, above))


def better_lexicodes(goal: Goal[Scheme], n: int, q: int, p: int) -> list[Member]:
    """Search with fewer cosets than the goal's best code stands for."""
    cosets = min(-(-goal.case.order() // (goal.best() or 1)), THOROUGH.cosets + 1)
    return [*lexicodes(n, q, p, digits_needed(int(cosets), q) - 1)]


@rule(Claim.ALPHA_AT_LEAST, Method.GREEDY, HammingScheme)
def greedy_linear(goal: Goal[HammingScheme]) -> Iterator[Step]:
    """Each column of the checks is the least that no p − 1 others span (Varshamov, 1957)."""
    n, p = goal.scheme.n, highest(goal.case.edges)
    if 2 < p < n:
        for size in _alphabets(goal, p):
            length, above = without_parity_bit(n, size, p)
            yield from _best_of(goal, size, better_lexicodes(goal, length, size, above))
