"""Bit complexity by counting, and the check against the committed baseline."""

import math
import statistics
from pathlib import Path

import hoffman_exact as hx
from hoffman_exact.bounds.spectral import hoffman_value
from hoffman_exact.graphs.base import scheme_and_classes

from .counting import Meter

BASELINE = Path(__file__).with_name("baseline.json")
TOLERANCE = 1.02
MEASURES = ("operations", "largest_bits", "bit_cost")

# Each power grows in step with d, so the paper's operation counts all have the exponent 2.
FAMILIES = {
    "H(d,3)^(0.45d)": (lambda d: hx.Hamming(d, 3) ** (d * 9 // 20), "O(np)"),
    "J(2d,d)^(d/4)": (lambda d: hx.Johnson(2 * d, d) ** (d // 4), "O(kp)"),
    "K(2d+1,d)^(d/4|1)": (lambda d: hx.Kneser(2 * d + 1, d) ** (d // 4 | 1), "O(k²)"),
}
SIZES = {
    "closed_form": (20, 40, 80),
    "recurrence": (40, 80, 160),
    "lloyd": (1000, 2000, 4000),
    "auto": (4000, 8000, 16000, 32000),
}


def exponent(sizes, values) -> float:
    """Fit value ≈ c·size^e by least squares on the logarithms."""
    return statistics.linear_regression([*map(math.log, sizes)], [*map(math.log, values)]).slope


def count(family: str, method: str, d: int) -> dict:
    g, meter = FAMILIES[family][0](d), Meter()
    if (
        hoffman_value(*scheme_and_classes(g), g.__str__, method, meter.arithmetic()).value
        != hx.hoffman_bound(g).value
    ):
        raise RuntimeError(f"the counted run of {method} on {g} gave another value")
    measures = {name: getattr(meter, name) for name in MEASURES}
    return {"case": family, "method": method, "d": d, **measures}


def counts(options=None):
    """Operations, largest operand and bit cost of the Hoffman bound."""
    for family in FAMILIES:
        for method, sizes in SIZES.items():
            yield from (count(family, method, d) for d in sizes)


def exponents(options):
    """Fitted exponents in d of those counts, beside the paper's count of operations."""
    for family, (_, claim) in FAMILIES.items():
        for method, sizes in SIZES.items():
            rows = [count(family, method, d) for d in sizes]
            fits = {name: exponent(sizes, [row[name] for row in rows]) for name in MEASURES}
            yield {"case": family, "method": method, **fits, "paper": f"{claim}: 2"}


def regressions(baseline: list[dict]) -> list[str]:
    """Count each row of the baseline again, and describe those that have grown."""
    found = []
    for old in baseline:
        new = count(old["case"], old["method"], old["d"])
        found += [
            f"{old['case']}, {old['method']}, d = {old['d']}: {name} {old[name]} -> {new[name]}"
            for name in MEASURES
            if new[name] > TOLERANCE * old[name]
        ]
    return found
