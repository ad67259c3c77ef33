"""Explicit graphs built from the definitions, reference data and strategies."""

import csv
import json
from collections import Counter
from functools import cache
from itertools import combinations, product
from pathlib import Path

import networkx as nx
import numpy as np
from hypothesis import strategies as st

import hoffman_exact as hx
from hoffman_exact.derivations import Case, Claim
from hoffman_exact.intervals.theorems import Goal, Method, rules_for

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
SAGE = json.loads((DATA / "sage.json").read_text())
FAMILY = {"hamming": hx.Hamming, "johnson": hx.Johnson, "kneser": hx.Kneser}
METHODS = ["auto", "lloyd", "recurrence", "closed_form"]
ARITHMETICS = ["gmpy2", "fraction"]

SMALL = [hx.Hamming(n, q) for q in range(2, 7) for n in range(1, 9) if q**n <= 256] + [
    family(n, k)
    for family in (hx.Johnson, hx.Kneser)
    for n in range(1, 11)
    for k in range(1, n + 1)
]


def reference(name):
    with (DATA / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def graph_of(row):
    return FAMILY[row["family"]](int(row["n"]), int(row["k_or_q"])) ** int(row["p"])


def graph_on(vertices, adjacent):
    graph = nx.empty_graph(vertices)
    graph.add_edges_from(pair for pair in combinations(graph, 2) if adjacent(*pair))
    return graph


@cache
def explicit(g):
    if isinstance(g, hx.Hamming):
        words = list(product(range(g.q), repeat=g.n))
        return graph_on(words, lambda u, v: sum(a != b for a, b in zip(u, v, strict=True)) == 1)
    shared = g.k - 1 if isinstance(g, hx.Johnson) else 0
    return graph_on(list(combinations(range(g.n), g.k)), lambda u, v: len({*u} & {*v}) == shared)


def at_distances(graph, distances):
    lengths = dict(nx.all_pairs_shortest_path_length(graph))
    return graph_on(list(graph), lambda u, v: lengths[u].get(v) in distances)


def powers(g, graph=None):
    """Yield each power of g with its explicit graph, up to one past the diameter."""
    graph = explicit(g) if graph is None else graph
    reach = max(nx.single_source_shortest_path_length(graph, next(iter(graph))).values())
    for p in range(1, reach + 2):
        yield g**p, at_distances(graph, range(1, p + 1))


def dense_eigenvalues(graph):
    values = np.linalg.eigvalsh(nx.to_numpy_array(graph))
    assert np.allclose(values, values.round(), atol=1e-7)
    return sorted((round(value) for value in values), reverse=True)


def dense_spectrum(graph):
    return list(Counter(dense_eigenvalues(graph)).items())


def diameter(graph):
    return nx.diameter(graph) if nx.is_connected(graph) else float("inf")


@st.composite
def graphs(draw, most=14):
    """Powers and distance graphs with up to `most` classes."""
    d = draw(st.integers(1, most))
    family = draw(st.sampled_from(list(FAMILY.values())))
    if family is hx.Hamming:
        g = family(d, draw(st.integers(2, 6) | st.integers(2, 10**20)))
    else:
        g = family(2 * d + draw(st.integers(-d, 4) | st.integers(0, 10**20)), d)
    if draw(st.booleans()):
        return g ** draw(st.integers(1, d + 1))
    return g.distance_graph(draw(st.sets(st.integers(1, d + 1), max_size=5)))


def constructions(scheme, edges):
    """List the colorings that need no other coloring, on the standard vertices."""
    goal = Goal(Claim.CHI_AT_MOST, Case(scheme, edges), 0, ask=None)
    for rule in rules_for(Claim.CHI_AT_MOST, type(scheme)):
        if rule.method is Method.ALGEBRAIC:
            goal.apply(rule)
    return [step.witness for step in goal.found]
