"""Two colors from the signs of an eigenvector; see docs/proofs/colorings.md."""

from ..core.arithmetic import GMP
from ..core.guard import require
from ..core.runs import Runs, count, members
from ..schemes import estimates
from ..schemes.base import Scheme
from .lazy import LazyColoring


def by_sign(scheme: Scheme, edges: Runs) -> LazyColoring | None:
    """Color the vertices in class i with a fixed one by the sign of P_i(j), if none of these is 0.

    The eigenspace j is one on which the graph has the eigenvalue −degree. In a connected bipartite
    graph there is one such j, and no P_i(j) is 0.
    """
    if (vertices := scheme.vertices) is None:
        return None
    column = estimates.column_cost(scheme, scheme.order_bits())
    require(column * count(edges), "the two sides of a bipartite graph")
    degree = scheme.size(edges, GMP)
    rows = zip(*(scheme.column(i, GMP) for i in members(edges)), strict=True)
    for j, entries in enumerate(rows):
        if sum(entries) == -degree:
            require(column * (scheme.classes + 1), "the two sides of a bipartite graph")
            row = [scheme.closed_form(i, j, GMP) for i in range(scheme.classes + 1)]
            if all(entry != 0 for entry in row):
                break
    else:
        return None
    sides, origin = [int(entry < 0) for entry in row], next(iter(vertices))
    return LazyColoring("bipartite", 2, lambda: lambda x: sides[vertices.class_of(origin, (*x,))])
