"""Text from an edited sweep stays text, in every format."""

import csv
import html
import io
import json
import re

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

import hoffman_exact as hx
from hoffman_exact.core.text import visible

MARKUP = [*"\\`*_~$|<>&[]()!#%^{}=+-@\"', a1é\n\r\t\0\x1b\x9b\u2028\u202e\ud800", "<b>", "&lt;"]
TEXTS = st.lists(st.sampled_from(MARKUP), min_size=1, max_size=12).map("".join)


def edited(text):
    return hx.Table([{"graph": text, "family": text, text + "!": 1, "lower": 2, "skipped": text}])


def test_control_characters_are_spelled_out():
    assert visible("é\xa0\x1b[2J\r\n\x9b\u202e") == "é\xa0" + r"\x1b[2J\r\n\x9b\u202e"


@given(TEXTS)
def test_text(text):
    for shown in (edited(text).format("text").removesuffix("\n"), repr(edited(text))):
        _, line = shown.split("\n")
        assert line.isprintable()
        assert line.endswith(f"2  ({visible(text)})")


@given(TEXTS)
def test_jsonl(text):
    assert json.loads(edited(text).format("jsonl"))["skipped"] == text


@given(TEXTS)
@example("=1+1")
@example("a\rb")
def test_csv(text):
    keys, cells = csv.reader(io.StringIO(edited(text).format("csv"), newline=""))
    assert len(keys) == len(cells) == 5
    assert not any(cell.lstrip().startswith(tuple("=+-@")) for cell in keys + cells)
    kept = visible(text, keep="\t\r\n")
    assert cells[0] in (kept, "'" + kept)
    assert keys[2] == cells[0] + "!"


@given(TEXTS)
@example("[a](b) ![a](b) *a* _a_ `a` ~~a~~ <b>a</b>")
@example(r"a\|b $a$ \(a\)")
def test_markdown(text):
    table, parser = edited(text), MarkdownIt().enable(["table", "strikethrough"])
    for source in (table.format("markdown"), table._repr_markdown_()):
        page = re.sub("</?span>", "", parser.render(source))
        cells = re.findall("<td.*?>(.*)</td>", page)
        assert "<" not in "".join(cells)
        assert [*map(html.unescape, cells)] == [visible(text).strip(), f"2 ({visible(text)})"]
    assert "$" not in table._repr_markdown_()


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        ("H(8,2)^12[1,3..5]^2", "$H(8,2)^{12}[1,3..5]^{2}$"),
        ("DR(3,2;1,1)", "$DR(3,2;1,1)$"),
        ("H(8,2)^1^2", r"H(8,2)\textasciicircum{}1\textasciicircum{}2"),
        ("a & b % c # d_e $", r"a \& b \% c \# d\_e \$"),
        ("[\\input{x}\n", r"{[}\textbackslash{}input\{x\}\textbackslash{}n"),
    ],
)
def test_latex(name, cell):
    lines = edited(name).format("latex").splitlines()
    assert lines[4:-2] == [rf"{cell} & $2$ \\ % {visible(name)}"]
