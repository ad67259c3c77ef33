import json
import pickle
from fractions import Fraction
from functools import cache

import pytest
import sympy
from sympy import Sum
from sympy.abc import i, k, n, p, q, x

from hoffman_exact import polynomials, symbolic
from hoffman_exact.symbolic import eberlein as E
from hoffman_exact.symbolic import kravchuk as K
from hoffman_exact.symbolic import prove
from hoffman_exact.symbolic import q_eberlein as P
from hoffman_exact.symbolic.identities import statements
from tests.symbolic.reference import confirm, value

verdicts = cache(symbolic.verify_all)


@pytest.mark.parametrize("name", statements())
def test_identities_are_proved_and_their_certificates_telescope(name):
    verdict = verdicts()[name]
    assert verdict.status == "proved"
    has_none = any(word in name for word in ("valencies", "first step", "q-Kravchuk"))
    assert len(verdict.certificates) == (not has_none)
    point = {i: 3, p: 3, x: sympy.Rational(7, 3), n: sympy.Rational(31, 2), k: 17, q: 5}
    if name.startswith("q-"):
        point |= {x: 4, n: 18, k: 8, q: 2}
    for c in verdict.certificates:
        top = c.top.subs(point)
        values = {symbol.name: Fraction(str(number)) for symbol, number in point.items()}
        points = [{**values, c.t.name: Fraction(s)} for s in range(top + 2)]
        g = [value(c.ratio * c.term, at) for at in points]
        summands = [value(c.multiplier * c.term, at) for at in points[:-1]]
        assert g[0] == g[-1] == 0
        assert any(summands)
        assert summands == [g[s + 1] - g[s] for s in range(top + 1)]
        assert str(c.ratio) in repr(verdict)
    assert verdict.holds_for in verdict._repr_markdown_()
    assert pickle.loads(pickle.dumps(verdict)).status == "proved"


@pytest.mark.parametrize("name", statements())
def test_each_perturbed_coefficient_is_refuted(name):
    lhs, rhs = statements()[name]
    for f in (lhs.atoms(Sum) or lhs.atoms(K, E, P)) | rhs.atoms(K, E, P):
        verdict = prove(lhs + f, rhs)
        assert verdict.status == "refuted"
        assert confirm(verdict, 1) == 1


@pytest.mark.parametrize(
    ("module", "function", "size"),
    [
        (module, function, size)
        for module in ("kravchuk", "eberlein")
        for function, size in [
            ("valency_ratio", 2),
            ("degree_step", 3),
            ("argument_step", 3),
            ("lloyd_parameters", 2),
        ]
    ]
    + [
        ("kravchuk", "paper_step", 3),
        ("q_eberlein", "valency_ratio", 2),
        ("q_eberlein", "degree_step", 3),
        ("q_eberlein", "argument_step", 3),
        ("q_kravchuk", "intersection_numbers", 2),
        ("q_kravchuk", "argument_step", 3),
    ],
)
def test_a_typo_in_a_kernel_breaks_a_proof(monkeypatch, module, function, size):
    monkeypatch.setattr(symbolic.prover.decision, "_BUDGET", 500_000)
    kernel, right = getattr(polynomials, module), statements()
    original = getattr(kernel, function)
    for place in range(size):

        def wrong(*args, place=place):
            return tuple(c - int(s == place) for s, c in enumerate(original(*args)))

        monkeypatch.setattr(kernel, function, wrong)
        changed = [sides for name, sides in statements().items() if sides != right[name]]
        assert prove(*changed[0]).status == "refuted"


def test_command(cli, monkeypatch):
    status, out, _ = cli("prove --json")
    assert (status, [v["status"] for v in json.loads(out).values()]) == (0, ["proved"] * 18)
    monkeypatch.setattr(polynomials.kravchuk, "lloyd_parameters", lambda n, q: (n, q))
    monkeypatch.setattr(symbolic.identities, "_grassmann_statements", dict)
    monkeypatch.setattr(symbolic.identities, "_bilinear_statements", dict)
    status, out, _ = cli("prove")
    assert status == 1
    assert "refuted    Kravchuk Lloyd identity" in out
