"""One vertex as text: its entries, their symbols, and the rows that its separators show."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import accumulate, chain
from typing import NamedTuple

from ..core.errors import ParameterError
from ..core.text import brief, exact, short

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


def _first_with(lines: list[Line], rows: Sequence[Sequence[str]], entry: str) -> Line:
    return next(line for line, row in zip(lines, rows, strict=True) if entry in tuple(row))


def _refuse_punctuation(
    lines: list[Line], rows: list[Sequence[str]], letters: set[str], counts: Counter[str]
) -> None:
    """Tell a rule or a stray mark from a symbol, as in the rows 0+-+ and 1..1 of a matrix."""
    marks, has_digits = {s for s in letters if not s.isalnum()}, len(letters) < len(counts)
    if not marks or not (has_digits or letters - marks) or {*counts} == {*"0+-"}:
        return
    mixed = Counter(s for row in rows if not marks.issuperset(row) for s in marks.intersection(row))
    for mark in sorted(marks):
        if not mixed[mark] or (has_digits and (mark not in "+-." or mixed[mark] == 1)):
            problem = f"{mark!r} is no symbol among {'digits' if has_digits else 'letters'}"
            raise _first_with(lines, rows, mark).error(f"{problem}; {TITLE}")


def alphabet(lines: list[Line], rows: list[Sequence[str]], q: int) -> dict[str, int]:
    """Number the symbols from 0. No distance depends on how."""
    counts = Counter(chain.from_iterable(rows))
    symbols = {entry: symbol(entry) for entry in counts}
    letters = {s for s in symbols.values() if isinstance(s, str)}
    for entry in counts:
        if entry in letters and (len(entry) > 1 or entry == "\ufffd"):
            problem = f"a symbol must be an integer or one letter, got {brief(entry)}; {TITLE}"
            raise _first_with(lines, rows, entry).error(problem)
    _refuse_punctuation(lines, rows, letters, counts)
    if q <= 16 and len(letters) < len(counts) and (alike := letters & {*"OoIl"}):
        problem = f"the letter {min(alike)!r} among digits may be a mistyped digit; use digits only"
        raise _first_with(lines, rows, min(alike)).error(problem)
    is_header = len(rows) > 1 and len(letters) > 1 and sorted(rows[0]) == sorted(letters)
    if is_header and all(counts[letter] == 1 for letter in letters):
        raise lines[0].error(f"only this line has letters; {TITLE}")
    if q <= 36 and len({s.upper() for s in letters}) < len(letters):
        if len({*symbols.values()}) <= q:
            entry = min(s for s in letters if s.islower() and s.upper() in letters)
            raise _first_with(lines, rows, entry).error(
                f"{entry!r} and {entry.upper()!r} may be one symbol or two; "
                "write all letters in one case, or use digits"
            )
        symbols = {entry: s.upper() if isinstance(s, str) else s for entry, s in symbols.items()}
    distinct = sorted({*symbols.values()}, key=lambda s: (isinstance(s, str), s))
    numbers = [s for s in distinct if isinstance(s, int)]
    is_signs = q == 2 and distinct == [-1, 1]
    least = -1 if is_signs or (q == 3 and -1 in numbers) else int(q in numbers and 0 not in numbers)
    outside = [e for e, s in symbols.items() if isinstance(s, int) and not 0 <= s - least < q]
    if outside and not is_signs:
        raise _first_with(lines, rows, outside[0]).error(
            f"for q = {short(q)} the symbols must be 0..{short(q - 1)} throughout, or 1..{short(q)}"
            f" throughout, got {brief(outside[0])}"
        )
    if len(distinct) > q:
        rarest = min(counts, key=counts.__getitem__)
        raise _first_with(lines, rows, rarest).error(
            f"the words must use at most q = {short(q)} symbols, got {brief(distinct)}, "
            f"of which {rarest!r} is the rarest"
        )
    number: dict[Symbol, int] = {-1: 0, 1: 1} if is_signs else {s: s - least for s in numbers}
    taken = {*number.values()}
    unused = (i for i in range(q) if i not in taken)
    number |= dict(zip(distinct[len(numbers) :], unused, strict=False))
    return {entry: number[s] for entry, s in symbols.items()}
