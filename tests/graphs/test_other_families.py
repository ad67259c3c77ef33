import pickle
from fractions import Fraction
from itertools import product

import networkx as nx
import pytest

import hoffman_exact as hx
from hoffman_exact.core.arithmetic import PYTHON
from hoffman_exact.polynomials import q_eberlein
from hoffman_exact.tables.rows import BOUNDS
from tests.bounds.test_spectral import by_definition, clique_number, computed
from tests.support import ARITHMETICS, METHODS, dense_spectrum, diameter, graph_on, powers

classical = hx.DistanceRegular.from_classical_parameters


def subspace_graph(n, k, q):
    vectors, spaces = list(product(range(q), repeat=n)), {frozenset([(0,) * n])}
    for _ in range(k):
        spaces = {
            frozenset(
                tuple((a + c * b) % q for a, b in zip(u, v, strict=True))
                for u in space
                for c in range(q)
            )
            for space in spaces
            for v in vectors
            if v not in space
        }
    return graph_on(list(spaces), lambda u, v: len(u & v) == q ** (k - 1))


def assert_matches(base, explicit, exact_cliques):
    for g, graph in powers(base, explicit):
        assert (g.order, g.diameter) == (len(graph), diameter(graph))
        expected = dense_spectrum(graph)
        for method, arithmetic in product(METHODS, ARITHMETICS):
            assert list(hx.spectrum(g, method=method, arithmetic=arithmetic).items()) == expected
        assert computed(g) == by_definition(graph)
        found, largest = hx.clique_bound(g).value, clique_number(graph)
        assert found == largest if exact_cliques else found <= largest
        colors = 1 + max(nx.greedy_color(graph).values())
        assert all(
            bound(g).ceiling <= colors for name, bound in BOUNDS.items() if name != "schrijver"
        )
        assert pickle.loads(pickle.dumps(g)) == g


@pytest.mark.parametrize("parameters", [(3, 1, 3), (3, 3, 2), (4, 2, 2), (4, 2, 3), (5, 3, 2)])
def test_grassmann_against_subspaces(parameters):
    assert_matches(hx.Grassmann(*parameters), subspace_graph(*parameters), exact_cliques=True)


@pytest.mark.parametrize("parameters", [(4, 2, 2), (4, 2, 3), (4, 3, 2), (3, 1, 4), (3, 3, 2)])
def test_grassmann_vertices(parameters):
    g = hx.Grassmann(*parameters)
    assert dense_spectrum(g.to_networkx()) == list(hx.spectrum(g).items())


def test_grassmann_equidistant_sets_exist():
    disjoint = nx.complement(subspace_graph(4, 2, 2))
    assert hx.clique_bound(hx.Grassmann(4, 2, 2).distance_graph({2})).value == clique_number(
        disjoint
    )


@pytest.mark.parametrize("q", [2, 3, 4, 25])
def test_q_eberlein_and_the_recurrences_against_the_definition(q):
    for n in range(1, 12):
        for k in range(1, n + 1):
            d = min(k, n - k)
            for i, x in product(range(k + 1), range(d + 1)):
                assert hx.q_eberlein(i, x, n, k, q) == q_eberlein.defining_sum(
                    i, x, n, k, q, PYTHON
                )
            for p in range(1, d + 1):
                g = hx.Grassmann(n, k, q) ** p
                assert len({tuple(hx.eigenvalues(g, method=method)) for method in METHODS}) == 1


def test_grassmann_trace_identities():
    g = hx.Grassmann(130, 70, 9) ** 21
    moments = [sum(m * x**e for x, m in hx.spectrum(g).items()) for e in range(3)]
    assert moments == [g.order, 0, g.order * g.degree]


@pytest.mark.parametrize("q", [6, 12, 36, 100, 2**10 * 3**10])
def test_q_must_be_a_prime_power(q):
    with pytest.raises(hx.ParameterError, match=f"q must be a prime power, got {q}"):
        hx.Grassmann(4, 2, q)


@pytest.mark.parametrize(
    "graph",
    [nx.petersen_graph(), nx.desargues_graph(), nx.cycle_graph(6), nx.complete_graph(5)],
    ids=["Petersen", "Desargues", "hexagon", "K5"],
)
def test_arrays_against_explicit_graphs(graph):
    assert_matches(hx.DistanceRegular(*nx.intersection_array(graph)), graph, exact_cliques=False)


def test_classical_parameters():
    for array, g in [
        (classical(30, 1, 0, 2), hx.Hamming(30, 3)),
        (classical(5, 1, 1, 8), hx.Johnson(13, 5)),
        (classical(3, 2, 2, 30), hx.Grassmann(7, 3, 2)),
    ]:
        assert hx.eigenmatrix(array) == hx.eigenmatrix(g)
        assert hx.delsarte_lp(array**2).value == hx.delsarte_lp(g**2).value
    halved = hx.spectrum(hx.Hamming(9, 2).distance_graph({2}))
    assert {x: 2 * m for x, m in hx.spectrum(classical(4, 1, 2, 9)).items()} == halved
    assert classical(3, 2, 1, 15).order == 2**12  # bilinear forms, 3 by 4
    assert classical(3, -2, -3, 7).order == 2**9  # Hermitian forms
    assert classical(3, -2, Fraction(-4), 10).order == 759  # the Witt graph


@pytest.mark.parametrize(
    ("b", "c", "message"),
    [
        ([3, 2, 1], [1, 1, 2], "infeasible"),
        ([3, 2], [1], "same length"),
        ([], [], "at least 1"),
        ([3, 0], [1, 1], "b must be at least 1, got 0"),
        ([3, 2], [2, 2], "c_1 must be 1, got c_1 = 2"),
        ([3, 3], [1, 1], "must not be negative, got a_1 = -1"),
        ([6, 3, 4], [1, 1, 2], "b must not increase"),
        ([6, 5, 3], [1, 3, 2], "c must not decrease"),
        ([6, 2, 1], [1, 3, 4], "b_j ≥ c_i"),
        ([5, 3], [1, 2], "must be an integer, got k_2 = 15/2"),
        ([3, 1], [1, 1], "handshake"),
        ([4, 2], [1, 1], "triangles"),
        ([13, 12], [1, 1], "multiplicity must be an integer, got θ = 3"),
        ([9, 8], [1, 4], "Krein"),
        ([21, 16], [1, 12], "absolute bound"),
    ],
)
def test_infeasible_arrays(b, c, message):
    with pytest.raises(hx.ParameterError, match=message):
        hx.DistanceRegular(b, c)


def test_infeasible_classical_parameters():
    with pytest.raises(hx.ParameterError, match="b_1 must be a positive integer, got -6"):
        classical(3, 2, 2, 1)
    with pytest.raises(hx.ParameterError, match="b must not be 0 or -1"):
        classical(3, -1, 0, 1)
    with pytest.raises(TypeError, match="alpha must be"):
        classical(3, 2, 0.5, 1)
