"""A caller's own coloring, checked on every edge."""

import csv
import io
import os
from collections.abc import Callable, Hashable, Iterator, Mapping
from typing import Any, TypeAlias

from ..core.enumeration import Vertex
from ..core.errors import ParameterError
from ..core.text import brief
from ..derivations import Case, Claim, Step
from ..graphs.base import Graph, known_vertices, label_of, scheme_and_classes
from ..graphs.explicit import explicit_graph
from ..reading.words import require_readable
from ..schemes.lines import entries, symbol, written
from ..schemes.vertices import VertexSet
from .coloring import Coloring, FoundColoring, from_table, require_listable
from .given_code import as_text, coset_coloring
from .linear_code import LinearCode

Colors: TypeAlias = (
    Mapping[Any, Hashable] | Callable[[Any], Hashable] | str | os.PathLike[str] | LinearCode
)


def _rows(vertices: VertexSet, text: str) -> Iterator[tuple[Vertex, Hashable]]:
    """Read what `Coloring.to_csv` writes. The rows may be in any order."""
    require_readable(len(text))
    known: dict[object, list[Vertex]] = {}
    for vertex in vertices:
        cell = f"({written(vertices.label(vertex))})"
        for key in cell, tuple(entries(cell)):
            known.setdefault(key, []).append(vertex)
    reader = csv.reader(io.StringIO(text.lstrip("\ufeff"), newline=""))
    for row in reader:
        if row and (reader.line_num > 1 or row[0].strip() != "vertex"):
            matches = known.get(row[0]) or known.get(tuple(entries(row[0])), [])
            if len(row) != 2 or not row[1].strip() or len(matches) != 1:
                rule = "a row must name one vertex, and give its color"
                raise ParameterError(f"line {reader.line_num}, {brief(','.join(row))}: {rule}")
            yield matches[0], symbol(row[1].strip())


def _pairs(vertices: VertexSet, colors: Any) -> Iterator[tuple[Vertex, Hashable]]:
    if (text := as_text(colors, "colors")) is not None:
        return _rows(vertices, text)
    if isinstance(colors, Mapping):
        return ((vertices.take(vertex), color) for vertex, color in colors.items())
    if callable(colors):
        return ((vertex, colors(vertices.label(vertex))) for vertex in vertices)
    raise TypeError(f"colors must be a mapping, a function, a text or a path, got {brief(colors)}")


def check_coloring(g: Graph, colors: Colors) -> Coloring:
    """Check that no edge has one color at both ends, and return the colors as a `Coloring`.

    Parameters
    ----------
    g : Graph
        One whose vertices are known.
    colors : mapping, function, str, pathlib.Path or LinearCode
        The color of each vertex, as any hashable value; they are renumbered from 0. Or the text or
        file that `Coloring.to_csv` wrote. A `LinearCode` colors by its cosets, at any size.

    Returns
    -------
    Coloring

    Raises
    ------
    ParameterError
        It names an edge whose ends have one color, or a vertex that has none or two.

    See Also
    --------
    coloring, check_code

    Examples
    --------
    >>> hx.check_coloring(hx.Hamming(4, 3), lambda word: sum(word) % 3).colors
    3
    """
    vertices, case = known_vertices(g, "coloring"), Case(*scheme_and_classes(g))
    if isinstance(colors, LinearCode):
        lazy = coset_coloring(g, colors)
        step = Step(Claim.CHI_AT_MOST, case, int(lazy.colors), "given", "", witness=lazy)
        return Coloring(FoundColoring(g, lazy, step=step, linear=colors))
    require_listable(g)
    explicit, standard, given = explicit_graph(*case), vertices.standard()[1], dict[Vertex, Any]()

    def named(number: int) -> str:
        return brief(vertices.label(standard(explicit.vertices[number])))

    for vertex, color in _pairs(vertices, colors):
        if not isinstance(color, Hashable) or color is None or color != color:
            raise ParameterError(f"{brief(color)} is no color, at {brief(vertices.label(vertex))}")
        if given.setdefault(standard(vertex), color) != color:
            raise ParameterError(f"the vertex {brief(vertices.label(vertex))} has two colors")
    if len(given) < len(explicit):
        missing = next(v for v, vertex in enumerate(explicit.vertices) if vertex not in given)
        raise ParameterError(f"every vertex must have a color, but {named(missing)} has none")
    numbers = {color: number for number, color in enumerate(dict.fromkeys(given.values()))}
    if all(type(color) is int for color in numbers):  # so that 0..k−1 stay as they are
        numbers = {color: number for number, color in enumerate(sorted(numbers))}
    table = [numbers[given[vertex]] for vertex in explicit.vertices]
    if edge := explicit.edge_in_a_class(table):
        color = brief(given[explicit.vertices[edge[0]]])
        ends = f"{named(edge[0])} and {named(edge[1])}"
        raise ParameterError(
            f"{ends} are adjacent in {label_of(g)}, but both have the color {color}"
        )
    return from_table(g, "given", table)
