"""The identities that the numeric code relies on, built from the kernels' own coefficients."""

import sympy

from ..families.grassmann.scheme import GrassmannScheme
from ..polynomials import eberlein as eberlein_kernel
from ..polynomials import kravchuk as kravchuk_kernel
from ..polynomials import q_eberlein as q_kernel
from ..polynomials import q_kravchuk
from .functions import Expr, eberlein, kravchuk, q_binomial, q_eberlein
from .prover import prove
from .verdict import Verdict


def statements() -> dict[str, tuple[Expr, Expr]]:
    """Return the two sides of each identity. The lemmas are those of Steinke and Varona."""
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
        found[f"{name} hypergeometric form"] = here, here.rewrite(sympy.hyper)
    return found | _grassmann_statements() | _bilinear_statements()


def _exact(coefficients: tuple[Expr, ...]) -> list[Expr]:
    """The divisions of the kernels, such as (q^m − 1) // (q − 1), leave no remainder."""
    return [sympy.sympify(c).replace(sympy.floor, lambda e: e) for c in coefficients]


def _grassmann_statements() -> dict[str, tuple[Expr, Expr]]:
    i, p, x, n, q, k = sympy.symbols("i p x n q k")

    def f(i: Expr, x: Expr) -> Expr:
        return q_eberlein(i, x, n, k, q)

    found = {}
    a, b = _exact(q_kernel.valency_ratio(i, n, k, q))
    found["q-Eberlein valencies"] = b * f(i, 0), a * f(i - 1, 0)
    # The kernel treats i = 0 apart.
    for name, degree in (("recurrence in the degree", i), ("first step in the degree", 0)):
        a, m, b = _exact(q_kernel.degree_step(degree, x, n, k, q))
        found[f"q-Eberlein {name}"] = a * f(degree + 1, x), m * f(degree, x) - b * f(degree - 1, x)
    a, m, b = _exact(q_kernel.argument_step(i, x, n, k, q))
    found["q-Eberlein recurrence in the argument"] = a * f(i, x + 1), m * f(i, x) - b * f(i, x - 1)
    smaller = GrassmannScheme(n, k, q).lloyd_scheme
    found["q-Eberlein Lloyd identity"] = (
        sympy.Sum(f(i, x), (i, 0, p)),
        q**p * q_eberlein(p, x - 1, smaller.n, smaller.k, smaller.q),
    )
    return found


def q_kravchuk_sum(i: Expr, x: Expr, m: Expr, n: Expr, q: Expr) -> Expr:
    """Return P_i(x) for the m × n matrices over GF(q), where m ≤ n (Delsarte, 1978)."""
    t = sympy.Symbol("t")
    power = (-1) ** (i - t) * q ** (t * n + (i - t) * (i - t - 1) / 2)
    return sympy.Sum(power * q_binomial(m - t, i - t, q) * q_binomial(m - x, t, q), (t, 0, i))


def _bilinear_statements() -> dict[str, tuple[Expr, Expr]]:
    i, x, m, n, q = sympy.symbols("i x m n q")

    def f(i: Expr, x: Expr) -> Expr:
        return q_kravchuk_sum(i, x, m, n, q)

    a, b, c = _exact(q_kravchuk.argument_step(i, x, m, n, q))
    (theta,) = _exact((q_kravchuk.eigenvalue(x, m, n, q),))
    return {
        "q-Kravchuk first step in the degree": (f(1, x), theta),
        "q-Kravchuk recurrence in the argument": (a * f(i, x + 1), b * f(i, x) - c * f(i, x - 1)),
    }


def verify_all() -> dict[str, Verdict]:
    """Prove each identity between the polynomials that the library relies on, for all parameters.

    The coefficients come from passing symbols through the functions that the kernels run, so a
    fault in one of those breaks its proof.

    Returns
    -------
    dict
        The `Verdict` for each identity, by name.

    See Also
    --------
    prove : Decide an identity of your own.

    References
    ----------
    Steinke and Varona, Lemmas 3.4 and 4.6: the recurrences behind Algorithms 3.5, 4.7 and 4.8.

    Examples
    --------
    >>> from hoffman_exact import symbolic
    >>> symbolic.verify_all()["Kravchuk Lloyd identity"].certificates[0].ratio
    t*(n - p + t - x + 1)
    """
    return {name: prove(lhs, rhs) for name, (lhs, rhs) in statements().items()}
