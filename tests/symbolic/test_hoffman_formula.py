"""Formulas for Hoffman's bound, against the numeric code."""

import copy
import doctest
import json
import pickle
from fractions import Fraction

import pytest
import sympy

import hoffman_exact as hx
from hoffman_exact.symbolic import hoffman_formula
from hoffman_exact.symbolic.hoffman import hermite_minimum
from hoffman_exact.symbolic.positivity import N
from hoffman_exact.symbolic.power_spectra import ONE, eigenvalues, proved_from, read

NAMES = {
    **{f"H(n,{q})": (lambda n, q=q: hx.Hamming(n, q), [1, 2, 3, 5, 7]) for q in (2, 3, 4, 5)},
    "H(2n-3,6)": (lambda n: hx.Hamming(2 * n - 3, 6), [2, 3]),
    "H(6,q)": (lambda q: hx.Hamming(6, q), [1, 2, 3, 4, 7]),
    "H(n,n)": (lambda n: hx.Hamming(n, n), [2]),
    "J(n,5)": (lambda n: hx.Johnson(n, 5), [1, 2, 3, 4, 6]),
    "J(n+3,n)": (lambda n: hx.Johnson(n + 3, n), [2]),
    "J(2k,k)": (lambda k: hx.Johnson(2 * k, k), [1]),
    "K(n,4)": (lambda n: hx.Kneser(n, 4), [1, 2, 3]),
    "K(2k,k)": (lambda k: hx.Kneser(2 * k, k), [1, 2]),
    "K(2k+1,k)": (lambda k: hx.Kneser(2 * k + 1, k), [1, 2, 3, 5, 7]),
    "Gr(n,3,2)": (lambda n: hx.Grassmann(n, 3, 2), [1, 2, 3]),
    "Gr(7,3,q)": (lambda q: hx.Grassmann(7, 3, q), [1, 2]),
    "Bil(3,2n-1,3)": (lambda n: hx.BilinearForms(3, 2 * n - 1, 3), [2]),
    "Bil(4,3,q)": (lambda q: hx.BilinearForms(4, 3, q), [2]),
}
CASES = [(name, p) for name, (_, powers) in NAMES.items() for p in powers]


def graph(name, p, value):
    try:
        return NAMES[name][0](value) ** p
    except hx.ParameterError:
        return None


def value_of(e, symbol, value):
    number = e.xreplace({symbol: sympy.Integer(value)})
    return Fraction(int(number.p), int(number.q)) if number.is_Rational else None


@pytest.mark.parametrize(("name", "p"), CASES)
def test_formula_against_the_bound(name, p):
    f = hoffman_formula(f"{name}^{p}")
    far = [101, 1009, 10**6 + 3, *range(10**12 - 5, 10**12 + 1), 10**12 + 39]
    if name in ("Gr(n,3,2)", "Bil(3,2n-1,3)", "K(2k,k)", "J(2k,k)"):  # exponentially long numbers
        far = [101, 1009]
    for value in [*range(f.start, f.index_start + 14), *far]:
        if (g := graph(name, p, value)) is None:
            assert name in ("Gr(7,3,q)", "Bil(4,3,q)")
            continue
        bound = hx.hoffman_bound(g).value
        assert value_of(f.expression, f.symbol, value) == bound
        if f.index_start <= value < 100:
            values = list(hx.eigenvalues(g))
            least = values[int(value_of(f.index, f.symbol, value))]
            assert least == min(values) == value_of(f.eigenvalue, f.symbol, value)
    assert abs(value_of(f.leading_term, f.symbol, value) / bound - 1) < Fraction(1, 500)
    before = next((v for v in reversed(range(f.start)) if graph(name, p, v) is not None), None)
    if before is not None:
        bound = hx.hoffman_bound(graph(name, p, before)).value
        assert value_of(f.expression, f.symbol, before) != bound


@pytest.mark.parametrize(("name", "p"), [*CASES, ("J(2k,k)", 3), ("K(2k+1,k)", 4)])
def test_eigenvalues_alone(name, p):
    spectrum = eigenvalues(read(f"{name}^{p}"))
    for value in (2, 3, 7, 11, 13):
        n = spectrum.base**value if spectrum.base else value
        if n < spectrum.start:
            continue
        found = {
            int(branch.index(n, x)): int(branch.value(n, x))
            for branch in spectrum.branches
            for x in range(int(branch.last(n, 0).floor()) + 1)
        }
        values = list(hx.eigenvalues(graph(name, p, value)))
        assert set(found.values()) == set(values)
        assert all(values[j] == found[j] for j in found)


def test_a_large_alphabet():
    f = hoffman_formula("H(n,1000000)^3")
    for n in (f.start - 1, f.start, 10**12):
        bound = hx.hoffman_bound(hx.Hamming(n, 10**6) ** 3).value
        assert (value_of(f.expression, f.symbol, n) == bound) == (n >= f.start)


