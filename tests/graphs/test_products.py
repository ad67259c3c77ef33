"""Products and the Lee graphs, against graphs that NetworkX builds from the definitions."""

import math
import pickle
from fractions import Fraction
from functools import reduce
from itertools import combinations, islice, product

import networkx as nx
import numpy as np
import pytest
import sympy

import hoffman_exact as hx
from hoffman_exact.core.text import exact
from hoffman_exact.families.lee import rules as lee
from hoffman_exact.graphs.base import scheme_and_classes


def lee_distance(u, v, q):
    return sum(min((x - y) % q, (y - x) % q) for x, y in zip(u, v, strict=True))


def drawn(root):
    if isinstance(root, hx.Lee):
        words = [*product(range(root.q), repeat=root.n)]
        G = nx.empty_graph(words)
        G.add_edges_from(e for e in combinations(words, 2) if lee_distance(*e, root.q) == 1)
        return G
    multiply = nx.strong_product if str(root).startswith("Strong") else nx.cartesian_product
    factors = [g for g, k in zip(root.factors, root.copies, strict=True) for _ in range(k)]
    return reduce(
        lambda G, g: nx.relabel_nodes(multiply(G, g.to_networkx()), lambda v: (*v[0], v[1])),
        factors,
        nx.empty_graph([()]),
    )


def at_distances(G, distances):
    H = nx.empty_graph(G.nodes)
    for u, lengths in nx.all_pairs_shortest_path_length(G):
        H.add_edges_from((u, v) for v, length in lengths.items() if length in distances)
    return H


def variants(name):
    root = hx.parse(name)
    G = drawn(root)
    for p in range(4):
        yield root**p, at_distances(G, range(1, p + 1))
    yield root.complement(), nx.complement(G)
    yield root.distance_graph([2]), (H := at_distances(G, [2]))
    yield root.distance_graph([2]) ** 2, at_distances(H, [1, 2])


NAMES = [
    *("Lee(0,5)", "Lee(1,2)", "Lee(1,7)", "Lee(1,10)", "Lee(3,2)", "Lee(2,3)", "Lee(2,4)"),
    *("Lee(2,5)", "Lee(2,6)", "Strong(C_5,C_5)", "Strong(C_7^2,C_7)", "Strong(C_6)"),
    *("Cartesian(H(2,2),H(2,3))", "Cartesian(K(5,2),K_2)", "Strong(J(4,3),Q_2)"),
    *("Cartesian(C_5,C_8)", "Cartesian(K(4,2),K_3)", "Strong(K(4,2),C_4)", "Cartesian(K_3^0,C_5)"),
    *("Strong(H(0,2),C_5^c)", "Cartesian(Strong(K_2,C_4),Q_2[2])", "Cartesian(Gr(3,1,2),K_2,K_2)"),
]
SLOW = "Strong(C_7^2,C_7)", "Cartesian(C_5,C_8)", "Lee(2,6)"  # for their many intervals


