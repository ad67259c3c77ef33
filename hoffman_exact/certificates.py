"""The one place where certificates are written. docs/formats.md has their forms."""

import json
from collections.abc import Callable, Iterable
from typing import Any

from .core.arithmetic import Real
from .core.costs import Cost, capped
from .core.enumeration import Vertex
from .core.errors import CertificateError
from .core.guard import require
from .core.text import exact, is_number, short
from .derivations import ASSUMED, Step
from .graphs.base import Graph, description, known_vertices, label_of, scheme_and_classes
from .graphs.explicit import explicit_graph
from .graphs.family import family_of
from .schemes.lines import written

FORMAT = "hoffman-exact certificate"
# The steps that rest on the vertices alone: those that the checker repeats, and the witnesses.
_REPEATED = ("exhaustive", "listed_clique")
BY_VERTICES = (*_REPEATED, "listed_coloring", "listed_code", "search")


def _text(version: int, **fields: Any) -> str:
    """Write it in this version, or in the first that has its graph."""
    from .checker.graphs import needs_version_3  # the checker is slow to import

    version = 3 if needs_version_3(fields["graph"]) else version
    return json.dumps({"format": FORMAT, "version": version, **_plain(fields)}, indent=1) + "\n"


def _plain(value: Any) -> Any:
    """Write each number as a string."""
    if isinstance(value, dict):
        # A comprehension would take a second frame for each level of a deeply nested graph.
        return dict(zip(map(_plain, value), map(_plain, value.values()), strict=True))
    if isinstance(value, list | tuple):
        return [entry if type(entry) is str else _plain(entry) for entry in value]
    return exact(value) if is_number(value) else value


# Programs


def of_program(g: Graph, name: str, value: Real, **proof: Any) -> str:
    """Write a dual solution. What version 1 lacks needs 2, so that no old reader overlooks it."""
    described = inner = description(g)
    while "base" in inner:
        inner = inner["base"]
    version = 1 if proof.keys() == {"dual"} and "complement" not in inner else 2
    return _text(version, program=name, graph=described, value=value, **proof)


# Lists of vertices


def edge_list(g: Graph) -> dict[str, Any]:
    """Describe a graph by its edges, on the numbers of its vertices."""
    order = capped(g.order)
    edges = order * capped(g.degree) // 2
    cost = (Cost(2000) * edges + Cost(10) * order**2).holding(edges, 2000)
    require(cost, f"listing the edges of {label_of(g)}")
    graph = explicit_graph(*scheme_and_classes(g))
    pairs = [f"{u} {v}" for u in range(order) for v in graph.neighbors(u).tolist() if u < v]
    return {"family": "given", "order": str(order), "edges": pairs}


def needs_edges(g: Graph) -> bool:
    """Whether the checker knows its scheme only by intersection numbers."""
    return known_vertices(g, "certificate").is_given or (
        description(family_of(g)).get("family") == "distance-regular"
    )


def _listing(g: Graph) -> tuple[dict[str, Any], dict[str, Any], Callable[[Vertex], str]]:
    """Return the graph's description, the fields for reading a vertex, and how to write one."""
    vertices = known_vertices(g, "certificate")
    if not needs_edges(g):
        return description(g), vertices.certificate_fields(), written
    index, standard = explicit_graph(*scheme_and_classes(g)).index, vertices.standard()[1]
    return edge_list(g), {}, lambda vertex: str(index[standard(vertex)])


def of_code(g: Graph, size: int, words: Iterable[Vertex]) -> str:
    described, extra, write = _listing(g)
    return _text(
        3, graph=described, claim="alpha>=", value=size, **extra, words=[*map(write, words)]
    )


def of_coloring(g: Graph, colors: int, colored: Iterable[tuple[Vertex, int]]) -> str:
    described, extra, write = _listing(g)
    classes: dict[int, list[str]] = {}
    for vertex, color in colored:
        classes.setdefault(color, []).append(write(vertex))
    listed = [classes[color] for color in sorted(classes)]
    return _text(2, graph=described, claim="chi<=", value=colors, **extra, classes=listed)


def _of_a_search(g: Graph, step: Step) -> str:
    """Write what the checker needs to repeat a search, or to test a clique."""
    described, extra, write = _listing(g)
    own_form = known_vertices(g, "certificate").standard()[1]  # which undoes itself
    vertices = [write(own_form(x)) for x in explicit_graph(*scheme_and_classes(g)).vertices]
    if not needs_edges(g):
        extra = extra | {"vertices": vertices}
    if clique := (step.evidence or {}).get("clique"):
        extra = extra | {"clique": [vertices[v] for v in clique]}
    return _text(
        3, graph=described, claim=step.claim.value, value=step.value, proof=step.rule, **extra
    )


# Derivations


def of_derivation(g: Graph, last: Step) -> str:
    if last.rule in _REPEATED:
        return _of_a_search(g, last)
    chain = last.chain()
    position = {id(step): number for number, step in enumerate(chain, 1)}
    steps, assumed = [], []
    for step in chain:
        if step.evidence is None:
            raise CertificateError(
                f"there is no certificate for {label_of(g)}: its bound rests on step "
                f"({position[id(step)]}) of explain(), the rule {step.rule!r} with the value "
                f"{short(step.value)}, which the checker cannot check"
            )
        bound = {"claim": step.claim.value, "value": step.value}
        if step.rule == ASSUMED:
            assumed.append({"graph": step.evidence["graph"], **bound})
        rule = "delsarte_matrix" if "matrix" in step.evidence else step.rule
        uses = [position[id(premise)] for premise in step.uses]
        proof = {} if step.rule == ASSUMED else step.proof() or {}
        steps.append({"rule": rule, "graph": step.case.describe(), **bound, "uses": uses, **proof})
    fields = {"graph": description(g), "claim": last.claim.value, "value": last.value}
    if assumed:
        return _text(3, **fields, assumed_bounds=assumed, steps=steps)
    return _text(2, **fields, steps=steps)
