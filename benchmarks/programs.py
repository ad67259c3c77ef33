"""Delsarte's linear program, against SageMath."""

import subprocess
import sys
from fractions import Fraction
from functools import partial

import hoffman_exact as hx

from .measure import agree, best_time, in_sage, isolated


def _optimum(g):
    return hx.delsarte_lp(g).value


def lp(options):
    """Delsarte's LP. With --sage, the gain over SageMath on the same or on the first case."""
    if options.quick:
        shared, alone = (
            [hx.Hamming(40, 2) ** 7, hx.Johnson(60, 30) ** 5],
            [hx.Hamming(100, 2) ** 19],
        )
    else:
        shared = [hx.Hamming(100, 2) ** 19, hx.Johnson(200, 100) ** 19]
        alone = [hx.Hamming(300, 2) ** 59, hx.Hamming(200, 3) ** 59, hx.Hamming(500, 2) ** 99]
    peer = []
    for g in shared + alone:
        measures, value = isolated(_optimum, g, options)
        if options.sage and g in shared:
            theirs, their_value = in_sage(options.sage, "lp", *g._describe().values())
            agree(g, [value, Fraction(their_value)])
            peer.append(theirs["seconds"])
            measures |= {"sage_seconds": peer[-1], "gain": peer[-1] / measures["seconds"]}
        elif options.sage:
            measures["share_of_sage_first"] = measures["seconds"] / peer[0]
        yield {"case": str(g), **measures}


def jobs(options):
    """A grid of LPs through the command line, on one process and on two."""
    sizes = "40..47" if options.quick else "70..85"
    line = f"-m hoffman_exact table hamming -n {sizes} -q 3 -p 10,15,20 --bounds delsarte --jobs"
    (one, serial), (two, parallel) = (
        best_time(partial(subprocess.check_output, [sys.executable, *line.split(), count]))
        for count in "12"
    )
    agree("the grid", [serial, parallel])
    yield {"case": f"H({sizes},3)^(10,15,20)", "one": one, "two": two, "gain": one / two}
