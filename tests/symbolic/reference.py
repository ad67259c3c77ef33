"""An evaluator that shares no code with the prover, and takes the polynomials from other sums."""

import math
import operator
import random
import re
from fractions import Fraction
from itertools import pairwise

import sympy


def choose(top, low):
    return Fraction(math.prod(top - s for s in range(low))) / math.factorial(low) if low >= 0 else 0


def gaussian(top, low, q):
    if low < 0:
        return 0
    return math.prod((1 - q ** (top - s)) / (1 - q ** (s + 1)) for s in range(low))


def kravchuk(i, x, n, q):
    return sum(
        (-q) ** j * (q - 1) ** (i - j) * choose(n - j, i - j) * choose(x, j) for j in range(i + 1)
    )


def eberlein(i, x, n, k):
    return sum(
        (-1) ** (i - j) * choose(k - j, i - j) * choose(k - x, j) * choose(n - k + j - x, j)
        for j in range(i + 1)
    )


def q_eberlein(i, x, n, k, q):
    return sum(
        (-1) ** (i - j)
        * q ** (j * whole(x) + math.comb(i - j, 2))
        * gaussian(whole(k - j), i - j, q)
        * gaussian(whole(k - x), j, q)
        * gaussian(whole(n - k + j - x), j, q)
        for j in range(i + 1)
    )


def whole(value):
    assert value.denominator == 1, "the range lets a fraction into the place of an integer"
    return int(value)


OPERATIONS = {
    "Add": lambda *terms: sum(terms),
    "Mul": lambda *factors: math.prod(factors),
    "Pow": lambda base, exponent: base ** whole(exponent),
    "binomial": lambda top, low: choose(top, whole(low)),
    "q_binomial": lambda top, low, q: gaussian(whole(top), whole(low), q),
    "factorial": lambda m: math.factorial(whole(m)),
    "RisingFactorial": lambda a, m: math.prod(a + s for s in range(whole(m))),
    "FallingFactorial": lambda a, m: math.prod(a - s for s in range(whole(m))),
    "floor": math.floor,
    "ceiling": math.ceil,
    "Min": min,
    "Max": max,
    "KroneckerDelta": lambda a, b: int(a == b),
    "kravchuk": lambda i, *rest: kravchuk(whole(i), *rest),
    "eberlein": lambda i, *rest: eberlein(whole(i), *rest),
    "q_eberlein": lambda i, *rest: q_eberlein(whole(i), *rest),
}


HOLDS = {"=": operator.eq, ">=": operator.ge, "<=": operator.le, ">": operator.gt, "<": operator.lt}


def value(e, point):
    """Evaluate at a point, which maps names to fractions."""
    if isinstance(e, sympy.hyper):
        upper, lower = ([value(a, point) for a in side] for side in (e.ap, e.bq))
        terms = [Fraction(1)]
        for t in range(int(min(-a for a in upper if a <= 0 and a.denominator == 1))):
            ratio = math.prod(a + t for a in upper) / math.prod(c + t for c in (*lower, 1))
            terms.append(terms[-1] * ratio * value(e.argument, point))
        return sum(terms)
    if e.is_Rational:
        return Fraction(int(e.p), int(e.q))
    if e.is_Symbol:
        return point[e.name]
    if isinstance(e, sympy.Sum | sympy.Product):
        *inner, (index, low, high) = e.limits
        summand = e.func(e.function, *inner) if inner else e.function
        if high == sympy.oo:  # far enough for the statements in the tests
            high = low + 4 + math.ceil(2 * max(map(abs, point.values()), default=0))
        first, last = whole(value(low, point)), whole(value(high, point))
        assert last >= first - 1, "the range lets a sum run backwards"
        terms = (value(summand, {**point, index.name: Fraction(s)}) for s in range(first, last + 1))
        return Fraction(sum(terms) if isinstance(e, sympy.Sum) else math.prod(terms))
    return Fraction(OPERATIONS[type(e).__name__](*(value(part, point) for part in e.args)))


def points_of(holds_for, seed=0, centers=None):
    """Yield points of a range, read from the words that the user is shown, around any centers."""
    text = re.sub(r" \(a polynomial.*? is 0\)|, where .*", "", holds_for)
    integers, _, others = re.sub("^all ", " and all ", text).partition(" and all ")
    names, _, chains = integers.removeprefix("every integer ").partition(" with ")
    if "≥" in names:
        names, chains = names.split()[0], names
    names = [] if names == "these numbers" else re.findall(r"\w+", names)
    bounds = []
    for chain in filter(None, chains.split(", ")):
        sides = chain.split(" ≤ ") if "≤" in chain else chain.split(" ≥ ")[::-1]
        bounds += pairwise(map(sympy.sympify, sides))
    generator = random.Random(seed)
    for draw in range(3000):
        reach = 2 + draw % 7
        point = {name: Fraction(generator.randint(-reach // 2, reach)) for name in names}
        for name, center in (centers or {}).items():
            point[name] += center
        for name in filter(None, others.split(", ")):
            number = Fraction(generator.randint(-2, reach), generator.choice([1, 1, 1, 3]))
            point[name.split()[0]] = abs(number) + 2 if name.endswith("> 1") else number
        if all(value(low, point) <= value(high, point) for low, high in bounds):
            yield point


def confirm(verdict, count, centers=None):
    """Check a verdict, at up to `count` points if it is a proof. Return how many were checked."""
    holds = HOLDS[verdict.relation]
    if verdict.status == "refuted":
        point = {symbol.name: Fraction(v) for symbol, v in verdict.counterexample.items()}
        assert not holds(value(verdict.lhs, point), value(verdict.rhs, point)), verdict
        return 1
    checked = 0
    for point in points_of(verdict.holds_for, centers=centers) if verdict else ():
        try:
            left, right = value(verdict.lhs, point), value(verdict.rhs, point)
        except ZeroDivisionError:
            assert "≠ 0" in verdict.holds_for, (verdict, point)
            continue
        assert holds(left, right), (verdict, point)
        checked += 1
        if checked == count:
            break
    return checked
