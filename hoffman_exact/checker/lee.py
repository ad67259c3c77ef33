"""The Lee scheme, which is that of the Cartesian product of n cycles."""

from dataclasses import dataclass

from .arithmetic import merged
from .budget import demand
from .hamming import HammingScheme
from .products import Copies, ProductScheme
from .schemes import Scheme
from .vertices import Vertices, read_vector

_TWICE_THE_COSINE = {0: 2, 60: 1, 90: 0, 120: -1, 180: -2}  # the integer values, by degrees


@dataclass(frozen=True)
class Cycle(Scheme):
    """The integers modulo q ≥ 4. Class i: they differ by ±i."""

    q: int

    @property
    def d(self) -> int:
        return self.q // 2

    @property
    def bits(self) -> int:
        return self.q.bit_length()

    def order(self) -> int:
        return self.q

    def b(self, i: int) -> int:
        return 2 if i == 0 else int(i < self.d)

    def c(self, i: int) -> int:
        return 2 if 2 * i == self.q else min(i, 1)

    def theta(self, j: int) -> int:
        demand(self.q in (4, 6), "it needs a cycle whose eigenvalues are integers")
        return _TWICE_THE_COSINE[360 * j // self.q]

    def multiplicities(self) -> list[int]:
        return self.valencies


def lee(n: int, q: int) -> ProductScheme:
    """Return the scheme of the words of length n modulo q."""
    cycle = Cycle(q) if q >= 4 else HammingScheme(1, q)
    factor = Copies(cycle, ((1, 1),), n, lambda radius: merged([(1, min(radius, cycle.d))]))
    return ProductScheme((factor,) if n else (), is_strong=False)


def cycle_vertices(q: int) -> Vertices:
    return Vertices(
        lambda text: read_vector(text, 1, q)[0], lambda u, v: min((u - v) % q, (v - u) % q), 6, 1
    )
