import pickle
from fractions import Fraction

import gmpy2
import pytest
from hypothesis import given

import hoffman_exact as hx
from hoffman_exact.lp import simplex, solver
from hoffman_exact.lp.program import Program, Solution, is_optimal
from tests.support import FAMILY, SAGE, graph_of, graphs, reference


def assert_optimal(result):
    """Check both solutions against the program as it is usually stated."""
    g, a, y = result.graph, result.primal, result.dual
    matrix, free = hx.eigenmatrix(g), result.name == "lovasz_theta"
    assert a[0] == y[0] == 1
    assert sum(a) == sum(y) == result.value
    assert min(y) >= 0
    assert free or min(a) >= 0
    for row in matrix:
        assert sum(x * entry / v for x, entry, v in zip(a, row, matrix[0], strict=True)) >= 0
    for i in range(1, len(a)):
        if any(first <= i <= last for first, last in g._runs):
            assert a[i] == 0
        else:
            total = sum(weight * row[i] for weight, row in zip(y, matrix, strict=True))
            assert total == 0 if free else total <= 0
    assert {type(x.numerator) for x in (*a, *y, result.value)} == {int}
    assert hx.verify_certificate(result.to_json(), g) == result.value


@given(graphs())
def test_solutions_are_optimal(g):
    lp, theta = hx.delsarte_lp(g), hx.lovasz_theta(g)
    assert_optimal(lp)
    assert_optimal(theta)
    assert lp.value <= theta.value <= g.order / hx.hoffman_bound(g).value
    assert hx.delsarte_bound(g).value == Fraction(g.order, int(lp.value))
    assert pickle.loads(pickle.dumps(lp)) == lp


def test_the_binary_reduction_lifts_for_every_power():
    for n in range(1, 20):
        for p in range(1, n + 2):
            assert_optimal(hx.delsarte_lp(hx.Hamming(n, 2) ** p))


@pytest.mark.parametrize(("family", "n", "last", "p", "value"), SAGE["lp"])
def test_sage_values(family, n, last, p, value):
    assert hx.delsarte_lp(FAMILY[family](n, last) ** p).value == Fraction(value)


def test_published_values():
    for row in reference("theta.csv"):
        base = FAMILY[row["scheme"]](int(row["n"]), int(row["k_or_q"]))
        g = base.distance_graph(map(int, row["edge_distances"].split()))
        function = hx.lovasz_theta if row["quantity"] == "theta" else hx.delsarte_lp
        assert function(g).value == Fraction(row["value"]), row


def test_no_published_code_exceeds_the_program():
    for row in reference("independence.csv"):
        assert int(row["lower"]) <= hx.delsarte_lp(graph_of(row)).value, row


DEGENERATE = [
    (hx.Hamming(23, 2) ** 6, 4096),
    (hx.Hamming(31, 2) ** 2, 2**26),
    (hx.Hamming(11, 3) ** 4, 729),
    (hx.Hamming(13, 3) ** 2, 3**10),
    (hx.Johnson(24, 8) ** 3, 759),
    (hx.Hamming(5, 3) ** 5, 1),
    (hx.Kneser(7, 4), 35),
    (hx.Johnson(4, 4), 1),
]


@pytest.mark.parametrize("trouble", ["none", "few bits", "wrong basis", "singular basis"])
@pytest.mark.parametrize(("g", "value"), DEGENERATE, ids=str)
def test_degenerate_programs_end_whatever_the_floats_do(monkeypatch, trouble, g, value):
    theta = hx.lovasz_theta(g).value
    if trouble == "few bits":
        monkeypatch.setattr(solver, "_precision", lambda bits: 4)
    elif trouble != "none":
        chosen = [0, 0] if trouble == "singular basis" else []
        monkeypatch.setattr(solver, "approximate_basis", lambda *_: simplex.Basis(chosen, chosen))
    assert hx.delsarte_lp(g).value == value
    assert hx.lovasz_theta(g).value == theta


def test_typical_programs_need_no_exact_pivots(monkeypatch):
    monkeypatch.setattr(solver, "exact_basis", None)
    monkeypatch.setattr(solver, "_ROUNDS", 1)
    for g in (hx.Hamming(90, 2) ** 15, hx.Hamming(40, 3) ** 9, hx.Kneser(61, 30) ** 7):
        assert hx.delsarte_lp(g).value <= hx.lovasz_theta(g).value


@pytest.mark.parametrize(
    ("primal", "dual", "free", "optimal"),
    [
        ("1 0", "2 0", False, True),
        ("0 0", "2 0", False, False),  # the values differ
        ("0 2", "2 0", False, False),  # a constraint is broken
        ("1 0", "0 2", False, False),  # a dual constraint is broken
        ("1 0", "3 -1", False, False),  # a negative multiplier
        ("2 -2", "2 0", False, False),  # a negative variable
        ("1 0", "2 0", True, False),  # a free variable needs equality
    ],
)
def test_the_exact_check_can_fail(primal, dual, free, optimal):
    solution = Solution(*([*map(gmpy2.mpq, text.split())] for text in (primal, dual)))
    assert is_optimal(Program([[1, 0], [1, 1]], [2, 1], free), solution) == optimal
