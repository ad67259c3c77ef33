"""The command that extends the atlas of codes."""

import shutil

import pytest

import hoffman_exact as hx
from hoffman_exact.linear import stored
from hoffman_exact.linear.best import known_code
from tools.atlas.linear.atlas import Atlas, power_cell, power_cells, read, write


@pytest.mark.parametrize("q", [3, 4, 5])
def test_the_atlas_takes_no_worse_entry(q, tmp_path):
    shutil.copytree(stored.FOLDER, tmp_path, dirs_exist_ok=True)
    atlas = Atlas(q, tmp_path)
    rows = [*map(atlas.rows, power_cells(q))]
    for entry in list(atlas.entries):
        atlas.add(entry.generator()[1:])
    atlas.save()
    assert set(read(atlas.path, q)) <= set(stored.with_all_weights(q))
    assert rows == [*map(Atlas(q, tmp_path).rows, power_cells(q))]


def test_the_command_finds_a_code_that_no_construction_gives(tmp_path, monkeypatch):
    pytest.importorskip("numba")
    from tools.atlas.__main__ import main
    from tools.atlas.linear import kernels

    for name, kernel in vars(kernels).items():
        if hasattr(kernel, "py_func"):  # compiling would take longer than this small search
            monkeypatch.setattr(kernels, name, kernel.py_func)
    table = tmp_path / "table.csv"
    table.write_text("q,n,p,checks\n5,16,11,13\n")
    lengths = ["--shortest", "16", "--longest", "16"]
    main(["linear", "-q", "5", *lengths, "--table", str(table), "--folder", str(tmp_path)])
    assert Atlas(5, tmp_path).rows(power_cell(5, 16, 11)) == 13


def test_the_command_finds_and_proves_quasi_twisted_codes(tmp_path, monkeypatch, capsys):
    pytest.importorskip("numba")
    from tools.atlas.__main__ import main
    from tools.atlas.linear.twisted import Search

    monkeypatch.setattr(Search, "by_listing_orbits", lambda self: None)  # which is tested above
    arguments = ["twisted", "-q", "3", "--folder", str(tmp_path)]
    main([*arguments, "--longest", "30", "--attempts", "40"])
    found = read(tmp_path / "q3-long.txt", 3)
    assert found
    for entry in found:
        code = hx.LinearCode(entry.generator(), 3)
        assert min(code.weight_distribution.keys() - {0}) >= entry.weights[0]
        assert known_code(entry.n, 3, entry.weights[0] - 1, effort=0).dimension < entry.dimension
    write(tmp_path / "q3-long.txt", [found[0]._replace(weights=(found[0].weights[0] + 3,))])
    with pytest.raises(SystemExit):
        main([*arguments, "--verify"])
    assert "damaged" in capsys.readouterr().err
