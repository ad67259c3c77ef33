"""Tables for a paper: no rounding makes a false statement, and pdflatex takes the result."""

import math
import pickle
import shutil
import subprocess
from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest
import sympy

import hoffman_exact as hx
from hoffman_exact.core.text import with_cycles

ALL = ["hoffman", "wocjan_elphick", "clique", "delsarte", "quantum", "delsarte_lp", "lovasz_theta"]
ALL += ["interval", "independence"]


@pytest.mark.parametrize("spec", [".3f", ".0f", "f", ".2e", "e", ".4g", ".1", "12.2E", ",.1f"])
def test_a_format_rounds_to_the_nearest_number_on_the_safe_side(spec):
    rng, g = Random(spec), hx.Hamming(3, 2)
    values = [Fraction(rng.randrange(1, 10**k), rng.randrange(1, 10**5)) for k in range(1, 400, 3)]
    for value in [*values, Fraction(1000), Fraction(999999999, 10**6), Fraction(5, 2)]:
        lower = hx.Bound("hoffman", value, g)
        upper = hx.SemidefiniteResult("schrijver_sdp", value, True, g)
        low, high = (Decimal(format(x, spec).replace(",", "")) for x in (lower, upper))
        assert Fraction(low) <= value <= Fraction(high)
        assert Fraction(high) - Fraction(low) <= Fraction(10) ** low.as_tuple().exponent
        assert (low == high) == (Fraction(low) == value)


def test_formats_of_results():
    bound = hx.hoffman_bound(hx.parse("H(10,3)^5"))  # 981/13 = 75.4615...
    assert (f"{bound:.3f}", f"{bound:>8.1f}", f"{bound:.1e}") == ("75.461", "    75.4", "7.5e+1")
    assert f"{bound}" == str(bound)
    assert f"{bound:<50}" == str(bound).ljust(50)
    pentagon = hx.parse("C_5")  # both values are √5 = 2.2360679...
    assert f"{hx.hoffman_bound(pentagon):.4f} {hx.lovasz_theta(pentagon):.4f}" == "2.2360 2.2361"
    assert f"{hx.hoffman_bound(pentagon):.60f}" == str(sympy.sqrt(5).n(90))[:62]
    with pytest.raises(hx.ParameterError, match="got 'd'"):
        format(bound, "d")
    with pytest.raises(hx.TooLargeError), hx.limits(memory=2**20):
        format(bound, ".999999999f")


def test_logarithms_beyond_a_float():
    assert hx.hoffman_bound(hx.Hamming(5000, 3) ** 5000).log(3) == pytest.approx(5000)
    assert hx.lovasz_theta(hx.parse("C_5")).log() == pytest.approx(math.log(5) / 2)
    with pytest.raises(hx.ParameterError, match="got 1"):
        hx.hoffman_bound(hx.Kneser(5, 2)).log(1)


def cells(table, **options):
    return [line.split(",") for line in table.format("csv", **options).splitlines()]


def test_each_kind_of_numbers():
    row = {"graph": "G", "hoffman": Fraction(200000, 3), "delsarte_lp": Fraction(100000, 3)}
    table = hx.Table([row | {"lower": 12345, "upper": 12345, "skipped": None}])
    assert cells(table, numbers="exact")[1] == ["G", "200000/3", "100000/3", "12345"]
    assert cells(table, numbers="ceiling")[1] == ["G", "66667", "33333", "12345"]
    assert cells(table, numbers="decimal")[1] == ["G", "66666.66", "33333.34", "12345"]
    assert cells(table, numbers="scientific")[1] == ["G", "6.66e+4", "3.34e+4", "1.23e+4..1.24e+4"]
    assert r"$6.66 \times 10^{4}$" in table.to_latex(numbers="scientific")
    with pytest.raises(hx.ParameterError, match="'round'"):
        table.to_latex(numbers="round")
    with pytest.raises(hx.ParameterError, match="'jsonl'"):
        table.format("jsonl", numbers="ceiling")


def test_the_best_bounds_are_bold():
    table = hx.table([hx.parse("H(6,3)^3")], [*ALL[:4], "delsarte_lp", "lovasz_theta"])
    line = table.format("markdown", numbers="ceiling").splitlines()[2]
    assert line.startswith("| H(6,3)^3 | 23 | 23 | 33 | **41** | **18** | ")


def test_a_pivot():
    table = hx.table([hx.Hamming(n, 2) ** p for n, p in [(9, 2), (8, 3), (8, 2)]], ["interval"])
    expected = [["n", "p = 2", "p = 3"], ["8", "13", "16"], ["9", "13..14", ""]]
    assert cells(table, pivot=("n", "p")) == expected
    for pivot, message in [(("q", "p"), "own place"), (("k", "p"), "'k'"), ("np", "two keys")]:
        with pytest.raises(hx.ParameterError, match=message):
            table.to_latex(pivot=pivot)


