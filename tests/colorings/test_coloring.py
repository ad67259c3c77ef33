import pickle
import random
from math import comb

import numpy as np
import pytest

import hoffman_exact as hx
from hoffman_exact.colorings import kneser
from hoffman_exact.colorings.best import plans
from tests.support import SMALL, at_distances, explicit, powers


def assert_proper(plan, graph):
    rule = plan.build()
    colors = {vertex: int(rule(vertex)) for vertex in graph}
    assert all(0 <= color < plan.colors for color in colors.values()), plan.name
    assert all(colors[u] != colors[v] for u, v in graph.edges), plan.name


@pytest.mark.parametrize("base", SMALL, ids=str)
def test_every_construction_on_all_edges(base):
    other = base.distance_graph({2, 3}), at_distances(explicit(base), {2, 3})
    for g, graph in [*powers(base), other]:
        for plan in plans(g):
            assert_proper(plan, graph)
        c = hx.coloring(g)
        assert c.colors == min(plan.colors for plan in plans(g))


@pytest.mark.parametrize(
    "g",
    [hx.Hamming(4, 6) ** 2, hx.Hamming(3, 12) ** 2, hx.Kneser(11, 5) ** 3, hx.Kneser(12, 5) ** 2]
    + [hx.Kneser(2 * k + 1, k) ** 2 for k in (5, 6, 7)],
    ids=str,
)
def test_larger_graphs_on_all_edges(g):
    graph = g.to_networkx()
    for plan in plans(g):
        assert_proper(plan, graph)


@pytest.mark.parametrize(("n", "k", "shared"), [(8, 4, 1), (9, 4, 1), (10, 5, 2), (11, 4, 2)])
def test_both_colorings_of_nearly_disjoint_sets(n, k, shared):
    graph = hx.Johnson(n, k).distance_graph(range(k - shared, k + 1)).to_networkx()
    for construction in (kneser.first_points, kneser.trace):
        assert_proper(construction(n, k, shared), graph)


@pytest.mark.parametrize(("gap", "shared"), [(0, 0), (1, 0), (1, 2), (4, 1)])
def test_the_counts_for_nearly_disjoint_sets(gap, shared):
    n, k = 40 + gap, 20
    assert kneser.first_points(n, k, shared).colors == comb(gap + 3 * shared + 1, shared + 1) + 1
    assert kneser.trace(n, k, shared).colors == 2 ** (gap + 2 * shared + 1)


@pytest.mark.parametrize(
    ("g", "name", "colors"),
    [
        (hx.Johnson(30, 10), "sum of the points", 30),
        (hx.Johnson(30, 10) ** 3, "Graham–Sloane", 31**3),
        (hx.Johnson(24, 12) ** 3, "Golay code in the cube", 2**11),
        (hx.Kneser(31, 15) ** 4, "BCH code in the folded cube", 2**10),
        (hx.Kneser(32, 15) ** 4, "BCH code in the folded cube", 2**20),  # distance above 8
    ],
    ids=str,
)
def test_the_counts_of_other_constructions(g, name, colors):
    assert {plan.name: plan.colors for plan in plans(g)}[name] == colors


def test_the_labels_of_odd_squares_meet_the_theorem():
    for n in range(7, 200, 2):
        for plan in kneser.odd_squares(n):
            rule = plan.build()
            labels = {rule([x]) for x in range(n)}
            m = min(labels)  # the first label is (1, 0), or is past the unused ones
            assert len(labels) == n
            assert rule(range(n)) < m
            assert max(labels) < plan.colors
    assert hx.coloring(hx.Kneser(2 * 10**6 + 1, 10**6) ** 2).colors < 2.01 * 10**6


