"""Time one task in SageMath. Run by an interpreter that has it, without this library.

Arguments: hoffman or lp; hamming or johnson; n; q or k; p.
"""

import contextlib
import json
import re
import sys
import time
from pathlib import Path


def main() -> None:
    with contextlib.suppress(ImportError):
        import passagemath_polyhedra  # noqa: F401
    from sage.coding import delsarte_bounds as sage
    from sage.rings.integer_ring import ZZ

    task, family = sys.argv[1:3]
    n, last, p = map(ZZ, sys.argv[3:])  # on Python ints, Sage computes in floats
    start = time.perf_counter()
    if task == "lp" and family == "hamming":
        value = sage.delsarte_bound_hamming_space(n, p + 1, last, return_data=True)[2]
    elif task == "lp":
        value = sage.delsarte_bound_constant_weight_code(n, 2 * p + 2, last, return_data=True)[2]
    else:
        entry, d = (sage.krawtchouk, n) if family == "hamming" else (sage.eberlein, last)
        values = [sum(entry(n, last, ZZ(i), ZZ(j)) for i in range(1, p + 1)) for j in range(d + 1)]
        value = 1 - values[0] / min(values)
    seconds = time.perf_counter() - start
    status = Path("/proc/self/status")
    peak = status.exists() and re.search(r"VmHWM:\s*(\d+)", status.read_text())
    megabytes = int(peak[1]) * 1024 / 10**6 if peak else None
    print(json.dumps({"seconds": seconds, "peak_MB": megabytes, "value": str(value)}))


if __name__ == "__main__":
    main()
