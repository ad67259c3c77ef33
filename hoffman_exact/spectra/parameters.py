"""The parameters of a graph's association scheme."""

import json
from collections.abc import Callable
from functools import cached_property
from typing import Any

import gmpy2

from ..core.arguments import at_most, integer
from ..core.arithmetic import GMP, Number, Real, to_eigenvalue, to_real
from ..core.costs import gcd
from ..core.guard import require
from ..core.text import exact, short
from ..graphs.base import Graph, graph, scheme_of
from ..schemes import estimates
from ..schemes.metric import MetricScheme
from .whole import Eigenmatrix, eigenmatrix


class AssociationScheme:
    """The parameters of a symmetric association scheme, each computed when it is first asked for.

    Classes and eigenspaces are numbered 0..d, as in `eigenmatrix`. The definitions are those of
    Brouwer, Cohen and Neumaier, "Distance-Regular Graphs", sections 2.2 and 2.3.

    Attributes
    ----------
    graph : Graph
    classes : int
        The number d.
    """

    def __init__(self, g: Graph) -> None:
        self.graph = graph(g)
        self._source = scheme_of(g)
        self.classes = self._source.classes
        self._columns: dict[int, list[Number]] = {}

    def _require(self, entries: int, what: str) -> None:
        """Allow for so many products of long numbers, for each eigenspace."""
        scheme, bits = self._source, self._source.order_bits()
        count = entries * (self.classes + 1)
        cost = ((gcd(bits) + estimates.irrational_cost(scheme)) * count).holding(count, 3 * bits)
        require(cost, f"{what} of {scheme.name(short)}")

    def _index(self, name: str, value: int) -> int:
        value = integer(name, value, least=0)
        at_most(name, value, "the number of classes", self.classes)
        return value

    def _column(self, i: int) -> list[Number]:
        if i not in self._columns:
            self._require(1, "a column of the eigenmatrix")
            self._columns[i] = [*self._source.column(i, GMP)]
        return self._columns[i]

    @cached_property
    def _rows_of_q(self) -> list[list[Number]]:
        self._require(self.classes + 1, "the second eigenmatrix")
        return [
            [x * gmpy2.mpq(m, k) for x, m in zip(self._column(i), self.multiplicities, strict=True)]
            for i, k in enumerate(self.valencies)
        ]

    @cached_property
    def valencies(self) -> tuple[int, ...]:
        """k_i, the number of vertices in class i with a given one."""
        self._require(1, "the valencies")
        return tuple(int(self._source.valency(i, GMP)) for i in range(self.classes + 1))

    @cached_property
    def multiplicities(self) -> tuple[int, ...]:
        """m_j, the dimension of eigenspace j."""
        self._require(1, "the multiplicities")
        return tuple(map(int, self._source.multiplicities(GMP)))

    @cached_property
    def P(self) -> Eigenmatrix:
        """The first eigenmatrix: ``P[j][i]`` is the eigenvalue of class i on eigenspace j."""
        return eigenmatrix(self.graph)

    @cached_property
    def Q(self) -> Eigenmatrix:
        """The second eigenmatrix N·P^(−1): ``Q[i][j]`` is m_j·P_i(j)/k_i."""
        return Eigenmatrix([*map(_simplest, row)] for row in self._rows_of_q)

    def intersection_number(self, h: int, i: int, j: int) -> int:
        """Return p^h_ij = Σ_l m_l·P_h(l)·P_i(l)·P_j(l) / (N·k_h).

        For two vertices in class h, it counts those in class i with one and j with the other.

        Examples
        --------
        >>> hx.scheme(hx.Johnson(5, 2)).intersection_number(2, 1, 1)
        4
        """
        columns = [*map(self._column, map(self._index, "hij", (h, i, j)))]
        total = sum(a * b * c * m for a, b, c, m in zip(*columns, self.multiplicities, strict=True))
        return int(to_eigenvalue(total / gmpy2.mpq(self.graph.order * columns[0][0])))

    def krein_parameter(self, h: int, i: int, j: int) -> Real:
        """Return q^h_ij = Σ_l k_l·Q_h(l)·Q_i(l)·Q_j(l) / (N·m_h), which is never negative.

        Examples
        --------
        >>> hx.scheme(hx.Johnson(5, 2)).krein_parameter(2, 1, 1)
        Fraction(20, 9)
        """
        h, i, j = map(self._index, "hij", (h, i, j))
        rows = zip(self._rows_of_q, self.valencies, strict=True)
        total = sum(row[h] * row[i] * row[j] * k for row, k in rows)
        return _simplest(total / gmpy2.mpq(self.graph.order * self.multiplicities[h]))

    def _matrix(self, number: Callable[[int, int, int], Real], i: int) -> Eigenmatrix:
        self._require((self.classes + 1) ** 2, "a matrix of parameters")
        indices = range(self.classes + 1)
        return Eigenmatrix([number(h, i, j) for j in indices] for h in indices)

    def intersection_matrix(self, i: int) -> Eigenmatrix:
        """Return the matrix with p^h_ij in row h and column j.

        Examples
        --------
        >>> hx.scheme(hx.Johnson(5, 2)).intersection_matrix(1)[1]
        [1, 3, 2]
        """
        return self._matrix(self.intersection_number, i)

    def krein_matrix(self, i: int) -> Eigenmatrix:
        """Return the matrix with q^h_ij in row h and column j.

        Examples
        --------
        >>> hx.scheme(hx.Hamming(2, 3)).krein_matrix(1)[1]
        [1, 1, 2]
        """
        return self._matrix(self.krein_parameter, i)

    @cached_property
    def intersection_array(self) -> tuple[tuple[int, ...], tuple[int, ...]] | None:
        """(b_0, ..., b_(d−1)) and (c_1, ..., c_d) of class 1; None unless class i is distance i."""
        d, scheme = self.classes, self._source
        if isinstance(scheme, MetricScheme):
            self._require(1, "the intersection array")
            pairs = [scheme.valency_ratio(i) for i in range(1, d + 1)]
        else:
            p = self.intersection_matrix(min(1, d))
            pairs = [(p[i - 1][i], p[i][i - 1]) for i in range(1, d + 1)]
            if any(p[h][j] for h in range(d + 1) for j in range(h + 2, d + 1)):
                return None
        b, c = (tuple(int(pair[side]) for pair in pairs) for side in (0, 1))
        return (b, c) if all(b) else None

    def to_json(self) -> str:
        """Write both eigenmatrices, with each entry as a string."""
        matrices = {"P": self.P, "Q": self.Q}
        return json.dumps({key: [[*map(exact, row)] for row in m] for key, m in matrices.items()})

    def __repr__(self) -> str:
        return f"the scheme {self._source.name(short)}, with {short(self.classes)} classes"

    def _repr_latex_(self) -> str:
        p, q = (matrix._repr_latex_().strip("$") for matrix in (self.P, self.Q))
        return rf"$P = {p}, \qquad Q = {q}$"


def _simplest(value: Number) -> Any:
    real = to_real(value)
    return int(real) if getattr(real, "denominator", 0) == 1 else real


def scheme(g: Graph) -> AssociationScheme:
    """Return the exact parameters of the association scheme that `g` lives in.

    Parameters
    ----------
    g : Graph
        Only its scheme matters: for a Kneser graph or any power of J(n,k), that is J(n,k).

    Returns
    -------
    AssociationScheme

    See Also
    --------
    eigenmatrix, spectrum

    Examples
    --------
    >>> s = hx.scheme(hx.Johnson(5, 2))
    >>> s.valencies, s.multiplicities, s.intersection_array
    ((1, 6, 3), (1, 4, 5), ((6, 2), (1, 4)))
    """
    return AssociationScheme(g)
