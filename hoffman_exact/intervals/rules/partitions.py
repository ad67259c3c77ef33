"""Rules that read a coloring as a partition into independent sets."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial

from ...atlas import colorings as atlas
from ...atlas.entries import Entry, entries
from ...codes import classes
from ...codes.lazy import LazyCode
from ...codes.linear.code import LinearCode, Syndrome, Word
from ...codes.linear.systematic import systematic
from ...colorings import by_listing
from ...colorings.lazy import LazyColoring
from ...core.arithmetic import GMP, digits_needed, quotient
from ...core.fields import digits, field
from ...core.guard import require
from ...core.primes import prime_power
from ...schemes import estimates
from ...schemes.base import Scheme
from ...schemes.grassmann import GrassmannScheme
from ...schemes.hamming import HammingScheme
from ...schemes.johnson import JohnsonScheme
from ..cases import Case
from ..goals import Goal, Rule, coded, rule
from ..steps import Claim, Step
from . import counting, programs
from .closure import derive

# These theorems give a large graph no coloring function, but listing it would find one.
_BY_LISTING = {"bipartite": by_listing.bipartite, "brooks": by_listing.brooks}


def _by_classes(goal: Goal[Scheme], alpha: Step, listed: bool = False) -> Step:
    order, reason = goal.case.order(), "A color class is an independent set, so χ ≥ {}/{}."
    value, exact = -(-order // alpha.value), quotient(order, alpha.value) if listed else None
    return goal.step(value, "partition", reason, order, alpha.value, uses=[alpha], exact=exact)


@rule(Claim.CHI_AT_LEAST)
def partition(goal: Goal[Scheme]) -> Iterator[Step]:
    """χ ≥ order/α."""
    goal.case.order()  # no search is worth it if this is refused
    for alpha in goal.beside(Claim.ALPHA_AT_MOST):
        yield _by_classes(goal, alpha)


def _by_a_program(goal: Goal[Scheme], program: Rule) -> Iterator[Step]:
    steps = goal.by(program)
    if goal.case.is_trivial:  # then no program is solved, as it would give α itself
        steps = goal.by(counting.complete if goal.case.is_complete else counting.order)
    return (_by_classes(goal, alpha, listed=True) for alpha in steps)


@rule(Claim.CHI_AT_LEAST, name="delsarte", root_only=True)
def by_delsarte(goal: Goal[Scheme]) -> Iterator[Step]:
    """χ ≥ order/α, with α from Delsarte's program alone: the value of `delsarte_bound`."""
    return _by_a_program(goal, programs.delsarte)


@rule(Claim.CHI_AT_LEAST, *programs.schrijver.schemes, name="schrijver", root_only=True)
def by_schrijver(goal: Goal[Scheme]) -> Iterator[Step]:
    """χ ≥ order/α, with α from Schrijver's program alone: the value of `schrijver_bound`."""
    if goal.insists or not goal.case.is_trivial:
        yield from _by_a_program(goal, programs.schrijver)


def _has_constructions(case: Case) -> bool:
    """For these powers, the codes behind the colorings are rules of their own."""
    return case.is_power and isinstance(
        case.scheme, HammingScheme | JohnsonScheme | GrassmannScheme
    )


