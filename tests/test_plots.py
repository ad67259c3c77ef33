import io
import itertools
import math
import sys

import matplotlib.pyplot as plt
import pytest

import hoffman_exact as hx
from hoffman_exact import plots


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    plt.close("all")


def labels(axis):
    axis.figure.canvas.draw()
    return {
        tick.get_position()[axis.axis_name == "y"]: tick.get_text()
        for tick in axis.get_ticklabels()
    }


def test_spectrum():
    given = plt.subplots()[1]
    assert hx.plot_spectrum(hx.Hamming(4, 2) ** 2, given) is given
    two = math.log10(2)
    x, y = given.lines[0].get_data()
    assert list(x) == pytest.approx([2, 1 + two, -1 - two])
    assert list(y) == pytest.approx([0, math.log10(5), 1])
    assert {-1: "$-10^{0}$", 0: "$0$", 2: "$10^{1}$"}.items() <= labels(given.xaxis).items()
    assert labels(given.yaxis)[1] == "$10^{1}$"


def test_values_beyond_a_float():
    g = hx.Hamming(4, 10**500)
    assert max(hx.plot_spectrum(g**2).lines[0].get_ydata()) == pytest.approx(2000)
    axes = hx.plot_bounds(g)
    assert list(axes.lines[-1].get_ydata()) == pytest.approx([500, 1000, 1500, 2000])
    assert labels(axes.yaxis)[1000] == "$10^{1000}$"


def test_a_line_for_each_base_and_column():
    graphs = [hx.Hamming(n, 2) ** p for p in (3, 1, 10**11) for n in (5, 10**12)]
    lines = hx.plot_bounds(hx.table(graphs, ["clique"])).lines
    assert [line.get_label() for line in lines] == ["H(5,2): clique", "H(1000000000000,2): clique"]
    assert [list(line.get_xdata()) for line in lines] == [[1, 3, 10**11], [1, 3]]
    with pytest.raises(hx.ParameterError, match="a value to plot"):
        hx.plot_bounds([])


def test_many_base_graphs_share_an_entry_for_each_column():
    table = hx.table((hx.Hamming(2, q) ** p for q in range(2, 2002) for p in (1, 2)), ["clique"])
    axes = hx.plot_bounds(table, x="p")
    assert [text.get_text() for text in axes.get_legend().get_texts()] == ["clique"]
    (points,), (curves,) = axes.lines, axes.collections
    assert (len(points.get_xdata()), len(curves.get_segments())) == (4000, 2000)
    assert max(points.get_ydata()) == pytest.approx(2 * math.log10(2001))


def test_rows_that_cannot_be_drawn(cli, tmp_path, monkeypatch):
    with hx.limits(memory=10**6), pytest.raises(hx.TooLargeError, match="plotting"):
        hx.plot_bounds(itertools.repeat({"graph": "H(2,2)", "hoffman": None}))
    line = "table hamming -n 2 -q 2..10^9 --max-memory 1M --plot"
    monkeypatch.setattr(plots, "_FEW_POINTS", 100)
    assert "plotting" in cli(line, tmp_path / "plot.png")[2]
    with pytest.raises(hx.ParameterError, match=r"lower of 'G' must be positive.*got 0"):
        hx.plot_bounds([{"graph": "G", "lower": 0}])


@pytest.mark.parametrize(
    ("name", "shown"),
    [("$x$", "$x$"), (r"$\oops$", r"$\oops$"), (r"\$a$", r"\$a$"), ("_a\n\x1b", r"_a\n\x1b")],
)
def test_names_stay_text(name, shown):
    for others in ([], [{"graph": "G", "lower": 2}]):  # in the title, then in the legend
        picture = io.StringIO()
        with plt.rc_context({"svg.fonttype": "none"}):
            hx.plot_bounds([{"graph": name, "lower": 2}, *others]).figure.savefig(
                picture, format="svg"
            )
        assert shown + (": lower</text>" if others else "^p</text>") in picture.getvalue()


@pytest.mark.parametrize("line", ["spectrum johnson -n 3 -k 3", "table kneser -n 9 -k 4 -p 1..4"])
def test_command(cli, tmp_path, monkeypatch, line):
    path = tmp_path / "plot.png"
    assert cli(line, "--plot", path) == cli(line)
    assert path.read_bytes().startswith(b"\x89PNG")
    assert "--force" in cli(line, "--plot", path)[2]
    assert "must end in" in cli(line, "--plot", tmp_path / "plot.doc")[2]
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    status, out, err = cli(line, "--plot", path, "--force")
    assert (status, out) == (2, "")
    assert "pip install '.[plot]'" in err
