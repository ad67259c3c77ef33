"""Lower bounds on α from linear codes and their kin, and from the words of one weight in them."""

from collections.abc import Iterable, Iterator
from functools import partial

from ...codes import shells
from ...codes.classes import largest_class
from ...codes.combined import zero_sum
from ...codes.graham_sloane import graham_sloane
from ...codes.lazy import Codewords, LazyCode
from ...codes.linear.greedy import THOROUGH
from ...codes.linear.members import Member, lexicodes, members
from ...colorings import bose_chowla, preparata
from ...colorings.johnson import binomial
from ...colorings.lazy import LazyColoring, count
from ...core.arithmetic import digits_needed
from ...core.guard import if_it_fits
from ...core.primes import next_prime_power, previous_prime_power, prime_power
from ...core.runs import highest
from ...schemes.base import Scheme
from ...schemes.hamming import HammingScheme
from ...schemes.johnson import JohnsonScheme
from ..cases import Case
from ..goals import Goal, coded, rule
from ..steps import Claim, Step
from .closure import code_of, derive, reach


def _odd_form(n: int, q: int, p: int) -> tuple[int, int]:
    """A binary code of even distance is one of odd distance with a parity bit."""
    return (n - 1, p - 1) if q == 2 and p % 2 else (n, p)


def _members(n: int, q: int, p: int) -> Iterator[Member]:
    yield from members(n, q, p)
    if q == 2 and p <= 4:
        longer = max(2, digits_needed(n + 1, 4))
        for m in range(max(2, longer - 1), longer + 1):
            yield Member(preparata.title(m), 4**m, 5, 4 * m, partial(preparata.code, m))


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
    n, above = _odd_form(goal.scheme.n, size, p)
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


@rule(Claim.ALPHA_AT_LEAST, HammingScheme, name="code")
def linear(goal: Goal[HammingScheme]) -> Iterator[Step]:
    """A code with r checks has q^(n−r) words: an algebraic, a stored or a Preparata code."""
    n, q, p = goal.scheme.n, goal.scheme.q, highest(goal.case.edges)
    if p == 1 < n:
        member = Member("parity-check code", n, 1, 1, partial(zero_sum, q, n))
        yield from derive(goal, [source(member, q)])
    elif 1 < p < n:
        for size in _alphabets(goal, p):
            length, above = _odd_form(n, size, p)
            yield from _best_of(goal, size, _members(length, size, above))


