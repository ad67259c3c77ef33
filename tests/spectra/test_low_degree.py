from itertools import pairwise
from math import prod

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hoffman_exact as hx
from hoffman_exact.core.arithmetic import GMP, PYTHON
from hoffman_exact.graphs.base import scheme_and_classes
from hoffman_exact.polynomials.minimum import minimum
from hoffman_exact.spectra import least as low_degree
from tests.support import graphs


@settings(max_examples=400)
@given(st.lists(st.integers(-20, 140), max_size=8), st.sampled_from([1, -1]), st.integers(0, 60))
def test_the_minimum_of_any_polynomial(doubled_roots, sign, last):
    def f(x):
        return sign * prod(2 * x - root for root in doubled_roots)

    values = [f(x) for x in range(len(doubled_roots) + 1)]
    assert minimum(values, last, PYTHON) == min(map(f, range(last + 1)))


@given(graphs(most=30))
def test_against_the_scan(g):
    scheme, runs = scheme_and_classes(g)
    if runs:
        assert low_degree.extremes(scheme, runs, GMP) == (g.degree, min(hx.eigenvalues(g)))


def test_small_powers_of_huge_graphs_run_under_small_limits():
    n = 10**18
    with hx.limits(seconds=0.1):
        assert hx.hoffman_bound(hx.Hamming(n, 7)).value == 7
        assert hx.hoffman_bound(hx.Johnson(3 * n, n)).value == 2 * n + 1
        # Q_n^2 has the eigenvalues ((n+1−2j)² − n − 1)/2.
        assert hx.hoffman_bound(hx.Hamming(n, 2) ** 2).value == n + 2
        assert hx.hoffman_bound(hx.Kneser(2 * n + 1, n) ** 4).value > n


@pytest.mark.parametrize("d", [1, 2, 9, 24])
def test_the_degree_of_an_alternating_column(d):
    for base in (hx.Hamming(d, 2), *(hx.Johnson(2 * d + gap, d) for gap in (0, 1, 2, 5))):
        for p in range(d + 1):
            values = [(-1) ** x * value for x, value in enumerate(base._scheme.column(p, GMP))]
            for _ in range(base._scheme.alternating_degree(p) + 1):
                values = [b - a for a, b in pairwise(values)]
            assert not any(values)


@pytest.mark.parametrize("p", range(1, 7))
def test_against_a_long_scan(p):
    for base in (
        hx.Hamming(3000, 2),
        hx.Hamming(3000, 7),
        hx.Johnson(6001, 3000),
        hx.Kneser(6001, 3000),
        hx.Kneser(6005, 3000),
    ):
        _, found = low_degree.extremes(*scheme_and_classes(base**p), GMP)
        assert found == min(hx.eigenvalues(base**p))
