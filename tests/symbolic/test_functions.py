from fractions import Fraction
from itertools import product

import gmpy2
import numpy as np
import pytest
import sympy
from sympy.abc import i, j, k, n, q, x

import hoffman_exact as hx
from hoffman_exact import symbolic
from hoffman_exact.symbolic import eberlein, kravchuk

CASES = [(kravchuk, hx.kravchuk, hx.Hamming(5, 3), 3), (eberlein, hx.eberlein, hx.Johnson(9, 4), 4)]


@pytest.mark.parametrize(("f", "kernel", "g", "last"), CASES)
def test_every_form_matches_the_kernel(f, kernel, g, last):
    general = f(i, x, n, q)
    assert general.doit() == general
    for degree in range(g.diameter + 1):
        expanded = general.subs(i, degree).doit()
        assert expanded.is_polynomial(x, n, q)
        for at in range(g.diameter + 1):
            point = {i: degree, x: at, n: g.n, q: last}
            value = kernel(degree, at, g.n, last)
            assert general.subs(point) == expanded.subs(point) == value
            assert general.rewrite(sympy.Sum).subs(point).doit() == value
            series = general.rewrite(sympy.hyper).subs(point, simultaneous=True)
            assert sympy.hyperexpand(series) == value


def test_orthogonality():
    for a, b in product(range(4), repeat=2):
        total = sum(
            kravchuk(t, 0, 3, q) * kravchuk(a, t, 3, q) * kravchuk(b, t, 3, q) for t in range(4)
        )
        assert (total - int(a == b) * q**3 * kravchuk(a, 0, 3, q)).doit().expand() == 0
        weights = [sympy.binomial(n, t) - sympy.binomial(n, t - 1) for t in range(4)]
        total = sum(w * eberlein(a, t, n, 3) * eberlein(b, t, n, 3) for t, w in enumerate(weights))
        norm = int(a == b) * sympy.binomial(n, 3) * eberlein(a, 0, n, 3)
        assert (total - norm).doit().expand(func=True) == 0


def test_latex():
    assert sympy.latex(kravchuk(i, x, n, q)) == r"\mathcal{K}_{i}\left(x; n, q\right)"
    assert sympy.latex(eberlein(i, x, n, k) ** 2) == r"\mathcal{E}_{i}\left(x; n, k\right)^{2}"


def test_foreign_numbers_stay_exact():
    assert kravchuk(gmpy2.mpz(2), np.int64(3), 10, gmpy2.mpz(3)) == sympy.Integer(45)
    assert kravchuk(1, gmpy2.mpq(1, 3), Fraction(1, 2), 2) == sympy.Rational(-1, 6)
    assert kravchuk(-1, x, n, q).doit() == 0


def test_bad_arguments():
    with pytest.raises(TypeError, match="Float"):
        kravchuk(i, x + 0.5, n, q)
    with pytest.raises(hx.ParameterError, match="degree i must be an integer"):
        eberlein(sympy.Rational(1, 2), x, n, k)
    for call in (kravchuk(10**6, x, n, q).doit, lambda: symbolic.johnson_degree(1000, n, k)):
        with pytest.raises(hx.TooLargeError):
            call()


@pytest.mark.parametrize("p", [1, 2, 3, 4])
def test_formulas_match_the_spectra(p):
    for eigenvalue, degree, family, pairs in (
        (symbolic.hamming_eigenvalue, symbolic.hamming_degree, hx.Hamming, [(3, 2), (7, 5)]),
        (symbolic.johnson_eigenvalue, symbolic.johnson_degree, hx.Johnson, [(7, 4), (12, 5)]),
    ):
        formula = eigenvalue(p, j, n, q)
        for a, b in pairs:
            values = list(hx.eigenvalues(family(a, b) ** p))
            assert [formula.subs({j: t, n: a, q: b}) for t in range(len(values))] == values
            assert degree(p, n, q).subs({n: a, q: b}) == degree(p, a, b) == values[0]
    assert q - 1 in symbolic.hamming_degree(p, n, q).args
