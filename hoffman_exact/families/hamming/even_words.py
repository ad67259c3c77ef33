"""The program of a power of the n-cube, on half its constraints and variables.

See docs/proofs/linear-program.md.
"""

from collections import defaultdict
from operator import floordiv, mul

import flint

from ...bounds.programs import FEW_LINES, SchemeProgram, Side, solve_on_even_words
from ...core.arithmetic import FLINT, GMP, Number
from ...core.runs import up_to
from ...linear.code import with_parity_bit
from ...lp.program import Solution, Vector, evaluate, over_one_denominator
from ...lp.solver import solve
from .scheme import HalvedCubeScheme, HammingScheme

Point = dict[int, Number]


def _mirrored(u: Point, m: int) -> Point:
    """Add u_{m−j} to u_j. Then Σ u_j·K_i(j) is 0 for odd i, and doubles for even i."""
    return {j: u.get(j, 0) + u.get(m - j, 0) for j in {*u, *(m - j for j in u)}}


def _tapered(u: Point, m: int) -> Point:
    """Multiply u_j by (m − j)/m, which averages neighboring classes."""
    return {j: value * (m - j) / m for j, value in u.items() if j < m}


def _with_odd_classes(z: Point, m: int) -> Point:
    """Multiply Σ z_i·K_i(j) by 2(m − j)/m = 1 + K_1(j)/m, where z_0 = 1."""
    spread: Point = defaultdict(int, z)
    for i, value in {0: GMP.ratio(1, 1), **z}.items():
        if i < m:
            spread[i + 1] += value * (i + 1) / m
        if i > 0:
            spread[i - 1] += value * (m - i + 1) / m
    return spread


def _macwilliams(weights: list[Number]) -> list[Number]:
    """Return Σ_j w_j·K_i(j) for each i: the coefficients of Σ_j w_j·(1 − x)^j·(1 + x)^(n − j)."""

    def shifted(terms: list[Number], by: int) -> list[Number]:
        found = flint.fmpz_poly(terms)(flint.fmpz_poly([by, 1]))
        return [found[k] for k in range(len(terms))]

    # (1 − x)/(1 + x) = 2/(1 + x) − 1
    return shifted([w << k for k, w in enumerate(shifted(weights, -1))][::-1], 1)


def _evaluated(whole: SchemeProgram, z: Point, u: Point) -> Solution:
    """Evaluate a point whose z is given by class. All but the sparsest take no eigenmatrix."""
    n = whole.height
    if len(u) <= FEW_LINES:
        return evaluate(whole, whole.by_column(z), u)
    z = {i: z[i] for i in whole.classes if z.get(i)}
    binomials = [*whole.entries.scheme.multiplicities(FLINT)]
    # C(n, j)·K_i(j) = C(n, i)·K_j(i)
    tops, bottom = over_one_denominator([1, *(z.get(i, 0) for i in range(1, n + 1))])
    sums = _macwilliams([*map(mul, tops, binomials)])
    slacks = Vector([*map(floordiv, sums, binomials)], bottom)
    tops, bottom = over_one_denominator([u.get(j, 0) for j in range(n + 1)])
    sums = _macwilliams(tops)
    gains = Vector(whole.signed(sums[i] for i in whole.classes), bottom)
    return Solution(whole.by_column(z), {j: x for j, x in u.items() if x}, slacks, gains)


@solve_on_even_words.register
def _(cube: HammingScheme, whole: SchemeProgram, p: int, side: Side) -> Solution:
    """Solve in the halved m-cube, and lift the solution to the `whole` program."""
    n, (m, _) = cube.n, with_parity_bit(cube.n, 2, p)
    half = SchemeProgram(HalvedCubeScheme(m), up_to(p // 2), side)
    solution = solve(half)
    z = {2 * i: value for i, value in half.by_class(solution).items()}
    u = _mirrored(solution.u, m)
    if m > n:
        return _evaluated(whole, {i - k: x for i, x in z.items() for k in (0, 1)}, _tapered(u, m))
    if side.complementary:
        return _evaluated(whole, _with_odd_classes(z, m), u)
    return _evaluated(whole, z, _tapered(u, m))
