import json
import pickle
import random
import subprocess
import sys

import pytest
from hypothesis import given, settings

import hoffman_exact as hx
from hoffman_exact.intervals import scheduler as search
from tests.support import graph_of, graphs, reference

H, J = hx.Hamming, hx.Johnson
pytestmark = pytest.mark.usefixtures("without_schrijver")


@pytest.mark.parametrize(
    ("arguments", "upper", "rule"),
    [
        ((24, 8), 4096, "delsarte"),
        ((8, 5), 4, "plotkin"),
        ((9, 4), 20, "parity"),
        ((13, 6), 32, "parity"),
        ((12, 6, 3), 729, "delsarte"),
        ((11, 4, 2, 3), 17, "leftover"),
        ((11, 3, 2, 8), 17, "leftover"),  # distances are even, and complements keep them
        ((10**12, 6 * 10**11), 6, "plotkin"),
        ((5, 1, 3), 243, "order"),
        ((5, 6), 1, "complete"),
        ((5, 2, 2, 2), 10, "order"),
        ((5, 2, 2, 0), 1, "complete"),
    ],
)
def test_code_sizes(arguments, upper, rule):
    result = hx.code_bounds(*arguments)
    certificate = result.to_json()
    assert result.lower <= result.upper == hx.verify_certificate(certificate) == upper
    assert json.loads(certificate)["steps"][-1]["rule"] == rule


def test_published_codes():
    met = 0
    for row in reference("independence.csv"):
        result = hx.independence_bounds(graph_of(row))
        assert int(row["lower"]) <= result.upper, row
        assert result.lower <= int(row["upper"]), row
        met += result.upper <= int(row["upper"])
    assert met >= 136


def test_published_subspace_codes():
    met = 0
    for row in reference("subspaces.csv"):
        n, k, q, p, lower, upper = (int(row[key]) for key in ("n", "k", "q", "p", "lower", "upper"))
        result = hx.independence_bounds(hx.Grassmann(n, k, q) ** p)
        assert lower <= result.upper and result.lower <= upper, row
        met += (result.lower >= lower) + (result.upper <= upper)
    assert met >= 5


def test_other_families():
    assert hx.independence_bounds(hx.Kneser(3000, 1000)).settled  # Erdős, Ko and Rado
    assert hx.independence_bounds(hx.Grassmann(6, 2, 2)).upper == 21  # a spread of lines
    assert hx.independence_bounds(H(8, 2).distance_graph([4])).upper == 32
    assert hx.independence_bounds(hx.DistanceRegular([3, 2], [1, 1])).upper == 4


def test_johnsons_bound_is_repeated_on_a_large_graph():
    n, k, p = 1000, 12, 3
    johnson = 1
    for fixed in range(k - p - 1, -1, -1):
        johnson = (n - fixed) * johnson // (k - fixed)
    result = hx.independence_bounds(J(n, k) ** p)
    assert hx.verify_certificate(result.to_json()) == result.upper <= johnson


def test_the_ratio_bound_stands_in_for_a_costly_program():
    g = H(3000, 3).distance_graph(range(1500, 2500))
    result = hx.independence_bounds(g)
    assert "delsarte" in result.skipped
    assert result.upper <= g.order / hx.hoffman_bound(g).value


@settings(max_examples=40)
@given(graphs(most=9))
def test_intervals_are_values_with_certificates(g):
    result = hx.independence_bounds(g)
    assert 1 <= result.lower <= result.upper <= hx.delsarte_lp(g).value
    assert hx.verify_certificate(result.to_json(), g) == result.upper
    copy = pickle.loads(pickle.dumps(result))
    assert (copy, copy.explain(), copy.to_json()) == (result, result.explain(), result.to_json())
    assert type(result.lower) is type(result.upper) is int


def test_a_result_does_not_depend_on_earlier_calls():
    cases = [H(10, 2) ** 3, H(9, 3) ** 3, J(12, 5) ** 2, H(36, 2) ** 15, hx.Kneser(9, 4) ** 2]
    answers = []
    for seed in range(2):
        search.SMALL_GRAPHS.forget()
        with hx.limits(seconds=0.01):
            hx.independence_bounds(cases[seed])
        order = random.Random(seed).sample(cases, len(cases))
        answers.append({g: hx.independence_bounds(g).to_json() for g in order})
    assert answers[0] == answers[1]
    code = "import hoffman_exact as hx; print(hx.code_bounds(10, 4).to_json(), end='')"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == answers[0][cases[0]]


def test_a_large_graph_says_what_it_left_out():
    g = J(200, 6) ** 2
    result = hx.independence_bounds(g)
    assert "2 steps down" in result.skipped["search"]
    assert "skipped search" in repr(result)
    assert "Left out: search" in result.explain()
    assert hx.independence_bounds(g, include=["search"]).upper <= result.upper
    with pytest.raises(hx.TooLargeError, match="--max-memory"):
        hx.independence_bounds(H(10**12, 2) ** 3)


