"""Search for short linear codes with few checks."""

import argparse
import csv
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random

from hoffman_exact.core.runs import members
from hoffman_exact.families.johnson.colorings import on_sets
from hoffman_exact.graphs.base import scheme_and_classes
from hoffman_exact.linear import stored
from hoffman_exact.linear.greedy import THOROUGH, lexicode, may_exist
from hoffman_exact.schemes.constructions import cheapest

from .atlas import LONGEST, Atlas, Cell, generator_of, kneser_cells, power_cell, power_cells
from .symmetric import Wanted, attempt


def _variant(cell: Cell, rows: int, random: Random) -> Wanted:
    """Pick a code that gives the cell's by shortening or puncturing, and may be more symmetric."""
    q, n, weights = cell
    forbidden = set(members(weights))
    shortened = random.choice([0, 0, 0, 0, 1, 1, 2])
    punctured = random.choice([0, 1] if q == 2 else [0, 0, 0, 1])
    if punctured:
        forbidden |= {1, *(w + 1 for w in forbidden)}
    length = n + shortened + punctured
    if q == 2 and punctured:
        # An even code loses nothing here, and only its even weights can be forbidden ones.
        forbidden |= set(range(1, length + 1, 2))
    return Wanted(q, length, n - rows + shortened, frozenset(forbidden))


def _reach(atlas: Atlas, cell: Cell, rows: int, options: argparse.Namespace) -> bool:
    """Search until the atlas serves a cell with so few rows, or the attempts run out."""
    if not may_exist(cell.n, cell.q, cell.weights[0][1], rows):
        return False
    random = Random(f"{options.seed} {tuple(cell)} {rows}")
    for _ in range(options.attempts):
        if atlas.rows(cell) <= rows:
            break
        if generator := attempt(_variant(cell, rows, random), random):
            entry = atlas.add(generator)
            print(f"[{entry.n},{len(generator)}]_{cell.q} avoids {cell.weights}", flush=True)
    return atlas.rows(cell) <= rows


def _add_lexicodes(atlas: Atlas, cells: Sequence[Cell]) -> None:
    """The library runs no lexicode for a power that the atlas covers, so it must not be better."""
    for cell in cells:
        for code in lexicode(cell.n, cell.q, cell.weights, atlas.rows(cell) - 1, THOROUGH):
            atlas.add(generator_of(code))


def _table(path: Path, q: int) -> Iterator[tuple[Cell, int]]:
    with path.open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            n, p, checks = int(row["n"]), int(row["p"]), int(row["checks"])
            if int(row["q"]) == q and 2 <= p < n:
                cell = power_cell(q, n, p)
                yield cell, checks - (n - cell.n)


def _powers(atlas: Atlas, options: argparse.Namespace) -> None:
    lengths = range(options.shortest, options.longest + 1)
    cells = [cell for cell in reversed(power_cells(atlas.q)) if cell.n in lengths]
    _add_lexicodes(atlas, cells)
    aims = dict(_table(options.table, atlas.q)) if options.table else dict.fromkeys(cells, 0)
    for cell in filter(aims.__contains__, cells):
        while atlas.rows(cell) > aims[cell] and _reach(atlas, cell, atlas.rows(cell) - 1, options):
            pass
    for cell in filter(aims.__contains__, cells):
        if options.table and atlas.rows(cell) > aims[cell]:
            print(f"missed [{cell.n},{cell.n - aims[cell]},{cell.weights[0][1] + 1}]_{cell.q}")


def _kneser(atlas: Atlas, options: argparse.Namespace) -> None:
    for cell, g in reversed(kneser_cells().items()):
        if options.shortest <= cell.n + 1 <= options.longest:
            colors = int(cheapest(on_sets(g.base.n, g.base.k, scheme_and_classes(g)[1])).colors)
            rows = (colors - 1).bit_length() - 1  # the most that would be an improvement
            while _reach(atlas, cell, min(rows, atlas.rows(cell) - 1), options):
                pass


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add, fields = parser.add_argument, list(LONGEST)
    add("-q", type=int, nargs="+", choices=fields, default=fields, help="the fields")
    add("--only", choices=["hamming", "kneser"], help="serve the powers of one family")
    add("--shortest", type=int, default=0, help="the least n")
    add("--longest", type=int, default=LONGEST[2], help="the greatest n")
    add("--table", type=Path, help="a CSV file of q,n,p,checks: aim at just those Hamming powers")
    add("--attempts", type=int, default=100, help="automorphisms to try for each code")
    add("--folder", type=Path, default=stored.FOLDER, help="the atlas")


def run(options: argparse.Namespace) -> None:
    for q in options.q:
        atlas = Atlas(q, options.folder)
        try:
            if options.only != "kneser":
                _powers(atlas, options)
            if options.only != "hamming" and q == 2:
                _kneser(atlas, options)
        finally:  # also on Ctrl-C
            atlas.save()
