"""Factoring for display. FLINT does it, as SymPy takes minutes on a few hundred terms."""

import flint
import sympy

from .functions import Expr


def factored(e: Expr) -> Expr:
    """Factor a polynomial with rational coefficients."""
    ring, p = sympy.sring(e, field=True)
    if not ring.gens or ring.domain != sympy.QQ:
        return e
    context = flint.fmpq_mpoly_ctx.get(("v", ring.ngens), "lex")
    terms = {key: flint.fmpq(int(c.numerator), int(c.denominator)) for key, c in p.items()}
    content, factors = context.from_dict(terms).factor()

    def number(c: flint.fmpq) -> Expr:
        return sympy.Rational(int(c.p), int(c.q))

    parts = [
        ring({tuple(map(int, key)): number(c) for key, c in f.terms()}).as_expr() ** int(power)
        for f, power in factors
    ]
    if len(parts) == 1 and parts[0].is_Add and abs(number(content)) != 1:
        # Mul would spread a lone number over the sum.
        return sympy.Mul(number(content), parts[0], evaluate=False)
    return sympy.Mul(number(content), *parts)
