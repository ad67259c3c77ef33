"""Prime powers. Primality is GMP's Baillie–PSW test, which is proven below 2^64."""

import gmpy2

from . import costs
from .guard import require
from .text import short


def prime_power(q: int) -> tuple[int, int] | None:
    """Write q ≥ 2 as prime ** exponent, if it is one."""
    bits = q.bit_length()
    require(costs.product(bits, bits) * (10 * bits), f"testing whether {short(q)} is a prime power")
    root, exponent, degree = gmpy2.mpz(q), 1, 2
    while gmpy2.is_power(root):
        smaller, is_exact = gmpy2.iroot(root, degree)
        if is_exact:
            root, exponent = smaller, exponent * degree
        else:
            degree += 1
    return (int(root), exponent) if gmpy2.is_prime(root) else None
