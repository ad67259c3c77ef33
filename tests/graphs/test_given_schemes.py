"""Graphs and schemes that are given by their pairs, and the forms in which GAP prints them."""

import pickle
import random
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest
from sympy.combinatorics import Permutation, PermutationGroup

import hoffman_exact as hx
from hoffman_exact.families.general import relations
from hoffman_exact.families.general import relations as weisfeiler_leman
from hoffman_exact.graphs.base import scheme_of

SQUARE = [[0, 1, 2, 1], [1, 0, 1, 2], [2, 1, 0, 1], [1, 2, 1, 0]]


def refined(classes):
    """One round of Weisfeiler–Leman, by the definition."""
    points = range(len(classes))
    seen = {}

    def number(x, y):
        walks = sorted((classes[x][z], classes[z][y]) for z in points)
        return seen.setdefault((classes[x][y], *walks), len(seen))

    return [[number(x, y) for y in points] for x in points]


def closure(graph):
    classes = [[(u != v) + graph.has_edge(u, v) for v in graph] for u in graph]
    while (finer := refined(classes)) != classes:
        classes = finer
    return np.array(classes)


def cayley_graph(rng):
    """Of a cyclic or a dihedral group."""
    n, signs = rng.randrange(3, 9), rng.choice([(1,), (1, -1)])
    group = list(product(range(n), signs))
    steps = rng.sample(group[1:], 2)
    return nx.Graph(((a, s), ((a + s * b) % n, s * t)) for a, s in group for b, t in steps)


def test_refinement_agrees_with_the_definition():
    rng, verdicts = random.Random(1), set()
    graphs = [cayley_graph(rng) for _ in range(40)]
    graphs += [nx.random_regular_graph(3, 8, seed=seed) for seed in range(10)]
    for graph in [*graphs, nx.truncated_tetrahedron_graph(), nx.empty_graph(3)]:
        expected = closure(graph)
        verdicts.add(is_symmetric := bool((expected == expected.T).all()))
        if not is_symmetric:
            with pytest.raises(hx.ParameterError, match="no symmetric association scheme"):
                hx.from_networkx(graph)
            continue
        g = hx.from_networkx(graph)
        found = scheme_of(g).vertices.classes
        assert len({*zip(found.flat, expected.flat, strict=True)}) == expected.max() + 1
        assert found.max() == expected.max()
        assert nx.utils.edges_equal(g.to_networkx().edges, graph.edges)
    assert verdicts == {True, False}


def test_unlucky_products_do_not_end_the_refinement(monkeypatch):
    honest, calls = weisfeiler_leman._random_product, iter(range(100))
    monkeypatch.setattr(
        weisfeiler_leman, "_random_product", lambda *given: honest(*given) * (next(calls) > 2)
    )
    assert len(hx.from_networkx(nx.circular_ladder_graph(3)).P) == 4


def test_words_at_distance_four_or_more():
    pairs = [(u, v) for u, v in combinations(range(64), 2) if (u ^ v).bit_count() >= 4]
    g, named = hx.from_networkx(nx.Graph(pairs)), hx.parse("Q_6[4..6]")
    assert hx.spectrum(g) == hx.spectrum(named)
    assert hx.lovasz_theta(g).value == hx.lovasz_theta(named).value
    assert g == hx.parse(str(g)) == hx.from_networkx(nx.Graph(pairs[::-1]))
    color = hx.coloring(pickle.loads(pickle.dumps(g)))
    assert all(color(u) != color(v) for u, v in pairs)


@pytest.mark.parametrize("exact", [relations.EXACT, 16])
def test_the_axioms_are_checked_on_every_fusion(exact, monkeypatch):
    monkeypatch.setattr(relations, "EXACT", exact)  # so that a sum holds only a few digits
    rng, verdicts = random.Random(2), set()
    cube = np.bitwise_xor.outer(range(8), range(8))
    cycle = np.array([[min((x - y) % 12, (y - x) % 12) for y in range(12)] for x in range(12)])
    for fine in [cube, cycle] * 60:
        merged = [0, *(rng.randrange(1, 6) for _ in range(fine.max()))]
        matrix = np.unique(merged, return_inverse=True)[1][fine]
        verdicts.add(is_scheme := np.max(refined(matrix.tolist())) == matrix.max())
        if is_scheme:
            assert hx.SchemeGraph.from_relations(matrix, [1]).degree == (matrix[0] == 1).sum()
        else:
            with pytest.raises(hx.ParameterError, match=r"association scheme, got p\^"):
                hx.SchemeGraph.from_relations(matrix, [1])
    assert verdicts == {True, False}


