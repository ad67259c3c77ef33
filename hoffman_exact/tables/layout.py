"""Tables for a paper: rounded numbers, proper headers, the best bound in bold, and two axes."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ..core.arguments import choose
from ..core.arithmetic import Real, ceiling, floor
from ..core.comparison import compare, rounded
from ..core.errors import ParameterError
from ..core.text import (
    brief,
    csv_line,
    exact,
    is_number,
    is_rational,
    latex,
    latex_text,
    visible,
    with_cycles,
    without_tables,
)
from . import escapes
from .formats import aligned, shown
from .rows import BOUNDS, INTERVALS, PROGRAMS, Row

NUMBERS = {"exact": None, "ceiling": None, "decimal": ".2f", "scientific": ".2e"}
_PLAIN_BELOW = 1000  # scientific notation would only make these numbers longer
_HEADERS = {
    "graph": "Graph",
    "hoffman": "Hoffman",
    "wocjan_elphick": "Wocjan–Elphick",
    "ando_lin": "Ando–Lin",
    "inertia": "Inertia",
    "clique": "Clique",
    "delsarte": "Delsarte",
    "schrijver": "Schrijver",
    "quantum": "χ_q ≥",
    "delsarte_lp": "LP",
    "lovasz_theta": "ϑ",
    "schrijver_sdp": "SDP",
    "lower": "χ",
    "alpha_lower": "α",
}
_UPPER_END = dict(INTERVALS.values())


def _latex_number(text: str) -> str:
    return "$" + re.sub(r"e\+?(-?[0-9]+)$", r" \\times 10^{\1}", text) + "$"


def _latex_name(name: str) -> str:
    as_call = re.sub(r"\bC_([0-9]+)", r"C(\1)", with_cycles(name))
    if (formula := escapes.latex_name(as_call)) == latex_text(as_call):  # it is no graph's name
        return latex_text(with_cycles(name))
    formula = re.sub(r"\bC\(([0-9]+)\)", r"C_{\1}", formula)
    return re.sub("[A-Za-z]{2,}", r"\\mathrm{\g<0>}", formula)


class _Style(NamedTuple):
    """How a format writes each kind of cell."""

    text: Callable[[str], str]
    name: Callable[[str], str]
    number: Callable[[str], str] = str
    bold: Callable[[str], str] = str
    irrational: Callable[[Real], str] = exact
    between: str = ".."
    blank: str = "-"


_STYLES = {
    "text": _Style(visible, lambda name: visible(with_cycles(name))),
    "csv": _Style(
        escapes.spreadsheet, lambda name: escapes.spreadsheet(with_cycles(name)), blank=""
    ),
    "markdown": _Style(
        escapes.markdown,
        lambda name: escapes.markdown(with_cycles(name)),
        escapes.markdown,
        "**{}**".format,
    ),
    "latex": _Style(
        latex_text, _latex_name, _latex_number, r"{{\boldmath{}}}".format, latex, "--", "--"
    ),
}


class _Cells(NamedTuple):
    """Writes the values of rows, in one format and with one kind of numbers."""

    style: _Style
    numbers: str

    def header(self, key: str) -> str:
        if key == "quantum" and self.style is _STYLES["latex"]:
            return r"$\chi_q \ge$"
        return self.style.text(_HEADERS.get(key, str(key)))

    def _stated(self, key: str, value: Real) -> Real:
        """χ and α are integers, so a bound on one may move to the next integer."""
        if self.numbers == "ceiling" and key in (*BOUNDS, "quantum", *PROGRAMS):
            return floor(value) if key in PROGRAMS else ceiling(value)
        return value

    def value(self, value: Any, up: bool = False) -> str:
        spec = NUMBERS[self.numbers]
        if isinstance(value, float) and math.isfinite(value) and spec:
            value = Fraction(str(value))
        if isinstance(value, bool) or not is_number(value):
            return self.style.blank if value is None else self.style.text(str(value))
        if spec and compare(abs(value), _PLAIN_BELOW) < 0:
            spec = NUMBERS["decimal"]
        if not spec or (spec == NUMBERS["decimal"] and isinstance(value, int)):
            return self.style.number(
                (exact if is_rational(value) else self.style.irrational)(value)
            )
        return self.style.number(rounded(value, spec, up))

    def _is_best(self, row: Row, key: str) -> bool:
        """Compare the lower bounds on χ with one another, and so the upper bounds on α."""
        rivals, sign = (PROGRAMS, -1) if key in PROGRAMS else (BOUNDS, 1)
        values = {k: self._stated(k, row[k]) for k in rivals if is_number(row.get(k))}
        return (
            key in values
            and len(values) > 1
            and all(sign * compare(values[key], other) >= 0 for other in values.values())
        )

    def cell(self, row: Row, key: str) -> str:
        value = row.get(key)
        if key == "graph":
            return self.style.name(without_tables(str(value)))
        if key in _UPPER_END:
            ends = self.value(value), self.value(row.get(_UPPER_END[key]), up=True)
            return self.style.between.join(dict.fromkeys(ends))
        stated = self._stated(key, value) if is_number(value) else value
        text = self.value(stated, up=key in PROGRAMS)
        return self.style.bold(text) if self._is_best(row, key) else text


class _Grid(NamedTuple):
    header: list[str]
    lines: list[list[str]]
    notes: list[str]  # why values are missing
    groups: list[str]  # titles above the header, each of equally many columns


def _notes(rows: Sequence[Row]) -> list[str]:
    return [f"{without_tables(r['graph'])}: {r['skipped']}" for r in rows if r.get("skipped")]


def _by_rows(rows: Sequence[Row], columns: list[str], cells: _Cells) -> _Grid:
    lines = [[cells.cell(row, key) for key in columns] for row in rows]
    return _Grid([*map(cells.header, columns)], lines, _notes(rows), [])


def _by_axes(rows: Sequence[Row], columns: list[str], cells: _Cells, pivot: Sequence[str]) -> _Grid:
    if isinstance(pivot, str) or len(pivot) != 2 or pivot[0] == pivot[1]:
        raise ParameterError(f"pivot must be two keys, such as ('n', 'p'), got {brief(pivot)}")
    places: dict[tuple[Any, ...], Row] = {}
    for row in rows:
        if missing := [key for key in pivot if not is_rational(row.get(key))]:
            raise ParameterError(
                f"pivot needs a number under {brief(missing[0])}, and the row of "
                f"{brief(row['graph'])} has none; its keys are {brief([*row])}"
            )
        other = places.setdefault(tuple(row[key] for key in pivot), row)
        if other != row:
            raise ParameterError(
                f"pivot must give each row its own place, but {brief(other['graph'])} and "
                f"{brief(row['graph'])} have the same {pivot[0]} and {pivot[1]}"
            )
    down, across = (sorted({place[axis] for place in places}) for axis in (0, 1))
    values, style = [key for key in columns[1:] if key not in pivot], cells.style
    names = [key if key.isascii() and key.isalpha() else None for key in pivot]
    first, second = (
        style.number(x) if x else style.text(k) for x, k in zip(names, pivot, strict=True)
    )
    titles = [f"{second} = {style.number(exact(y))}" for y in across]
    lines = [
        [style.number(exact(x))]
        + [cells.cell(places[x, y], k) if (x, y) in places else "" for y in across for k in values]
        for x in down
    ]
    if len(values) == 1:
        return _Grid([first, *titles], lines, _notes(rows), [])
    return _Grid([first, *[*map(cells.header, values)] * len(across)], lines, _notes(rows), titles)


def _booktabs(grid: _Grid) -> Iterator[str]:
    yield rf"\begin{{tabular}}{{l{'r' * (len(grid.header) - 1)}}}"
    yield r"\toprule"
    if grid.groups:
        span = (len(grid.header) - 1) // len(grid.groups)
        yield "".join(rf" & \multicolumn{{{span}}}{{c}}{{{x}}}" for x in grid.groups) + r" \\"
        starts = range(2, len(grid.header) + 1, span)
        yield " ".join(rf"\cmidrule(lr){{{i}-{i + span - 1}}}" for i in starts)
    yield " & ".join(grid.header) + r" \\"
    yield r"\midrule"
    yield from (" & ".join(line) + r" \\" for line in grid.lines)
    yield r"\bottomrule"
    yield from (f"% {visible(note)}" for note in grid.notes)
    yield r"\end{tabular}"


def _plain(grid: _Grid, name: str) -> Iterator[str]:
    header = grid.header
    if grid.groups:
        span = (len(header) - 1) // len(grid.groups)
        header = [header[0], *(f"{x} ({grid.groups[i // span]})" for i, x in enumerate(header[1:]))]
    lines = [header, *grid.lines]
    if name == "csv":
        yield from map(csv_line, lines)
    elif name == "markdown":
        lines.insert(1, ["---", *["--:"] * (len(header) - 1)])
        yield from (f"| {' | '.join(line)} |" for line in lines)
        yield from (f"\n{escapes.markdown(note)}" for note in grid.notes)
    else:
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        yield from (aligned(line, widths).rstrip() for line in lines)
        yield from (f"({visible(note)})" for note in grid.notes)


def laid_out(
    rows: Sequence[Row], keys: list[str], name: str, numbers: str, pivot: Sequence[str] | None
) -> Iterator[str]:
    choose("numbers", numbers, NUMBERS)
    cells = _Cells(choose("with numbers or a pivot, the format", name, _STYLES), numbers)
    columns = [key for key in shown(keys) if key not in _UPPER_END.values()]
    grid = (
        _by_rows(rows, columns, cells) if pivot is None else _by_axes(rows, columns, cells, pivot)
    )
    return _booktabs(grid) if name == "latex" else _plain(grid, name)
