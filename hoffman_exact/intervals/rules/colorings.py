"""Upper bounds on χ that need no other coloring: constructions, and theorems."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Any

from ...atlas import colorings as atlas
from ...colorings import baranyai as flows
from ...colorings import by_listing, distance_graphs, grassmann, hamming, johnson
from ...colorings.bipartite import by_sign
from ...colorings.lazy import ColorFunction, LazyColoring
from ...core.arithmetic import GMP, Number
from ...core.guard import require
from ...core.runs import highest
from ...graphs.explicit import ExplicitGraph
from ...schemes import estimates
from ...schemes.base import Scheme
from ...schemes.eigenmatrix import EigenmatrixScheme
from ...schemes.grassmann import GrassmannScheme
from ...schemes.hamming import HammingScheme
from ...schemes.johnson import JohnsonScheme
from ...spectra.least import route
from ...spectra.methods import lloyd_scan
from ..cases import Case
from ..goals import Goal, rule
from ..steps import Claim, Step

NO_FUNCTION = " This gives the number, and no coloring function."
_EIGENVALUES_TRIED = 200  # for the hypothesis of Brooks's theorem


def _constructions(goal: Goal[Scheme], colorings: Iterable[LazyColoring]) -> list[Step]:
    """Count them all first: if one is refused, the others may be far worse."""
    return [goal.colored(found, "coloring", "A coloring: {}.", found.name) for found in colorings]


@rule(Claim.CHI_AT_MOST, name="coloring")
def one_color(goal: Goal[Scheme]) -> Iterator[Step]:
    """A graph with no edge has χ = 1."""
    if not goal.case.edges and goal.scheme.vertices:
        yield from _constructions(goal, [LazyColoring("one color", 1, lambda: lambda vertex: 0)])


@rule(Claim.CHI_AT_MOST, HammingScheme, name="coloring")
def of_words(goal: Goal[HammingScheme]) -> Iterator[Step]:
    """The cosets of a code are color classes if none of its weights is an edge."""
    n, q, case = goal.scheme.n, goal.scheme.q, goal.case
    if not case.is_power:
        yield from _constructions(goal, distance_graphs.on_words(n, q, case.edges))
    elif case.edges:
        yield from _constructions(goal, hamming.colorings(n, q, case.exponent))


@rule(Claim.CHI_AT_MOST, JohnsonScheme, name="coloring")
def of_sets(goal: Goal[JohnsonScheme]) -> Iterator[Step]:
    """Color a set by a sum over its points (Graham and Sloane, 1980), or by its first points."""
    n, k, case = goal.scheme.n, goal.scheme.k, goal.case
    if not case.is_power:
        yield from _constructions(goal, distance_graphs.on_sets(n, k, case.edges))
    elif case.edges:
        yield from _constructions(goal, johnson.colorings(n, k, case.exponent))


@rule(Claim.CHI_AT_MOST, GrassmannScheme, name="coloring")
def of_subspaces(goal: Goal[GrassmannScheme]) -> Iterator[Step]:
    """Subspaces whose polynomials have the same p lowest coefficients are more than p apart.

    For p = 1 this is the coloring of D'haeseleer and Taranchuk (arXiv:2505.22055).
    """
    n, k, q, p = goal.scheme.n, goal.scheme.k, goal.scheme.q, highest(goal.case.edges)
    if 0 < p < k:
        yield from _constructions(goal, [grassmann.moore(n, q, p)])
    elif p:
        yield from _constructions(goal, [grassmann.each_vertex(n, k, q, goal.case.order())])


@rule(Claim.CHI_AT_MOST, EigenmatrixScheme, name="coloring")
def of_given_vertices(goal: Goal[EigenmatrixScheme]) -> Iterator[Step]:
    """If the graph's name stands for its vertices, color them by DSATUR (Brélaz, 1979)."""
    if goal.case.edges and goal.scheme.vertices and goal.scheme.vertices.is_named:
        yield from _constructions(goal, [by_listing.counted(*goal.case)])


@rule(Claim.CHI_AT_MOST, name="coloring")
def stored(goal: Goal[Scheme]) -> Iterator[Step]:
    """A coloring from the atlas, once it is checked, colors each subgraph of its graph."""
    entry, best = atlas.best_entry(*goal.case), goal.best()
    if entry is None or (best is not None and best <= entry.value):
        return
    source = Case(entry.scheme, entry.edges)
    reason = "A coloring from the atlas, found by search and checked on every edge."
    if source != goal.case:
        reason = f"It is a subgraph of {source.name()}, which has such a coloring in the atlas."
    yield goal.colored(atlas.coloring(entry, goal.scheme), "atlas", reason)


