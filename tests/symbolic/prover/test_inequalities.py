import json
import random

import pytest
import sympy
from sympy import Sum, floor
from sympy.abc import i, k, n, q, x

from hoffman_exact.symbolic import eberlein as E
from hoffman_exact.symbolic import kravchuk as K
from hoffman_exact.symbolic import prove
from hoffman_exact.symbolic.positivity import Sign
from hoffman_exact.symbolic.prover import decision
from hoffman_exact.symbolic.prover import decision as inequalities
from tests.symbolic.reference import confirm


@pytest.mark.parametrize(
    ("statement", "holds_for"),
    [
        (K(2, x, n, 2) >= -n / 2, "every integer n, x"),
        (K(1, x, n, 3) <= 2 * n, "every integer n, x with n ≥ 0, x ≥ 0"),
        (K(1, x, n, 3) > -n - 1, "every integer n, x with 0 ≤ x ≤ n"),
        (K(1, 0, n, q) >= n, "every integer n, q with n ≥ 1, q ≥ 2"),
        (E(1, x, n, 3) >= -3, "every integer n, x with n ≥ 4, 0 ≤ x ≤ 3, x ≤ n - 3"),
        (n**2 >= n, "every integer n"),
        (-(n**3) < 1, "every integer n ≥ 0"),
        (sympy.Gt(2, 1, evaluate=False), "these numbers"),
    ],
    ids=str,
)
def test_an_inequality_is_proved_on_its_range(statement, holds_for):
    verdict = prove(statement)
    assert verdict.holds_for == holds_for
    assert confirm(verdict, 30) == 30


@pytest.mark.parametrize(
    "statement",
    [
        K(2, x, n, 2) > -n / 2,
        K(2, x, n, 2) <= -n / 2,
        K(2, x, n, 2) >= (1 - n) / 2,
        n**2 - 2 * 10**6 * n + 10**12 > 0,
        (n - 3 * x) ** 2 + (x**2 - 12345**2) ** 2 > 0,
        2**n >= n**2,
        K(i, x, n, 2) >= 0,
        floor(n / 2) >= n / 2,
        1 / (2 * n - 3) > 0,
        sympy.Gt(1, 1, evaluate=False),
    ],
    ids=str,
)
def test_a_false_inequality_is_refuted(statement):
    verdict = prove(statement)
    assert verdict.status == "refuted"
    assert confirm(verdict, 1) == 1


@pytest.mark.parametrize(
    "statement",
    [2**n > n, n**2 + x**2 + k**2 >= 0, Sum(i, (i, 0, n)) >= n, 1 / (n + 1) > 0],
    ids=str,
)
def test_other_inequalities_stay_undecided(statement):
    verdict = prove(statement)
    assert verdict.status == "undecided"
    assert "it holds at" in verdict.reason


def test_seeded_inequalities_without_the_final_comparison(monkeypatch):
    monkeypatch.setattr(decision, "_compare_sides", lambda *_: None)
    generator, statuses = random.Random(0), set()
    for _ in range(25):
        a, b, c = (generator.randint(-3, 3) for _ in range(3))
        d = generator.randint(1, 2)
        lhs = generator.choice([K(d, x, n, 3), K(d, n, x, 2), E(d, x, n, 4), E(1, x, 9, n)])
        relation = generator.choice([">=", "<=", ">", "<"])
        verdict = prove(sympy.Rel(lhs, a * n**d + b * x + c, relation))
        assert confirm(verdict, 40) or verdict.status == "undecided"
        statuses.add(verdict.status)
    assert statuses >= {"proved", "refuted"}


def test_the_final_comparison_stops_a_false_inequality(monkeypatch):
    monkeypatch.setattr(inequalities, "signs", lambda *_: [Sign(True)])
    assert prove((n - 700) ** 2 > 0).counterexample == {n: 700}


def test_the_verdict_shows_the_relation():
    verdict = prove(n**2 >= n)
    assert repr(verdict).startswith("proved: n**2 >= n")
    assert r"n^{2} \geq n" in verdict._repr_markdown_()
    assert json.loads(verdict.to_json())["relation"] == ">="


@pytest.mark.parametrize("arguments", [(sympy.Ne(n, 1),), (n >= 1, 1), (sympy.true,), (n >= 0.5,)])
def test_bad_relations(arguments):
    with pytest.raises(TypeError, match=r"relation|already|Float"):
        prove(*arguments)
