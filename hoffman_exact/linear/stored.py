"""The generator matrices that `python -m tools.atlas linear` found, and their codes."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from ..core.errors import CertificateError
from ..core.guard import require
from ..core.runs import Runs
from .code import (
    ParityChecks,
    PrimeBasis,
    basis_of_rows,
    distribution,
    spanned_by,
    verification_cost,
)
from .fields import field

FOLDER = files("hoffman_exact.atlas") / "data" / "linear"
LONGEST = {2: 32, 3: 16, 4: 16, 5: 16}  # up to here, no lexicode for a power beats the atlas
_MOST_PADDED = 64
_VERIFYING = "verifying a stored code"


class StoredCode(NamedTuple):
    q: int
    weights: int  # bit w says that a word has weight w > 0; a claim until `verified` returns
    generator: tuple[str, ...]

    @property
    def length(self) -> int:
        return len(self.generator[0])

    def __str__(self) -> str:
        weights = (str(w) for w in range(self.length + 1) if self.weights >> w & 1)
        return f"{','.join(weights)}: {' '.join(self.generator)}"


def _damaged(line: str, q: int) -> CertificateError:
    return CertificateError(f"an entry of the atlas file q{q}.txt is damaged: {line}")


def parse(line: str, q: int) -> StoredCode:
    if not re.fullmatch(r"\d\d?(,\d\d?)*:( \d+)+", line):
        raise _damaged(line, q)
    weights, _, generator = line.partition(":")
    return StoredCode(q, sum(1 << int(w) for w in weights.split(",")), tuple(generator.split()))


@cache
def entries(q: int) -> tuple[StoredCode, ...]:
    lines = (FOLDER / f"q{q}.txt").read_text(encoding="ascii").splitlines()
    return tuple(parse(line, q) for line in lines)


def weights_of(basis: PrimeBasis, n: int, q: int) -> int:
    return sum(1 << w for w, count in enumerate(distribution(basis, n, q)) if count and w)


@cache
def verified(entry: StoredCode) -> PrimeBasis:
    """Return a basis, if the rows are independent and generate just the weights that are listed."""
    q, n, symbols = entry.q, entry.length, set(map(str, range(entry.q)))
    if all(len(row) == n and set(row) <= symbols for row in entry.generator):
        basis = basis_of_rows(([*map(int, row)] for row in entry.generator), q)
        is_independent = len(basis) == len(entry.generator) * field(q).degree
        if is_independent and weights_of(basis, n, q) == entry.weights:
            return basis
    raise _damaged(str(entry), q)


def checked(entry: StoredCode) -> ParityChecks:
    require(verification_cost(entry.length, len(entry.generator), entry.q), _VERIFYING)
    return spanned_by("stored code", verified(entry), entry.length, entry.q)


class Punctured(NamedTuple):
    """An entry punctured to its first `kept` coordinates, and then shortened or padded."""

    rows: int
    kept: int
    entry: StoredCode


def derived(atlas: Iterable[StoredCode], n: int, weights: Runs) -> Iterator[Punctured]:
    """Puncture each entry as far as its listed weights allow. A puncture lowers each by 0 or 1."""
    forbidden = 1 + sum((2 << last) - (1 << first) for first, last in weights)
    for entry in atlas:
        possible, kept = entry.weights, entry.length
        if not possible & forbidden:
            while kept > n and not (possible >> 1) & forbidden:
                possible, kept = possible | possible >> 1, kept - 1
            yield Punctured(max(kept, n) - len(entry.generator), kept, entry)


def codes(n: int, q: int, weights: Runs, most: int) -> Iterator[ParityChecks]:
    """Verify and yield the best code from the atlas, if it has at most `most` rows."""
    if q not in LONGEST or n > _MOST_PADDED:
        return
    best = min(derived(entries(q), n, weights), key=lambda found: found.rows, default=None)
    if best is not None and best.rows <= most:
        length, dimension = best.entry.length, len(best.entry.generator)
        require(verification_cost(length, dimension, q), _VERIFYING)
        name = f"stored [{length},{dimension}] code"
        if best.kept < length:
            name = f"punctured {name}"
        yield spanned_by(name, verified(best.entry), max(best.kept, n), q)
