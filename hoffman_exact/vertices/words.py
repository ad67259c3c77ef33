"""Words as vertices. A point is a coordinate together with a symbol."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations, product
from typing import Self

from ..core.arguments import in_order, listed
from ..core.errors import ParameterError
from ..core.runs import Runs, members
from ..core.text import brief, short
from .base import LONGEST_RANGE, Array, Map, Vertex, VertexSet, entries_of
from .lines import Line, alphabet


def symbols_of(value: object, n: int, q: int) -> Vertex:
    """Take an argument as a word. Up to 10 symbols, it may be a string of digits."""
    if isinstance(value, str):
        if q > 10 or not re.fullmatch("[0-9]*", value):
            raise ParameterError(
                "a word may be a string only of digits, and only for q ≤ 10, "
                f"got {brief(value)} for q = {short(q)}; write it as (0, 1, 1)"
            )
        value = [*map(int, listed("vertex", value))]
    return entries_of(value, "n", n, "q", q)


def all_words(n: int, q: int) -> Iterator[Vertex]:
    """Yield the words in order. Unlike `product`, this never holds a large alphabet."""
    if q <= LONGEST_RANGE:
        yield from product(range(q), repeat=n)
    else:
        number = 0
        while number < q**n:
            yield tuple(number // q**i % q for i in reversed(range(n)))
            number += 1


@dataclass(frozen=True)
class Words(VertexSet):
    """The words of length n over the symbols 0..q−1."""

    n: int
    q: int

    @property
    def length(self) -> int:
        return self.n

    def __iter__(self) -> Iterator[Vertex]:
        return all_words(self.n, self.q)

    def in_class(self, vertex: Vertex, i: int) -> Iterator[Vertex]:
        for coordinates in combinations(range(self.n), i):
            for shifts in product(range(1, self.q), repeat=i):
                word = list(vertex)
                for coordinate, shift in zip(coordinates, shifts, strict=True):
                    word[coordinate] = (word[coordinate] + shift) % self.q
                yield tuple(word)

    def take(self, value: object) -> Vertex:
        in_order("vertex", value, "(0, 1, 1)")
        return symbols_of(value, self.n, self.q)

    def points(self, vertex: Vertex) -> Iterable[int]:
        return (coordinate * self.q + symbol for coordinate, symbol in enumerate(vertex))

    def shared(self, i: int) -> int:
        return self.n - i

    def automorphisms(self) -> list[Map]:
        """Rotate the coordinates or swap two, and do the same to the symbols in one."""
        return [
            lambda word: word[1:] + word[:1],
            lambda word: word[1::-1] + word[2:],
            lambda word: (*((x + 1) % self.q for x in word[:1]), *word[1:]),
            lambda word: (*(x ^ (x < 2) for x in word[:1]), *word[1:]),
        ]

    def embedding(self, larger: Self) -> Map | None:
        if self.n > larger.n or self.q > larger.q:
            return None
        return lambda word: word + (0,) * (larger.n - self.n)

    def has_parity_bit(self, edges: Runs) -> bool:
        """If distances 2i − 1 and 2i are alike, a parity bit keeps the graph and adds symmetry."""
        return self.q == 2 and all(
            first % 2 == 1 and (last % 2 == 0 or last == self.n) for first, last in edges
        )

    def point_count(self, edges: Runs) -> int:
        return (self.n + self.has_parity_bit(edges)) * self.q

    def edge_overlaps(self, edges: Runs) -> frozenset[int]:
        if self.has_parity_bit(edges):
            return frozenset(self.n + 1 - i - i % 2 for i in members(edges))
        return super().edge_overlaps(edges)

    def point_sets(self, edges: Runs) -> tuple[Array, Array]:
        import numpy as np  # slow to import

        n, q = self.n, self.q
        words = np.indices((q,) * n).reshape(n, q**n).T
        if self.has_parity_bit(edges):
            words, n = np.vstack([words.T, words.sum(axis=1) % 2]).T, n + 1
        return np.arange(n * q), words + q * np.arange(n)

    def from_point_sets(self, sets: Array, edges: Runs) -> Iterable[Vertex]:
        length = self.n + self.has_parity_bit(edges)
        if sets.shape[1] != length or (sets // self.q != range(length)).any():
            raise ValueError("a word does not have one symbol at each coordinate")
        words = sets % self.q
        if length > self.n and (words.sum(axis=1) % 2).any():
            raise ValueError("a word has the wrong parity bit")
        return (tuple(row.tolist()) for row in words[:, : self.n])

    @property
    def in_digits(self) -> bool:
        return self.q < 10

    @property
    def binary_length(self) -> int | None:
        return self.n if self.q == 2 else None

    @property
    def field_order(self) -> int:
        return self.q

    def as_lines(self, words: Iterable[Vertex]) -> Iterator[str]:
        """Write digits with no spaces, as the tables of codes do."""
        if self.q > 10:
            return super().as_lines(words)
        return ("".join(map(str, word)) or "()" for word in words)

    def read(self, lines: list[Line], origin: int | None) -> list[Vertex]:
        rows = [self.split(line, line is lines[0]) for line in lines]
        number = alphabet(lines, rows, self.q).__getitem__
        return [tuple(map(number, row)) for row in rows]
