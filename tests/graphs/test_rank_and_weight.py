"""Bilinear forms and words of constant weight, against graphs built from their definitions."""

import pickle
import random
from collections import Counter
from functools import cache
from itertools import combinations, product, repeat
from operator import ne

import networkx as nx
import numpy as np
import pytest

import hoffman_exact as hx
from hoffman_exact.core.arithmetic import GMP
from hoffman_exact.graphs.base import scheme_and_classes, scheme_of
from hoffman_exact.linear.fields import field
from hoffman_exact.witnesses import codes as classes


def rank_distance(q):
    """The rows of the difference span q^rank vectors."""
    f = field(q)
    scalars = [*map(f.element, range(q))]

    @cache
    def plus(s, c, t, u):
        """Return s + c·(t − u)."""
        return f.index(scalars[s] + scalars[c] * (scalars[t] - scalars[u]))

    def distance(a, b):
        span = {(0,) * len(a[0])} if a else {()}
        for x, y in zip(a, b, strict=True):
            span = {tuple(map(plus, v, repeat(c), x, y)) for v in span for c in range(q)}
        return next(r for r in range(9) if q**r == len(span))

    return distance


def hamming_distance(a, b):
    return sum(map(ne, a, b))


def joined(vertices, is_edge):
    graph = nx.empty_graph(vertices)
    graph.add_edges_from(pair for pair in combinations(graph, 2) if is_edge(*pair))
    return graph


def weight_graph(n, w, q, d):
    words = [x for x in product(range(q), repeat=n) if n - x.count(0) == w]
    return joined(words, lambda a, b: hamming_distance(a, b) < d)


def alpha(graph):
    return nx.max_weight_clique(nx.complement(graph), None)[1]


def check_everything(g, graph, distance):
    """Return both intervals."""
    assert hx.parse(str(g)) == pickle.loads(pickle.dumps(g)) == g
    assert g.to_networkx().adj == graph.adj
    values = np.linalg.eigvalsh(nx.to_numpy_array(graph))
    assert dict(hx.spectrum(g)) == Counter(np.rint(values).astype(int).tolist())

    chi, color = hx.chromatic_bounds(g), hx.coloring(g)
    colors = {vertex: color(vertex) for vertex in graph}
    assert all(colors[a] != colors[b] for a, b in graph.edges)
    assert chi.lower <= len({*colors.values()}) and max(colors.values()) < color.colors
    assert hx.verify_certificate(color.to_json()) == color.colors

    size = hx.independence_bounds(g)
    code = size.code()
    words = list(code)
    assert len({*words}) == size.lower <= size.upper and not graph.subgraph(words).edges
    assert {vertex for vertex in graph if vertex in code} == {*words}
    distances = Counter(distance(a, b) for a in words for b in words)
    assert {i: a * len(words) for i, a in code.distance_distribution.items()} == distances
    assert list(hx.check_code(g, code.to_text())) == words
    assert hx.verify_certificate(code.to_json(), claim="alpha>=") == size.lower
    assert hx.verify_certificate(size.to_json()) == size.upper
    assert pickle.loads(pickle.dumps(size)).to_json() == size.to_json()
    assert hx.verify_certificate(chi.to_json()) == chi.lower
    return size, chi


@pytest.mark.parametrize(
    ("m", "n", "q"), [(0, 2, 2), (2, 0, 3), (1, 2, 4), (2, 2, 2), (3, 2, 2), (2, 2, 3)]
)
def test_bilinear_forms_are_settled(m, n, q):
    matrices, distance = [*product(product(range(q), repeat=n), repeat=m)], rank_distance(q)
    ranks = {pair: distance(*pair) for pair in combinations(matrices, 2)}
    base, short, long = hx.BilinearForms(m, n, q), min(m, n), max(m, n)
    for p in range(short + 1):
        graph = joined(matrices, lambda a, b, p=p: ranks[a, b] <= p)
        size, chi = check_everything(base**p, graph, distance)
        assert size.lower == size.upper == q ** (long * (short - p))
        assert chi.lower == chi.upper == q ** (long * p)
        if 0 < p < short:
            size, _ = check_everything((base**p).complement(), nx.complement(graph), distance)
            assert size.lower == size.upper == q ** (long * p)


@pytest.mark.parametrize(("m", "n", "q", "p"), [(3, 3, 4, 2), (4, 3, 2, 1), (2, 2, 9, 1)])
def test_gabidulin_codes_have_their_distance(m, n, q, p):
    g, distance = hx.BilinearForms(m, n, q) ** p, rank_distance(q)
    code, color = hx.code(g), hx.coloring(g)
    first, *others = code
    assert min(distance(first, x) for x in others) == code.minimum_distance == p + 1
    rng = random.Random(0)
    for _ in range(200):  # a change of p rows has rank at most p
        a = [tuple(rng.randrange(q) for _ in range(n)) for _ in range(m + p)]
        assert a[:p] == a[m:] or color(a[:m]) != color(a[m:] + a[p:m])


def test_large_powers_are_settled_without_a_program():
    g = hx.BilinearForms(100, 120, 2) ** 50
    for h in (g, g.complement()):
        size, chi = hx.independence_bounds(h), hx.chromatic_bounds(h)
        assert size.lower == size.upper == chi.lower == chi.upper == 2**6000
    assert hx.verify_certificate(size.to_json()) == 2**6000


