"""The bilinear forms scheme: Delsarte (1978); Brouwer, Cohen and Neumaier, section 9.5A."""

from dataclasses import dataclass
from functools import cache
from itertools import chain, repeat
from typing import Any

from .arithmetic import bracket, power, times
from .budget import spend
from .schemes import Scheme
from .vertices import Field, Vector, Vertices, read_rows, read_vector


@dataclass(frozen=True)
class Bilinear(Scheme):
    """The m × n matrices over GF(q), where m ≤ n. Class i: their difference has rank i."""

    m: int
    n: int
    q: int

    @property
    def d(self) -> int:
        return self.m

    @property
    def bits(self) -> int:
        return times(times(self.m, self.n), (self.q - 1).bit_length())

    def order(self) -> int:
        return power(self.q, times(self.m, self.n))

    def b(self, i: int) -> int:
        rows, columns = bracket(self.m - i, self.q), power(self.q, self.n - i) - 1
        return times(power(self.q, 2 * i), times(rows, columns))

    def c(self, i: int) -> int:
        return times(power(self.q, i - 1), bracket(i, self.q)) if i else 0

    def theta(self, j: int) -> int:
        m, n, q = self.m, self.n, self.q
        return times(power(q, n), bracket(m - j, q)) - bracket(m, q)

    def multiplicities(self) -> list[int]:
        return self.valencies  # it is self-dual


def matrix_vertices(m: int, n: int, q: int, scalars: Field) -> Vertices:
    def read(text: Any) -> Vector:
        if m * n == 0:  # the only vertex has no entries
            return read_vector(text.replace(";", "") if isinstance(text, str) else text, 0, q)
        return tuple(chain.from_iterable(read_rows(text, m, n, q)))

    @cache
    def rank(entries: Vector) -> int:
        held = rank.cache_info().currsize * (2 + m * n // 8)
        spend(4 * m * (min(m, n) + 1) * (n + 4), 0, 0, held)
        return len(scalars.echelon(entries[at : at + n] for at in range(0, m * n, n or 1)))

    def class_of(u: Vector, v: Vector) -> int:
        return rank(tuple(map(scalars.less, u, repeat(1), v)))

    return Vertices(read, class_of, 2 * m * n + 10, n, m)
