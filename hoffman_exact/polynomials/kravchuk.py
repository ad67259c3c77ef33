"""Kravchuk polynomials K_i(x; n, q): Definition 9."""

from collections.abc import Container

from ..core.arithmetic import Arithmetic, Number


def defining_sum(i: int, x: int, n: int, q: int, ar: Arithmetic) -> Number:
    return sum(
        (-1) ** (t % 2) * ar.power(q - 1, i - t) * ar.binomial(x, t) * ar.binomial(n - x, i - t)
        for t in range(max(0, i + x - n), min(i, x) + 1)
    )


def valency_ratio(i: Number, n: Number, q: Number) -> tuple[Number, Number]:
    """Lemma 3.4(i), as (a, b) in b·K_i(0) = a·K_{i−1}(0)."""
    return (n - i + 1) * (q - 1), i


def paper_step(i: Number, x: Number, n: Number, q: Number) -> tuple[Number, Number, Number]:
    """Lemma 3.4(ii), as (a, m, b) in a·K_i(x) = m·K_{i−1}(x) − b·K_{i−1}(x−1)."""
    return i, (n - x - i + 1) * (q - 1), x


def degree_step(i: Number, x: Number, n: Number, q: Number) -> tuple[Number, Number, Number]:
    """Return (a, m, b) in a·K_{i+1}(x) = m·K_i(x) − b·K_{i−1}(x)."""
    return i + 1, (q - 1) * (n - i) + i - q * x, (q - 1) * (n - i + 1)


def argument_step(i: Number, x: Number, n: Number, q: Number) -> tuple[Number, Number, Number]:
    """Return (a, m, b) in a·K_i(x+1) = m·K_i(x) − b·K_i(x−1)."""
    u = (q - 1) * (n - x)
    return u, u + x - q * i, x


def lloyd_parameters(n: Number, q: Number) -> tuple[Number, Number]:
    """Return the parameters at which K_p(x−1) equals K_0(x) + ... + K_p(x)."""
    return n - 1, q


def algorithm_3_5(n: int, q: int, p: int, chosen: Container[int], ar: Arithmetic) -> list[Number]:
    """Run steps 1 to 3 of Algorithm 3.5, adding the chosen classes among 1..p into `lambda`."""
    krav = [ar.start(1)] * (n + 1)  # step 1
    lambda_ = [ar.start(0)] * (n + 1)  # step 2
    for i in range(1, p + 1):  # step 3
        for k in range(n, 0, -1):  # (a)
            a, m, b = paper_step(i, k, n, q)
            krav[k] = ar.update(a, m, krav[k], b, krav[k - 1])
        m, a = valency_ratio(i, n, q)  # (b)
        krav[0] = ar.divide(m * krav[0], a) if ar.keeps_integers else krav[0] * ar.ratio(m, a)
        if i in chosen:
            for k in range(n + 1):  # (c)
                lambda_[k] += krav[k]
    return lambda_
