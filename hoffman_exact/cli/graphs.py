"""Graphs named on the command line."""

import inspect
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from typing import Any

from ..errors import ParameterError
from ..graphs.base import DistanceGraph, Graph
from ..graphs.families import Hamming, Johnson, Kneser
from ..runs import merge
from . import values

FAMILIES: dict[str, Callable[..., Graph]] = {f._key: f for f in (Hamming, Johnson, Kneser)}
_HELP = {
    "n": "the word length (hamming) or the number of points",
    "q": "the number of letters",
    "k": "the size of a subset",
}


def flag(name: str) -> str:
    return f"-{name}" if len(name) == 1 else f"--{name}"


def _names(family: str) -> list[str]:
    return list(inspect.signature(FAMILIES[family]).parameters)


def add_arguments(parser: ArgumentParser) -> None:
    usage = "; ".join(" ".join([key, *map(flag, _names(key))]) for key in FAMILIES)
    parser.add_argument("family", choices=FAMILIES, metavar="FAMILY", help=usage)
    group = parser.add_argument_group("graph")
    for name, text in _HELP.items():
        group.add_argument(flag(name), help=text)
    group.add_argument("-p", default="1", help="the power (default: 1)")
    group.add_argument(
        "--distances",
        type=values.ranges,
        metavar="LIST",
        help="join the vertices at these distances in the power, such as 3,4 or 3..6",
    )


def parameters(args: Namespace, read: Callable[[str], Any]) -> dict[str, Any]:
    """Read the family's parameters, then p."""
    names = _names(args.family)
    takes = f"{args.family} takes {', '.join(map(flag, names))}"
    for name in _HELP:
        if (getattr(args, name) is None) == (name in names):
            problem = "is missing" if name in names else "does not apply"
            raise ParameterError(f"{flag(name)} {problem}: {takes}")
    found = {}
    for name in [*names, "p"]:
        try:
            found[name] = read(getattr(args, name))
        except ArgumentTypeError as error:
            raise ParameterError(f"argument {flag(name)}: {error}") from None
    return found


def build(args: Namespace, p: int, **given: Any) -> Graph:
    g = FAMILIES[args.family](**given) ** p
    if args.distances is None:
        return g
    for part in args.distances:
        g.distance_graph(part)  # refuses a distance below 1
    return DistanceGraph(g, merge((part[0], part[-1]) for part in args.distances))


def read_graph(args: Namespace) -> Graph:
    return build(args, **parameters(args, values.whole))
