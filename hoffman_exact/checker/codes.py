"""A code, given by its words. No two may be equal or adjacent, and every pair is tested."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cache
from typing import Any

from .arithmetic import power
from .budget import Refused, demand, spend
from .graphs import Graph, root_of
from .reading import whole
from .vertices import Field, vertices


def _span(scalars: Field, q: int, basis: tuple[tuple[int, ...], ...]) -> list[tuple[int, ...]]:
    found = [(0,) * len(basis[0]) if basis else ()]
    for row in basis:
        found = [
            tuple(scalars.less(x, c, y) for x, y in zip(vector, row, strict=True))
            for vector in found
            for c in range(q)
        ]
    return found


def _as_sets(
    root: dict[str, Any], field: Any, words: list[Any]
) -> tuple[list[Iterable[Hashable]], Callable[[int], int]]:
    """Write each word as a set. Also return the class of two, from the size of what they share."""
    n, k, q = (int(whole(root.get(key, "1"), key)) for key in "nkq")
    if root["family"] == "hamming":
        return [enumerate(word) for word in words], lambda shared: n - shared
    if root["family"] in ("johnson", "kneser"):
        return words, lambda shared: k - shared
    scalars, vectors = Field(field, q), int(power(q, k))
    spend(4 * len(words) * vectors * n, 0, 0, held=len(words) * vectors * (1 + n // 8))
    classes = {q ** (k - i): i for i in range(k + 1)}
    return [_span(scalars, q, basis) for basis in words], classes.__getitem__


def _classes_by_sets(root: dict[str, Any], field: Any, words: list[Any]) -> Iterator[set[int]]:
    """For each word, find its classes with the earlier ones. A set is held as an integer's bits."""
    sets, class_of = _as_sets(root, field, words)
    number: dict[Hashable, int] = {}
    numbered = [[number.setdefault(point, len(number)) for point in points] for points in sets]
    spend(len(words) ** 2 // 3 + sum(map(len, numbered)), len(number), 0, held=2 * len(words))
    bits = [sum(1 << point for point in points) for points in numbered]
    for i, own in enumerate(bits):
        yield {*map(class_of, {*map(int.bit_count, map(own.__and__, bits[:i]))})}


def require_independent(g: Graph, description: Any, texts: list[Any], field: Any) -> None:
    root = root_of(description)
    read, class_of, work, *_ = vertices(root, g.scheme, field)
    words = [*map(read, texts)]
    is_forbidden = cache(lambda i: i == 0 or g.joins(i))
    k, q = (int(whole(root.get(key, "1"), key)) for key in "kq")
    ranks_are_quicker = root["family"] == "grassmann" and power(q, k) > 2 * k * k * len(words)
    if ranks_are_quicker or root["family"] not in ("hamming", "johnson", "kneser", "grassmann"):
        spend(len(words) ** 2 * work // 4, 0, 0)
        classes: Iterator[set[int]] = (
            {class_of(u, v) for u in words[:i]} for i, v in enumerate(words)
        )
    else:
        classes = _classes_by_sets(root, field, words)
    for i, found in enumerate(classes):
        if any(map(is_forbidden, found)):
            spend(i * work, 0, 0)
            j = next(j for j in range(i) if is_forbidden(class_of(words[j], words[i])))
            demand(words[j] != words[i], f"the words {j + 1} and {i + 1} are the same")
            raise Refused(f"the words {j + 1} and {i + 1} are adjacent")
