import json
import os
import shlex
import signal
import subprocess
import sys

import gmpy2
import pytest

import hoffman_exact as hx
from hoffman_exact.cli.parser import EXAMPLES
from tests.support import METHODS

COMMAND = [sys.executable, "-m", "hoffman_exact"]


@pytest.mark.parametrize("method", METHODS)
def test_bound(cli, method):
    out = "χ(H(10,3)^5) ≥ 76  (hoffman: 981/13)\n"
    assert cli("bound hamming -n 10 -q 3 -p 5 --method", method) == (0, out, "")


def test_spectrum(cli):
    out = cli("spectrum kneser -n 9 -k 4 -p 2")[1]
    assert out.split() == ["eigenvalue", "multiplicity", "25", "1", "7", "35", "-3", "90"]
    assert json.loads(cli("spectrum johnson -n 3 -k 1 --json")[1]) == {
        "graph": "J(3,1)",
        "parameters": {"family": "johnson", "n": "3", "k": "1", "p": "1"},
        "spectrum": [
            {"eigenvalue": "2", "multiplicity": "1"},
            {"eigenvalue": "-1", "multiplicity": "2"},
        ],
    }


def test_other_bounds_and_families(cli):
    assert cli("bound hamming -n 24 -q 2 -p 7 --bound delsarte")[1].startswith(
        "χ(H(24,2)^7) ≥ 4096"
    )
    cube = cli("spectrum hamming -n 3 -q 2")
    assert cli("spectrum distance-regular -b 3,2,1 -c 1,2,3") == cube
    assert cli("spectrum classical -d 3 -b 1 --alpha 0 --beta 2/2") == cube


def test_writing_and_verifying_a_certificate(cli, tmp_path):
    path, line = tmp_path / "c.json", "lp hamming -n 8 -q 3 -p 3 --certificate"
    assert cli(line, path)[:2] == (0, "α(H(8,3)^3) ≤ 139  (delsarte_lp: 1539/11)\n")
    assert json.loads(cli("verify --json", path)[1])["value"] == "1539/11"
    path.write_text("mine")
    assert "--force" in cli(line, path)[2]
    assert cli("verify", path)[0] == 2
    assert path.read_text() == "mine"
    assert cli(line, path, "--force")[0] == cli("verify", path)[0] == 0


def test_color(cli, tmp_path):
    table, proof = tmp_path / "colors.csv", tmp_path / "proof.json"
    status, out, _ = cli("color kneser -n 5 -k 2 --output", table, "--certificate", proof)
    assert (status, out.split("  ")[0]) == (0, "χ(K(5,2)) ≤ 3")
    assert table.read_text() == hx.coloring(hx.Kneser(5, 2)).to_csv()
    assert cli("verify", proof)[1] == "verified: χ(K(5,2)) ≤ 3\n"
    assert "--force" in cli("color kneser -n 7 -k 3 --output", proof)[2]
    assert cli("color kneser -n 7 -k 3 --force --output", proof)[0] == 0
    assert hx.verify_certificate(proof.read_text(), hx.Kneser(7, 3), claim="chi<=") == 3
    found = json.loads(cli("color johnson -n 9 -k 4 --search --seed 2 --budget 5 --json")[1])
    assert found["colors"] == "8"


def test_json_output_is_no_certificate(cli, tmp_path):
    path = tmp_path / "lp.json"
    path.write_text(cli("lp hamming -n 8 -q 3 -p 3 --json")[1])
    status, _, err = cli("verify", path)
    assert (status, "--certificate" in err) == (2, True)


