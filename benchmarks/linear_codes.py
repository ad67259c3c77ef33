"""Long linear codes beside a published table, and the minimum distance beside GUAVA's."""

import csv
import os
import re
import subprocess
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from random import Random

import numpy as np

import hoffman_exact as hx
from hoffman_exact import checker
from hoffman_exact.core.arithmetic import digits_needed

from .measure import best_time
from .tightness import grids


def _group(q: int, n: int) -> str | None:
    if n <= 32:
        return "q = 3, 4, n from 17 to 32" if q > 2 else None
    return "q = 2, 3, 4, n from 33 to 64" if n <= 64 else "q = 2, n from 65 to 128"


def long_linear(options):
    """Checks beyond the table's, for the colors and for the code, on the cells with k ≥ 2."""
    beyond, seconds = defaultdict(list), defaultdict(list)
    with (options.reference / "long-linear.csv").open(encoding="utf-8", newline="") as file:
        rows = [*csv.DictReader(file)]
    for row in rows[:1] if options.quick else rows:
        q, n = int(row["q"]), int(row["n"])
        for d, k in enumerate(map(int, row["dimensions"].split()), 3):
            if k > 1 and (group := _group(q, n)):
                g, start = hx.Hamming(n, q) ** (d - 1), time.process_time()
                rows_of_colors = digits_needed(hx.coloring(g).colors, q)
                seconds[group].append(time.process_time() - start)
                dimension = digits_needed(hx.code(g).size + 1, q) - 1
                beyond[group].append((rows_of_colors - (n - k), k - dimension))
    for group, pairs in beyond.items():
        row = {"case": group, "cells": len(pairs)}
        for name, gaps in zip(("colors", "code"), zip(*pairs, strict=True), strict=True):
            row[f"{name} met"] = sum(gap <= 0 for gap in gaps) / len(gaps)
            row[f"{name} beyond"] = sum(max(gap, 0) for gap in gaps) / len(gaps)
        yield row | {"slowest coloring": max(seconds[group])}


def upper_certificates(options):
    """How many upper bounds on χ the standalone checker accepts within its default budget."""
    for case, graphs in grids(options.quick).items():
        texts = [hx.chromatic_bounds(g).certificates().get("upper") for g in graphs]
        accepted = [len(text) for text in texts if text and checker.check(text)]
        yield {"case": case, "graphs": len(graphs), "accepted": len(accepted)} | {
            "median bytes": int(np.median(accepted)),
            "most bytes": max(accepted),
        }


def _guava(program: str, rows, q: int) -> tuple[float, int]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "matrix"
        lines = [f"{len(rows)} {len(rows[0])} {q}", *(" ".join(map(str, row)) for row in rows)]
        path.write_text("\n".join(lines) + "\n", encoding="ascii")
        before = os.times().children_user
        text = subprocess.check_output([program, path], text=True, cwd=folder)
    seconds = os.times().children_user - before
    return seconds, int(re.findall(r"Minimum weight: (\d+)", text)[-1])


SHAPES = [(2, 104, 52), (2, 104, 66), (2, 112, 44), (2, 128, 32)]
SHAPES += [(3, 68, 34), (3, 66, 28), (3, 72, 20), (3, 58, 36)]


def minimum_distance(options):
    """Random codes. With --guava, the gain over its program, which is told no divisor either."""
    words = np.arange(2**15, dtype=np.uint64)
    each = best_time(lambda: np.bitwise_count(words), 0.05)[0] / len(words)
    yield {"case": "one population count in NumPy, in ns", "seconds": each * 1e9}
    for q, n, k in [(2, 60, 30), (3, 40, 20)] if options.quick else SHAPES:
        rng = Random(n)
        rows = hx.LinearCode([rng.choices(range(q), k=n) for _ in range(k)], q).generator_matrix
        seconds, d = best_time(
            lambda rows=rows, q=q: hx.LinearCode(rows, q).minimum_distance, 1, time.process_time
        )
        row = {"case": f"[{n},{k},{d}] over GF({q})", "seconds": seconds}
        if options.guava:
            theirs, their_distance = _guava(options.guava, rows, q)
            if their_distance != d:
                raise RuntimeError(f"GUAVA gives {their_distance} for the {row['case']}")
            row |= {"guava": theirs, "gain": theirs / seconds}
        yield row
