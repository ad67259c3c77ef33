"""The atlas of codes. Each is a union of orbits, and is checked before it is used."""

from collections.abc import Iterable
from functools import cache, lru_cache, partial
from itertools import accumulate, pairwise
from typing import Any

from ..core.costs import Cost
from ..core.enumeration import Vertex
from ..core.guard import remembered, require
from ..schemes.base import Scheme
from ..schemes.constructions import LazyCode, listed
from ..search.orbits import OrbitUnion
from .entries import DATA, Entry, entries

FOLDER = DATA / "codes"
MOST_PAIRS = 10**8  # of a representative and a word; a code that needs more is not stored

_WORD = Cost(1000, 200)  # to expand and check


@cache
def of_family(kind: type[Scheme]) -> list[Entry]:
    return [entry for entry in _entries() if type(entry.scheme) is kind]


@cache
def _entries() -> list[Entry]:
    return entries(FOLDER)


def content(witness: OrbitUnion) -> dict[str, Any]:
    """Write each representative as Σ 2^point, sorted and by differences, which compress better."""
    numbers = sorted(sum(1 << point for point in word) for word in witness.representatives)
    differences = [b - a for a, b in pairwise([0, *numbers])]
    return {"generators": witness.generators, "differences": differences}


def witness_of(entry: Entry) -> OrbitUnion:
    with entry.checking():
        stored = entry.read()
        numbers = accumulate(stored["differences"])
        words = [[x for x in range(n.bit_length()) if n >> x & 1] for n in numbers]
        return OrbitUnion(stored["generators"], words)


def checked(entry: Entry, witness: OrbitUnion | None = None) -> Iterable[Vertex]:
    """Return the words, from the file unless a witness is given."""
    vertices, witness = entry.scheme.vertices, witness or witness_of(entry)
    with entry.checking():
        if vertices is None:
            raise ValueError("its scheme has no vertices")
        size, words = witness.checked(vertices, entry.edges, vertices.point_count(entry.edges))
        if size != entry.value:
            raise ValueError(f"it has {size} words")
    return words


@lru_cache(maxsize=4096)
def _verify(entry: Entry) -> None:
    with remembered():
        checked(entry)


def verify(entry: Entry) -> None:
    require(
        Cost(_WORD.nanoseconds * entry.value, _WORD.memory * entry.value), "checking a stored code"
    )
    _verify(entry)


def code(entry: Entry) -> LazyCode:
    length = entry.scheme.vertices.length if entry.scheme.vertices else 0
    words = listed("atlas", entry.value, length, partial(checked, entry))
    return words._replace(verify=partial(verify, entry))
