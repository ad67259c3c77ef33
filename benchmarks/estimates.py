"""The time that the limits expect of a call, beside the time that it takes."""

import math
import sys
import time
from collections import deque
from contextlib import ExitStack
from functools import partial
from unittest import mock

import hoffman_exact as hx
from hoffman_exact import Hamming, Johnson, Kneser
from hoffman_exact.core import guard

from .measure import best_time


def _drain(g, **keywords):
    deque(hx.eigenvalues(g, **keywords), maxlen=0)


def _on(name, function, *graphs, **keywords):
    return [(f"{name}: {g}", partial(function, g, **keywords)) for g in graphs]


def hoffman_cases(shrink: int):
    d, huge = 100_000 // shrink, 10**18
    hamming, binary, johnson = Hamming(d, 3), Hamming(d, 2), Johnson(2 * d, d)
    odd = Kneser(2 * d + 1, d)
    searched = [
        *(hamming ** (d * share // 100) for share in (1, 45, 90)),
        binary ** (d // 5),
        Hamming(d // 4, 10**9) ** (d // 8),
        Hamming(1000 * d, 2) ** 200,
        johnson ** (d // 4),
        Johnson(10**9, d // 4) ** (d // 8),
        *(odd**p for p in (d // 50, d // 2, d // 2 + 1)),
        Kneser(2 * d + d // 10, d) ** 6,
        hamming.distance_graph([d // 3]),
        binary.distance_graph([d // 10, d // 5, d // 4]),
        Kneser(2 * huge + 1, huge) ** 1001,
    ]
    polynomial = [
        Hamming(huge, 7) ** 3,
        Hamming(huge, 7) ** 30,
        Johnson(3 * huge, huge) ** 15,
        Kneser(2 * huge + 1, huge) ** 20,
    ]
    return [
        *_on("hoffman", hx.hoffman_bound, *searched, *polynomial),
        *_on(
            "hoffman, int", hx.hoffman_bound, Hamming(d // 5, 3) ** (d // 15), arithmetic="fraction"
        ),
    ]


def spectrum_cases(shrink: int):
    def shapes(d):
        d //= shrink
        return (
            Hamming(d, 3) ** (d // 2),
            Johnson(2 * d, d) ** (d // 4),
            Kneser(2 * d + 1, d) ** (d // 2),
        )

    wide = Hamming(2000 // shrink, 10**30) ** (1000 // shrink)
    return [
        *_on("eigenvalues", _drain, *shapes(30_000), Hamming(10**5 // shrink, 2) ** 3, wide),
        *_on("eigenvalues, int", _drain, *shapes(6000), arithmetic="fraction"),
        *_on("recurrence", _drain, *shapes(300), method="recurrence"),
        *_on("closed form", _drain, *shapes(100), method="closed_form"),
        *_on("spectrum", hx.spectrum, *shapes(8000)),
        *_on("eigenmatrix", hx.eigenmatrix, *shapes(300)[:2]),
        ("kravchuk", partial(hx.kravchuk, 30_000 // shrink, 50_000, 10**5, 3)),
        ("eberlein", partial(hx.eberlein, 30_000 // shrink, 50_000, 2 * 10**5, 10**5)),
    ]


# Each takes a divisor of the sizes, and returns a list of (name, call).
def program_cases(shrink):
    h, j = hx.Hamming, hx.Johnson
    shapes = [(24, 2, 7), (300, 2, 59), (300, 2, 90), (1000, 2, 49), (3000, 2, 7), (400, 3, 30)]
    shapes += [(700, 2, 139), (2000, 2, 1200), (60, 10**20, 25)]
    graphs = [h(n // shrink + 2, q) ** (p // shrink + 1) for n, q, p in shapes]
    graphs += [j(1000 // shrink, 500 // shrink) ** 5, hx.Kneser(201, 100) ** (30 // shrink + 1)]
    graphs += [hx.Grassmann(200 // shrink, 100 // shrink, 2) ** (p // shrink + 1) for p in (9, 29)]
    graphs += [hx.BilinearForms(40 // shrink, 40 // shrink, 3) ** (20 // shrink)]
    cases = [(f"LP of {g}", partial(hx.delsarte_lp, g)) for g in graphs]
    g = h(200 // shrink, 3) ** (70 // shrink + 1)
    for small in (h(13, 2) ** 5, h(24, 2) ** 7, h(9, 4) ** 3, j(20, 9) ** 2)[: 4 // min(shrink, 4)]:
        cases.append((f"SDP of {small}", partial(hx.schrijver_sdp, small)))
    return [*cases, (f"theta of {g}", partial(hx.lovasz_theta, g))]


def field_cases(shrink):
    lengths = [n // shrink + 3 for n in (997, 1998, 2998)]
    return [(f"building C_{n}", partial(hx.parse, f"C_{n}")) for n in lengths]


CASES = [hoffman_cases, spectrum_cases, program_cases, field_cases]


def estimated_seconds(call) -> float:
    """Make a call with no limits, and return the least limit on time that would have let it run."""
    asked, foresee = [0], guard.foresee
    ours = (module for name, module in [*sys.modules.items()] if name.startswith("hoffman_exact"))
    with ExitStack() as patches:
        for module in ours:
            if vars(module).get("foresee") is foresee:
                patches.enter_context(
                    mock.patch.object(module, "foresee", lambda c, _: asked.append(c.nanoseconds))
                )
        call()
    return max(asked) / 10**9


def estimates(options):
    """Estimated time over measured CPU time, for a spread of shapes."""
    for cases in CASES:
        for name, call in cases(10 if options.quick else 1):
            estimate = estimated_seconds(call)
            with hx.limits(memory=math.inf, seconds=math.inf):
                seconds, _ = best_time(call, 0.05, time.process_time)
            yield {
                "case": name,
                "estimate": estimate,
                "seconds": seconds,
                "ratio": estimate / seconds,
            }