def test_a_wrong_candidate_is_not_proved():
    spectrum = eigenvalues(read("H(n,3)^2"))

    def attempt(index, shift=0):
        return proved_from(spectrum, 0, spectrum.branches[0].value.compose(N, index) + shift, index)

    assert attempt(2 * N / 3) == 3
    assert attempt(2 * N / 3 + 2) is None  # not the least
    assert attempt(2 * N / 3, -1) is None  # not an eigenvalue
    assert attempt(2 * N / 3 + ONE / 2) is None  # the least over the reals
    cube = eigenvalues(read("H(n,2)^3"))
    assert proved_from(cube, 0, cube.branches[0].value.compose(N, N + 1), N + 1) is None


@pytest.mark.parametrize("p", [4, 6, 8, 10])
def test_hermite_minimum_alone(p):
    z = sympy.Symbol("z")
    hermite = sympy.hermite_prob_poly(p, z, polys=True)
    least = min(hermite.as_expr().subs(z, root) for root in hermite.diff().nroots(n=30))
    assert abs(hermite_minimum(p).evalf(30) - least) < 1e-15


@pytest.mark.parametrize(("q", "p"), [(2, 4), (3, 4), (3, 6), (5, 8)])
def test_leading_term_of_even_powers(q, p):
    f = hoffman_formula(f"H(n,{q})^{p}")
    assert (f.expression, f.start) == (None, None)
    bound = hx.hoffman_bound(hx.Hamming(10**12, q) ** p).value
    assert abs(float(f.leading_term.subs(f.symbol, 10**12)) / bound - 1) < 1e-4


@pytest.mark.parametrize("name", ["J(2k,k)^2", "K(3k,k)", "Gr(2k,k,2)", "K(2k+1,k)^4"])
def test_no_closed_form(name):
    f = hoffman_formula(name)
    assert (f.expression, f.leading_term) == (None, None)
    assert "no closed form" in str(f)
    assert "no closed form" in f._repr_latex_()


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("H(n,q)^2", "exactly one letter"),
        ("H(5,3)", "exactly one letter"),
        ("H(n,3)^p", "must be a number"),
        ("H(n,3)^0", "at least 1"),
        ("H(n^2,3)", "linear"),
        ("H(9-n,3)", "must not fall"),
        ("H(n,1 0)", "no spaces"),
        ("H(n)", r"\(n,q\)"),
        ("Lee(n,5)", "family"),
        ("H(n,1)", "with edges"),
        ("J(5,k)", "with edges"),
        ("Gr(n,2,6)", "prime power"),
    ],
)
def test_bad_names(name, message):
    with pytest.raises(hx.ParameterError, match=message):
        hoffman_formula(name)


@pytest.mark.parametrize(
    "name", ["H(n,3)^1000001", "H(n,1000000000)^2", "J(n,1000000000)", "Gr(n,99999,2)", "H(n,3)^61"]
)
def test_guard(name):
    with pytest.raises(hx.TooLargeError):
        hoffman_formula(name)


def test_the_example_of_to_json():
    """`symbolic` renames the module of its classes, so doctest does not find their methods."""
    (example,) = doctest.DocTestFinder().find(hx.symbolic.Formula.to_json, globs={"hx": hx})
    assert tuple(doctest.DocTestRunner().run(example)) == (0, 2)


def test_display_and_command(cli):
    f = hoffman_formula("Q_n^2")
    cases = r"n + 2 & n \equiv 0 \pmod{2} \\ n + 1 & n \equiv 1 \pmod{2}"
    latex = rf"\chi(H(n,2)^{{2}}) \ge \begin{{cases}} {cases} \end{{cases}} \qquad (n \ge 1)"
    assert latex in f._repr_latex_()
    assert cli("formula", "H(n,2)^2", "--latex")[:2] == (0, latex + "\n")
    assert cli("formula", "H(n,2)^2", "--json")[:2] == (0, f.to_json() + "\n")
    assert json.loads(f.to_json())["start"] == "1"
    assert json.loads(hoffman_formula("H(n,2)^4").to_json())["expression"] is None
    assert cli("formula", "H(n,q)")[0] == 2
    assert str(pickle.loads(pickle.dumps(f))) == str(f)


@pytest.mark.parametrize("name", ["H(n,3)^2", "H(n,4)^2", "H(n,2)^2", "K(2k+1,k)^2"])
def test_a_copy_keeps_each_case_with_its_residue(name):
    f = hoffman_formula(name)
    for again in pickle.loads(pickle.dumps(f)), copy.deepcopy(f):
        assert (again, repr(again), again.to_latex()) == (f, repr(f), f.to_latex())
