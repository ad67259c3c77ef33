"""Record the answers for some thousands of graphs, or say where a later record is worse.

    python -m tools.record write FILE [--tree FOLDER] [--every K]
    python -m tools.record compare OLD NEW

A record has a line for each graph: both intervals, whether the checker accepts their certificates,
the sizes of the witnesses, and what was left out.
"""

import argparse
import json
import sys
from concurrent.futures import ProcessPoolExecutor
from importlib.util import find_spec
from itertools import combinations_with_replacement
from pathlib import Path

SMALLER_IS_BETTER = "chi upper", "alpha upper", "colors"
GREATER_IS_BETTER = "chi lower", "alpha lower", "words"


def names():
    for q, top in ((2, 30), (3, 18), (4, 14), (5, 12), (6, 9), (7, 10), (8, 9), (9, 8)):
        yield from (f"H({n},{q})^{p}" for n in range(2, top + 1) for p in range(1, n))
    for n in range(4, 24):
        for k in range(2, n // 2 + 1):
            yield from (f"J({n},{k})^{p}" for p in range(1, k))
            yield from (f"K({n},{k})^{p}" for p in (1, 2, 3) if n > 2 * k)
    for n in range(3, 11):
        for i in range(2, n + 1):
            yield from (f"H({n},2)[{i}]", f"H({n},3)[{i}]", f"H({n},2)[{i}]^c")
    for q in (2, 3):
        for n in range(4, 9):
            yield from (f"J_{q}({n},{k})^{p}" for k in range(2, n // 2 + 1) for p in range(1, k))
        for m, n in combinations_with_replacement(range(2, 5), 2):
            yield from (f"Bil({m},{n},{q})^{p}" for p in range(1, m))
    for q in range(4, 9):
        yield from (f"Lee({n},{q})^{p}" for n in range(1, 5) for p in range(1, n + 2))
    for n in range(4, 10):
        yield from (f"A_3({n},{d},{w})" for w in range(2, n) for d in range(3, min(n, 2 * w), 2))
    factors = "C_5", "C_7", "K_3", "H(3,2)", "H(2,3)", "K(5,2)", "J(6,3)"
    for a, b in combinations_with_replacement(factors, 2):
        yield from (f"Strong({a},{b})", f"Cartesian({a},{b})", f"Cartesian({a},{b})^2")
    for n in (30, 40, 47, 64, 100):
        for p in (2, 5, 8, n // 3, n // 2):
            yield from (f"H({n},{q})^{p}" for q in (2, 3, 4))
        yield from (f"J({n},{k})^{p}" for k in (5, 9) for p in (1, 2, 3))


def answers(name: str) -> dict:
    import hoffman_exact as hx

    def attempt(key, compute):
        try:
            found[key] = compute()
        except (hx.TooLargeError, hx.CertificateError):
            found[key] = None

    found = {"graph": name}
    g = hx.code_bounds(name).graph if name.startswith("A") else hx.parse(name)
    for key, bounds in (("chi", hx.chromatic_bounds), ("alpha", hx.independence_bounds)):
        result = bounds(g)
        found |= {f"{key} lower": result.lower, f"{key} upper": result.upper}
        found[f"{key} skipped"] = sorted(result.skipped)
        attempt(f"{key} certified", lambda r=result: hx.verify_certificate(r.to_json(), g) > 0)
    attempt("colors", lambda: hx.coloring(g).colors)
    attempt("words", lambda: hx.code(g).size)
    return found


def differences(old: dict, new: dict):
    """Yield ("better", "worse" or "other", the field) for each field that has changed."""
    for key in old:
        before, after = old[key], new[key]
        if before == after:
            continue
        if before is None or after is None:
            yield "worse" if after is None else "better", key
        elif key in SMALLER_IS_BETTER + GREATER_IS_BETTER:
            yield "better" if (after < before) == (key in SMALLER_IS_BETTER) else "worse", key
        else:
            yield "other", key


def compare(old: Path, new: Path) -> int:
    before, after = (
        {row["graph"]: row for row in map(json.loads, path.read_text().splitlines())}
        for path in (old, new)
    )
    counts = dict.fromkeys(("better", "worse", "other"), 0)
    shared = [name for name in before if name in after]
    for name in shared:
        for kind, key in differences(before[name], after[name]):
            counts[kind] += 1
            if kind != "better":
                print(f"{kind}: {name}, {key}: {before[name][key]} -> {after[name][key]}")
    print(f"{len(shared)} graphs; fields that changed: {counts}")
    return int(counts["worse"] > 0)


def main(argv=None) -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    commands = parser.add_subparsers(dest="command", required=True)
    write = commands.add_parser("write")
    write.add_argument("file", type=Path)
    write.add_argument("--tree", help="a folder that holds another version of the package")
    write.add_argument("--every", type=int, default=1, help="take only every K-th graph")
    write.add_argument("--jobs", type=int, default=1)
    commands.add_parser("compare").add_argument("files", nargs=2, type=Path)
    options = parser.parse_args(argv)
    if options.command == "compare":
        return compare(*options.files)
    if options.tree:
        sys.path.insert(0, options.tree)
    print("Recording", find_spec("hoffman_exact").origin, file=sys.stderr)
    with ProcessPoolExecutor(options.jobs) as pool, options.file.open("w") as file:
        for row in pool.map(answers, [*names()][:: options.every], chunksize=8):
            print(json.dumps(row), file=file, flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