@rule(Claim.ALPHA_AT_LEAST)
def gilbert(goal: Goal[Scheme]) -> Iterator[Step]:
    """α ≥ order/(degree + 1) (Gilbert, 1952), and α ≥ order/degree in the classical powers."""
    case, scheme = goal.case, goal.scheme
    if scheme.vertices and not case.is_trivial:
        is_binary = isinstance(scheme, HammingScheme) and scheme.q == 2
        if is_binary and case.is_power and case.exponent % 2 and case.exponent > 1:
            # It is better to choose shorter words, and add a parity bit.
            case = Case.power(HammingScheme(scheme.classes - 1, 2), case.exponent - 1)
        require(estimates.size_cost(*case), f"the degree of {case.name()}")
        order, barred = case.order(), case.scheme.size(case.edges, GMP)
        barred += not _has_constructions(case)
        code = classes.greedy(*case, -(-order // barred))
        reason = "Choose greedily: on average a word rules out at most {} of the {} vertices."
        yield from derive(goal, [coded(case, code, "gilbert", reason, barred, order)])


@cache
def _stored_classes(kind: type[Scheme]) -> list[Step]:
    def source(entry: Entry) -> Step:
        size = -(-entry.scheme.order(GMP) // entry.value)
        checked = partial(atlas.coloring, entry, entry.scheme)
        code = classes.largest_class(
            "color class (atlas)", entry.scheme, size, lambda: checked().build()
        )
        case, code = Case(entry.scheme, entry.edges), code._replace(verify=checked)
        return coded(case, code, "color_class", reason, entry.value)

    reason = "The largest class of a coloring from the atlas, which has {} colors."
    return [source(entry) for entry in entries(atlas.FOLDER) if type(entry.scheme) is kind]


@rule(Claim.ALPHA_AT_LEAST, name="code")
def stored_class(goal: Goal[Scheme]) -> Iterator[Step]:
    """α ≥ order/χ, for a coloring from the atlas and the graphs near its own."""
    return derive(goal, _stored_classes(type(goal.scheme)))


def _class_of(chi: Step, size: int) -> LazyCode | None:
    """Return a color class of at least the mean size, if the step leads to a coloring."""
    scheme, found = chi.case.scheme, chi.witness
    if found is None:
        if chi.rule not in _BY_LISTING:
            return None
        build = partial(by_listing.listed, _BY_LISTING[chi.rule], *chi.case, chi.value)
        found = LazyColoring(chi.rule, chi.value, build)
    code = classes.largest_class(f"color class ({found.name})", scheme, size, found.build)
    if not (
        isinstance(scheme, HammingScheme) and found.field == scheme.q and prime_power(scheme.q)
    ):
        return code
    n, q = scheme.n, scheme.q
    return code._replace(build=lambda: systematic(_kernel(found, n, q), n, q) or code.build())


def _kernel(coloring: LazyColoring, n: int, q: int) -> LinearCode:
    """Read the color of a word as its syndrome."""
    f, rows = field(q), digits_needed(int(coloring.colors), q)

    def build() -> Syndrome:
        color = coloring.build()

        def syndrome(word: Word) -> list[int]:
            given = dict(word)
            return digits(int(color([given.get(i, 0) for i in range(n)])), f.prime, rows * f.degree)

        return syndrome

    return LinearCode(coloring.name, rows, build)


@rule(Claim.ALPHA_AT_LEAST)
def largest_color_class(goal: Goal[Scheme]) -> Iterator[Step]:
    """α ≥ order/χ."""
    if _has_constructions(goal.case):
        return
    order = goal.case.order()
    for chi in goal.beside(Claim.CHI_AT_MOST):
        reason = "The largest color class is an independent set, so α ≥ {}/{}."
        value = int(-(-order // chi.value))
        step = goal.step(value, "color_class", reason, order, chi.value, uses=[chi])
        if goal.scheme.vertices is None:
            yield step
        elif value > (goal.best() or 0) and (code := _class_of(chi, value)):
            yield replace(step, code=code)  # a construction wins a tie, as it is easier to build


@rule(Claim.CHI_AT_LEAST, JohnsonScheme, name="lovasz")
def lovasz_kneser(goal: Goal[JohnsonScheme]) -> Iterator[Step]:
    """χ(K(n,k)) = n − 2k + 2 (Lovász, 1978).

    If sets that share s points are joined, fixing s points leaves a Kneser graph.
    """
    scheme, edges = goal.scheme, goal.case.edges
    if not edges or goal.case.exponent:
        return  # with class 1, that graph is a clique
    n, k, shared = scheme.n, scheme.k, scheme.k - edges[0][0]
    if shared:
        reason = "The sets through {} fixed points hold K({},{}), which needs so many by Lovász."
        numbers: tuple[int, ...] = shared, n - shared, k - shared
    else:
        reason, numbers = "Lovász's theorem: K({},{}) needs {} − 2·{} + 2 colors.", (n, k, n, k)
    colors = n - 2 * k + shared + 2
    yield goal.step(
        colors, "lovasz", reason, *numbers, exact=None if shared else colors, shared=shared
    )
