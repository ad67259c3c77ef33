"""The text format of the second DIMACS challenge, for cliques and colorings."""

import re
from collections.abc import Iterable

from ...core.errors import ParameterError
from ...core.guard import foresee
from ...core.text import brief
from ..cost import edge_list_cost
from ..from_networkx import Neighbors

_NUMBER, _WEIGHT = r"\s+([0-9]{1,30})", r"\s+[-+]?[0-9.][-+0-9.e]*"
_PROBLEM = re.compile(rf"p\s+(?:edges?|col|clq){_NUMBER}{_NUMBER}", re.IGNORECASE)
_EDGE = re.compile(rf"e{_NUMBER}{_NUMBER}(?:{_WEIGHT})?", re.IGNORECASE)
_VERTEX = re.compile(rf"n{_NUMBER}{_WEIGHT}", re.IGNORECASE)
# Comments, and the lines that tell how a graph was generated.
_IGNORED = re.compile(r"[c#%]|[dvx]\s", re.IGNORECASE)
_FIRST_LINES = 10  # besides comments, which decide the format
_FORMS = "'p edge VERTICES EDGES' once, then 'e U V' or 'n V WEIGHT', or a comment 'c ...'"


def is_meant(lines: Iterable[str]) -> bool:
    """Look for a line that can only be DIMACS. It may follow any number of comments."""
    others = 0
    for line in lines:
        if re.match(r"[cpen]\s|c(?![?-~])", line, re.IGNORECASE):
            return True
        if (others := others + (not _IGNORED.match(line))) == _FIRST_LINES:
            break
    return False


def _vertices(number: int, match: re.Match[str], order: int) -> list[int]:
    vertices = [*map(int, match.groups())]
    for v in vertices:
        if not 1 <= v <= order:
            raise ParameterError(f"in line {number}, a vertex must be in 1..{order}, got {v}")
    return vertices


def read(lines: Iterable[tuple[int, str]]) -> Neighbors:
    """Read numbered lines. Weights are dropped, and an edge may be repeated."""
    neighbors: dict[int, set[int]] = {}
    header = claimed = listed = 0
    for number, line in lines:
        if header and (match := _EDGE.fullmatch(line)):
            u, v = _vertices(number, match, len(neighbors))
            if u == v:
                raise ParameterError(f"in line {number}, an edge must not be a loop, got {u} {v}")
            neighbors[u].add(v)
            neighbors[v].add(u)
            listed += 1
            if listed > 2 * claimed and listed.bit_count() == 1:  # more than was sized
                foresee(edge_list_cost(len(neighbors), 2 * listed), f"reading {listed} edges")
        elif header and (match := _VERTEX.fullmatch(line)):
            _vertices(number, match, len(neighbors))
        elif not header and (match := _PROBLEM.fullmatch(line)):
            header, order, claimed = number, int(match[1]), int(match[2])
            task = f"reading the {order} vertices and {claimed} edges that line {number} states"
            foresee(edge_list_cost(order, claimed), task)
            neighbors = {v: set() for v in range(1, order + 1)}
        elif not _IGNORED.match(line):
            raise ParameterError(f"line {number} is {brief(line)}, but DIMACS has {_FORMS}")
    if not header:
        raise ParameterError("DIMACS must have a line 'p edge VERTICES EDGES', got none")
    edges = sum(map(len, neighbors.values())) // 2
    if claimed not in (listed, edges, 2 * edges):  # some files count both directions
        raise ParameterError(
            f"line {header} states {claimed} edges, but the file has {edges} in {listed} lines; "
            "it may have been cut short"
        )
    return neighbors
