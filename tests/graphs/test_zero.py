"""Graphs with one vertex, and the power 0."""

import json
import math

import pytest

import hoffman_exact as hx
from hoffman_exact.tables.rows import BOUNDS
from tests.support import DATA, METHODS

ONE_VERTEX = [
    "H(0,2)",
    "H(0,5)^3",
    "J(4,0)",
    "J(0,0)",
    "K(4,0)",
    "K(0,0)^2",
    "Gr(3,0,2)",
    "Gr(0,0,4)",
]
NO_EDGE = ["H(3,2)^0", "K(6,3)^0", "K(7,3)^0[1..2]", "J(6,3)[2]^0", "(Gr(4,2,2)^0)^5", "K(5,2)^c^0"]


@pytest.mark.parametrize("name", ONE_VERTEX + NO_EDGE)
def test_everything_works_without_an_edge(name):
    g = hx.parse(name)
    order, graph = g.order, g.to_networkx()
    assert (order == 1) == (name in ONE_VERTEX)
    assert (len(graph), len(graph.edges), g.degree) == (order, 0, 0)
    assert g.diameter == (0 if order == 1 else math.inf)
    assert all(hx.spectrum(g, method=method) == {0: order} for method in METHODS)
    for key, bound in BOUNDS.items():
        assert (key == "schrijver" and "Gr" in name) or bound(g).value == 1
    for result in (hx.delsarte_lp(g), hx.lovasz_theta(g), hx.independence_bounds(g)):
        assert hx.verify_certificate(result.to_json(), g) == order
    assert hx.verify_certificate(hx.delsarte_lp(g.complement()).to_json(), g.complement()) == 1
    colors, c = hx.chromatic_bounds(g), hx.search_coloring(g)
    assert colors.upper == hx.verify_certificate(colors.to_json(), g) == 1
    assert {c(vertex) for vertex in graph} == {0}
    assert hx.verify_certificate(c.to_json(), g) == 1
    assert hx.parse(str(g)) == g


def test_the_power_0_of_a_huge_graph():
    g = hx.Hamming(10**18, 3) ** 0
    assert (g.diameter, (g**2).degree, hx.hoffman_bound(g).value) == (math.inf, 0, 1)


def test_a_sweep_over_the_powers_of_a_power_0(cli, tmp_path):
    assert cli("table H(6,2)^0 -p 1..3 --output", tmp_path / "s.jsonl")[0] == 0
    assert len(hx.read_table(tmp_path / "s.jsonl")) == 3


def test_a_caret_points_to_the_power():
    with pytest.raises(TypeError, match=r"g \*\* 5"):
        hx.Hamming(10, 3) ^ 5


def test_an_old_sweep_goes_on_without_the_zeros(cli, tmp_path):
    line, path = "table johnson -n 0..3 -k 0..2 -p 0..2 --resume --output", tmp_path / "s.jsonl"
    assert cli(line, path)[0] == 0
    assert (len(hx.read_table(path)), json.loads(path.read_text().split("\n")[0])["version"]) == (
        27,
        2,
    )
    old = (DATA / "sweep-v1-zero.jsonl").read_text()
    path.write_text(old[:-300])
    assert (cli(line, path)[0], path.read_text()) == (0, old)
