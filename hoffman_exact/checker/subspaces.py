"""The Grassmann scheme, and for q = 1 the Johnson scheme."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from .arithmetic import binomial, binomial_bits, binomials, bracket, power, times
from .budget import demand, foresee, spend
from .schemes import Scheme
from .vertices import Field, Vector, Vertices, read_rows, read_vector


@dataclass(frozen=True)
class SubspaceScheme(Scheme):
    """The k-spaces of GF(q)^n, or for q = 1 the k-sets of n points, where k ≤ n/2.

    Class i: they meet in dimension k − i. These are the Grassmann and Johnson schemes.
    """

    n: int
    k: int
    q: int

    @property
    def d(self) -> int:
        return self.k

    @property
    def bits(self) -> int:
        return binomial_bits(self.n, self.k, self.q)

    def order(self) -> int:
        return binomial(self.n, self.k, self.q)

    def _pairs(self, i: int) -> int:
        return times(bracket(self.k - i, self.q), bracket(self.n - self.k - i, self.q))

    def b(self, i: int) -> int:
        return times(power(self.q, 2 * i + 1), self._pairs(i))

    def c(self, i: int) -> int:
        return power(bracket(i, self.q), 2) if i else 0

    def theta(self, j: int) -> int:
        return times(power(self.q, j + 1), self._pairs(j)) - bracket(j, self.q)

    def multiplicities(self) -> list[int]:
        foresee(0, self.bits, 0, held=2 * self.d)
        return [b - a for a, b in pairwise([0, *binomials(self.n, self.k, self.q)])]

    def last_column(self) -> list[int]:  # (−1)^j·q^(k(k−j) + C(j,2))·[n−k−j, k−j]
        n, k, q = self.n, self.k, self.q
        return self.sequence(
            self.valencies[-1],
            lambda j: (-bracket(k - j, q), times(power(q, k - j), bracket(n - k - j, q))),
        )


def subset_vertices(n: int, k: int) -> Vertices:
    def read(text: Any) -> frozenset[int]:
        points = frozenset(read_vector(text, k, n))
        demand(len(points) == k, "the points of a vertex must be distinct")
        return points

    return Vertices(read, lambda u, v: len(u - v), k, k)


def subspace_vertices(n: int, k: int, q: int, scalars: Field) -> Vertices:
    def read(text: Any) -> tuple[Vector, ...]:
        rows = read_rows(text, k, n, q)
        spend(8 * k * k * n, 0, 0)
        basis = scalars.echelon(rows)
        demand(len(basis) == k, "the vectors of a vertex must be independent")
        return basis

    return Vertices(read, lambda u, v: len(scalars.echelon(u + v)) - k, 16 * k * k * n, n, k)
