"""How narrow the intervals for χ are, over grids of graphs."""

import statistics
import time

import hoffman_exact as hx


def _proper_powers(bases):
    return [base**p for base in bases for p in range(2, base.diameter)]


def grids(quick: bool) -> dict:
    top = 10 if quick else 16
    return {
        f"Hamming, q ≤ 5, n ≤ {top}": _proper_powers(
            hx.Hamming(n, q) for q in range(2, 6) for n in range(1, top + 1)
        ),
        **{
            f"{family.__name__}, 2k + {gap} ≤ n ≤ {2 * top - 8}": _proper_powers(
                family(n, k) for n in range(2 * top - 7) for k in range(1, (n - gap) // 2 + 1)
            )
            for family, gap in ((hx.Johnson, 0), (hx.Kneser, 1))
        },
    }


def intervals(options):
    """Powers with 2 ≤ p < diameter: how many are settled, and the geometric mean of upper/lower."""
    for case, graphs in grids(options.quick).items():
        start = time.perf_counter()
        results = [hx.chromatic_bounds(g) for g in graphs]
        seconds = time.perf_counter() - start
        hoffman = [hx.hoffman_bound(g).ceiling for g in graphs]
        yield {
            "case": case,
            "graphs": len(graphs),
            "settled": sum(r.settled for r in results),
            "by_hoffman": sum(r.upper == h for r, h in zip(results, hoffman, strict=True)),
            "upper/lower": statistics.geometric_mean(r.upper / r.lower for r in results),
            "seconds": seconds,
        }
