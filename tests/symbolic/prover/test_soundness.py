"""The rules alone must never prove a false claim, so every evaluation is taken away here."""

import random

import pytest
import sympy
from sympy import KroneckerDelta, Sum
from sympy import binomial as C
from sympy.abc import i, j, k, m, n, q, x, z

import hoffman_exact as hx
from hoffman_exact.symbolic import kravchuk as K
from hoffman_exact.symbolic import prove, q_binomial
from hoffman_exact.symbolic.identities import statements
from hoffman_exact.symbolic.prover import contiguity, decision, deduction
from hoffman_exact.symbolic.prover import induction as recurrences
from hoffman_exact.symbolic.prover.telescoping import telescope
from tests.symbolic.prover.mutations import mutant, near_miss
from tests.symbolic.prover.textbook import TEXTBOOK
from tests.symbolic.reference import confirm


@pytest.fixture(autouse=True)
def without_samples(monkeypatch):
    monkeypatch.setattr(deduction, "values", lambda *_: ())
    monkeypatch.setattr(decision, "_try_samples", lambda _: None)
    monkeypatch.setattr(decision, "_compare_sides", lambda *_: None)
    monkeypatch.setattr(decision, "_BUDGET", 400_000)


FALSE = {
    "a zero of the leading coefficient": (C(i, i - 9), 0),
    "one that moves with another symbol": (C(i, i - j - 1) * KroneckerDelta(j, 2), 0),
    "one in a sum": (Sum((-1) ** j * C(n, j) * C(j, 5), (j, 0, n)), 0),
    "one in powers of q": (q_binomial(i, i - 5, q), 0),
    "the base case": (Sum((-1) ** j * C(n, j), (j, 0, n)), 0),
    "the second case": (K(i, n - x, n, 2) * (-1) ** i, K(i, x, n, 2) + K(i - 1, x, n, 2)),
    "a term at the upper limit": (Sum(C(n, j), (j, 0, n - 1)), 2**n),
    "a term at the lower limit": (Sum(C(n, j), (j, 1, n)), 2**n),
    "a limit that is not natural": (Sum(C(n, j), (j, 0, m)), 2**n),
    "a pole of the certificate": (Sum((-1) ** j * C(n, j) * C(j, m), (j, 0, n)), 0),
    "a divisor that vanishes": (Sum(C(j, 0) * C(0, j - 3), (j, 0, n)), 0),
    "one side of a delta": (C(0, i - j) + C(0, i - j - 1), KroneckerDelta(i, j)),
    "the other side": (C(0, i - j) + C(0, i - j + 1), KroneckerDelta(i, j)),
}
for top in (1 / z, n / q, q_binomial(n, 1, q)):
    for shift in (7, 700):
        FALSE[f"the upper entry {top}, shifted by {shift}"] = (
            (i - shift) * C(top, i - shift),
            (top + shift + 2 - i) * C(top, i - shift - 1),
        )
FALSE["a polynomial that is such a binomial"] = (
    (i - 7) * K(i - 7, 0, n / q, 2),
    (n / q + 9 - i) * K(i - 8, 0, n / q, 2),
)


@pytest.mark.parametrize("name", FALSE)
def test_false_statements_that_a_careless_induction_would_prove(name):
    verdict = prove(*FALSE[name])
    assert verdict.status == "refuted"
    assert confirm(verdict, 1) == 1


@pytest.mark.parametrize(
    "sides",
    [
        (C(n, i), C(n, n - i)),
        (C(n, n), 1),
        (C(n - 1, n), 0),
        (C(n, i) * C(i, j), C(n, j) * C(n - j, i - j)),
        (C(n, i) / C(n, i + 1), (i + 1) / (n - i)),
        (C(i, i - 1), i * C(i - 1, i - 1)),
        (K(i, i, 2 * i - 1, q), -K(i - 1, i - 1, 2 * i - 1, q)),
        (K(n, x, n, q), (-1) ** x * (q - 1) ** (n - x)),
        (q_binomial(n, k, q), q_binomial(n, n - k, q)),
    ],
    ids=str,
)
def test_the_range_leaves_out_the_negative_entries_at_which_a_statement_fails(sides):
    assert confirm(prove(*sides), 60) >= 20


def test_mutants_are_proved_only_where_they_hold(monkeypatch):
    monkeypatch.setattr(decision, "_without_proof", lambda *_: None)
    monkeypatch.setattr(decision, "_BUDGET", 150_000)
    pool, proved = [*TEXTBOOK.values(), *statements().values()], 0
    for seed in range(60):
        generator = random.Random(seed)
        try:
            sides = mutant(sympy.Tuple(*generator.choice(pool)), generator)
        except hx.ParameterError:
            continue  # a degree or a q that the functions refuse
        if verdict := prove(*sides):
            proved += confirm(verdict, 15) > 0
    assert proved >= 10


def test_far_shifted_identities_are_proved_and_their_near_misses_are_not(monkeypatch):
    monkeypatch.setattr(decision, "_without_proof", lambda *_: None)
    monkeypatch.setattr(decision, "_BUDGET", 150_000)
    proved = 0
    for seed in range(30):
        sides, shift, slipped = near_miss(random.Random(seed))
        if verdict := prove(*sides):
            assert not slipped, verdict
            proved += confirm(verdict, 10, {"i": shift}) > 0
    assert proved >= 3


def wrong_proposals(summands, basis):
    """Double the antidifference, as a fault in the linear algebra might."""
    found = telescope(summands, basis)
    return found and found._replace(antidifference=found.antidifference + found.antidifference)


def test_a_wrong_certificate_for_a_sum_proves_nothing(monkeypatch):
    assert prove(*TEXTBOOK["binomial theorem"])
    monkeypatch.setattr(recurrences, "telescope", wrong_proposals)
    assert prove(*TEXTBOOK["binomial theorem"]).status == "undecided"


def test_a_wrong_certificate_for_a_relation_proves_nothing(monkeypatch):
    monkeypatch.setattr(contiguity, "telescope", wrong_proposals)
    monkeypatch.setattr(contiguity, "_relation_within_budget", contiguity._relation)
    verdict = prove(*TEXTBOOK["K recurrence in the degree"])
    assert verdict.status == "undecided"
    assert "could not be proved" in verdict.reason
