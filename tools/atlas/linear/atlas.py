"""The atlas while it is extended: what it is for, and which entries it needs."""

from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple, TypeAlias

import hoffman_exact as hx
from hoffman_exact.core.runs import Runs
from hoffman_exact.families.hamming.distance_graphs import punctured_weights
from hoffman_exact.graphs.base import Graph, scheme_and_classes
from hoffman_exact.linear import stored
from hoffman_exact.linear.best import algebraic_codes, improving_codes
from hoffman_exact.linear.code import ParityChecks, basis_of_code, basis_of_rows
from hoffman_exact.linear.fields import field
from hoffman_exact.linear.greedy import folded_lexicode, lexicode
from hoffman_exact.linear.stored import StoredCode

Matrix: TypeAlias = Sequence[Sequence[int]]


class Cell(NamedTuple):
    """A length, and the weights that a code of that length should avoid."""

    q: int
    n: int
    weights: Runs


def power_cell(q: int, n: int, p: int) -> Cell:
    """A binary code for an odd p is one for p − 1 with a parity bit."""
    return Cell(q, n - 1, ((1, p - 1),)) if q == 2 and p % 2 else Cell(q, n, ((1, p),))


def power_cells(q: int) -> list[Cell]:
    lengths = range(3, stored.LONGEST[q] + 1)
    return list(dict.fromkeys(power_cell(q, n, p) for n in lengths for p in range(2, n)))


@cache
def kneser_cells() -> dict[Cell, Graph]:
    bases = (hx.Kneser(n, k) for n in range(stored.LONGEST[2] + 1) for k in range(1, (n + 1) // 2))
    return {
        Cell(2, base.n - 1, punctured_weights(scheme_and_classes(base**p)[1])): base**p
        for base in bases
        for p in range(2, int(base.diameter))
    }


@cache
def rows_without_atlas(cell: Cell) -> int:
    q, n, weights = cell
    if len(weights) == 1:
        codes = algebraic_codes(n, q, weights[0][1])
    else:
        codes = improving_codes(n, q, weights, n, [lexicode, folded_lexicode])
    return min([n - 1, *(code.rows for code in codes)])


def generator_of(code: ParityChecks, n: int, q: int) -> Matrix:
    """Pick words that are independent over GF(q) from a basis over the prime field."""
    f, rows = field(q), []
    for vector in basis_of_code(code, n, q):
        letters = (vector[i : i + f.degree] for i in range(0, len(vector), f.degree))
        row = [f.index(f.context(list(letter))) for letter in letters]
        if f.degree == 1 or len(basis_of_rows([*rows, row], q)) > len(rows) * f.degree:
            rows.append(row)
    return rows


def entry_of(generator: Matrix, q: int) -> StoredCode:
    """Weigh a code. A binary one is stored with even weights, which puncturing undoes."""
    if q == 2 and any(sum(row) % 2 for row in generator):
        generator = [[*row, sum(row) % 2] for row in generator]
    weights = stored.weights_of(basis_of_rows(generator, q), len(generator[0]), q)
    entry = StoredCode(q, weights, tuple("".join(map(str, row)) for row in generator))
    stored.verified(entry)
    return entry


def _rows(entries: Iterable[StoredCode], cell: Cell) -> int:
    return min((found.rows for found in stored.derived(entries, *cell[1:])), default=cell.n)


class Atlas:
    """The entries for one field."""

    def __init__(self, q: int, folder: Path) -> None:
        self.q, self.path = q, folder / f"q{q}.txt"
        lines = self.path.read_text(encoding="ascii").splitlines() if self.path.exists() else []
        self.entries = [stored.parse(line, q) for line in lines]
        for entry in self.entries:
            stored.verified(entry)

    def rows(self, cell: Cell) -> int:
        return min(rows_without_atlas(cell), _rows(self.entries, cell))

    def add(self, generator: Matrix) -> StoredCode:
        self.entries.append(entry_of(generator, self.q))
        return self.entries[-1]

    def prune(self) -> None:
        """Drop each entry without which no cell needs more rows, the newest first."""
        cells = [*power_cells(self.q), *(kneser_cells() if self.q == 2 else ())]
        needs = []  # for each cell that the atlas improves, the entries that serve it best
        for cell in cells:
            found = list(stored.derived(self.entries, cell.n, cell.weights))
            fewest = min((each.rows for each in found), default=cell.n)
            if fewest < rows_without_atlas(cell):
                needs.append({each.entry for each in found if each.rows == fewest})
        kept = set(self.entries)
        for entry in reversed(self.entries):
            if all(need & kept != {entry} for need in needs):
                kept.discard(entry)
        self.entries = sorted(kept, key=lambda e: (e.length, len(e.generator), e.generator))

    def save(self) -> None:
        self.prune()
        self.path.parent.mkdir(parents=True, exist_ok=True)
        draft = self.path.with_suffix(".new")
        draft.write_text("".join(f"{entry}\n" for entry in self.entries), encoding="ascii")
        draft.replace(self.path)
