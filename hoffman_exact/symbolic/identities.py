"""The identities that the numeric code relies on, built from the kernels' own coefficients."""

import sympy

from ..polynomials import eberlein as eberlein_kernel
from ..polynomials import kravchuk as kravchuk_kernel
from .functions import Expr, eberlein, kravchuk
from .prover import prove
from .verdict import Verdict


def statements() -> dict[str, tuple[Expr, Expr]]:
    i, p, x, n, q, k = sympy.symbols("i p x n q k")
    found = {}
    for f, kernel, last, lemmas in (
        (kravchuk, kravchuk_kernel, q, (" (Lemma 3.4 i)", "")),
        (eberlein, eberlein_kernel, k, (" (Lemma 4.6 i)", " (Lemma 4.6 ii)")),
    ):
        name, here = f.__name__.capitalize(), f(i, x, n, last)
        a, b = kernel.valency_ratio(i, n, last)
        found[f"{name} valencies{lemmas[0]}"] = b * f(i, 0, n, last), a * f(i - 1, 0, n, last)
        if f is kravchuk:
            a, m, b = kravchuk_kernel.paper_step(i, x, n, q)
            found[f"{name} recurrence of the paper (Lemma 3.4 ii)"] = (
                a * here,
                m * f(i - 1, x, n, q) - b * f(i - 1, x - 1, n, q),
            )
        a, m, b = kernel.degree_step(i, x, n, last)
        found[f"{name} recurrence in the degree{lemmas[1]}"] = (
            a * f(i + 1, x, n, last),
            m * here - b * f(i - 1, x, n, last),
        )
        a, m, b = kernel.argument_step(i, x, n, last)
        found[f"{name} recurrence in the argument"] = (
            a * f(i, x + 1, n, last),
            m * here - b * f(i, x - 1, n, last),
        )
        found[f"{name} Lloyd identity"] = (
            sympy.Sum(here, (i, 0, p)),
            f(p, x - 1, *kernel.lloyd_parameters(n, last)),
        )
    return found


def verify_all() -> dict[str, Verdict]:
    """Prove each Kravchuk and Eberlein identity that the library relies on, for all parameters.

    The coefficients come from passing symbols through the functions that the kernels run, so a
    fault in one of those breaks its proof.

    Returns
    -------
    dict
        The `Verdict` for each identity, by name.

    Examples
    --------
    >>> from hoffman_exact import symbolic
    >>> symbolic.verify_all()["Kravchuk Lloyd identity"].certificates[0].ratio
    -t*(n - p + t - x + 1)/(x*(n - x + 1))
    """
    return {name: prove(lhs, rhs) for name, (lhs, rhs) in statements().items()}