def test_own_columns_are_shown_in_every_format():
    table = hx.table([hx.Kneser(5, 2)], columns={"N": lambda g: g.order})
    table[0]["k_2 & $x$"] = "50%"
    assert table[0]["N"] == 10
    for text in [repr(table), *(table.format(x) for x in ("text", "csv", "markdown", "latex"))]:
        assert "N" in text
        assert "50" in text
    for text in (table.format("latex"), table.to_latex()):
        assert r"k\_2 \& \$x\$" in text
        assert r"50\%" in text
    with pytest.raises(hx.ParameterError, match="'hoffman'"):
        hx.table([hx.Kneser(5, 2)], columns={"hoffman": len})
    with pytest.raises(TypeError, match="columns"):
        hx.table([hx.Kneser(5, 2)], columns=["N"])


def test_floats_for_pandas():
    frame = hx.table([hx.Kneser(5, 2), hx.Hamming(2000, 2) ** 2000]).to_pandas(floats=True)
    assert list(frame["hoffman"]) == [2.5, math.inf]
    assert frame["k"].isna().tolist() == [False, True]


def test_cycles_are_named():
    for n in range(3, 40):
        assert with_cycles(str(hx.parse(f"C_{n}"))) == f"C_{n}"
    assert with_cycles("DR(3,2;1,1)") == "DR(3,2;1,1)"
    table = hx.table([hx.parse("Strong(C_7,C_5)"), hx.parse("C_7")])
    assert "DR" not in table.to_latex() + hx.chromatic_bounds(hx.parse("C_7")).to_latex()
    assert "$C_{7}$" in table.to_latex()
    assert r"$\mathrm{Strong}(C_{" in table.to_latex()


def test_the_axis_of_a_plot():
    table = hx.table(hx.Hamming(n, 2) ** p for n in range(10, 61) for p in (2, 4))
    ax = hx.plot_bounds(table)
    assert [line.get_label() for line in ax.lines] == ["p = 2: hoffman", "p = 4: hoffman"]
    assert (ax.get_xlabel(), list(ax.lines[0].get_xdata())) == ("n", [*range(10, 61)])
    with pytest.raises(hx.ParameterError, match="'k'"):
        hx.plot_bounds(table, x="k")
    huge = hx.table(hx.Hamming(4 * m, 2) ** (4 * m) for m in (1000, 2000))
    (line,) = hx.plot_bounds(huge, x="n").lines
    assert line.get_ydata()[1] == pytest.approx(8000 * math.log10(2))


def test_the_quantum_bound():
    found = hx.quantum_bound(hx.parse("H(12,2)[8]"))
    assert (found.name, found.value) == ("delsarte_lp", Fraction(80, 11))
    assert repr(found).startswith("χ_q(H(12,2)[8]) ≥ 8")
    assert pickle.loads(pickle.dumps(found)).reason == found.reason
    # The Hadamard graphs have quantum colorings with n colors (Avis and others, 2006).
    for n in (4, 8, 12, 16, 20):
        assert hx.quantum_bound(hx.Hamming(n, 2).distance_graph([n // 2])).value == n
    assert hx.quantum_bound(hx.parse("C_5")).value == Fraction(5, 2)  # by the inertia
    with hx.limits(seconds=1):
        assert "delsarte_lp" in hx.quantum_bound(hx.parse("H(1000,2)^199")).skipped


def test_petersen_and_odd_graphs():
    assert hx.parse("Petersen") == hx.parse("O_3") == hx.Kneser(5, 2)
    assert hx.parse("O_{7}^2") == hx.parse("O(7)^2") == hx.Kneser(13, 6) ** 2
    with pytest.raises(hx.ParameterError, match="O_n"):
        hx.parse("O_1")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="LaTeX is not installed")
def test_pdflatex_compiles_the_examples(tmp_path):
    names = "H(8,2)^2", "C_7", "Strong(C_5,C_5)", "K(9,4)^2", "H(12,2)[8]", "Lee(2,5)^2", "J(9,3)^c"
    graphs = [*map(hx.parse, names)]
    table = hx.table(graphs, ALL, columns={"N_α & #": lambda g: g.order})
    grid = hx.table((hx.Hamming(n, 3) ** p for n in (6, 40) for p in (2, 4)), ALL[2:4])
    parts = [table.to_latex(numbers=x) for x in ("exact", "ceiling", "decimal")]
    parts += [grid.to_latex(numbers="scientific", pivot=("n", "p"))]
    parts += [
        f(g).to_latex() for g in graphs for f in (hx.chromatic_bounds, hx.independence_bounds)
    ]
    parts += [hx.code_bounds("A(11,4)", assume=["A(10,3) <= 72"]).to_latex()]
    preamble = r"\documentclass{article}\usepackage{amsmath,booktabs}\begin{document}\tiny"
    text = "\n\n".join([preamble, *parts, r"\end{document}"])
    (tmp_path / "note.tex").write_text(text, encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "note.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    assert run.returncode == 0, run.stdout[-1500:].decode(errors="replace")
