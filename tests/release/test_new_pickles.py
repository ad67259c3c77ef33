"""Graphs and results in the families that 0.2.0 lacks."""

import pickle

import pytest

import hoffman_exact as hx
from hoffman_exact.intervals.scheduler import Scheduler
from tests.release.test_0_2_0 import modules_named

PENTAGON = hx.SchemeGraph(hx.eigenmatrix(hx.parse("C_5")), [1])
NAMES = ["Bil(2,3,2)", "Lee(2,5)^2", "CW(6,3,3,4)", "Strong(C_5,C_5)", "Cartesian(K(5,2),C_7)^c"]
NAMES += ["Cartesian(Strong(K_2,C_5),CW(3,2,3,3))", "Cartesian(Strong(C_5,C_5),K_2)"]


@pytest.mark.parametrize(
    "g", [*map(hx.parse, NAMES), hx.strong_product(PENTAGON, hx.Hamming(1, 3))], ids=str
)
def test_a_pickle_names_one_module_and_loses_nothing(g):
    results = [f(g) for f in (hx.independence_bounds, hx.chromatic_bounds, hx.delsarte_lp)]
    results += [hx.hoffman_bound(g), *([hx.code(g), hx.coloring(g)] if g._vertices else [])]
    for value in g, hx.spectrum(g), *results:
        assert modules_named(value) == {"hoffman_exact.pickles"}, repr(value)
        copy = pickle.loads(pickle.dumps(value))
        assert (type(copy), repr(copy)) == (type(value), repr(value))
        for method in "explain", "to_json":
            if hasattr(value, method):
                assert getattr(copy, method)() == getattr(value, method)()
    assert pickle.loads(pickle.dumps(g)) == g


@pytest.mark.parametrize("name", ["Strong(C_5,C_7)", "J(9,6)^2", "Gr(4,2,2)", "K(7,3)^2"])
def test_a_coloring_keeps_its_colors_when_the_rules_change(name, monkeypatch):
    c = hx.coloring(hx.parse(name))
    saved = pickle.dumps(c)
    monkeypatch.delattr(Scheduler, "steps")
    again = pickle.loads(pickle.dumps(pickle.loads(saved)))
    assert (repr(again), again.to_csv()) == (repr(c), c.to_csv())


@pytest.mark.parametrize(
    ("make", "key", "step"), [(hx.coloring, "colors", -1), (hx.code, "size", 1)]
)
def test_a_large_witness_never_comes_back_weaker(make, key, step):
    c = make(hx.Hamming(31, 2) ** 2)
    assert repr(pickle.loads(pickle.dumps(c))) == repr(c)
    setattr(c, key, getattr(c, key) + step)  # as if higher limits had given a better one
    with pytest.raises(hx.TooLargeError, match="load it under higher limits"):
        pickle.loads(pickle.dumps(c))
