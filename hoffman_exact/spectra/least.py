"""The greatest and the least eigenvalue."""

from ..arithmetic import Arithmetic, Number, choose
from ..costs import Cost
from ..runs import Runs
from ..schemes.base import Scheme
from .methods import METHODS


def extremes(scheme: Scheme, runs: Runs, method: str, ar: Arithmetic) -> tuple[Number, Number]:
    """Return the degree and the least eigenvalue of a graph with an edge."""
    values = METHODS[method].values(scheme, runs, ar)
    return next(values), min(values)


def extremes_cost(scheme: Scheme, runs: Runs, method: str, ar: Arithmetic) -> Cost:
    return choose("method", method, METHODS).cost(scheme, runs, ar)
