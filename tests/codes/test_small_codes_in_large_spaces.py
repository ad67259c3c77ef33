"""Codes that are built without listing their space, and a code that serves as a clique."""

from itertools import combinations, islice

import numpy as np

import hoffman_exact as hx
from hoffman_exact.derivations import Case, Claim
from hoffman_exact.families.grassmann.vertices import Subspaces, pivots
from hoffman_exact.families.hamming.scheme import HammingScheme
from hoffman_exact.families.johnson.scheme import JohnsonScheme
from hoffman_exact.intervals.scheduler import Scheduler
from hoffman_exact.intervals.theorems import RULES, Goal, rules_for
from hoffman_exact.witnesses.codes import greedy


def test_the_words_of_gilberts_bound_are_built():
    g = hx.Hamming(55, 3) ** 25
    c = Scheduler(g, ()).by(RULES["gilbert"])[0].code
    words = [*c.build()]
    assert (c.name, len(words)) == ("greedy code", c.size)
    assert all(len(word) == 55 and {*word} <= {0, 1, 2} for word in words)
    rows = np.array(words, np.int8)
    assert min((rows[:i] != rows[i]).sum(1).min() for i in range(1, c.size)) > 25


def test_greedy_sets_avoid_just_the_edges():
    words = [*greedy(JohnsonScheme(40, 10), ((1, 5), (8, 8)), 15).build()]
    assert len(words) == 15
    assert all(word == (*sorted({*word} & {*range(40)}),) and len(word) == 10 for word in words)
    assert {len({*u} - {*v}) for u, v in combinations(words, 2)} <= {6, 7, 9, 10}


def test_subspaces_are_streamed_in_their_order():
    for parameters in (3, 0, 2), (3, 3, 2), (5, 2, 2), (4, 1, 4), (4, 3, 3):
        spaces = Subspaces(*parameters)
        listed = [*spaces]
        assert listed == sorted({*map(spaces.take, listed)}, key=lambda rows: (pivots(rows), rows))
        assert len(listed) == hx.Grassmann(*parameters).order


def test_the_first_subspaces_come_without_a_list_of_all_rows():
    g = hx.Grassmann(30, 3, 8)
    for h in g**0, g**3, (g**2).complement(), hx.Grassmann(14, 13, 8):
        c = hx.code(h)
        words = {*islice(c, 5)}
        assert len(words) == min(c.size, 5)
        assert all(word in c for word in words)


def test_a_code_of_the_complement_has_a_certificate(monkeypatch):
    # No clique exceeds Delsarte's bound, so leave it out, as happens for a large graph.
    rules = [RULES[name] for name in ("hoffman", "clique", "code_of_the_complement")]

    def fewer(claim, *arguments):
        kept = rules if claim is Claim.CHI_AT_LEAST else RULES.values()
        return [rule for rule in rules_for(claim, *arguments) if rule in kept]

    monkeypatch.setattr("hoffman_exact.intervals.scheduler.rules_for", fewer)
    g = (hx.Hamming(24, 2) ** 7).complement()
    result = hx.chromatic_bounds(g)
    assert (
        hx.verify_certificate(result.to_json()) == result.lower == hx.clique_bound(g).value == 4096
    )


def test_the_words_of_varshamovs_bound_are_built():
    goal = Goal(Claim.ALPHA_AT_LEAST, Case.power(HammingScheme(11, 3), 4), 0, None)
    (step,) = RULES["varshamov_code"].theorem(goal)
    code = hx.check_code("A_3(11,5)", list(step.code.build()))
    assert code.size == code.linear.size == step.value == 3**4