def test_relations_keep_their_classes_and_vertices():
    g = hx.SchemeGraph.from_relations(SQUARE, [2])
    assert g == hx.SchemeGraph([[1, 2, 1], [1, 0, -1], [1, -2, 1]], [2])
    assert sorted(pickle.loads(pickle.dumps(g)).to_networkx().edges) == [(0, 2), (1, 3)]
    assert hx.SchemeGraph.from_relations([[0]], []).order == 1


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ([[0, 1, 2], [2, 0, 1], [1, 2, 0]], r"symmetric, got class 1 at \(0, 1\) and class 2"),
        ([[1, 2], [2, 1]], r"diagonal of matrix, got 1 at \(0, 0\)"),
        ([[0, 0], [0, 0]], r"got 0 at \(0, 1\)"),
        ([[0, 1, 2], [1, 0, 1], [2, 1, 0]], "class 1 1 time.s. in row 0 and 2 in row 1"),
        ([[0, 2, 2], [2, 0, 2], [2, 2, 0]], "no class 1"),
        ([[0, 10**30], [1, 0]], "no class above 1"),
        ([[0, 1], [1]], "square"),
        ([[0, 1.0], [1, 0]], "integer"),
        ([], "at least one row"),
        ("01", "list of rows"),
    ],
)
def test_relations_that_are_refused(matrix, message):
    with pytest.raises((hx.ParameterError, TypeError), match=message):
        hx.SchemeGraph.from_relations(matrix, [1])


def test_an_array_as_triples():
    petersen = hx.DistanceRegular([3, 2], [1, 1])
    assert hx.DistanceRegular([[0, 0, 3], [1, 0, 2], [1, 2, 0]]) == petersen
    assert hx.parse("[ [ 0, 0, 3 ], [ 1, 0, 2 ], [ 1, 2, 0 ] ]^2") == petersen**2
    assert hx.DistanceRegular([[0, 0, 3], [1, 2, 0]]) == hx.DistanceRegular([3], [1])
    assert hx.DistanceRegular([[3, 2, 1], [1, 2, 3]]).order == 8
    with pytest.raises(hx.ParameterError, match=r"got \[1, 1, 2\] for i = 1"):
        hx.DistanceRegular([[0, 0, 3], [1, 1, 2], [1, 2, 0]])


def test_a_group_on_the_points_from_one():
    group = PermutationGroup(Permutation(1, 2, 3, 4, 5))
    g = hx.OrbitalGraph(group, [(1, 2)])
    assert g == hx.parse(str(g)) == hx.parse("Orbital(2,3,4,5,1:1-2)")
    assert nx.utils.edges_equal(g.to_networkx().edges, nx.cycle_graph(range(1, 6)).edges)
    with pytest.raises(hx.ParameterError, match=r"1\.\.5 as in GAP"):
        hx.OrbitalGraph(group, [(0, 1)])
    with pytest.raises(hx.ParameterError, match=r"1\.\.4, got no element that takes 1 to 3"):
        hx.OrbitalGraph(PermutationGroup(Permutation(1, 2)(3, 4)), [(1, 2)])


def test_an_eigenmatrix_with_its_multiplicities():
    table = [[1, 3, 6, 1], [1, -2, 1, 4], [1, 1, -2, 5]]
    assert hx.SchemeGraph(table, [1]) == hx.SchemeGraph([row[:3] for row in table], [1])
    with pytest.raises(hx.ParameterError, match=r"multiplicities \(1, 4, 5\)"):
        hx.SchemeGraph([*table[:2], [1, 1, -2, 6]], [1])
