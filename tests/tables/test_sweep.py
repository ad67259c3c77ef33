import math
import os
import signal
import subprocess
import sys
import time
from fractions import Fraction

import pytest

import hoffman_exact as hx
from hoffman_exact.tables import rows
from tests.support import DATA

LINE = "table johnson -n 5..7 -k 2,3,6 -p 2 --bounds hoffman,interval --output"


@pytest.fixture
def finished(cli, tmp_path):
    path = tmp_path / "sweep.jsonl"
    status, out, err = cli(LINE, path)
    assert (status, out) == (0, "")
    assert "left out 1 combination" in err
    return path


def test_a_sweep_reads_back(finished):
    graphs = [hx.Johnson(n, k) ** 2 for n in (5, 6, 7) for k in (2, 3, 6) if k <= n]
    assert hx.read_table(finished) == hx.table(graphs, ["hoffman", "interval"])


def test_an_empty_file_is_no_table(finished):
    finished.write_text("")
    with pytest.raises(hx.ParameterError, match="empty"):
        hx.read_table(finished)


def test_version_1_stays_readable_and_resumable(cli, tmp_path):
    table = hx.read_table(DATA / "sweep-v1.jsonl")
    assert [row["delsarte"] for row in table] == [Fraction(6561, 139), 6561, None, None]
    assert (table[0]["lower"], table[1]["p"]) == (48, 10**11)
    path = tmp_path / "old.jsonl"
    kept = "".join((DATA / "sweep-v1.jsonl").read_text().splitlines(keepends=True)[:3])
    path.write_text(kept)
    line = "table hamming -n 8,10^12 -q 3 -p 3,10^11 --bounds delsarte,interval --resume --output"
    assert cli(line, path)[0] == 0
    assert path.read_text().startswith(kept)
    assert len(hx.read_table(path)) == 4


