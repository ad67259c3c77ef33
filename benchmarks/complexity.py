"""Bit complexity by counting, and the check against the committed baseline."""

from pathlib import Path

import hoffman_exact as hx
from hoffman_exact import complexity

BASELINE = Path(__file__).with_name("baseline")

# Each power grows in step with d, so the paper's operation counts all have the exponent 2.
FAMILIES = {
    "hamming": lambda d: hx.Hamming(d, 3) ** (d * 9 // 20),
    "johnson": lambda d: hx.Johnson(2 * d, d) ** (d // 4),
    "kneser": lambda d: hx.Kneser(2 * d + 1, d) ** (d // 4 | 1),
}
SIZES = {
    "closed_form": (20, 40, 80),
    "recurrence": (40, 80, 160),
    "integer_recurrence": (40, 80, 160),
    "lloyd": (1000, 2000, 4000),
    "auto": (4000, 8000, 16000, 32000),
}


def measure(family: str, method: str) -> complexity.Run:
    def work(d, meter):
        g = FAMILIES[family](d)
        if hx.hoffman_bound(g, method=method, arithmetic=meter) != hx.hoffman_bound(g):
            raise RuntimeError(f"the counted run of {method} on {g} gave another value")

    return complexity.growth(work, SIZES[method], f"{family}-{method}")


def _runs():
    return (measure(family, method) for family in FAMILIES for method in SIZES)


def counts(options):
    """Operations, largest operand and bit cost of the Hoffman bound."""
    return ({"case": run.name, **row} for run in _runs() for row in run.table())


def exponents(options):
    """Fitted exponents in d of those counts."""
    return ({"case": run.name, **run.exponents} for run in _runs())


def regressions() -> list[str]:
    return [
        f"{run.name}, {line}"
        for run in _runs()
        for line in run.regressions(BASELINE / f"{run.name}.json")
    ]


def renew() -> None:
    for run in _runs():
        run.save(BASELINE / f"{run.name}.json")
