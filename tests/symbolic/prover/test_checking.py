"""If the rules were to prove everything, the comparison of the sides must still object."""

import random

import pytest
from sympy import KroneckerDelta, Sum
from sympy import binomial as C
from sympy.abc import i, j, n, z

from hoffman_exact.symbolic import prove
from hoffman_exact.symbolic.prover import counterexamples, decision, deduction
from tests.symbolic.prover.mutations import near_miss
from tests.symbolic.reference import confirm


@pytest.fixture(autouse=True)
def with_rules_that_prove_anything(monkeypatch):
    monkeypatch.setattr(deduction.Deduction, "prove", lambda *_: deduction.Proof("expansion"))
    monkeypatch.setattr(decision, "_try_samples", lambda _: None)


def test_a_near_miss_is_refuted_and_the_identity_passes():
    for seed in range(40):
        sides, _, slipped = near_miss(random.Random(seed))
        verdict = prove(*sides)
        assert bool(verdict) != slipped, verdict
        if verdict.status == "refuted":
            assert confirm(verdict, 1) == 1


@pytest.mark.parametrize(
    "nonzero",
    [
        C(1 / z, i - 10**30),
        C(z, -i - 500),
        C(z, 3 * i - 1000) * C(z, n - i - 90),
        KroneckerDelta(i, 4321),
        KroneckerDelta(i**2, 81 * i) * i,
        Sum(C(z, j - 200), (j, n - 2, n)),
        Sum(KroneckerDelta(j, n), (j, 900, i)),
    ],
    ids=str,
)
def test_a_difference_far_from_the_origin_is_found(nonzero):
    assert not prove(nonzero, 0)


def test_a_fault_of_the_prover_is_reported_as_one(monkeypatch):
    monkeypatch.setattr(counterexamples, "search", lambda *_: counterexamples.Findings(None, 0))
    verdict = prove(C(z, i - 70), 0)
    assert verdict.status == "undecided"
    assert "the prover is at fault" in verdict.reason
