"""The one place where sizes are refused.

GMP aborts the interpreter when an allocation fails, so each public call states its cost first.
"""

import math
import numbers
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import NamedTuple

from .costs import ENDLESS, Cost
from .errors import ParameterError, TooLargeError
from .text import brief


class Limits(NamedTuple):
    memory: float
    seconds: float


DEFAULT = Limits(memory=2**30, seconds=600)
_current = ContextVar("hoffman_exact_limits", default=DEFAULT)


@dataclass
class Tally:
    """The time charged to the steps of one piece of work, and the limit on their sum."""

    seconds: float
    nanoseconds: int = 0
    left_out: list[TooLargeError] = field(default_factory=list)  # by `if_it_fits`


_tally: ContextVar[Tally | None] = ContextVar("hoffman_exact_tally", default=None)


def current() -> Limits:
    return _current.get()


@contextmanager
def limits(*, memory: float | None = None, seconds: float | None = None) -> Iterator[None]:
    """Set the size limits inside a ``with`` block, for this thread or task.

    A call whose estimate is past a limit raises `TooLargeError` before the costly work starts.

    Parameters
    ----------
    memory : number, optional
        Bytes. The default outside any block is 2**30. ``math.inf`` lifts the limit.
    seconds : number, optional
        Estimated running time; no clock is read. The default outside any block is 600.

    See Also
    --------
    TooLargeError

    Examples
    --------
    >>> with hx.limits(memory=8 * 2**30, seconds=3600):
    ...     hx.hoffman_bound(hx.Hamming(10, 3) ** 5).ceiling
    76
    """
    before = current()
    memory = before.memory if memory is None else _positive("memory", memory)
    seconds = before.seconds if seconds is None else _positive("seconds", seconds)
    token = _current.set(Limits(memory, seconds))
    try:
        yield
    finally:
        _current.reset(token)


def _positive(name: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, got {brief(value)}")
    if value <= 0 or value != value:
        raise ParameterError(f"{name} must be positive, got {brief(value)}")
    return float(value) if value < 10**200 else math.inf


def _amount(value: float, unit: int) -> str:
    if value < 10**6 * unit:
        return f"{value / unit:.0f}" if value >= 100 * unit else f"{value / unit:.3g}"
    if value >= ENDLESS // 100:
        return "10^80 or more"
    return f"10^{math.log10(value) - math.log10(unit):.0f}"


@contextmanager
def charging(tally: Tally | None) -> Iterator[None]:
    """Charge what is required in this block to `tally`, or to none."""
    token = _tally.set(tally)
    try:
        yield
    finally:
        _tally.reset(token)


@contextmanager
def summing() -> Iterator[None]:
    """Hold the sum of the times that are required in this block to the limit, not each alone.

    It is for work whose steps are known only as it goes. An inner block adds to the outer one.
    """
    with charging(_tally.get() or Tally(current().seconds)):
        yield


@contextmanager
def if_it_fits() -> Iterator[None]:
    """Go on without this block if it is refused, but let the result say so."""
    try:
        yield
    except TooLargeError as error:
        leave_out(error)


def leave_out(error: TooLargeError) -> None:
    if tally := _tally.get():
        tally.left_out.append(error.with_traceback(None))


def require(cost: Cost, task: str) -> None:
    """Raise `TooLargeError` unless `cost` is within the current limits, and charge it."""
    foresee(cost, task)
    if tally := _tally.get():
        tally.nanoseconds += cost.nanoseconds


def foresee(cost: Cost, task: str) -> None:
    """Refuse as `require` does, but charge nothing: the steps of this work are charged later."""
    error = _refusal(cost, task, current())
    if not error and (tally := _tally.get()):
        total = Cost(tally.nanoseconds + cost.nanoseconds)
        allowed = Limits(math.inf, tally.seconds)
        error = _refusal(total, f"{task}, with the steps before it,", allowed)
    if error:
        raise error


def _refusal(cost: Cost, task: str, allowed: Limits) -> TooLargeError | None:
    memory, seconds = allowed
    over = {}
    if cost.memory > memory:
        over["memory"] = (
            f"{_amount(cost.memory, 2**20)} MiB of memory (limit {_amount(memory, 2**20)} MiB)"
        )
    if cost.nanoseconds > seconds * 10**9:
        over["seconds"] = f"{_amount(cost.nanoseconds, 10**9)} s (limit {_amount(seconds, 1)} s)"
    if not over:
        return None
    keywords = ", ".join(f"{name}=..." for name in over)
    flags = " and ".join(f"--max-{name}" for name in over)
    advice = f"raise the limit with `with hoffman_exact.limits({keywords}):` or {flags}"
    return _error(cost, task, " and ".join(over.values()), advice)


def _error(cost: Cost, task: str, amounts: str, advice: str) -> TooLargeError:
    estimate = f"{task} needs an estimated {amounts}"
    error = TooLargeError(f"{estimate}; {advice}")
    error.estimate, error._refused = estimate, (cost.nanoseconds, cost.memory, task)
    return error


@contextmanager
def unless_slow(seconds: float, advice: str) -> Iterator[None]:
    """Refuse optional work that is estimated above `seconds`, a threshold of the library's own.

    The error speaks of a limit only if the caller's is passed too. Otherwise it gives the `advice`.
    """
    try:
        with limits(seconds=min(seconds, current().seconds)):
            yield
    except TooLargeError as error:
        if error._refused is None:
            raise
        nanoseconds, memory, task = error._refused
        cost = Cost(nanoseconds, memory)
        amounts = f"{_amount(nanoseconds, 10**9)} s, and by default gets {_amount(seconds, 1)} s"
        raise _refusal(cost, task, current()) or _error(cost, task, amounts, advice) from None
