"""The greatest and the least eigenvalue, by the cheapest route that applies."""

from collections.abc import Callable
from functools import singledispatch
from itertools import islice
from typing import NamedTuple

from ..core.arguments import choose
from ..core.arithmetic import Arithmetic, Number
from ..core.costs import Cost
from ..core.guard import require
from ..core.runs import Runs
from ..polynomials.minimum import minimum
from ..schemes.base import Scheme
from ..schemes.metric import ConcaveScheme
from .methods import (
    METHODS,
    degree_and_period,
    expected_steps,
    lloyd_scan,
    low_degree_cost,
    search_cost,
)
from .stretches import LeastEigenvalue

# The classes from which the search beats the scan: `python -m benchmarks cutoff`.
CUTOFF = 1000
# A search that takes this many times its expected steps has terms that cancel, and is a scan.
_PATIENCE = 4
_AT_ONCE = 200_000  # nanoseconds that it takes only to estimate the other routes


class Route(NamedTuple):
    cost: Cost
    extremes: Callable[[], tuple[Number, Number]]  # the degree, and the least eigenvalue


@singledispatch
def own_route(scheme: Scheme, runs: Runs, ar: Arithmetic) -> Route | None:
    """A family may register a route that beats the general ones."""
    return None


def route(scheme: Scheme, runs: Runs, method: str, ar: Arithmetic, task: str) -> Route:
    """Choose a route. Only a graph with an edge may take it. `task` names it in a refusal."""
    every = choose("method", method, METHODS)

    def by_scan() -> tuple[Number, Number]:
        values = every.values(scheme, runs, ar)
        return next(values), min(values)

    if method == "auto" and (own := own_route(scheme, runs, ar)):
        return own
    if method != "auto" or not isinstance(scheme, ConcaveScheme) or scheme.classes < CUTOFF:
        return Route(every.cost(scheme, runs, ar), by_scan)
    as_polynomial = Route(low_degree_cost(scheme, runs, ar), lambda: extremes(scheme, runs, ar))
    if as_polynomial.cost.nanoseconds < _AT_ONCE:
        return as_polynomial
    scan = Route(every.cost(scheme, runs, ar), by_scan)
    by_search = _search(scheme, runs, ar, lambda: require(scan.cost, task))
    return min(by_search, as_polynomial, scan, key=lambda option: option.cost.nanoseconds)


def _search(
    scheme: ConcaveScheme, runs: Runs, ar: Arithmetic, require_scan: Callable[[], None]
) -> Route:
    expected = expected_steps(scheme, runs)

    def watch(steps: int) -> None:
        if steps > _PATIENCE * expected:
            require_scan()

    return Route(
        search_cost(scheme, runs, expected, ar),
        lambda: (scheme.size(runs, ar), LeastEigenvalue(scheme, runs, ar, watch).least()),
    )


# The least eigenvalue of a small power of a huge graph, as the minimum of a polynomial.


def extremes(scheme: ConcaveScheme, runs: Runs, ar: Arithmetic) -> tuple[Number, Number]:
    """Return λ_0, and the minimum of λ_j over j = 1..d."""
    degree, period = degree_and_period(scheme, runs)
    greatest, *values = islice(lloyd_scan(scheme, runs, ar), period * (degree + 1) + 1)
    return greatest, min(
        minimum(values[residue::period], (scheme.classes - 1 - residue) // period, ar)
        for residue in range(min(period, scheme.classes))
    )
