"""What a user waits for in a fresh process, where nothing is imported or remembered yet."""

import subprocess
import sys

from .revisions import ROOT, unpacked

_SCRIPT = """
import sys, time
sys.path[:0] = sys.argv[1:3]
start = time.process_time()
import hoffman_exact as hx
{setup}
{work}
print(time.process_time() - start)
"""
_RESTART = "start = time.process_time()"
_POWERS = "hx.Hamming(n, q) ** (p + 1) for q in range(2, 6) for n in range(25) for p in range(n)"
CASES = {
    "import": ("", ""),
    "Hoffman, q ≤ 5, n ≤ 24": (f"graphs = [{_POWERS}]", "[*map(hx.hoffman_bound, graphs)]"),
    "χ on the three grids": (
        "from benchmarks.tightness import grids; graphs = sum(grids(False).values(), [])",
        "[*map(hx.chromatic_bounds, graphs)]",
    ),
    "χ of Q_64^16": ("pass", "hx.chromatic_bounds(hx.parse('Q_64^16'))"),
    "χ of Q_128^30": ("pass", "hx.chromatic_bounds(hx.parse('Q_128^30'))"),
    "A(64,16)": ("pass", "hx.code_bounds('A(64,16)')"),
}


def _seconds(tree, setup: str, work: str) -> float:
    script = _SCRIPT.format(setup=setup and f"{setup}; {_RESTART}", work=work)
    return float(subprocess.check_output([sys.executable, "-P", "-c", script, tree, ROOT]))


def first_calls(options):
    """The least time of three fresh processes. With --against, the gain over a revision."""
    cases, repeats = ([*CASES][:2], 1) if options.quick else (CASES, 3)
    with unpacked(options.against) as other:
        trees = [ROOT, other] if other else [ROOT]
        for case in cases:
            times = [[_seconds(tree, *CASES[case]) for tree in trees] for _ in range(repeats)]
            new, *old = map(min, zip(*times, strict=True))
            row = {"case": case, "seconds": new}
            yield row | {"old_seconds": old[0], "gain": old[0] / new} if old else row