def test_json_never_elides(cli):
    found = json.loads(cli("bound hamming -n 10 -q 10^5000 -p 5 --json")[1])
    bound = hx.hoffman_bound(hx.Hamming(10, 10**5000) ** 5)
    assert gmpy2.mpq(found["value"]) == bound.value
    assert gmpy2.mpz(found["ceiling"]) == bound.ceiling
    assert found["graph"] == f"H(10,1{'0' * 5000})^5"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "COMMAND"),
        ("bound hamming -n 3 -q 1", "q must be at least 2, got 1"),
        ("bound hamming -n 3.9 -q 2", "-n: must be an integer such as 12 or 10^18, got '3.9'"),
        ("bound hamming -n 3", "-q is missing"),
        ("bound hamming -n 3 -q 2 -k 2", "-k does not apply"),
        ("bound hamming -n 3 -q 2 --distances 0,1", "at least 1, got 0"),
        ("bound hamming -n 3 -q 2 --distances 3..1", "backwards"),
        ("bound grassmann -n 4 -k 2 -q 6", "prime power, got 6"),
        ("bound distance-regular -b 3,2 -c 1,2", "infeasible"),
        ("bound H(3,2) -n 3", "-n does not apply"),
        ("bound H(3,2", "expected ')'"),
        ("bound classical -d 2 -b 2 --alpha 1/0 --beta 2", "denominator"),
        ("bound hamming -n 3 -q 2 --bound clique --method lloyd", "only to the hoffman"),
        ("color kneser -n 5 -k 2 --seed 1", "--seed needs --search"),
        ("color kneser -n 5 -k 2 --output a --certificate a", "must differ"),
        ("color hamming -n 60 -q 2 --output a.csv", "listing the colors"),
        ("verify no-such-file.json", "No such file"),
        ("bound cube -n 3", "invalid choice"),
        ("bound hamming -n 10^12 -q 2 -p 10^11", "--max-memory"),
        ("bound hamming -n 10^99999999999 -q 2", "estimated"),
        ("spectrum hamming -n 1000 -q 2 --max-memory 1K", "--max-memory"),
        ("spectrum hamming -n 10 -q 2 --max-memory much", "such as 512M"),
        ("spectrum hamming -n 10 -q 2 --max-seconds 0", "must be positive"),
    ],
)
def test_errors_take_one_line(cli, line, message):
    status, out, err = cli(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err


def test_version_and_the_examples_in_help(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cli("--version")[:2] == (0, f"hoffman-exact {hx.__version__}\n")
    for name, lines in EXAMPLES.items():
        for line in lines:
            assert f"{name} {line}".strip() in cli(f"{name} --help")[1]
            assert cli(name, *shlex.split(line))[0] == 0


def test_ascii_terminal():
    line = [*COMMAND, "bound", "johnson", "-n", "5", "-k", "4"]
    out = subprocess.check_output(line, env={**os.environ, "PYTHONIOENCODING": "ascii"}, text=True)
    assert out == "chi(J(5,4)) >= 5  (hoffman: 5)\n"


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
@pytest.mark.parametrize("status", [141, 130], ids=["closed pipe", "ctrl-c"])
def test_interruptions_leave_no_traceback(status):
    with subprocess.Popen(
        [*COMMAND, "spectrum", "hamming", "-n", "9000", "-q", "2"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        # A test run started in the background inherits an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdout.readline()
        if status == 141:
            process.stdout.close()
        else:
            process.send_signal(signal.SIGINT)
            process.stdout.read()
        assert (process.stderr.read(), process.wait()) == (b"", status)


@pytest.mark.parametrize(
    "line",
    ["chromatic H(7,2)^2 --certificate", "color H(4,2)^2 --output", "lp K(5,2) --certificate"],
)
def test_a_file_is_written_although_the_reader_has_left(line, tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    path, unbuffered = tmp_path / "proof.json", {**os.environ, "PYTHONUNBUFFERED": "1"}
    ended = subprocess.run(
        [*COMMAND, *line.split(), path], stdout=writer, stderr=subprocess.PIPE, env=unbuffered
    )
    os.close(writer)
    assert b"error" not in ended.stderr.lower()
    assert hx.verify_certificate(path.read_text()) in (4, 8)


@pytest.mark.parametrize(
    "line",
    [
        "bound K(10,000)",
        "bound hamming -n 10,000 -q 2",
        "bound hamming -n 9 -q 2 --distances 1,002",
        "bound distance-regular -b 1,001 -c 1,1",
        "table hamming -n 10,000 -q 2",
        "table hamming -n 3 -q 2 -p 1..1,000",
        "code -n 1,024 -d 3",
    ],
)
def test_grouped_digits_are_not_read_as_a_list(cli, line):
    status, out, err = cli(line)
    assert (status, out, "looks like one number" in err) == (2, "", True)


@pytest.mark.parametrize(
    ("pasted", "typed"),
    [
        ("table hamming -n 3–5 -q 2…3 -p 001,002", "table hamming -n 3..5 -q 2..3 -p 1,2"),
        ("bound johnson -n 10⁶ -k \ufeff3", "bound johnson -n 1000000 -k 3"),
        ("bound Q₈² --distances 2–3", "bound Q_8^2 --distances 2,3"),
    ],
)
def test_pasted_values(cli, pasted, typed):
    assert cli(pasted) == (0, cli(typed)[1], "")
