"""How results are pickled: as calls of the constructors below, on plain data.

So a pickle names this module alone, and the others are free to move. A constructor keeps its name
and its arguments for good.
"""

import copyreg
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import fields
from typing import Any, TypeAlias

from .bounds.dual_matrix import DualMatrix
from .bounds.program_result import LinearProgramResult
from .bounds.result import Bound
from .bounds.schrijver import SemidefiniteResult
from .codes.lazy import listed
from .core.arithmetic import fraction
from .core.errors import CertificateError, HoffmanError, ParameterError, TooLargeError
from .core.text import is_rational, short
from .graphs.base import (
    Complement,
    DistanceGraph,
    Graph,
    Power,
    from_recipe,
    known_vertices,
    scheme_of,
)
from .graphs.constant_weight import ConstantWeight
from .graphs.family import FAMILIES
from .graphs.from_networkx import GivenGraph
from .graphs.lee import Lee
from .graphs.orbital import OrbitalGraph, from_generators
from .graphs.products import CartesianProduct, Product, StrongProduct
from .graphs.reading.code_names import CodeSize
from .graphs.relations import scheme_on
from .graphs.scheme_graph import SchemeGraph, in_scheme
from .intervals.cases import Case
from .intervals.chromatic import ChromaticBounds
from .intervals.code import Code, from_lazy, from_rules
from .intervals.coloring import Coloring, from_function, from_table
from .intervals.explanation import Explanation, written_reason
from .intervals.independence import IndependenceBounds
from .intervals.steps import Claim, Step
from .schemes.base import Scheme
from .schemes.constant_weight import ConstantWeightScheme
from .schemes.lee import LeeScheme
from .schemes.metric import SCHEMES, MetricScheme
from .schemes.product import ProductScheme
from .spectra.results import Eigenmatrix, Spectrum
from .tables.table import Table
from .vertices.given import GivenVertices

Rows: TypeAlias = list[tuple[Any, ...]]  # a derivation, with a row for each step
_MOST_STORED_ENTRIES = 10**6  # in all the words of a code, or all the vertices of a coloring


def instance(name: str, *arguments: Any) -> Any:
    """Call a public class."""
    return getattr(sys.modules[__name__.partition(".")[0]], name)(*arguments)


def derived_graph(root: Graph, operations: tuple[Any, ...]) -> Graph:
    return from_recipe(root, operations)


def given_graph(b: Sequence[int], c: Sequence[int], nodes: list[Any], classes: Any) -> Graph:
    return GivenGraph(b, c, GivenVertices(nodes, classes, is_named=False))


def given_scheme_graph(nodes: Sequence[Any], classes: Any, edges: Any) -> Graph:
    return in_scheme(scheme_on(nodes, classes), edges)


def orbital_graph(generators: list[list[int]], edges: list[tuple[int, ...]]) -> Graph:
    return from_generators(generators, edges)


def product_graph(strong: bool, factors: Sequence[Graph], copies: Sequence[int]) -> Graph:
    return (StrongProduct if strong else CartesianProduct)(factors, copies)


def rational_bound(name: str, top: int, bottom: int, g: Graph) -> Bound:
    """Unpickling a Fraction would run Python's quadratic gcd."""
    return Bound(name, fraction(top, bottom), g)


def linear_program(values: list[Any], matrix: tuple[Any, ...] | None) -> LinearProgramResult:
    return LinearProgramResult(*values, *[DualMatrix(*matrix)] if matrix else [])


def searched_coloring(g: Graph, name: str, table: Sequence[int]) -> Coloring:
    return from_table(g, name, table)


def listed_coloring(g: Graph, name: str, colors: int, color_of: dict[Any, int]) -> Coloring:
    """The keys are standard vertices."""
    return from_function(g, name, colors, lambda vertex: color_of[tuple(vertex)])