def test_resuming_after_a_cut_anywhere(cli, finished, monkeypatch):
    whole, computed, compute = finished.read_bytes(), [], rows._row
    monkeypatch.setattr(rows, "_row", lambda *args: computed.append(args) or compute(*args))
    ends = [i + shift for i, byte in enumerate(whole) if byte == 10 for shift in (-1, 0, 1)]
    for end in {*range(0, len(whole), 53), *ends}:
        finished.write_bytes(whole[:end])
        computed.clear()
        assert cli(LINE, finished, "--resume")[0] == 0
        assert finished.read_bytes() == whole
        assert len(computed) == min(8, whole[end + 1 :].count(b"\n"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_resuming_a_resaved_file(cli, finished, encoding):
    table = hx.read_table(finished)
    finished.write_bytes(finished.read_text().replace("\n", "\r\n")[:-200].encode(encoding))
    assert cli(LINE, finished, "--resume")[0] == 0
    assert hx.read_table(finished) == table


@pytest.mark.parametrize(
    ("change", "flags", "message"),
    [
        (lambda text: text, "", "--resume to continue it, or --force"),
        (lambda text: text, "--resume -p 3", "another grid"),
        (lambda text: text, "--resume --bounds hoffman", "another grid"),
        (lambda text: text, "--resume --format csv", "jsonl"),
        (lambda text: text.replace('"version": 1', '"version": 5'), "--resume", "version 5"),
        (lambda text: text.replace("J(6,2)", "J(6,1)"), "--resume", "where the grid has"),
        (lambda text: text.replace('"n": "6"', '"n": 6.0'), "--resume", "in line 4, n must be"),
        (lambda text: text.replace('"n": "6"', "oops"), "--resume", "line 4 is not JSON"),
        (lambda text: text + text.splitlines()[-1], "--resume", "the end"),
        (lambda text: text.partition("\n")[2], "--resume", "header"),
        (lambda text: text.replace("exact sweep", "other"), "--resume", "got 'hoffman-other'"),
        (lambda text: text + "my notes", "--resume", "line 10 is not JSON"),
        (lambda text: text.replace('"n": "6"', '"n": "6", "n": "7"'), "--resume", "'n' twice"),
        (lambda text: text.replace('"n": "6"', r'"\u001b": 6'), "--resume", r"'\x1b' must be"),
        (lambda text: "my notes", "--resume", "header"),
    ],
)
def test_refusals_leave_the_file_alone(cli, finished, change, flags, message):
    text = change(finished.read_text())
    finished.write_text(text)
    status, _, err = cli(LINE, finished, *flags.split())
    assert (status, finished.read_text()) == (2, text)
    assert message in err


def test_force_starts_anew(cli, finished):
    assert cli(LINE, finished, "--force", "-n", "7")[0] == 0
    assert len(hx.read_table(finished)) == 3


@pytest.mark.parametrize("ending", ["\n", ""])
def test_a_file_in_a_code_page_is_refused_and_kept(cli, finished, ending):
    lines = finished.read_text().splitlines()[:3]
    lines[2] = lines[2].replace("null", '"é"')
    content = ("\n".join(lines) + ending).encode("cp1252")
    finished.write_bytes(content)
    message = "line 3 has the byte 0xe9, which is not valid UTF-8; save the file as UTF-8"
    status, _, err = cli(LINE, finished, "--resume")
    assert (status, finished.read_bytes()) == (2, content)
    assert message in err
    with pytest.raises(hx.ParameterError, match=message):
        hx.read_table(finished)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
def test_a_cut_inside_a_character(cli, finished, encoding):
    note = "é\ufffd\U0001f600"
    lines = finished.read_text().replace("null", f'"{note}"').splitlines(keepends=True)
    start, content = (len("".join(lines[:2]).encode(encoding)), "".join(lines[:3]).encode(encoding))
    for end in (start + 1, *range(len(content) - 24, len(content))):
        finished.write_bytes(content[:end])
        assert cli(LINE, finished, "--resume")[0] == 0
        table = hx.read_table(finished)
        assert (len(table), table[0]["skipped"]) == (8, note)


@pytest.mark.parametrize("tail", ['{"graph": "J(7,6)^2", "n": oops}', "\0\0\0"])
def test_a_broken_last_row_is_reported(cli, finished, tail):
    whole = finished.read_text()
    finished.write_text("".join(whole.splitlines(keepends=True)[:-1]) + tail)
    with pytest.warns(UserWarning, match="left out line 9 of .*not a whole row") as caught:
        assert len(hx.read_table(finished)) == 7
    assert caught[0].filename == __file__
    assert "dropped line 9" in cli(LINE, finished, "--resume")[2]
    assert finished.read_text() == whole


@pytest.mark.parametrize(
    "grid",
    [
        "hamming -n 3,4 -q 2",
        "hamming -n 3,3 -q 2",
        "hamming -n 3..5,4..6 -q 2,2 -p 1,2,1",
        "hamming -n 4 -q 2 -p 1..2 --distances 1,2",
        "hamming -n 4 -q 2 -p 2,2 --distances 1",
        "distance-regular -b 3,2 -c 1,1",
        "classical -d 1 -b=-3..3 --alpha 0 --beta 2",
        "classical -d 2,3 -b 1,2 --alpha 0 --beta 2",
        "classical -d 2,2 -b 2,2 --alpha 0 --beta 2",
        "classical -d 10^9,10^9 -b 2 --alpha 0 --beta 2",
    ],
)
def test_a_row_repeats_only_as_often_as_the_grid_does(cli, tmp_path, grid):
    path = tmp_path / "sweep.jsonl"
    assert cli("table", *grid.split(), "--output", path)[0] == 0
    lines = path.read_text().splitlines(keepends=True)
    assert hx.read_table(path).format("jsonl") == "".join(lines[1:])
    path.write_text("".join(lines + 3 * lines[-1:]))
    with pytest.raises(hx.ParameterError, match=r"line \d+ repeats .*delete the repeated lines"):
        hx.read_table(path)


@pytest.mark.parametrize("name", ["jsonl", "csv"])
def test_redirected_output_points_to_the_flag(cli, finished, name):
    finished.write_text(cli(LINE.removesuffix("--output"), "--format", name)[1])
    with pytest.raises(hx.ParameterError, match="table --output FILE"):
        hx.read_table(finished)
    assert "table --output FILE" in cli(LINE, finished, "--resume")[2]


@pytest.mark.parametrize(("count", "message"), [(1, "reading a line"), (8, "holding the first")])
def test_a_sweep_is_sized_as_it_is_read(finished, count, message):
    with hx.limits(memory=100):
        assert len(hx.read_table(finished)) == 8
    note = "x" * (2**21 - 300 if count > 1 else 2**21)
    finished.write_text(finished.read_text().replace("null", f'"{note}"', count))
    with hx.limits(memory=10**5), pytest.raises(hx.TooLargeError, match=message):
        hx.read_table(finished)
    with hx.limits(memory=math.inf):
        assert len(hx.read_table(finished)) == 8


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
@pytest.mark.parametrize("how", ["SIGKILL", "SIGINT"])
def test_a_killed_sweep_goes_on(cli, tmp_path, how):
    line, path = "table hamming -n 25..48 -q 3 -p 7 --bounds delsarte", tmp_path / "sweep.jsonl"
    with subprocess.Popen(
        [sys.executable, "-m", "hoffman_exact", *line.split(), "--jobs", "2", "--output", path],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while not (path.exists() and path.read_text().count("\n") > 2):
            assert process.poll() is None
            time.sleep(0.005)
        process.send_signal(getattr(signal, how))
        # The workers hold stderr too, so this returns only once they are gone.
        assert b"Traceback" not in process.communicate(timeout=60)[1]
    before = hx.read_table(path)
    assert cli(line, "--resume", "--output", path)[0] == 0
    after = hx.read_table(path)
    assert after[: len(before)] == before
    assert after.format("jsonl") == cli(line, "--format", "jsonl")[1]


def test_grids(cli, tmp_path):
    assert cli("table hamming -n 2 -q 3,2 -p 1..2")[1].split()[2::2] == [
        *("H(2,3)", "H(2,3)^2", "H(2,2)", "H(2,2)^2")
    ]
    assert "no combination names a graph" in cli("table johnson -n 3 -k 4..5")[2]
    out = cli("table classical -d 10^9,2 -b 2 --alpha 0 --beta 2 --format csv")[1].splitlines()
    assert "needs an estimated" in out[1]
    assert out[2] == '"DR(6,4;1,3)",distance-regular,1,3,'
    assert cli("table hamming -n 2 -q 2 --output", tmp_path / "t.tex")[0] == 0
    assert (tmp_path / "t.tex").read_text().startswith(r"\begin{tabular}")
    assert cli("table hamming -n 2 -q 2..450")[1].count("\n") == 450
    assert "--jobs must be at least 1" in cli("table hamming -n 2 -q 2 --jobs 0")[2]