def test_a_large_rank_metric_code_streams():
    g = hx.BilinearForms(12, 20, 3) ** 5
    code, chi = hx.code(g), hx.chromatic_bounds(g)
    assert (code.size, chi.lower, chi.upper) == (3**140, 3**100, 3**100)
    words = iter(code)
    assert hx.check_code(g, [next(words) for _ in range(5)]).minimum_distance > 5


@pytest.mark.parametrize("name", ["Bil(4,6,3)", "Bil(5,3,4)", "CW(7,4,3,5)", "CW(6,2,5,3)"])
def test_every_method_gives_the_same_eigenvalues(name):
    g = hx.parse(name)
    scheme = scheme_of(g)
    assert sum(scheme.multiplicities(GMP)) == g.order
    for h in (g, g**2, g.distance_graph([2])):
        methods = ("lloyd", "recurrence", "closed_form")
        assert len({tuple(hx.eigenvalues(h, method=method)) for method in methods}) == 1


WEIGHTS = [(0, 0, 3), (3, 0, 3), (3, 3, 3), (3, 1, 4), (4, 2, 3), (4, 3, 3), (5, 2, 3), (6, 4, 2)]


@pytest.mark.parametrize(("n", "w", "q"), [*WEIGHTS, (3, 2, 4), (4, 2, 4), (5, 4, 3)])
def test_constant_weight_against_brute_force(n, w, q):
    for d in range(1, n + 2):
        graph = weight_graph(n, w, q, d)
        size, _ = check_everything(hx.ConstantWeight(n, w, q, d), graph, hamming_distance)
        if d > 3 or len(graph) < 60:
            assert size.lower <= alpha(graph) <= size.upper


@pytest.mark.parametrize("d", [2, 3])
def test_operations_on_constant_weight(d):
    g, graph = hx.ConstantWeight(4, 2, 3, d), weight_graph(4, 2, 3, d)
    square = nx.power(graph, 2)
    for h, explicit in [
        (g**2, square),
        (g.complement(), nx.complement(graph)),
        (g.distance_graph([2]), nx.difference(square, graph)),
    ]:
        bounds = hx.independence_bounds(h)
        assert bounds.lower <= alpha(explicit) <= bounds.upper
        assert not explicit.subgraph(bounds.code()).edges
        color = hx.coloring(h)
        assert all(color(a) != color(b) for a, b in explicit.edges)


def test_published_ternary_values():
    # Svanström's lower bounds on A_3(n,3,3), as OEIS A030503 lists them.
    for n, known in enumerate([2, 4, 8, 13, 19, 27, 36, 46], 3):
        assert hx.code_bounds(n, 3, q=3, weight=3).lower >= known
    # A_4(n,d,n) = A_3(n,d), from Brouwer's table of ternary codes.
    for n, d, known in [(4, 3, 9), (5, 3, 18), (5, 4, 6), (6, 4, 18), (6, 5, 4), (7, 5, 10)]:
        bounds = hx.code_bounds(n, d, q=4, weight=n)
        assert bounds.lower <= known <= bounds.upper


def test_the_golay_code_gives_words_of_weight_six():
    bounds = hx.code_bounds("A_3(12,6,6)")
    assert bounds == hx.code_bounds(12, 6, q=3, weight=6)
    assert hx.check_code("A_3(12,6,6)", bounds.code().to_text()).size == 264
    assert hx.verify_certificate(bounds.to_json()) == bounds.upper


def test_johnsons_bound_is_repeated_in_a_large_space():
    bounds, most = hx.code_bounds(30, 8, q=4, weight=10), 24 // 4  # disjoint supports of weight 4
    for n, w in zip(range(25, 31), range(5, 11), strict=True):
        most = n * 3 * most // w
    assert hx.verify_certificate(bounds.to_json()) == bounds.upper <= most


def test_a_greedy_code_in_a_large_space():
    scheme, edges = scheme_and_classes(hx.ConstantWeight(20, 6, 5, 9))
    words = list(classes.greedy(scheme, edges, 12).build())
    assert {20 - word.count(0) for word in words} == {6}
    assert min(hamming_distance(a, b) for a, b in combinations(words, 2)) >= 9


def test_words_are_read_with_their_weight():
    assert list(hx.check_code("A_3(3,2,2)", "1 -1 0\n0 1 1")) == [(1, 2, 0), (0, 1, 1)]
    with pytest.raises(hx.ParameterError, match=r"line 2.*weight 2, got 3"):
        hx.check_code("A_3(3,2,2)", "120\n111")
    with pytest.raises(hx.ParameterError, match="at distance 1"):
        hx.check_code("A_3(3,2,2)", "120\n110")
    with pytest.raises(hx.ParameterError, match="m = 2 vectors"):
        hx.check_code(hx.BilinearForms(2, 2, 2), "1 0 1")


def test_bad_parameters():
    with pytest.raises(hx.ParameterError, match="prime power, got 6"):
        hx.BilinearForms(2, 2, 6)
    with pytest.raises(hx.ParameterError, match="w must be at most"):
        hx.ConstantWeight(3, 4, 3, 2)
    with pytest.raises(hx.TooLargeError):
        hx.code_bounds(10**9, 5, q=3, weight=10**8)
