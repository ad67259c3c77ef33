"""Imports point only down the table in docs/architecture.md."""

import ast
import re
import shutil
import subprocess
import sys
from collections import Counter
from importlib.util import resolve_name

import pytest

from tests.support import ROOT


def layers():
    text = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    table = text.partition("## Layers")[2].partition("\n## ")[0]
    cells = re.findall(r"^\| (`.*?) \|", table, re.M)
    return {name: row for row, cell in enumerate(cells) for name in re.findall(r"`(\w+)`", cell)}


def imports(path):
    package = ".".join(path.relative_to(ROOT).parts[:-1])
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def test_imports_point_down():
    depth, checked = layers(), 0
    for path in (ROOT / "hoffman_exact").rglob("*.py"):
        own = path.relative_to(ROOT).parts[1].removesuffix(".py")
        if own in ("__init__", "__main__"):
            continue
        for name in imports(path):
            top, _, rest = name.partition(".")
            if top == "hoffman_exact" and (other := rest.partition(".")[0]) != own:
                assert depth[other] > depth[own], f"{path.name} imports {name}"
                checked += 1
    assert checked > 100


def test_the_proofs_share_no_code_with_the_kernels_they_check():
    for path in (ROOT / "hoffman_exact" / "symbolic").rglob("*.py"):
        uses_kernels = any(name.startswith("hoffman_exact.polynomials") for name in imports(path))
        assert uses_kernels == (path.name == "identities.py")
    for path in (ROOT / "hoffman_exact" / "checker").glob("*.py"):
        own = [name for name in imports(path) if name.startswith("hoffman_exact")]
        assert all(name.startswith("hoffman_exact.checker.") for name in own)


def test_the_stages_of_the_prover_import_only_earlier_ones():
    algebra = ["rational", "terms", "claims"]
    reading = ["statement", "translation"]
    proving = ["telescoping", "contiguity", "induction", "deduction"]
    checking = ["evaluation", "counterexamples"]
    order = [*algebra, *reading, *proving, *checking, "writing", "decision", "discovery"]
    prover = ROOT / "hoffman_exact" / "symbolic" / "prover"
    prefix = "hoffman_exact.symbolic.prover."
    for path in set(prover.rglob("*.py")) - {prover / "__init__.py"}:
        used = {n.removeprefix(prefix).split(".")[0] for n in imports(path) if n.startswith(prefix)}
        assert used <= set(order[: order.index(path.stem)]), path.name
        if path.stem in checking:
            assert used.isdisjoint(proving), path.name


def test_only_the_graphs_know_how_they_keep_their_scheme_and_classes():
    for path in (ROOT / "hoffman_exact").rglob("*.py"):
        if path.parent.name != "graphs" and "families" not in path.parts:
            source = path.read_text(encoding="utf-8")
            assert not re.search(r"\._(scheme|runs|within)\b", source), path.name


def foreign_private_members(path):
    """Yield the lines that use a private member which their own file does not define."""
    nodes = [*ast.walk(ast.parse(path.read_text(encoding="utf-8")))]
    own = {"_replace", "_asdict", "_exit", "_new", "_print"}  # of the standard library, and SymPy
    own |= {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    own |= {node.id for node in nodes if isinstance(node, ast.Name) and type(node.ctx) is ast.Store}
    uses = [node for node in nodes if isinstance(node, ast.Attribute)]
    own |= {node.attr for node in uses if ast.unparse(node.value) in ("self", "cls", "super()")}
    for node in uses:
        if re.match("_[a-z]", node.attr) and node.attr not in own:
            yield f"{path.relative_to(ROOT)}:{node.lineno}: {ast.unparse(node)}"


def test_no_file_uses_the_private_members_of_another():
    paths = (ROOT / "hoffman_exact").rglob("*.py")
    found = [line for path in paths for line in foreign_private_members(path)]
    assert [line for line in found if "search/compiler.py" not in line] == []  # those are Numba's


def test_a_class_name_has_one_meaning_outside_the_checker():
    paths = (p for p in (ROOT / "hoffman_exact").rglob("*.py") if "checker" not in p.parts)
    texts = (path.read_text(encoding="utf-8") for path in paths)
    names = Counter(name for text in texts for name in re.findall(r"^class (\w+)", text, re.M))
    assert len(names) > 100
    assert [name for name, count in names.items() if count > 1] == []


_WITHOUT_A_FAMILY = """
import pickle, sys
import hoffman_exact as hx
from hoffman_exact.cli import main

gone, *others = sys.argv[1:]
for name in others:
    result = pickle.loads(pickle.dumps(hx.chromatic_bounds(hx.parse(name))))
    assert hx.verify_certificate(result.to_json()) == result.lower
assert main(["bound", "H(10,3)^5"]) == 0
assert main(["bound", gone]) == 2
"""
_REMOVABLE = {
    "lee": ("Lee", "Lee(2,5)^2"),
    "bilinear_forms": ("BilinearForms", "Bil(2,3,2)"),
    "constant_weight": ("ConstantWeight", "CW(5,3,3,3)"),
}


@pytest.mark.parametrize("folder", _REMOVABLE)
def test_the_other_families_answer_when_one_folder_is_deleted(folder, tmp_path):
    package = tmp_path / "hoffman_exact"
    shutil.copytree(ROOT / "hoffman_exact", package, ignore=shutil.ignore_patterns(folder))
    exported, gone = _REMOVABLE[folder]
    for path, word in (("families/__init__.py", folder), ("__init__.py", exported)):
        lines = (package / path).read_text(encoding="utf-8").splitlines(keepends=True)
        kept = [line for line in lines if not re.search(rf"\b{word}\b", line)]
        assert len(lines) - len(kept) in (1, 2)
        (package / path).write_text("".join(kept), encoding="utf-8")
    others = ["H(6,2)^2", "J(7,3)", "Strong(C_5,K_2)"]
    others += [name for _, name in _REMOVABLE.values() if name != gone]
    command = [sys.executable, "-c", _WITHOUT_A_FAMILY, gone, *others]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
