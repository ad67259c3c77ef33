"""Integer recurrences, solved a step at a time or by binary splitting."""

from collections.abc import Callable, Iterator
from typing import TypeAlias

from ..arithmetic import Arithmetic, Number

# t -> (a, m, b), meaning a·f(t+1) = m·f(t) − b·f(t−1)
Step: TypeAlias = Callable[[int], tuple[Number, Number, Number]]
# t -> (top, bottom), meaning bottom·f(t) = top·f(t−1)
Ratio: TypeAlias = Callable[[int], tuple[Number, Number]]

_LEAF = 32  # steps that a plain loop takes faster than a tree does


def walk(
    step: Step, start: int, stop: int, before: Number, value: Number, ar: Arithmetic
) -> Iterator[Number]:
    """Yield f(start), ..., f(stop), given f(start−1) and f(start)."""
    divide = ar.divide
    yield value
    for t in range(start, stop):
        a, m, b = step(t)
        before, value = value, divide(m * value - b * before, a)
        yield value


def jump(step: Step, stop: int, value: Number, ar: Arithmetic) -> tuple[Number, Number]:
    """Return f(stop−1) and f(stop), given f(0) and f(−1) = 0."""

    def matrix(first: int, last: int) -> tuple[Number, ...]:
        # (f(last), f(last−1)) = [[w, x], [y, z]]·(f(first), f(first−1)) / scale
        if last - first <= _LEAF:
            w = z = scale = ar.integer(1)
            x = y = ar.integer(0)
            for t in range(first, last):
                a, m, b = step(t)
                w, x, y, z, scale = m * w - b * y, m * x - b * z, a * w, a * x, a * scale
            return w, x, y, z, scale
        middle = (first + last) // 2
        w, x, y, z, scale = matrix(middle, last)
        e, f, g, h, other = matrix(first, middle)
        return w * e + x * g, w * f + x * h, y * e + z * g, y * f + z * h, scale * other

    w, _, y, _, scale = matrix(0, stop)
    return ar.divide(y * value, scale), ar.divide(w * value, scale)


def series(ratio: Ratio, first: int, last: int, value: Number, ar: Arithmetic) -> Number:
    """Return f(first) + ... + f(last), given f(first)."""

    def split(low: int, high: int) -> tuple[Number, Number, Number]:
        # f(high) = f(low)·top/bottom, and f(low+1) + ... + f(high) = f(low)·total/bottom
        if high - low <= _LEAF:
            top = bottom = ar.integer(1)
            total = ar.integer(0)
            for t in range(low + 1, high + 1):
                up, down = ratio(t)
                top *= up
                bottom *= down
                total = total * down + top
            return top, bottom, total
        middle = (low + high) // 2
        top, bottom, total = split(low, middle)
        up, down, rest = split(middle, high)
        return top * up, bottom * down, total * down + top * rest

    _, bottom, total = split(first, last)
    return value + ar.divide(value * total, bottom)