def _require_as_good(is_as_good: bool, found: Code | Coloring, saved: int) -> None:
    if not is_as_good:
        raise TooLargeError(
            f"the pickle had the value {short(saved)}, but the present limits give only "
            f"{repr(found).splitlines()[0]}; load it under higher limits"
        )


def constructed_coloring(g: Graph, colors: int) -> Coloring:
    found = Coloring(g)
    _require_as_good(found.colors <= colors, found, colors)
    return found


def constructed_code(
    g: Graph, include: Sequence[str], asked: tuple[Any, ...] | None, size: int
) -> Code:
    found = from_rules(g, include, CodeSize(*asked) if asked else None)
    _require_as_good(found.size >= size, found, size)
    return found


def listed_code(g: Graph, name: str, words: list[Any], asked: tuple[Any, ...] | None) -> Code:
    """The words are standard vertices. A second check could be refused by the reader's limits."""
    c = from_lazy(g, listed(name, len(words), known_vertices(g, "code").length, lambda: words))
    c._asked = CodeSize(*asked) if asked else None
    return c


def explanation(text: str, markdown: str) -> Explanation:
    made = Explanation(text)
    made.markdown = markdown
    return made


def chromatic_interval(g: Graph, values: list[Any], derivations: list[Rows]) -> ChromaticBounds:
    bounds, uppers, skipped = values
    steps = [_step(g, rows) for rows in derivations]
    return ChromaticBounds(g, bounds, uppers, skipped, (steps[0], steps[1]) if steps else None)


def independence_interval(
    g: Graph,
    skipped: dict[str, str],
    derivations: list[Rows],
    asked: tuple[Any, ...] | None,
    include: tuple[str, ...] = (),
) -> IndependenceBounds:
    lower, upper = (_step(g, rows) for rows in derivations)
    size = CodeSize(*asked) if asked else None
    return IndependenceBounds(g, lower.value, upper.value, skipped, (lower, upper), size, include)


def _step(g: Graph, rows: Rows) -> Step:
    steps: list[Step] = []
    for claim, name, edges, value, rule, reason, uses, evidence in rows:
        scheme = SCHEMES[name[0]](*name[1:]) if isinstance(name, tuple) else scheme_of(name or g)
        case = Case(scheme, edges)
        used = tuple(steps[index] for index in uses)
        steps.append(Step(Claim(claim), case, value, rule, "{}", (reason,), used, evidence))
    return steps[-1]


def _factors(g: Graph) -> Iterator[Graph]:
    for factor in g._root.factors if isinstance(g._root, Product) else ():
        yield from (factor, *_factors(factor))


def _name(scheme: Scheme, g: Graph) -> tuple[Any, ...] | Graph | None:
    """Name a scheme in a derivation for g: by its parameters, or by a graph. None stands for g."""
    match scheme:
        case MetricScheme():
            return scheme.letter, *vars(scheme).values()
        case ConstantWeightScheme(n, w, q):
            return ConstantWeight(n, w, q, 1)
        case _ if not isinstance(scheme_of(g), ProductScheme) or scheme == scheme_of(g):
            return None
        case LeeScheme():
            return Lee(scheme.n, scheme.q)
    return next(factor for factor in _factors(g) if scheme_of(factor) == scheme)


def _rows(g: Graph, last: Step) -> Rows:
    rows: Rows = []
    index: dict[int, int] = {}
    for step in last.chain():
        (scheme, edges), uses = step.case, [index[id(used)] for used in step.uses]
        name = _name(scheme, g)
        reason, index[id(step)] = written_reason(step), len(rows)
        rows.append(
            (step.claim.value, name, edges, step.value, step.rule, reason, uses, step.proof())
        )
    return rows


def _values(result: Any) -> list[Any]:
    return [getattr(result, field.name) for field in fields(result) if not field.kw_only]


def _call(value: Any, *arguments: Any) -> tuple[Any, ...]:
    return instance, (type(value).__name__, *arguments)