def test_an_explanation_takes_a_weaker_bound_with_a_shorter_chain():
    alpha, chi = hx.independence_bounds(J(9, 4)), hx.chromatic_bounds(J(9, 4))
    assert alpha.upper == 18
    assert "A(9,4,4) ≤ 20" in chi.explain()  # which already gives χ ≥ 126/20


def test_explanations():
    text = hx.code_bounds(13, 6).explain()
    assert "with a_10 + 4·a_12 ≤ 4, has the optimum 32. Here a_i counts" in text
    assert "a code of weight i. By (1), (2)." in text
    assert repr(text) == str(text)
    assert r"$A_\mathrm{even}(13,6) \le 32$" in text._repr_markdown_()
    assert r"a\_10" in text._repr_markdown_()
    assert hx.code_bounds(24, 8)._repr_latex_() == "$A(24,8) = 4096$"


def test_a_step_that_cannot_be_checked_is_named():
    with pytest.raises(hx.CertificateError, match=r"step \(1\).*'partitioning'"):
        hx.code_bounds("A(30,4,15)")._certificate(0)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((5, 0), "d must be at least 1, got 0"),
        ((5, 2, 3, -1), "weight must be at least 0, got -1"),
        ((5, 2, 2, 6), "weight must be at most n = 5, got 6"),
        ((5, 2, 1), "q must be at least 2"),
    ],
)
def test_bad_codes(arguments, message):
    with pytest.raises(hx.ParameterError, match=message):
        hx.code_bounds(*arguments)


def test_commands_and_columns(cli, tmp_path):
    path = tmp_path / "c.json"
    status, out, _ = cli("code -n 11 -d 4 -w 3 --explain --certificate", path)
    assert (status, "leftover of a packing" in out) == (0, True)
    assert hx.verify_certificate(path.read_text(), J(11, 3)) == 17
    assert "--force" in cli("chromatic hamming -n 7 -q 2 -p 4 --certificate", path)[2]
    assert cli("chromatic hamming -n 7 -q 2 -p 4 --force --certificate", path)[0] == 0
    assert hx.verify_certificate(path.read_text()) == 64
    found = json.loads(cli("independence kneser -n 9 -k 4 --json --explain")[1])
    assert (found["lower"], found["upper"], found["settled"]) == ("56", "56", True)
    assert found["explanation"].startswith("α(K(9,4)) ≤ 56")
    sweep = tmp_path / "s.jsonl"
    assert cli("table hamming -n 7,8 -q 2 -p 3 --bounds independence --output", sweep)[0] == 0
    ends = [(row["alpha_lower"], row["alpha_upper"]) for row in hx.read_table(sweep)]
    assert ends == [(8, 8), (16, 16)]
    assert type(ends[0][0]) is int


@pytest.mark.parametrize(
    ("arguments", "name", "size"),
    [
        ((10, 20), "A(10,20)", 1),
        ((4, 9, 3), "A_3(4,9)", 1),
        ((4, 1), "A(4,1)", 16),
        ((0, 3), "A(0,3)", 1),
        ((6, 3, 2, 2), "A(6,3,2)", 3),
        ((6, 4, 2, 4), "A(6,4,4)", 3),
        ((7, 1, 2, 5), "A(7,1,5)", 21),
        ((7, 30, 2, 3), "A(7,30,3)", 1),
        ((7, 4, 2, 0), "A(7,4,0)", 1),
    ],
)
def test_a_code_keeps_the_parameters_asked_for(cli, arguments, name, size):
    result = pickle.loads(pickle.dumps(hx.code_bounds(*arguments)))
    assert repr(result) == f"{name} = {size}"
    assert result._repr_latex_() == f"${name.replace('_3', '_{3}')} = {size}$"
    heads = [line for line in result.explain().splitlines() if not line.startswith(" ")]
    assert heads == [f"{name} ≤ {size}, because", f"{name} ≥ {size}, because"]
    flags = " ".join(f"-{flag} {x}" for flag, x in zip("ndqw", arguments, strict=False))
    assert cli(f"code {flags}")[1] == f"{name} = {size}\n"
    asked = {"q": "2"} | dict(zip("ndqw", map(str, arguments), strict=False))
    assert json.loads(cli(f"code {flags} --json")[1])["code"] == asked


@pytest.mark.parametrize(
    ("name", "text"),
    [("H(10,2)^19", "A(10,20) = 1"), ("J(6,4)", "A(6,4,4) = 3"), ("K(5,2)^2", "α(K(5,2)^2) = 1")],
)
def test_a_graph_keeps_the_parameters_asked_for(name, text):
    result = hx.independence_bounds(hx.parse(name))
    assert repr(result) == text
    assert result.explain().startswith(text.replace("=", "≤"))


@pytest.mark.parametrize(("n", "d", "q", "table"), [(16, 9, 3, 451), (7, 3, 5, 2291)])
def test_bounds_that_the_results_page_sets_below_the_table(n, d, q, table):
    assert hx.verify_certificate(hx.code_bounds(n, d, q).to_json()) == table - 1


def test_a_long_fraction_is_shown_with_its_integer_part():
    assert "(integer part 37)" in str(hx.code_bounds("A(17,8,8)", include=["schrijver"]).explain())
