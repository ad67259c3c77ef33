"""Rows as lines of text. Each format streams, and writes every digit unless told otherwise."""

import json
from collections.abc import Callable, Iterable, Iterator

from ..core.arithmetic import Real
from ..core.text import (
    csv_line,
    exact,
    is_number,
    is_rational,
    latex,
    latex_text,
    visible,
    without_tables,
)
from . import escapes
from .rows import VALUES, Row

Write = Callable[[Real], str]

_BLOCK = 200  # rows of text that are aligned together


def shown(keys: list[str]) -> list[str]:
    """For readers, the name stands for the parameters. A user's own keys come after "skipped"."""
    own = keys[keys.index("skipped") + 1 :] if "skipped" in keys else []
    return ["graph", *(key for key in keys if key in VALUES), *own]


def _for_readers(rows: Iterable[Row]) -> Iterator[Row]:
    return (row | {"graph": without_tables(row["graph"])} for row in rows)


def _cell(value: object, write: Write, escape: Callable[[str], str], blank: str) -> str:
    if value is None:
        return blank
    if is_number(value):
        return write(value)
    return escape(str(value))


def aligned(cells: list[str], widths: list[int]) -> str:
    name = cells[0].ljust(widths[0])
    values = [cell.rjust(width) for cell, width in zip(cells[1:], widths[1:], strict=True)]
    return "  ".join([name, *values])


def _blocks(rows: Iterable[Row]) -> Iterator[list[Row]]:
    """Group the rows. The last block may be empty."""
    block: list[Row] = []
    try:
        for row in rows:
            block.append(row)
            if len(block) == _BLOCK:
                yield block
                block = []
    except (Exception, KeyboardInterrupt):
        yield block  # what was computed is still worth showing
        raise
    yield block


def text(rows: Iterable[Row], keys: list[str], write: Write = exact) -> Iterator[str]:
    header = shown(keys)
    titles, widths = [visible(str(key)) for key in header], [0] * len(header)
    for block in _blocks(_for_readers(rows)):
        lines = [[_cell(row.get(key), write, visible, "-") for key in header] for row in block]
        needed = [max(map(len, column)) for column in zip(titles, *lines, strict=True)]
        widened = [max(pair) for pair in zip(widths, needed, strict=True)]
        if widened != widths:
            widths = widened
            yield aligned(titles, widths).rstrip()
        for row, cells in zip(block, lines, strict=True):
            line = aligned(cells, widths)
            if row["skipped"]:
                line += f"  ({visible(str(row['skipped']))})"
            yield line.rstrip()


def comma_separated(rows: Iterable[Row], keys: list[str]) -> Iterator[str]:
    yield csv_line(_cell(key, exact, escapes.spreadsheet, "") for key in keys)
    for row in rows:
        yield csv_line(_cell(row.get(key), exact, escapes.spreadsheet, "") for key in keys)


def json_line(row: Row) -> str:
    return json.dumps({k: None if v is None else _cell(v, exact, str, "") for k, v in row.items()})


def markdown(rows: Iterable[Row], keys: list[str], write: Write = exact) -> Iterator[str]:
    def number(value: Real) -> str:
        return write(value).replace("*", r"\*")

    header = shown(keys)
    yield f"| {' | '.join(escapes.markdown(str(key)) for key in header)} |"
    yield "|---|" + "--:|" * (len(header) - 1)
    for row in _for_readers(rows):
        cells = [_cell(row.get(key), number, escapes.markdown, "-") for key in header]
        if row["skipped"]:
            cells[-1] += f" ({escapes.markdown(str(row['skipped']))})"
        yield f"| {' | '.join(cells)} |"


def _in_math(value: Real) -> str:
    return f"${exact(value) if is_rational(value) else latex(value)}$"


def booktabs(rows: Iterable[Row], keys: list[str]) -> Iterator[str]:
    header = shown(keys)
    yield rf"\begin{{tabular}}{{l{'r' * (len(header) - 1)}}}"
    yield r"\toprule"
    titles = (key.replace("_", " ") if key in VALUES else latex_text(str(key)) for key in header)
    yield " & ".join(titles) + r" \\"
    yield r"\midrule"
    for row in _for_readers(rows):
        cells = [_cell(row.get(key), _in_math, latex_text, "--") for key in header[1:]]
        line = " & ".join([escapes.latex_name(row["graph"]), *cells]) + r" \\"
        if row["skipped"]:
            line += f" % {visible(str(row['skipped']))}"
        yield line
    yield r"\bottomrule"
    yield r"\end{tabular}"


FORMATS: dict[str, Callable[[Iterable[Row], list[str]], Iterator[str]]] = {
    "text": text,
    "csv": comma_separated,
    "jsonl": lambda rows, keys: map(json_line, rows),
    "markdown": markdown,
    "latex": booktabs,
}