def _lexicodes(goal: Goal[Scheme], n: int, q: int, p: int) -> list[Member]:
    """Search with fewer cosets than the goal's best code stands for, unless that is too costly."""
    cosets = min(-(-goal.case.order() // (goal.best() or 1)), THOROUGH.cosets + 1)
    with if_it_fits():
        return [*lexicodes(n, q, p, digits_needed(int(cosets), q) - 1)]
    return []


@rule(Claim.ALPHA_AT_LEAST, HammingScheme, name="code")
def greedy_linear(goal: Goal[HammingScheme]) -> Iterator[Step]:
    """Each column of the checks is the least that no p − 1 others span (Varshamov, 1957)."""
    n, p = goal.scheme.n, highest(goal.case.edges)
    if 2 < p < n:
        for size in _alphabets(goal, p):
            length, above = _odd_form(n, size, p)
            yield from _best_of(goal, size, _lexicodes(goal, length, size, above))


def _words(member: Member, n: int, p: int) -> Codewords:
    """Puncture and shorten a binary code to the length n and a distance above p."""
    (step,) = reach(Case.power(HammingScheme(n, 2), p), [source(member, 2)])
    return code_of(step).build()


def _cosets(goal: Goal[JohnsonScheme], found: Iterable[Member]) -> Iterator[Step]:
    """Puncturing halves the cosets and leaves at least half the sets, so it never does harm."""
    p, sources = highest(goal.case.edges), []
    reason = "Among 2^{} cosets of the {}, one has at least the mean number of sets."
    for member in found:
        spare = member.p - 2 * p
        n, rows = min(member.n - spare + 1, goal.scheme.n), member.rows - spare
        k = min(goal.scheme.k, n // 2)
        if p < k and rows < n - 1 and (size := -(-binomial(n, k) >> rows)) >= (goal.best() or 0):
            name, words = (
                f"shell of a coset of the {member.name}",
                partial(_words, member, n - 1, 2 * p),
            )
            code = shells.of_a_coset(name, n, k, rows, size, words)._replace(verify=member.verify)
            sources.append(
                coded(Case.power(JohnsonScheme(n, k), p), code, "coset", reason, rows, member.name)
            )
    return derive(goal, sources)


@rule(Claim.ALPHA_AT_LEAST, JohnsonScheme, name="code")
def coset(goal: Goal[JohnsonScheme]) -> Iterator[Step]:
    """A(n,d,w) ≥ C(n,w)·A(n,d)/2^(n−1) for even d (Bassalygo and Elias, read the other way)."""
    p = highest(goal.case.edges)
    if 1 < p < goal.scheme.k:
        yield from _cosets(goal, members(goal.scheme.n - 1, 2, 2 * p))


@rule(Claim.ALPHA_AT_LEAST, JohnsonScheme, name="code")
def greedy_coset(goal: Goal[JohnsonScheme]) -> Iterator[Step]:
    """The same bound holds with a greedy linear code."""
    p = highest(goal.case.edges)
    if 1 < p < goal.scheme.k:
        yield from _cosets(goal, _lexicodes(goal, goal.scheme.n - 1, 2, 2 * p))


@rule(Claim.ALPHA_AT_LEAST, JohnsonScheme, name="code")
def shell(goal: Goal[JohnsonScheme]) -> Iterator[Step]:
    """The words of one weight in a coset keep the distance of the code."""
    p, reason = highest(goal.case.edges), "A construction: the {}."
    sources = [
        coded(Case.power(JohnsonScheme(n, k), d // 2 - 1), code, "shell", reason, code.name)
        for n, d in shells.CODES
        # A much longer code loses too much to shortening, and a much larger distance to packing.
        if 2 * p + 2 <= d <= 3 * p + 3 and 3 * n <= 4 * goal.scheme.n and p < goal.scheme.k
        for k, code in shells.shells(n, d).items()
    ]
    yield from derive(goal, sources)


@rule(Claim.ALPHA_AT_LEAST, JohnsonScheme, name="code")
def equal_sums(goal: Goal[JohnsonScheme]) -> Iterator[Step]:
    """A(n,4,k) ≥ C(n,k)/n, by the sets with one sum modulo n (Graham and Sloane, 1980)."""
    n, k, p = goal.scheme.n, goal.scheme.k, highest(goal.case.edges)
    if p == 1 < k:
        goal.case.order()  # refuses what cannot be counted
        reason = "Graham and Sloane: so many sets have one sum modulo {}."
        yield from derive(goal, [coded(goal.case, graham_sloane(n, k), "equal_sums", reason, n)])


def _colorings(n: int, p: int) -> Iterator[tuple[int, LazyColoring]]:
    """Yield the colorings for n points, and for the most points that the field before holds."""
    for m in n, previous_prime_power(n - 2) + 1:
        yield from ((m, found) for found in bose_chowla.colorings(m, p))
    if p == 2:
        for m in n, 4 ** (digits_needed(n, 4) - 1):
            yield m, preparata.on_sets(m)


@rule(Claim.ALPHA_AT_LEAST, JohnsonScheme, name="code")
def equal_products(goal: Goal[JohnsonScheme]) -> Iterator[Step]:
    """Some class of a coloring by Bose and Chowla, or by a Preparata code, has the mean size."""
    n, k, p = goal.scheme.n, goal.scheme.k, highest(goal.case.edges)
    reason, sources = "Among {} color classes ({}), one has at least the mean size.", []
    for m, found in _colorings(n, p) if 1 < p < k else ():
        if p < m // 2:
            scheme = JohnsonScheme(m, min(k, m // 2))
            size = -(-binomial(m, scheme.k) // found.colors)
            code = largest_class(f"color class ({found.name})", scheme, size, found.build)
            case = Case.power(scheme, p)
            sources.append(coded(case, code, "color_class", reason, found.colors, found.name))
    yield from derive(goal, sources)
