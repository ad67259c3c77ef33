"""A caller's own colorings, and the argument `using`."""

import pickle
import re

import networkx as nx
import pytest

import hoffman_exact as hx
from hoffman_exact.intervals.scheduler import SMALL_GRAPHS
from hoffman_exact.intervals.theorems import RULES, rules_for
from hoffman_exact.linear import best, stored


@pytest.mark.parametrize("name", ["H(3,3)^2", "J(6,4)", "K(5,2)", "Gr(4,2,2)", "Strong(C_5,K_2)"])
def test_each_form_of_a_coloring(name, tmp_path):
    g = hx.parse(name)
    own, graph = hx.coloring(g), g.to_networkx()
    (tmp_path / "colors.csv").write_text(own.to_csv())
    lines = own.to_csv().splitlines()
    table = {vertex: f"color {own(vertex)}" for vertex in graph}
    for form in own, table, own.to_csv(), tmp_path / "colors.csv", "\r\n".join(lines[:0:-1]):
        checked = hx.check_coloring(g, form)
        assert checked.colors == len(set(table.values()))
        assert all(checked(u) != checked(v) for u, v in graph.edges)
    assert hx.verify_certificate(checked.to_json(), g) == checked.colors
    u, v = next(iter(graph.edges))
    with pytest.raises(hx.ParameterError, match="are adjacent") as error:
        hx.check_coloring(g, table | {u: "same", v: "same"})
    assert repr(u) in str(error.value) and repr(v) in str(error.value)


def test_a_coloring_of_a_given_graph_uses_its_labels():
    graph = nx.relabel_nodes(nx.petersen_graph(), {0: "a, b", 1: "=1"})
    g = hx.from_networkx(graph)
    assert hx.check_coloring(g, nx.greedy_color(graph)).colors <= 4
    assert hx.check_coloring(g, hx.coloring(g).to_csv()).colors == 3


@pytest.mark.parametrize(
    ("colors", "message"),
    [
        ({(0,): 0, (1,): 1}, "(2,) has none"),
        ({(0,): 0, (1,): 1, (3,): 2}, "at most q - 1"),
        ("vertex,color\n(0),0\n(0),1", "two colors"),
        ("vertex,color\n(0),0\n(7),1", "line 3"),
        ("vertex,color\n(0),0\n(1),", "line 3"),
        (lambda word: float("nan"), "no color"),
        (lambda word: [word], "no color"),
        ("colors.csv", "pathlib.Path"),
    ],
)
def test_a_fault_in_a_coloring_is_named(colors, message):
    with pytest.raises(hx.ParameterError, match=re.escape(message)):
        hx.check_coloring(hx.Hamming(1, 3), colors)


@pytest.fixture
def without_the_atlas(monkeypatch):
    """So that the library's own witnesses can play the caller's."""

    def forget():
        SMALL_GRAPHS.forget()
        for function in [rules_for, *vars(best).values()]:
            getattr(function, "cache_clear", lambda: None)()

    def remove():
        monkeypatch.setattr(stored, "entries", stored.with_all_weights)
        for name in "stored_code", "stored_coloring", "stored_class":
            monkeypatch.delitem(RULES, name)
        forget()

    yield remove
    monkeypatch.undo()
    forget()


def assert_certified(result, side):
    assert hx.verify_certificate(result.certificates()[side], result.graph) == getattr(result, side)
    assert "given" in result.explain()
    assert getattr(pickle.loads(pickle.dumps(result)), side) == getattr(result, side)


def test_the_rules_start_from_a_linear_code(without_the_atlas):
    c = hx.LinearCode(hx.linear_code(48, 12).generator_matrix)
    without_the_atlas()
    for name, colors in [
        ("Q_48^11", 2**24),
        ("Q_46^10", 2**23),
        ("Q_49^11", 2**25),
        ("J(48,20)^5", 2**23),
    ]:
        g = hx.parse(name)
        before = hx.coloring(g).colors
        result = hx.chromatic_bounds(g, using=[c])
        assert result.upper == colors < before == hx.coloring(g).colors
        if name == "Q_46^10":
            assert_certified(result, "upper")
    result = hx.code_bounds("A(46,11)", using=c)
    assert result.lower == result.code().linear.size == 2**23 > hx.code("A(46,11)").size
    assert_certified(result, "lower")


def test_the_rules_start_from_words_and_colors(without_the_atlas):
    words, colors = list(hx.code("A(10,3)")), hx.coloring(hx.parse("Q_8^2"))
    code, text = hx.check_code("A(10,3)", words), colors.to_csv()
    without_the_atlas()
    assert hx.code_bounds("A(10,3)", using=[words]).lower == 72
    for name, size in ("A(11,4)", 72), ("A(9,3)", 36), ("A(21,3)", 72 * 2**10):
        result = hx.code_bounds(name, using=[code])
        assert result.lower >= size
    assert_certified(result, "lower")
    assert hx.code_bounds("A(21,3)").lower < size
    assert hx.chromatic_bounds(hx.parse("Q_8^2"), using=[text]).upper == 13
    for name, count in ("Q_9^3", 26), ("Q_17^2", 26):
        result = hx.chromatic_bounds(hx.parse(name), using=[colors])
        assert result.upper == count < hx.chromatic_bounds(hx.parse(name)).upper
        assert_certified(result, "upper")


def test_what_is_no_witness_is_refused():
    g = hx.parse("Q_3^2")
    with pytest.raises(hx.ParameterError, match="no code"):
        hx.independence_bounds(g, using=[["000", "011"]])
    with pytest.raises(hx.ParameterError, match="adjacent"):
        hx.chromatic_bounds(g, using=[sum])
    with pytest.raises(TypeError):
        hx.chromatic_bounds(g, using=5)
    weak = [
        hx.LinearCode([[1, 1, 0], [0, 1, 1]]),
        hx.code("A(7,4,3)"),
        hx.coloring(hx.parse("Q_3")),
    ]
    assert hx.chromatic_bounds(g, using=weak).upper == 4
    assert hx.independence_bounds(g, using=weak).lower == 2
