"""The parameters of a scheme, against their definitions."""

import pickle
from itertools import combinations, product

import pytest
import sympy

import hoffman_exact as hx

NAMES = ["H(4,3)", "K(7,3)^2", "Gr(4,2,2)", "Bil(2,3,2)", "½Q(6)", "C_5", "C_8", "Petersen", "Q_0"]
NAMES += [f"Lee(1,{q})" for q in range(2, 7)] + ["Lee(2,5)", "Cartesian(H(2,2),H(1,3))"]


@pytest.mark.parametrize("name", NAMES)
def test_the_defining_identities(name):
    g = hx.parse(name)
    s = hx.scheme(g)
    d, p, q = range(s.classes + 1), sympy.Matrix(s.P), sympy.Matrix(s.Q)
    assert (p * q).expand() == g.order * sympy.eye(len(d))
    assert (tuple(p[0, :]), tuple(q[0, :])) == (s.valencies, s.multiplicities)
    for matrix, parameters in ((p, s.intersection_matrix), (q, s.krein_matrix)):
        for i in d[:3]:  # P_i(l)·P_j(l) = Σ_h p^h_ij·P_h(l), and the same for Q
            expected = sympy.diag(*matrix[:, i]) * matrix
            assert (matrix * sympy.Matrix(parameters(i)) - expected).expand().is_zero_matrix
    if array := s.intersection_array:
        b = tuple(s.intersection_number(i - 1, 1, i) for i in d[1:])
        assert array == (b, tuple(s.intersection_number(i, 1, i - 1) for i in d[1:]))
    assert (array is None) == (name in NAMES[-2:])
    assert pickle.loads(pickle.dumps(s)).Q == s.Q
    assert "pmatrix" in s._repr_latex_()


def test_intersection_numbers_count_sets():
    s, sets = hx.scheme(hx.Johnson(7, 3)), [set(x) for x in combinations(range(7), 3)]
    for h, i, j in product(range(4), repeat=3):
        x, y = {0, 1, 2}, set(range(h, h + 3))
        count = sum(len(x - z) == i and len(y - z) == j for z in sets)
        assert s.intersection_number(h, i, j) == count


def test_a_large_scheme_computes_only_what_is_asked_for():
    s = hx.scheme(hx.Hamming(3000, 2))
    assert s.intersection_number(2, 1, 1) == 2
    assert s.intersection_array[1][-1] == 3000
    with pytest.raises(hx.TooLargeError):
        _ = hx.scheme(hx.Hamming(10**6, 2)).Q
    with pytest.raises(hx.ParameterError, match="3001"):
        s.intersection_number(3001, 1, 1)
