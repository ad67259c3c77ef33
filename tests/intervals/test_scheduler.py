"""The phases of the scheduler, and its record of what it leaves out."""

import ast

import pytest

import hoffman_exact as hx
from hoffman_exact.derivations import Claim
from hoffman_exact.intervals import scheduler
from hoffman_exact.intervals.scheduler import Scheduler
from hoffman_exact.intervals.theorems import RULES, Goal, Method, load_rules
from tests.support import ROOT


def applied_to_the_root(monkeypatch, g, claim):
    applied, apply, work = [], Goal.apply, Scheduler(g, ())

    def recording(goal, rule):
        if goal is work.goals[goal.claim]:
            applied.append(rule.method)
        apply(goal, rule)

    monkeypatch.setattr(Goal, "apply", recording)
    work.best(claim)
    return applied


def test_a_settled_interval_is_not_refined(monkeypatch):
    applied = applied_to_the_root(monkeypatch, hx.parse("Q_23^6"), Claim.ALPHA_AT_MOST)
    assert applied.index(Method.PROGRAM) < applied.index(Method.LINEAR)
    assert not set(applied) & set(scheduler.REFINEMENTS)


def test_an_open_interval_is_refined_after_the_constructions(monkeypatch):
    applied = applied_to_the_root(monkeypatch, hx.parse("Q_16^2"), Claim.ALPHA_AT_MOST)
    assert applied.index(Method.LINEAR) < applied.index(Method.SUBGRAPHS)


def test_a_refused_rule_is_recorded_and_runs_under_its_own_name():
    g = hx.parse("H(14,3)^4")
    work = Scheduler(g, ())
    quick = work.best(Claim.ALPHA_AT_MOST).value
    ((rule, error),) = work.left_out.refusals
    assert rule.method is Method.SEMIDEFINITE
    assert hx.independence_bounds(g).skipped == {"schrijver": str(error)}
    assert hx.independence_bounds(g, include=[rule.name]).upper < quick


def test_every_rule_has_its_own_name_and_states_its_theorem():
    load_rules()
    assert len(RULES) > 90
    assert [name for name, rule in RULES.items() if not rule.theorem.__doc__] == []
    with pytest.raises(hx.ParameterError, match="no_such_rule"):
        hx.chromatic_bounds(hx.Hamming(3, 2), include=["no_such_rule"])


def test_no_rule_raises_or_catches_a_refusal():
    load_rules()
    for name in {rule.theorem.__module__ for rule in RULES.values()}:
        tree = ast.parse((ROOT / f"{name.replace('.', '/')}.py").read_text(encoding="utf-8"))
        raised = [node.exc for node in ast.walk(tree) if isinstance(node, ast.Raise) and node.exc]
        calls = [node for node in ast.walk(tree) if isinstance(node, ast.Call)]
        suppressed = [call for call in calls if ast.unparse(call.func) == "suppress"]
        assert not any("TooLargeError" in ast.unparse(n) for n in raised + suppressed), name
