"""The vertices of a graph that was given by its edges or by a group."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property

from ..core.errors import ParameterError
from ..core.text import brief
from .base import Array, Vertex, VertexSet
from .lines import Shape


def _entry_count(label: object) -> int:
    return sum(map(_entry_count, label)) if isinstance(label, tuple) else 1


class GivenVertices(VertexSet):
    """Each is held as the 1-tuple of its index. `classes` is the matrix of the pairs' classes."""

    is_given = has_labels = True

    def __init__(self, labels: Sequence[Hashable], classes: Array, is_named: bool) -> None:
        self.labels, self.classes, self.is_named = labels, classes, is_named

    @property
    def length(self) -> int:
        return 1

    def __iter__(self) -> Iterator[Vertex]:
        return ((index,) for index in range(len(self.labels)))

    def in_class(self, vertex: Vertex, i: int) -> Iterator[Vertex]:
        return ((index,) for index in (self.classes[vertex[0]] == i).nonzero()[0].tolist())

    def class_of(self, u: Vertex, v: Vertex) -> int:
        return int(self.classes[u[0], v[0]])

    @cached_property
    def _index(self) -> dict[object, int]:
        return {label: index for index, label in enumerate(self.labels)}

    def take(self, value: object) -> Vertex:
        try:
            return (self._index[value],)
        except (KeyError, TypeError):
            first, last = brief(self.labels[0]), brief(self.labels[-1])
            raise ParameterError(
                f"vertex must be one of the graph's, from {first} to {last}, got {brief(value)}"
            ) from None

    def label(self, vertex: Vertex) -> Hashable:
        return self.labels[vertex[0]]

    def points(self, vertex: Vertex) -> Iterable[int]:
        return vertex

    def shared(self, i: int) -> int:
        return int(i == 0)

    @property
    def shape(self) -> Shape:
        return [(1, 1)] * _entry_count(self.labels[0])

    def numbered(self) -> VertexSet:
        return GivenVertices(range(len(self.labels)), self.classes, self.is_named)
