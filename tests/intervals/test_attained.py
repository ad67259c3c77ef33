"""A coloring or a code attains the bound of its interval, or says why it does not."""

import json
import pickle
import random
from itertools import combinations_with_replacement, islice

import networkx as nx
import pytest

import hoffman_exact as hx
from hoffman_exact.core.runs import members
from hoffman_exact.graphs.base import scheme_and_classes
from hoffman_exact.intervals.scheduler import Scheduler

FAMILIES = ["H(4,2)", "H(3,3)", "J(6,3)", "K(7,3)", "Gr(4,2,2)", "Bil(2,2,2)", "Lee(1,12)"]
FAMILIES += ["Lee(2,4)", "Lee(2,6)", "CW(4,4,3,2)", "CW(5,2,3,2)"]
FACTORS = ["C_8[3]", "C_8[2]", "H(1,2)", "C_5", "H(3,2)[3]"]
SMALL = [name + edges for name in FAMILIES for edges in ("", "^2", "[2]", "[3]", "[1,3]")]
SMALL += [
    f"{product}({a},{b})"
    for product in ("Cartesian", "Strong")
    for a, b in combinations_with_replacement(FACTORS, 2)
]
GIVEN = hx.from_networkx(nx.heawood_graph())


@pytest.mark.parametrize(
    "g", [*map(hx.parse, SMALL), GIVEN, hx.cartesian_product(GIVEN, hx.Hamming(1, 2))], ids=str
)
def test_a_small_graph_attains_both_bounds(g):
    c, code = hx.coloring(g), hx.code(g)
    assert hx.verify_certificate(c.to_json()) == hx.chromatic_bounds(g).upper
    assert hx.verify_certificate(code.to_json()) == hx.independence_bounds(g).lower
    assert c.skipped == code.skipped == {}


@pytest.mark.parametrize(
    "name",
    ["Lee(5,6)[3]", "CW(13,13,3,2)[3]", "Cartesian(H(12,2),C_6)[1,3]", "Cartesian(C_8[2],H(12,2))"],
)
def test_a_large_bipartite_graph_gets_two_colors(name):
    c = hx.coloring(g := hx.parse(name))
    scheme, edges = scheme_and_classes(g)
    assert (c.colors, c.skipped) == (2, {})
    for vertex in random.Random(0).sample([*scheme.vertices], 20):
        for i in members(edges):
            near = islice(scheme.vertices.in_class(vertex, i), 20)
            assert {c(other) for other in near} == {1 - c(vertex)}


@pytest.mark.parametrize(
    ("name", "theorem"),
    [
        ("J(40,3)^2", "baranyai"),
        ("Cartesian(J(40,3)^2,K_2)", "baranyai"),
        ("Gr(8,4,2)[3]", "matching"),
        ("CW(12,4,3,2)[2]", "brooks"),
        ("CW(12,4,3,2)[3]", "bipartite"),
    ],
)
def test_a_coloring_names_the_theorem_that_does_better(name, theorem):
    c = hx.coloring(g := hx.parse(name))
    upper = hx.chromatic_bounds(g).upper
    assert upper < c.colors
    assert f"skipped {theorem}: it proves χ ≤ {upper}, but" in repr(c)
    assert f"(skipped: {theorem})" in c._repr_latex_()


def test_a_graph_with_no_construction_is_refused():
    with pytest.raises(hx.TooLargeError, match=r"no coloring of .* more than 4096 vertices"):
        hx.coloring(hx.parse("Cartesian(H(12,2)[2],K_3)^c"))


@pytest.mark.parametrize("seconds", [0.1, 0.01])
@pytest.mark.parametrize("make", [hx.code, hx.coloring])
def test_a_result_says_what_the_limits_left_out(make, seconds):
    g = hx.Hamming(20, 5) ** 7
    assert make(g).skipped == {}
    with hx.limits(seconds=seconds):
        c = make(g)
    assert "\n  skipped " in repr(c)
    assert "include" not in repr(c)  # these functions have no such argument


@pytest.mark.parametrize("bounds", [hx.independence_bounds, hx.chromatic_bounds])
def test_an_interval_names_the_part_of_a_rule_that_the_limits_left_out(bounds):
    for _ in range(2):  # the second time, some codes are remembered
        with hx.limits(seconds=0.1):
            assert "the search for a greedy code" in repr(bounds(hx.Hamming(20, 5) ** 7))


def test_the_command_says_why_a_coloring_misses_the_bound(cli):
    assert "baranyai" in json.loads(cli("color J(40,3)^2 --json")[1])["skipped"]


@pytest.mark.parametrize("make", [hx.code, hx.coloring])
def test_a_stored_result_keeps_what_was_left_out(make):
    with hx.limits(seconds=0.003):
        c = make(hx.Hamming(12, 2) ** 4)
    assert pickle.loads(pickle.dumps(c)).skipped == c.skipped != {}


def test_the_text_of_a_code_that_the_limits_cut_is_read_back():
    with hx.limits(seconds=0.003):
        c = hx.code("A(12,5)")
    assert c.skipped
    assert hx.check_code("A(12,5)", c.to_text()).size == c.size


def test_many_assumptions_share_the_limit():
    assume = [f"A({n},{d}) <= 2^{n}" for n in range(40, 60) for d in range(4, 14, 2)]
    with hx.limits(seconds=0.1):
        assert not hx.code_bounds("A(11,3)", assume=assume[:1] * 100).assumed
        with pytest.raises(hx.TooLargeError, match=r"assumptions on the first \d\d? graphs"):
            hx.code_bounds("A(11,3)", assume=assume)


def test_many_factors_share_the_limit(monkeypatch):
    applied, attempt = [], Scheduler._attempt
    monkeypatch.setattr(Scheduler, "_attempt", lambda *args: applied.append(1) or attempt(*args))
    g = hx.cartesian_product(*(hx.Hamming(1, q) for q in range(2, 300)))
    with hx.limits(seconds=0.1):
        result = hx.chromatic_bounds(g)
    assert result.lower <= 299 <= result.upper
    assert "search" in result.skipped
    assert len(applied) < 1200
