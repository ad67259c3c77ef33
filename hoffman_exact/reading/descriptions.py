"""Reading a graph back from its JSON form."""

import re
from dataclasses import dataclass
from typing import Any

import gmpy2

from ..certificates import edge_list
from ..core.errors import ParameterError
from ..core.runs import merge
from ..core.text import brief
from ..families.general import eigenmatrix
from ..families.general.scheme_graph import in_scheme
from ..families.products.graph import DEEPEST_PRODUCT, CartesianProduct, StrongProduct
from ..graphs.base import Graph, at_distances, vertices_of
from ..graphs.family import FAMILIES, key_of, parameter_names

_PRODUCTS = {key_of(kind): kind for kind in (CartesianProduct, StrongProduct)}


@dataclass(frozen=True)
class EdgeList:
    """The graph of a certificate that lists its edges. It need not lie in a scheme."""

    description: dict[str, Any]

    def __str__(self) -> str:
        order, edges = self.description["order"], len(self.description["edges"])
        return f"the given graph with {order} vertices and {edges} edges"

    def is_of(self, g: Graph) -> bool:
        """Whether g has these edges, with its vertices in this order."""
        if vertices_of(g) is None or g.order != int(self.description["order"]):
            return False
        return set(edge_list(g)["edges"]) == set(self.description["edges"])


def _numbers(value: object) -> Any:
    if isinstance(value, list):
        return [_numbers(entry) for entry in value]
    if not (isinstance(value, str) and re.fullmatch("[0-9]+", value)):
        raise ParameterError(f"a parameter must be a string of digits, got {brief(value)}")
    return int(gmpy2.mpz(value, 10))


def _values(description: dict[str, Any], names: list[str], *also: str) -> list[Any]:
    keys = [*also, *names]
    if set(description) != set(keys):
        raise ParameterError(f"a graph must have the keys {keys}, got {brief([*description])}")
    return [_numbers(description[name]) for name in names]


def _in_a_scheme(description: dict[str, Any]) -> Graph:
    tables = description.get("intersections")
    side = len(tables) if isinstance(tables, list) else 0
    eigenmatrix.require_intersections(side - 1)
    try:
        split = [[row.split() for row in table] for table in description["intersections"]]
    except (KeyError, AttributeError):
        raise ParameterError(f"intersections must hold strings, got {brief(tables)}") from None
    names = ["intersections", "edges", "p"]
    numbers, edges, p = _values(description | {"intersections": split}, names, "family")
    if not side or any(len(line) != side for table in numbers for line in (table, *table)):
        raise ParameterError(f"intersections must be a cube of numbers, got {brief(tables)}")
    return in_scheme(eigenmatrix.from_intersections(numbers), merge(map(tuple, edges))).power(p)


def _in_a_product(description: dict[str, Any], depth: int) -> Graph:
    copies, p = _values(description, ["copies", "p"], "family", "factors")
    factors = description["factors"]
    if not (isinstance(factors, list) and isinstance(copies, list) and len(factors) == len(copies)):
        raise ParameterError(
            f"factors and copies must be lists of one length, got {brief(factors)}, {brief(copies)}"
        )
    if depth == DEEPEST_PRODUCT:
        raise ParameterError(f"products may nest at most {DEEPEST_PRODUCT} deep, got more")
    graphs = [from_description(factor, depth + 1) for factor in factors]
    return _PRODUCTS[description["family"]](graphs, copies).power(p)


def _in_a_family(description: dict[str, Any]) -> Graph:
    if description.get("family") not in FAMILIES:
        raise ParameterError(f"there is no family {brief(description.get('family'))}")
    family = FAMILIES[description["family"]]
    names = parameter_names(family)
    *parameters, p = _values(description, [*names, "p"], "family")
    return family(*parameters).power(p)


def from_description(description: Any, depth: int = 0) -> Graph:
    """Invert `Graph._describe`. Raises `ValueError` or `TypeError` on any other input."""
    levels = []
    while isinstance(description, dict) and description.keys() & {"base", "complement"}:
        if "base" in description:
            levels.append(_values(description, ["distances", "p"], "base"))
            description = description["base"]
        else:
            levels.append([None, *_values(description, ["p"], "complement")])
            description = description["complement"]
    if not isinstance(description, dict):
        raise ParameterError(f"a graph must be a JSON object, got {brief(description)}")
    if description.get("family") in _PRODUCTS:
        g = _in_a_product(description, depth)
    else:
        g = (_in_a_scheme if description.get("family") == "scheme" else _in_a_family)(description)
    for distances, p in reversed(levels):
        g = (g.complement() if distances is None else at_distances(g, distances)).power(p)
    return g
