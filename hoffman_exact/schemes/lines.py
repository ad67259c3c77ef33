"""One vertex as text: its entries, their symbols, and the rows that its separators show."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from ..core.errors import ParameterError
from ..core.text import brief, exact

# A spreadsheet may name its separator. Its errors, such as #REF!, are no comments.
_COMMENT = re.compile(r"#(?!N/A|NAME\?|[A-Z/0]{3,8}!)|%|//|^\W*sep=|^\s*```")
_SEPARATORS = str.maketrans(dict.fromkeys(",;|&()[]{}<>\"'‘’“”\\\x1a", " "))
_BY_STRENGTH = (r"[;()\[\]{}<>]", r"[|\\]", ",", r"[\s&\"']")
_NUMBER = re.compile(r"[-+]?[0-9]{1,4000}(\.[0-9]*)?([eE][-+]?[0-9]{1,2})?")
TITLE = "if the line is a title or a header, start it with #"

Symbol = int | str
Shape = list[tuple[int, int]]  # the numbers of rows and columns, for each factor of a vertex


class Line(NamedTuple):
    number: int
    text: str
    is_item: bool = False  # it was cut from a list in brackets

    @property
    def shown(self) -> str:
        return " ".join(self.text.split()) if "\n" in self.text else self.text

    def error(self, problem: str) -> ParameterError:
        return ParameterError(f"line {self.number}, {brief(self.shown)}: {problem}")


def written(label: object) -> str:
    """Separate coordinates by spaces, and basis vectors by semicolons."""
    if not isinstance(label, tuple):
        return exact(label) if type(label) is int else str(label)
    is_basis = bool(label) and isinstance(label[0], tuple)
    return ("; " if is_basis else " ").join(map(written, label))


def visible(text: str) -> str:
    """Drop what is invisible, and respell wide digits and the like."""
    if not text.isascii():
        text = "".join(c for c in text if unicodedata.category(c) != "Cf")
        text = unicodedata.normalize("NFKC", text).replace("−", "-")
    return text.strip()


def uncommented(text: str) -> str:
    return _COMMENT.split(visible(text), maxsplit=1)[0].strip()


def entries(text: str) -> list[str]:
    return text.translate(_SEPARATORS).split()


@lru_cache(2**12)
def symbol(entry: str) -> Symbol:
    """Read an integer, also as a numerical program writes it: 1.0 or 1.00e+00."""
    if _NUMBER.fullmatch(entry) and (value := Decimal(entry)) == int(value):
        return int(value)
    return entry


def residue(entry: str, q: int) -> Symbol:
    """Read −x as q − x."""
    return x + q if isinstance(x := symbol(entry), int) and -q < x < 0 else x


def split(text: str, length: int, in_groups: bool) -> Sequence[str] | None:
    """Find so many entries. Single characters need no separator, and may stand `in_groups`."""
    found = entries(text)
    if len(found) == length:
        return found
    joined = "".join(found)
    is_joinable = len(found) == 1 or (in_groups and "\n" not in text)
    return joined if len(joined) == length and is_joinable else None


def wrong_length(line: Line, wanted: str, length: int, is_first: bool) -> ParameterError:
    found = entries(line.text)
    count = len(found[0]) if len(found) == 1 else len(found)
    problem = f"a word must be {wanted}, got {count} entries"
    if len(found) == 1 and count < length and _NUMBER.fullmatch(found[0]):
        problem += "; a spreadsheet may have taken it for a number, and dropped leading zeros"
    elif is_first and not line.is_item:
        problem += f"; {TITLE}"
    return line.error(problem)


def _are_rows(cuts: set[int], shape: Shape, is_item: bool, is_spaced: bool) -> bool:
    """Whether each factor is cut into its rows or not at all. Cuts count the entries before them.

    An item of a list must show its rows, or it could itself be a row of a larger matrix.
    """
    start = 0
    for rows, columns in shape:
        stop = start + rows * columns
        inner = [i for i in range(start + 1, stop) if i in cuts]
        allowed = [[*range(start + columns, stop, columns or 1)]]
        if not is_item or 1 in (rows, columns):
            allowed.append([])
            if is_spaced and {start, stop} <= cuts:  # as in 0 1 200
                allowed.append([*range(start + 1, stop)])
        if inner not in allowed:
            return False
        start = stop
    return True


def has_shape(line: Line, shape: Shape, length: int) -> bool:
    """Whether the strongest separator in a word of this length cuts it into its rows and factors.

    A separator that stands between all entries, as in a CSV file, shows no rows.
    """
    is_joined = len(entries(line.text)) != length

    def cuts(separator: str) -> set[int]:
        parts = map(entries, re.split(separator, line.text))
        return {0, *accumulate(len("".join(x) if is_joined else x) for x in parts)}

    for separator in _BY_STRENGTH:
        if len(found := cuts(separator)) > 2:
            break
    is_spaced = separator == _BY_STRENGTH[-1]
    if _are_rows(found if len(found) <= length else set(), shape, line.is_item, is_spaced):
        return True
    # A mark may instead hold a row together, as in 1,0 0,1. But 0;1 2 has the rows 0 and 1 2.
    for mark in (", *", ";", r"\|") if all(columns > 1 for _, columns in shape) else (",",):
        rows = entries(re.sub(rf"(?<=\w){mark}(?=\w)", "\0", line.text))
        found = {0, *accumulate(row.count("\0") + 1 for row in rows)}
        if not is_joined and len(rows) < length and _are_rows(found, shape, line.is_item, False):
            return True
    return False


def nested_as(model: object, symbols: Iterator[object]) -> object:
    """Nest some symbols as the entries of the model are nested."""
    if isinstance(model, tuple):
        return tuple(nested_as(x, symbols) for x in model)
    return next(symbols)