def _scheme_graph(g: SchemeGraph) -> tuple[Any, ...]:
    if (vertices := g._table.vertices) is None:
        return _call(g, *_values(g))
    return given_scheme_graph, (vertices.labels, vertices.classes, g._edges)


def _bound(b: Bound) -> tuple[Any, ...]:
    if is_rational(b.value):
        return rational_bound, (b.name, b.value.numerator, b.value.denominator, b.graph)
    return _call(b, b.name, b.value, b.graph)


def _coloring(c: Coloring) -> tuple[Any, ...]:
    """Store the colors if possible, since other limits or a later release may give other ones."""
    if c._table:
        return searched_coloring, (c.graph, c.name, c._table)
    with suppress(TooLargeError):
        if c.graph.order * c._vertices.length <= _MOST_STORED_ENTRIES:
            standard = c._vertices.standard()[1]
            color_of = {standard(vertex): color for vertex, color in c._items()}
            return listed_coloring, (c.graph, c.name, c.colors, color_of), {"skipped": c.skipped}
    return constructed_coloring, (c.graph, c.colors)


def _code(c: Code) -> tuple[Any, ...]:
    """Store the words if possible, since a later release may construct other ones."""
    asked = c._asked and (*c._asked,)
    if c._include is None:
        return listed_code, (c.graph, c.name, list(c._standard_words), asked)
    if c.size * c._vertices.length <= _MOST_STORED_ENTRIES:
        with suppress(TooLargeError):
            words = list(c._standard_words)
            return listed_code, (c.graph, c.name, words, asked), {"skipped": c.skipped}
    return constructed_code, (c.graph, c._include, asked, c.size)


def _error(error: HoffmanError) -> tuple[Any, ...]:
    return *_call(error, *error.args), vars(error)


_REDUCERS: dict[type, Callable[[Any], tuple[Any, ...]]] = {
    **dict.fromkeys([Power, DistanceGraph, Complement], lambda g: (derived_graph, g._recipe)),
    **dict.fromkeys([HoffmanError, ParameterError, TooLargeError, CertificateError], _error),
    **dict.fromkeys([Eigenmatrix, Table], lambda rows: _call(rows, list(rows))),
    **dict.fromkeys(
        [CartesianProduct, StrongProduct], lambda g: (product_graph, (g._strong, *_values(g)))
    ),
    GivenGraph: lambda g: (given_graph, (g.b, g.c, g._vertices.labels, g._vertices.classes)),
    SchemeGraph: _scheme_graph,
    OrbitalGraph: lambda g: (orbital_graph, g._given),
    Spectrum: lambda s: (
        *_call(s, {}),
        {"_items": dict(s)},
    ),  # in the order that was decided exactly
    Bound: _bound,
    LinearProgramResult: lambda r: (linear_program, (_values(r)[:-1], r._matrix and (*r._matrix,))),
    Code: _code,
    Coloring: _coloring,
    Explanation: lambda text: (explanation, (str(text), text.markdown)),
    ChromaticBounds: lambda r: (
        chromatic_interval,
        (r.graph, _values(r)[1:-1], [_rows(r.graph, last) for last in r._ends or ()]),
    ),
    IndependenceBounds: lambda r: (
        independence_interval,
        (
            r.graph,
            r.skipped,
            [_rows(r.graph, x) for x in r._ends],
            r._code and (*r._code,),
            r._include,
        ),
    ),
}


def register() -> None:
    package = __name__.partition(".")[0]  # `instance` cannot find a user's own family
    ours = (kind for kind in FAMILIES.values() if kind.__module__.startswith(f"{package}."))
    plain_kinds: list[type] = [*ours, SemidefiniteResult]
    for plain in plain_kinds:
        copyreg.pickle(plain, lambda value: _call(value, *_values(value)))
    for kind, reducer in _REDUCERS.items():
        copyreg.pickle(kind, reducer)