def _is_listable(goal: Goal[Scheme]) -> bool:
    is_small = goal.scheme.order_bits() < 64 and goal.case.order() <= by_listing.MOST_VERTICES
    return is_small and goal.scheme.vertices is not None


def _theorem(
    goal: Goal[Scheme],
    colors: Number,
    name: str,
    build: Callable[[], ColorFunction],
    reason: str,
    *numbers: Any,
) -> Step:
    """Give a theorem its coloring, where the graph is small enough to list."""
    if _is_listable(goal):
        return goal.colored(LazyColoring(name, colors, build), name, reason, *numbers)
    return goal.step(colors, name, reason + NO_FUNCTION, *numbers)


def _by_listing(
    goal: Goal[Scheme],
    colors: Number,
    color: Callable[[ExplicitGraph], Sequence[int]],
    reason: str,
    *numbers: Any,
) -> Step:
    build = partial(by_listing.listed, color, *goal.case, colors)
    return _theorem(goal, colors, color.__name__, build, reason, *numbers)


def _degree(goal: Goal[Scheme]) -> Number:
    scheme, edges = goal.case
    require(estimates.size_cost(scheme, edges), f"the degree of {goal.case.name()}")
    return scheme.size(edges, GMP)


@rule(Claim.CHI_AT_MOST)
def bipartite(goal: Goal[Scheme]) -> Iterator[Step]:
    """A connected regular graph is bipartite if −degree is an eigenvalue.

    The components share one spectrum, so all are bipartite if one is.
    """
    scheme, edges = goal.case
    if not edges or any(step.value == 2 and step.witness for step in goal.found):
        return
    cliques = goal.beside(Claim.OMEGA_AT_LEAST)
    if not cliques or cliques[0].value > 2:
        return
    task = f"the least eigenvalue of {goal.case.name()}"
    cost, extremes = route(scheme, edges, "auto", GMP, task)
    require(cost, task)
    degree, least = extremes()
    if least == -degree:
        reason = "It is bipartite: {} is an eigenvalue."
        yield _by_listing(goal, 2, by_listing.bipartite, reason, least)
        if not _is_listable(goal) and (found := by_sign(scheme, edges)):
            yield goal.colored(found, "bipartite", reason, least)


@rule(Claim.CHI_AT_MOST, name="greedy", last_resort=True)
def greedy(goal: Goal[Scheme]) -> Iterator[Step]:
    """χ ≤ degree + 1."""
    degree = _degree(goal)
    reason = "Color greedily: a vertex has {} neighbors."
    yield _by_listing(goal, degree + 1, by_listing.greedy, reason, degree)


@rule(Claim.CHI_AT_MOST, name="greedy")
def brooks(goal: Goal[Scheme]) -> Iterator[Step]:
    """χ ≤ degree, if that is above 2 and no component is complete (Brooks, 1941).

    A union of complete graphs has no eigenvalue but its degree and −1.
    """
    scheme, edges = goal.case
    if not any(step.value - 1 <= (goal.best() or 0) for step in goal.found_by[greedy]):
        return
    require(estimates.size_cost(scheme, edges) * 4, "the hypothesis of Brooks's theorem")
    others = islice(lloyd_scan(scheme, edges, GMP), _EIGENVALUES_TRIED)
    degree = next(others)
    if degree > 2 and any(value not in (degree, -1) for value in others):
        reason = "Brooks's theorem: the degree is {}, and no component is complete."
        yield _by_listing(goal, degree, by_listing.brooks, reason, degree)


@rule(Claim.CHI_AT_MOST, JohnsonScheme)
def baranyai(goal: Goal[JohnsonScheme]) -> Iterator[Step]:
    """The k-sets split into classes of ⌊n/k⌋ disjoint ones, and one smaller (Baranyai, 1975)."""
    scheme = goal.scheme
    if 0 < highest(goal.case.edges) < scheme.k:
        order, each = goal.case.order(), GMP.integer(scheme.n) // scheme.k
        build = partial(flows.partition, scheme.n, scheme.k)
        reason = "Baranyai's theorem: the {} sets fall into classes of {} disjoint ones."
        yield _theorem(goal, -(-order // each), "baranyai", build, reason, order, each)


@rule(Claim.CHI_AT_MOST, JohnsonScheme, GrassmannScheme)
def matching(goal: Goal[Scheme]) -> Iterator[Step]:
    """χ ≤ ⌈order/2⌉, since a connected vertex-transitive graph has a near-perfect matching.

    Each class of these schemes is such a graph, or a perfect matching.
    """
    if not goal.case.is_trivial:
        order = goal.case.order()
        reason = "The complement has a matching that misses at most one of the {} vertices."
        yield _by_listing(goal, (order + 1) // 2, by_listing.matching, reason, order)
