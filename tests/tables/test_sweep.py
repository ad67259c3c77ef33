import os
import signal
import subprocess
import sys
import time
from fractions import Fraction

import pytest

import hoffman_exact as hx
from hoffman_exact.tables import rows, sweep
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
        (lambda text: text.replace('"version": 1', '"version": 2'), "--resume", "version 2"),
        (lambda text: text.replace("J(6,2)", "J(6,1)"), "--resume", "where the grid has"),
        (lambda text: text.replace('"n": "6"', '"n": 6.0'), "--resume", "in line 4, n must be"),
        (lambda text: text.replace('"n": "6"', "oops"), "--resume", "line 4 is not JSON"),
        (lambda text: text + text.splitlines()[-1], "--resume", "the end"),
        (lambda text: text.partition("\n")[2], "--resume", "header"),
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


@pytest.mark.skipif(os.name != "posix", reason="needs file locks")
def test_one_writer_at_a_time(cli, finished):
    with sweep.opened(finished, overwrite=False):
        assert "another process" in cli(LINE, finished, "--force")[2]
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
