"""The search against the scan, and each lemma that it rests on against whole columns."""

from itertools import pairwise

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hoffman_exact as hx
from hoffman_exact.arithmetic import GMP, PYTHON
from hoffman_exact.logarithms import log
from hoffman_exact.schemes.hamming import HammingScheme
from hoffman_exact.schemes.johnson import JohnsonScheme
from hoffman_exact.spectra import least, search
from hoffman_exact.spectra.zeros import shape
from tests.support import graphs


def bases(d):
    yield from (hx.Hamming(d, q) for q in (2, 3, 4, 9, 1000))
    for gap in (0, 1, 2, 5, d, 10**6):
        yield from (hx.Johnson(2 * d + gap, d), hx.Kneser(2 * d + gap, d))


def assert_agrees(g, arithmetic="gmpy2"):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(least, "CUTOFF", 0)
        assert hx.hoffman_bound(g, arithmetic=arithmetic) == hx.hoffman_bound(g, method="lloyd")


@pytest.mark.parametrize("d", [*range(1, 13), 25, 46])
def test_every_power(d):
    for base in bases(d):
        for p in range(1, d + 1):
            assert_agrees(base**p)


@st.composite
def regimes(draw):
    d = draw(st.integers(50, 1500))
    base = draw(st.sampled_from(list(bases(d))))
    turn = (
        d * (base.q - 1) // base.q if isinstance(base, hx.Hamming) else d * (base.n - d) // base.n
    )
    centre = draw(st.sampled_from([1, d // 3, d // 2, turn, d]) | st.integers(1, d))
    return base ** max(1, centre + draw(st.integers(-8, 8)))


@settings(max_examples=600)
@given(regimes())
def test_every_regime(g):
    assert_agrees(g)


@settings(max_examples=300)
@given(graphs(most=120), st.sampled_from(["gmpy2", "fraction"]))
def test_any_set_of_classes(g, arithmetic):
    assert_agrees(g, arithmetic)


SCHEMES = [HammingScheme(d, q) for d in (1, 2, 7, 60) for q in (2, 3, 11)] + [
    JohnsonScheme(2 * d + gap, d) for d in (1, 2, 7, 60) for gap in (0, 1, 30, 10**4)
]


@pytest.mark.parametrize("scheme", SCHEMES, ids=str)
def test_shapes(scheme):
    for p in range(1, scheme.classes + 1):
        column, (reach, positive, tail) = list(scheme.column(p, GMP)), shape(scheme, p)
        head = [value * (1 if positive else -1) ** x for x, value in enumerate(column[: reach + 1])]
        end = [value * (-1) ** p for value in column[tail:]]
        assert all(a >= b for a, b in pairwise(head))
        assert all(a < b for a, b in pairwise(end))
        assert min(head + end) > 0


@pytest.mark.parametrize("scheme", SCHEMES, ids=str)
def test_logarithms_are_tight_and_on_the_safe_side(scheme):
    def gap(bound, value):
        return mpmath.mpf(int(bound.numerator)) / int(bound.denominator) - mpmath.log(int(value))

    with mpmath.workprec(1000):
        assert 0 <= gap(scheme.log_order_above(), scheme.order(GMP)) < 1e-9
        for j, m in enumerate(scheme.multiplicities(GMP)):
            assert -1e-9 < gap(scheme.log_multiplicity_below(j), m) <= 0
            assert 0 <= gap(scheme.log_valency_above(j), scheme.valency(j, GMP)) < 1e-9
            assert gap(log(m**9, up=False), m**9) <= 0 <= gap(log(m**9, up=True), m**9)


@pytest.mark.parametrize("scheme", [HammingScheme(1500, 3), JohnsonScheme(3001, 1500)], ids=str)
@pytest.mark.parametrize("ar", [GMP, PYTHON], ids=["gmpy2", "fraction"])
def test_product_trees(scheme, ar):
    column = list(scheme.column(700, ar))
    for start in (1, 64, 65, 600, 701, 1500):
        assert list(scheme.column(700, ar, start)) == column[start:]
    for a, b in ((1, 65), (1, 66), (100, 800), (1, 1400)):
        assert scheme.size(((a, b),), ar) == sum(scheme.valency(i, GMP) for i in range(a, b + 1))


def test_few_eigenvalues_are_visited(monkeypatch):
    visits, visit = [], search.Search._visit
    monkeypatch.setattr(search.Search, "_visit", lambda *args: visits.append(visit(*args)))
    d = 5000
    for base in (g for g in bases(d) if not isinstance(g, hx.Kneser)):
        for p in (1, 2, 3, 10, 100, 1000, 2499, 2500, 3334, 4000, 4998, 4999):
            visits.clear()
            hx.hoffman_bound(base**p)
            assert len(visits) <= min(400, search.walk_estimate(d, p))


def test_sizes_beyond_any_scan():
    n = 10**8  # Q_n^2 has the eigenvalues ((n+1−2j)² − n − 1)/2
    assert hx.hoffman_bound(hx.Hamming(n, 2) ** 2).value == n + 2
    assert hx.hoffman_bound(hx.Hamming(10**9, 7)).value == 7