def random_edge(g, generator):
    base, p = g.base, g.p
    if isinstance(base, hx.Hamming):
        u = [generator.randrange(base.q) for _ in range(base.n)]
        v = list(u)
        for place in generator.sample(range(base.n), generator.randint(1, p)):
            v[place] = (v[place] + generator.randrange(1, base.q)) % base.q
        return u, v
    u = v = set(generator.sample(range(base.n), base.k))
    while u == v:
        for _ in range(generator.randint(1, p)):
            if isinstance(base, hx.Kneser):
                v = set(generator.sample(sorted(set(range(base.n)) - v), base.k))
            elif (point := generator.randrange(base.n)) not in v:
                v = v - {generator.choice(sorted(v))} | {point}
    return u, v


@pytest.mark.parametrize(
    "g",
    [
        hx.Hamming(1000, 2) ** 4,
        hx.Hamming(300, 2) ** 33,
        hx.Hamming(400, 7) ** 2,
        hx.Hamming(200, 9) ** 12,
        hx.Hamming(100, 6) ** 5,
        hx.Hamming(60, 4) ** 45,
        hx.Hamming(10, 10**100) ** 5,
        hx.Hamming(10, (2**61 - 1) ** 3) ** 5,
        hx.Hamming(10, (2**61 - 1) * (2**89 - 1)) ** 5,
        hx.Johnson(500, 20) ** 3,
        hx.Johnson(500, 480) ** 3,
        hx.Johnson(10**18, 5) ** 2,
        hx.Kneser(201, 100) ** 2,
        hx.Kneser(128, 63) ** 3,
        hx.Kneser(127, 63) ** 4,
        hx.Kneser(203, 100) ** 5,
    ],
    ids=lambda g: str(g)[:24],
)
def test_random_edges_of_huge_graphs(g):
    generator, best = random.Random(str(g)), hx.coloring(g)
    rules = [(plan.build(), plan.colors) for plan in plans(g)]
    for _ in range(15):
        u, v = (x if isinstance(x, list) else sorted(x) for x in random_edge(g, generator))
        for rule, colors in [*rules, (best, best.colors)]:
            assert 0 <= rule(u) != rule(v) < colors


def test_vertices_in_any_form():
    c = hx.coloring(hx.Johnson(12, 4) ** 2)
    assert c({1, 5, 7, 11}) == c([11, 7, 1, 5]) == c(np.array([1, 5, 7, 11], dtype=np.int8))
    assert type(c((1, 5, 7, 11))) is type(c.colors) is int
    assert pickle.loads(pickle.dumps(c))((1, 5, 7, 11)) == c((1, 5, 7, 11))
    assert c.name in c._repr_latex_()


@pytest.mark.parametrize(
    ("g", "vertex", "error", "message"),
    [
        (hx.Hamming(3, 2), (0, 1), hx.ParameterError, "n = 3 entries, got 2"),
        (hx.Hamming(3, 2), (0, 1, 2), hx.ParameterError, "at most q - 1 = 1, got 2"),
        (hx.Hamming(3, 2), (0, 1, -1), hx.ParameterError, "at least 0, got -1"),
        (hx.Hamming(3, 2), (0, 1, 1.0), TypeError, "must be an integer, got 1.0"),
        (hx.Hamming(3, 2), "011", TypeError, "collection of integers"),
        (hx.Hamming(3, 3), {0, 1, 2}, TypeError, "sequence"),
        (hx.Kneser(5, 2), (1, 1), hx.ParameterError, "distinct"),
        (hx.Kneser(5, 2), (1, 5), hx.ParameterError, "at most n - 1 = 4, got 5"),
        (hx.Kneser(5, 2), 3, TypeError, "collection of integers"),
    ],
)
def test_malformed_vertices(g, vertex, error, message):
    with pytest.raises(error, match=message):
        hx.coloring(g)(vertex)


def test_no_construction():
    with pytest.raises(hx.ParameterError, match=r"no coloring construction for Gr\(4,2,2\)"):
        hx.coloring(hx.Grassmann(4, 2, 2))
    with pytest.raises(hx.TooLargeError):
        hx.coloring(hx.Hamming(10**12, 2) ** 10**11)
