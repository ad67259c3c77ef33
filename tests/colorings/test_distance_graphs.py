"""Codes that avoid a set of weights, on the graphs that they color."""

import random
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest

import hoffman_exact as hx
from hoffman_exact.core.runs import members, merge
from hoffman_exact.families.hamming.scheme import HammingScheme
from hoffman_exact.families.johnson.scheme import JohnsonScheme
from hoffman_exact.graphs.base import scheme_and_classes
from hoffman_exact.graphs.explicit import ExplicitGraph
from hoffman_exact.linear.bch import folded_bch
from hoffman_exact.linear.best import SOURCES
from hoffman_exact.linear.code import basis_of
from hoffman_exact.linear.fields import field
from hoffman_exact.linear.greedy import lexicode
from hoffman_exact.linear.weights import weight_of_each_word
from tests.support import constructions


def runs(numbers):
    return merge((i, i) for i in numbers)


def proper_subsets(top):
    return [runs(c) for size in range(1, top) for c in combinations(range(1, top + 1), size)]


@pytest.mark.parametrize(
    "scheme",
    [HammingScheme(*nq) for nq in [(5, 2), (6, 2), (4, 3), (3, 4), (3, 6)]]
    + [JohnsonScheme(*nk) for nk in [(4, 2), (8, 4), (9, 4), (10, 3)]],
    ids=str,
)
def test_every_distance_graph_on_all_edges(scheme):
    for edges in proper_subsets(scheme.classes):
        graph, plans = ExplicitGraph(scheme, edges), list(constructions(scheme, edges))
        for plan in plans:
            colors = [*map(int, map(plan.build(), graph.vertices))]
            assert 0 <= min(colors) <= max(colors) < plan.colors, (edges, plan.name)
            assert graph.is_proper(colors), (edges, plan.name)
        fewest = min(plan.colors for plan in plans)
        assert (fewest == 2) == nx.is_bipartite(
            nx.Graph({v: graph.neighbors(v).tolist() for v in range(len(graph))})
        )
        if isinstance(scheme, HammingScheme):
            assert fewest <= scheme.q ** (scheme.n - 1)


@pytest.mark.parametrize(
    ("q", "lengths"), [(2, (15, 16, 23)), (3, (8, 12)), (4, (7, 10)), (5, (7,))]
)
def test_every_source_avoids_the_weights(q, lengths):
    generator, used = random.Random(q), set()
    for n in lengths * 6:
        near = range(1, generator.randint(1, n // 2))
        weights = runs([*near, *generator.sample(range(1, n + 1), 2)])
        for source in SOURCES:
            for code in source(n, q, weights, n - 1):
                counts = np.bincount(
                    weight_of_each_word(basis_of(code), field(q).prime), minlength=n + 1
                ).tolist()
                assert sum(counts) >= q ** (n - code.rows)
                assert not any(counts[w] for w in members(weights)), (n, weights, code.name)
                used.add(source)
    assert len(used) >= 3


@pytest.mark.parametrize(("n", "q"), [(8, 2), (4, 3)])
def test_the_lexicode_against_its_definition(n, q):
    for weights in random.Random(0).sample(proper_subsets(n), 10):
        forbidden, words = set(members(weights)), []
        for word in product(range(q), repeat=n):
            if all(sum(map(int.__ne__, word, other)) not in forbidden for other in words):
                words.append(word)
        (code,) = lexicode(n, q, weights, n)
        if q == 2:  # over other fields the words that are taken one by one need not be linear
            assert len(words) == q ** (n - code.rows)
        counts = np.bincount(
            weight_of_each_word(basis_of(code), field(q).prime), minlength=n + 1
        ).tolist()
        assert not any(counts[w] for w in forbidden)


@pytest.mark.parametrize(("n", "t"), [(7, 2), (11, 2), (23, 4), (31, 6), (39, 6), (47, 14)])
def test_the_folded_bch_code_holds_the_all_ones_word(n, t):
    (code,) = folded_bch(n, 2, ((1, t), (n - t, n - 1)), n)
    assert not any(code.build()([(place, 1) for place in range(n)]))
    assert not list(folded_bch(n, 2, ((1, t), (n - t, n)), n))


@pytest.mark.parametrize(
    ("g", "colors"),
    [
        (hx.Kneser(23, 11) ** 6, 2048),
        (hx.Kneser(20, 9) ** 3, 4096),
        (hx.Kneser(22, 10) ** 4, 2**16),
        (hx.Kneser(31, 15) ** 4, 2**10),
        (hx.Kneser(32, 15) ** 4, 2**20),
        (hx.Kneser(103, 51) ** 4, 2**14),
        (hx.Kneser(128, 63) ** 3, 2**21),
    ],
    ids=str,
)
def test_random_edges_of_kneser_powers(g, colors):
    generator, (scheme, edges) = random.Random(0), scheme_and_classes(g)
    plan = min(constructions(scheme, edges), key=lambda plan: plan.colors)
    assert plan.colors <= colors
    rule, k = plan.build(), scheme.k
    for i in [*members(edges)] * 4:
        points = generator.sample(range(scheme.n), k + i)
        assert plan.colors > rule(sorted(points[:k])) != rule(sorted(points[i:]))


def test_the_weights_of_the_golay_code():
    g = hx.Hamming(24, 2).distance_graph(set(range(1, 25)) - {8, 12, 16, 24})
    assert hx.coloring(g).colors == 2**12


@pytest.mark.parametrize("n", [10, 1000, 10**7, 10**18])
def test_bipartite_graphs_of_any_size(n):
    cube = hx.Hamming(n, 2)
    for g in [
        cube,
        cube.distance_graph([3, 5, 7]),
        cube.distance_graph([1, n - 1]),
        cube.distance_graph([n]),
        hx.Hamming(n + 1, 2).distance_graph([1, n + 1]),
        hx.Kneser(2 * n, n),
        hx.Kneser(2 * n, n) ** 3,
        hx.Johnson(2 * n, n).distance_graph([n]),
    ]:
        assert hx.coloring(g).colors == 2


def test_a_refused_power_leaves_the_other_plans():
    n = 10**15
    assert hx.coloring(hx.Hamming(n, 6).distance_graph([n - 2, n - 1])).colors == 6**3
    with pytest.raises(hx.TooLargeError):
        hx.coloring(hx.Hamming(n, 3).distance_graph([n // 2]))
