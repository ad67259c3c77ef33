"""Bounds on α and χ that the caller asks us to take on trust, read from text."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import gmpy2

from ..core.arguments import listed, typed_power
from ..core.errors import ParameterError
from ..core.guard import summing
from ..core.text import brief, exact, shortened
from ..graphs.base import Graph
from ..graphs.reading.code_names import is_code_name, read_code_name
from ..graphs.reading.names import LONGEST, parse

_SIGNS = {"≤": "<=", "⩽": "<=", "\\leq": "<=", "\\le": "<=", "==": "="}
_SIGNS |= {"≥": ">=", "⩾": ">=", "\\geq": ">=", "\\ge": ">="}
_VALUE = re.compile(r"([0-9]+)(?:(?:\^|\*\*)(?:([0-9]+)|\{([0-9]+)\}))?")
_QUANTITY = re.compile(r"(?:(\\?alpha|α)|\\?chi|χ)\s*\((.*)\)", re.IGNORECASE | re.DOTALL)
_USABLE = "the rules use only an upper bound on α or on the size of a code, or a lower bound on χ"
_EXAMPLES = "'A(10,3) <= 72', 'alpha(J(9,4)) <= 18' or 'chi(J(9,4)) >= 8'"


class AssumedBound(NamedTuple):
    """α(graph) ≤ value, or χ(graph) ≥ value."""

    graph: Graph
    claim: str  # "alpha<=" or "chi>="
    value: int
    name: str  # of the quantity
    is_equation: bool = False

    def __str__(self) -> str:
        return f"{self.name} {'≤' if self.claim == 'alpha<=' else '≥'} {exact(self.value)}"


def assuming(bounds: Iterable[object]) -> str:
    """Write the clause that ends a statement, or nothing if no bound is assumed."""
    written = " and ".join(shortened(str(bound)) for bound in bounds)
    return written and f", assuming {written}"


def _quantity(text: str) -> tuple[Graph, str, str]:
    """Return the graph, the claim about it that the rules can use, and the quantity's name."""
    if match := _QUANTITY.fullmatch(text):
        g = parse(match[2])
        return (g, "alpha<=", f"α({g})") if match[1] else (g, "chi>=", f"χ({g})")
    if not is_code_name(text):
        raise ParameterError(f"{_USABLE}, such as {_EXAMPLES}")
    size = read_code_name(text)
    return size.graph(), "alpha<=", size.name(exact)


def _read(text: str) -> AssumedBound:
    if len(text) > LONGEST:
        raise ParameterError(f"it must have at most {LONGEST} characters, got {len(text)}")
    for written, typed in _SIGNS.items():
        text = text.replace(written, typed)
    parts = [part.strip() for part in re.split("([<>]=?|=)", text.strip().strip("$"))]
    if len(parts) != 3:
        raise ParameterError(f"write one inequality or equation, such as {_EXAMPLES}")
    left, sign, right = parts
    if _VALUE.fullmatch(left):
        left, sign, right = right, sign.translate(str.maketrans("<>", "><")), left
    if not (number := _VALUE.fullmatch(right)):
        raise ParameterError(f"one side must be a whole number, as in {_EXAMPLES}")
    base, *exponent = (int(gmpy2.mpz(digits, 10)) for digits in number.groups() if digits)
    value = typed_power(base, exponent[0], brief(right)) if exponent else base
    g, claim, name = _quantity(left)
    if sign != "=" and sign[0] not in claim:
        raise ParameterError(_USABLE)
    value += {"<": -1, ">": 1}.get(sign, 0)
    if value < 1:
        raise ParameterError("the bound must be at least 1, as every graph has a vertex")
    if "orbital" in left.lower():
        raise ParameterError(
            "the rules know a graph by its parameters, and other graphs may share those of this one"
        )
    return AssumedBound(g, claim, value, name, sign == "=")


@summing()
def take_assumed(assume: Iterable[str]) -> list[AssumedBound]:
    """Read the argument `assume`. One bound may stand alone."""
    if not isinstance(assume, Iterable) or isinstance(assume, bytes):
        raise TypeError(f"assume must be a list of bounds such as {_EXAMPLES}, got {brief(assume)}")
    bounds = []
    for text in [assume] if isinstance(assume, str) else listed("assume", assume):
        if not isinstance(text, str):
            raise TypeError(f"assume must hold texts such as {_EXAMPLES}, got {brief(text)}")
        try:
            bounds.append(_read(text))
        except ParameterError as error:
            raise ParameterError(f"cannot assume {brief(text)}: {error}") from None
    return bounds
