import csv
import doctest
import importlib
import inspect
import json
import pkgutil
import re
import shlex
import subprocess
import sys
from collections import Counter

import nbclient
import nbformat
import numpy as np
import pytest

import hoffman_exact as hx
from hoffman_exact import symbolic
from tests.support import DATA, ROOT
from tools.site import summarized

MODULES = ["hoffman_exact"] + [m.name for m in pkgutil.walk_packages(hx.__path__, "hoffman_exact.")]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def test_docstring_examples():
    results = [
        doctest.testmod(importlib.import_module(name), extraglobs={"hx": hx}) for name in MODULES
    ]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 10


def test_public_names_are_documented():
    reference = summarized((ROOT / "docs" / "api.md").read_text(encoding="utf-8"))
    for module, prefix in ((hx, ""), (symbolic, "symbolic."), (hx.complexity, "complexity.")):
        for name in module.__all__:
            value = getattr(module, name)
            assert prefix + name in reference or name == "__version__"
            assert value.__doc__, name
            assert not inspect.isfunction(value) or ">>>" in value.__doc__, name


def test_each_result_has_what_the_reference_promises():
    page, g = (ROOT / "docs" / "api.md").read_text(encoding="utf-8"), hx.Hamming(3, 2)
    rows = dict(re.findall(r"^\| `(?:symbolic\.)?([A-Z]\w+)` \| (.*`\.\w.*)", page, re.M))
    functions = [hx.spectrum, hx.eigenmatrix, hx.hoffman_bound, hx.delsarte_lp, hx.schrijver_sdp]
    functions += [hx.independence_bounds, hx.chromatic_bounds, hx.code, hx.coloring, hx.scheme]
    others = [hx.table([g]), symbolic.prove(0), symbolic.hoffman_formula("H(n,2)")]
    for result in [*(function(g) for function in functions), *others]:
        promised = re.findall(r"`c?\.(\w+)", rows.pop(type(result).__name__, ""))
        assert [name for name in promised if not hasattr(result, name)] == []
        assert json.loads(result.to_json())
        assert hasattr(result, "_repr_latex_") or hasattr(result, "_repr_markdown_")
    assert not rows


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_pages(page, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    source = "\n".join(blocks(page, "pycon"))
    # A reader copies from a page, so its examples must do their own imports.
    test = doctest.DocTestParser().get_doctest(source, {}, page.name, str(page), 0)
    assert doctest.DocTestRunner().run(test).failed == 0
    for block in blocks(page, "console"):
        for line, shown in re.findall(r"^\$ hoffman-exact (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            assert cli("", *shlex.split(line))[:2] == (0, shown)
    for target in re.findall(r"\]\((?!http)([\w./-]+\.\w+)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target


def codes_above_a_table():
    """Yield the label of each code's row on the page, its name, our size and that in the source."""
    page = (ROOT / "docs" / "results.md").read_text(encoding="utf-8")
    for label, cell in re.findall(r"^\| ((?:Smaller|Equal|Larger).*) \| (.*) \|$", page, re.M):
        for name, size, published in re.findall(r"(A\S+): (\d+) \((\d+)\)", cell):
            yield label, name, int(size), int(published)


def test_each_code_above_a_table_is_compared_with_the_best_source():
    with (DATA / "above-tables.csv").open(encoding="utf-8", newline="") as file:
        sources = {row["code"]: row for row in csv.DictReader(file)}
    counts = Counter()
    for label, name, size, published in codes_above_a_table():
        row = sources.pop(name)
        assert size > int(row["table"]) and published == int(row["other"] or row["table"]), name
        word = "Larger" if size > published else "Equal" if size == published else "Smaller"
        assert label.startswith(word) and ("we have nothing" in label) == (not row["other"]), name
        counts[word if row["other"] else None] += 1
    page = (ROOT / "docs" / "results.md").read_text(encoding="utf-8")
    assert not sources and f"{counts.total() - counts[None]} of the {counts.total()} codes" in page
    summary = "{Smaller} are larger than ours, {Equal} are equal and {Larger} are smaller"
    assert summary.format_map(counts) in page


def test_each_code_above_a_table_has_its_size_and_distance():
    """Check the written words from the definition, as the keeper of the table would."""
    for _, name, size, _ in codes_above_a_table():
        q, n, d, w = re.fullmatch(r"A_?(\d?)\((\d+),(\d+),?(\d*)\)", name).groups()
        words = np.array([[*map(int, line)] for line in hx.code(name).to_text().splitlines()[1:]])
        assert words.shape == (size, int(n)), name
        assert words.max() < int(q or 2) and (not w or {*words.sum(axis=1)} == {int(w)}), name
        distances = ((words[:i] != words[i]).sum(axis=1).min() for i in range(1, len(words)))
        assert min(distances) >= int(d), name


def test_one_version_everywhere():
    assert f"\nversion: {hx.__version__}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")
    assert f"\n## {hx.__version__}\n" in (ROOT / "CHANGELOG.md").read_text(encoding="utf-8")


def test_import_is_light():
    code = "import sys, hoffman_exact.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"sympy", "numpy", "networkx", "matplotlib", "distributed"} & {*loaded}


@pytest.mark.parametrize("path", sorted(ROOT.glob("docs/notebooks/*.ipynb")), ids=lambda p: p.name)
def test_notebooks_run_and_show_current_output(path):
    def shown(notebook):
        outputs = (output for cell in notebook.cells for output in cell.get("outputs", []))
        return [o["data"]["text/plain"] for o in outputs if o["output_type"] == "execute_result"]

    notebook = nbformat.read(path, as_version=4)
    stored = shown(notebook)
    nbclient.NotebookClient(notebook, timeout=120).execute()
    assert stored
    assert shown(notebook) == stored


def test_symbolic_is_imported_at_its_first_use():
    code = "import hoffman_exact as hx; print(hx.symbolic.prove.__name__, hasattr(hx, 'other'))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "prove False\n"
