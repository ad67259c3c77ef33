import errno
import os

import filelock
import pytest

import hoffman_exact as hx
from hoffman_exact.cli import files

TABLE = "table hamming -n 3,4 -q 2"
WRITERS = [
    f"{TABLE} --format jsonl --output",
    f"{TABLE} --format jsonl --resume --output",
    f"{TABLE} --format csv --output",
    f"{TABLE} --plot",
    "spectrum hamming -n 3 -q 2 --plot",
    "lp hamming -n 3 -q 2 --certificate",
]


@pytest.fixture(params=[False, True], ids=["on the file", "beside the file"])
def each_lock(request, monkeypatch):
    if files._LOCK_BESIDE and not request.param:
        pytest.skip("Windows locks beside the file")
    monkeypatch.setattr(files, "_LOCK_BESIDE", request.param)


@pytest.mark.parametrize("line", WRITERS)
def test_one_writer_at_a_time(cli, tmp_path, each_lock, line):
    path = tmp_path / "sweep.svg"
    assert cli(TABLE, "--output", path)[0] == 0
    content = path.read_bytes()
    with files.writing(path, force=True):
        status, out, err = cli(line, path, "--force")
        assert len(hx.read_table(path)) == 2
    assert (status, out, path.read_bytes()) == (2, "", content)
    assert "another process is writing" in err
    assert cli(line, path, "--force")[0] == 0


@pytest.mark.parametrize(("force", "message"), [(False, "exists"), (True, "another process")])
def test_a_file_that_is_taken_during_the_work(tmp_path, each_lock, force, message):
    path = tmp_path / "plot.svg"
    files.check_new(path, force)
    with files.writing(path, force=False) as other:
        other.write(b"theirs")
        other.flush()
        with pytest.raises(hx.ParameterError, match=message):
            files.save(path, b"ours", force)
    assert path.read_bytes() == b"theirs"


@pytest.mark.skipif(os.name != "posix", reason="needs flock and /dev/null")
def test_files_that_cannot_be_locked(cli, tmp_path, monkeypatch):
    def unsupported(*args, **options):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr(filelock, "lock_descriptor", unsupported)
    assert cli(TABLE, "--format", "csv", "--force", "--output", os.devnull) == (0, "", "")
    assert "without a lock" in cli(TABLE, "--output", tmp_path / "t")[2]
    assert len(hx.read_table(tmp_path / "t")) == 2


@pytest.mark.parametrize(
    ("ending", "name"), [("CSV", "csv"), ("Txt", "text"), ("MD", "markdown"), ("TeX", "latex")]
)
def test_an_ending_in_capitals(cli, tmp_path, ending, name):
    path = tmp_path / f"T.{ending}"
    path.write_text("old " * 1000)
    assert cli(TABLE, "--force", "--output", path)[0] == 0
    assert cli(TABLE, "--resume", "--output", path)[0] == 2
    assert path.read_text() == cli(TABLE, "--format", name)[1]


def test_a_sweep_resumes_under_any_name(cli, tmp_path):
    path = tmp_path / "T.CSV"  # 0.1.0 wrote a sweep to such a name
    cli(TABLE, "--format", "jsonl", "--output", path)
    path.write_text(path.read_text()[:-20])
    assert cli(TABLE, "--resume", "--output", path)[0] == 0
    assert len(hx.read_table(path)) == 2
