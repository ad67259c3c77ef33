"""The Hamming scheme, and that of the halved cube."""

from dataclasses import dataclass

from .arithmetic import power, times
from .schemes import Scheme


@dataclass(frozen=True)
class HammingScheme(Scheme):
    """Words of length n over q symbols. Class i: they differ in i coordinates."""

    n: int
    q: int

    @property
    def d(self) -> int:
        return self.n

    @property
    def bits(self) -> int:
        return times(self.n, (self.q - 1).bit_length())

    def order(self) -> int:
        return power(self.q, self.n)

    def b(self, i: int) -> int:
        return times(self.n - i, self.q - 1)

    def c(self, i: int) -> int:
        return i

    def theta(self, j: int) -> int:
        return self.b(j) - j

    def multiplicities(self) -> list[int]:
        return self.valencies

    def last_column(self) -> list[int]:  # (−1)^j·(q−1)^(n−j)
        return self.sequence(self.valencies[-1], lambda j: (-1, self.q - 1))


@dataclass(frozen=True)
class HalvedCubeScheme(Scheme):
    """Binary words of length n and even weight. Class i: they differ in 2i coordinates."""

    n: int

    @property
    def d(self) -> int:
        return self.n // 2

    @property
    def bits(self) -> int:
        return self.n

    def order(self) -> int:
        return power(2, self.n - 1)

    def b(self, i: int) -> int:
        return times(self.n - 2 * i, self.n - 2 * i - 1) // 2

    def c(self, i: int) -> int:
        return i * (2 * i - 1)

    def theta(self, j: int) -> int:
        return ((self.n - 2 * j) ** 2 - self.n) // 2

    def multiplicities(self) -> list[int]:
        m = self.sequence(1, lambda j: (self.n - j, j + 1))
        return m if self.n % 2 else [*m[:-1], m[-1] // 2]

    def last_column(self) -> list[int]:  # K_n(j) for even n, and K_(n−1)(j) for odd n
        return [(-1) ** j * (self.n - 2 * j if self.n % 2 else 1) for j in self.ones()]