@pytest.mark.parametrize("name", NAMES)
def test_graphs_and_spectra_against_the_definition(name):
    for g, G in variants(name):
        assert hx.parse(str(g)) == g == pickle.loads(pickle.dumps(g))
        assert g.to_networkx().adj == G.adj
        assert (g.order, g.degree) == (len(G), 2 * G.number_of_edges() // len(G))
        assert g.diameter == (nx.diameter(G) if nx.is_connected(G) else math.inf)
        spectrum = hx.spectrum(g)
        values = [float(x) for x, m in spectrum.items() for _ in range(m)]
        assert np.allclose(values[::-1], np.linalg.eigvalsh(nx.to_numpy_array(G)))
        for method in ("recurrence", "closed_form"):
            assert hx.spectrum(g, method=method, arithmetic="fraction") == spectrum
            assert hx.hoffman_bound(g, method=method).value == hx.hoffman_bound(g).value


def clique_number(G):
    return nx.max_weight_clique(G, weight=None)[1]


@pytest.mark.parametrize("name", [name for name in NAMES if name not in SLOW])
def test_intervals_and_witnesses_against_the_definition(name):
    for g, G in variants(name):
        alpha, chi = hx.independence_bounds(g), hx.chromatic_bounds(g)
        assert alpha.lower <= clique_number(nx.complement(G)) <= alpha.upper
        assert hx.clique_bound(g).value <= clique_number(G)
        code, coloring = hx.code(g), hx.coloring(g)
        words = set(code)
        assert len(words) == code.size == alpha.lower
        assert words == {v for v in G if v in code}
        assert not G.subgraph(words).edges
        colors = {v: coloring(v) for v in G}
        assert all(colors[u] != colors[v] for u, v in G.edges)
        assert set(colors.values()) <= set(range(coloring.colors))
        assert chi.lower <= len(set(colors.values()))
        assert coloring.colors == chi.upper
        assert hx.verify_certificate(alpha.to_json(), g) == alpha.upper
        assert hx.verify_certificate(code.to_json(), g, claim="alpha>=") == code.size
        assert hx.verify_certificate(coloring.to_json(), g) == coloring.colors
        if not {"ball", "wocjan_elphick"} & {step.rule for step in chi._derivations()[0].chain()}:
            assert hx.verify_certificate(chi.to_json(), g) == chi.lower


def test_the_strong_powers_of_odd_cycles():
    square = hx.parse("Strong(C_5,C_5)")
    bounds = hx.independence_bounds(square)
    assert bounds.lower == bounds.upper == hx.check_code(square, list(bounds.code())).size == 5
    fifth = hx.strong_product(*[hx.parse("C_7")] * 5)
    assert hx.check_code(fifth, list(hx.code(fifth))).size == 7**3
    theta, cosine = hx.lovasz_theta(fifth), sympy.cos(sympy.pi / 7)
    assert 401 < theta < 402
    assert float(theta) == pytest.approx(float((7 * cosine / (1 + cosine)) ** 5))
    assert hx.verify_certificate(theta.to_json(), fifth) < 402


@pytest.mark.parametrize("p", [1, 2, 3, 5])
def test_products_that_are_hamming_graphs(p):
    same = hx.Hamming(6, 2) ** p
    for name in ("Lee(3,4)", "Lee(6,2)", "Cartesian(Q_2,Q_4)", "Cartesian(Q_3,Q_3)"):
        g = hx.parse(name) ** p
        assert hx.spectrum(g) == hx.spectrum(same)
        assert hx.delsarte_lp(g).value == hx.delsarte_lp(same).value
        assert hx.coloring(g).colors == hx.coloring(same).colors


def test_hoffman_from_the_generating_function_is_that_of_the_whole_spectrum():
    for name in ("Lee(12,5)^7", "Lee(5,9)[3..6]", "Lee(20,6)^9", "Strong(C_9,C_9,C_9,K(7,3))^2"):
        g = hx.parse(name)
        assert hx.hoffman_bound(g).value == hx.hoffman_bound(g, method="lloyd").value
    large = hx.hoffman_bound(hx.Lee(60, 4) ** 20).value
    assert isinstance(large, Fraction)
    assert large == hx.hoffman_bound(hx.Hamming(120, 2) ** 20).value


@pytest.mark.parametrize(("n", "q"), [(2, 5), (2, 10), (3, 7), (50, 101), (7, 15 * 10**6)])
def test_golomb_and_welch_settle_the_square(n, q):
    g = hx.Lee(n, q) ** 2
    chi, alpha = hx.chromatic_bounds(g), hx.independence_bounds(g)
    assert chi.lower == chi.upper == 2 * n + 1
    assert alpha.lower == alpha.upper == q**n // (2 * n + 1)
    ball = [(0,) * n, *((0,) * i + (x,) + (0,) * (n - i - 1) for i in range(n) for x in (1, q - 1))]
    assert len(set(map(hx.coloring(g), ball))) == 2 * n + 1
    words = [*islice(alpha.code(), 30)]
    assert all(lee_distance(u, v, q) > 2 for u, v in combinations(words, 2))


@pytest.mark.parametrize(("n", "q", "p"), [(3, 8, 3), (3, 12, 2), (4, 5, 4), (2, 13, 4), (3, 6, 5)])
def test_linear_colorings_and_their_kernels(n, q, p):
    checks = lee.find_checks(q, [min(p, q // 2)] * n, p, False, 1, q**n)
    color, code = checks.coloring().build(), checks.kernel()
    kernel = {word for word in product(range(q), repeat=n) if color(word) == 0}
    assert sorted(code.build()) == sorted(kernel)
    assert code.size == len(kernel)
    assert all(lee_distance(word, (0,) * n, q) > p for word in kernel if any(word))


def test_sabidussi_and_product_codes_need_no_listing():
    g = hx.cartesian_product(hx.Kneser(30, 5), hx.Hamming(40, 3), hx.parse("C_9"))
    chi = hx.chromatic_bounds(g)
    assert chi.lower == chi.upper == 22
    assert hx.verify_certificate(chi.to_json(), g) == 22
    assert hx.code(hx.strong_product(*[hx.Hamming(7, 2) ** 2] * 3)).size == 16**3
    chi = hx.chromatic_bounds(hx.parse("Cartesian(srg(10,3,0,1),K_5)"))  # no vertices
    assert chi.lower == chi.upper == 5


def test_given_graphs_with_one_array_stay_apart():
    rook = nx.cartesian_product(nx.complete_graph(4), nx.complete_graph(4))
    steps = (0, 1), (1, 0), (1, 1)
    shrikhande = nx.Graph(((x, y), ((x + a) % 4, (y + b) % 4)) for x, y in rook for a, b in steps)
    g = hx.cartesian_product(hx.from_networkx(rook), hx.from_networkx(shrikhande))
    G, coloring = nx.cartesian_product(rook, shrikhande), hx.coloring(g)
    assert nx.utils.edges_equal(g.to_networkx().edges, G.edges)
    assert all(coloring(u) != coloring(v) for u, v in G.edges)


def test_a_certificate_keeps_factors_apart_that_it_describes_alike():
    petersen, pentagon = hx.from_networkx(nx.petersen_graph()), hx.from_networkx(nx.cycle_graph(5))
    for g in (
        hx.parse("Cartesian(srg(10,3,0,1),DR(3,2;1,1))^2"),
        hx.cartesian_product(petersen, hx.from_networkx(nx.petersen_graph())),
        hx.strong_product(pentagon, hx.parse("C_5")),
    ):
        alpha = hx.independence_bounds(g)
        assert hx.verify_certificate(alpha.to_json(), g) == alpha.upper


def test_equal_factors_are_symmetrized():
    g = hx.parse("Strong(C_7,K_2,C_7)")
    assert (str(g), len(hx.eigenmatrix(g))) == ("Strong(C_7,C_7,J(2,1))", 10 * 2)
    assert eval(repr(g), vars(hx)) == g


@pytest.mark.parametrize(
    "name",
    ["Lee(10^9,10^9)^2", "Lee(10^6,5)^1000", "Lee(2,10^30)^3", "Cartesian(H(10^9,2),C_5)^100000"],
)
def test_huge_inputs_are_refused(name):
    for compute in (hx.spectrum, hx.hoffman_bound, hx.delsarte_lp, hx.eigenmatrix):
        with pytest.raises(hx.TooLargeError):
            compute(hx.parse(name))


def test_bad_input():
    for text, message in [
        ("Lee(2,1)", "q must be at least 2"),
        ("Strong()", "the name of a family"),
        ("Strong(C_5,C_5", "expected"),
        ("Strong(" * 11 + "C_5" + ")" * 11, "nest at most 10"),
    ]:
        with pytest.raises(hx.ParameterError, match=message):
            hx.parse(text)
    with pytest.raises(hx.ParameterError, match="factors, got 0"):
        hx.strong_product()
    with pytest.raises(TypeError, match="parse"):
        hx.cartesian_product("C_5", "C_5")
    with pytest.raises(hx.ParameterError, match="each of the 2 factors"):
        hx.coloring(hx.parse("Strong(C_5,C_5)"))([(0,)])


@pytest.mark.parametrize("name", ["Lee(2,6)", "Strong(C_7,C_7)", "Cartesian(H(2,2),H(2,3))"])
@pytest.mark.parametrize("distances", [[1], [1, 2], [2], [1, 3]])
def test_a_derivation_names_a_graph_by_its_distances(name, distances):
    root = hx.parse(name)
    scheme, edges = scheme_and_classes(root.distance_graph(distances))
    named = hx.parse(scheme.graph_name(edges, exact))
    assert named.to_networkx().adj == at_distances(drawn(root), distances).adj
