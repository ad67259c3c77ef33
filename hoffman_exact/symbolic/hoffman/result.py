"""A formula for Hoffman's bound, and how it is shown."""

import json
from dataclasses import dataclass
from typing import Any

import sympy

from ..functions import Expr


def by_cases(values: list[Expr], symbol: Expr) -> Expr:
    """Join the values for the residues 0, 1, ... into one expression."""
    if len(set(values)) == 1:
        return values[0]
    residue = sympy.Mod(symbol, len(values))
    cases = [(value, sympy.Eq(residue, r, evaluate=False)) for r, value in enumerate(values)]
    return sympy.Piecewise(*cases)


@dataclass(frozen=True, repr=False)
class Formula:
    """Hoffman's bound 1 − λ_0/λ_min as a function of one parameter; see `hoffman_formula`.

    Where no closed form is found, `expression`, `start`, `eigenvalue`, `index` and `index_start`
    are None.

    Attributes
    ----------
    name : str
    symbol : Symbol
        The letter of the name, with no assumptions, as in ``sympy.abc``.
    expression : expression or None
        The bound; a ``Piecewise`` if it depends on the residue class.
    start : int or None
        The least value, not negative, from which `expression` equals `hoffman_bound`.
    leading_term : expression or None
        Its ratio to the bound tends to 1.
    eigenvalue, index : expression or None
        The least eigenvalue λ_j, and one j at which it is taken, as `eigenvalues` numbers them.
    index_start : int or None
        The value from which those two are proved. It is at least `start`.
    modulus : int
        The number of residue classes.
    """

    name: str
    symbol: Expr
    expression: Expr | None = None
    start: int | None = None
    leading_term: Expr | None = None
    eigenvalue: Expr | None = None
    index: Expr | None = None
    index_start: int | None = None
    modulus: int = 1

    def _by_residue(self, e: Expr) -> list[Expr]:
        """Go by the conditions, since SymPy merges the cases that have one value."""
        cases = e.args if e.is_Piecewise else [(e, sympy.true)]
        return [
            next(value for value, condition in cases if condition.subs(self.symbol, r))
            for r in range(self.modulus)
        ]

    def _lines(self, *parts: Expr) -> list[str]:
        """Write expressions side by side, a line for each residue class if they depend on it."""
        if not any(isinstance(e, sympy.Piecewise) for e in parts):
            return ["  " + " at j = ".join(map(str, parts))]
        rows = zip(*map(self._by_residue, parts), strict=True)
        return [
            f"  {' at j = '.join(map(str, row))}  if {self.symbol} = {r} (mod {self.modulus})"
            for r, row in enumerate(rows)
        ]

    def __repr__(self) -> str:
        if self.expression is None:
            lines = [f"{self.name}: no closed form was found for Hoffman's bound"]
        else:
            lines = [
                f"{self.name}: for {self.symbol} >= {self.start}, Hoffman's bound is",
                *self._lines(self.expression),
                f"for {self.symbol} >= {self.index_start}, the least eigenvalue is",
                *self._lines(self.eigenvalue, self.index),
            ]
        if self.leading_term is not None:
            lines.append(f"the leading term of the bound is {self.leading_term}")
        return "\n".join(lines)

    def to_latex(self) -> str:
        """Return the statement in LaTeX, for math mode with amsmath."""
        base, _, p = self.name.partition("^")
        graph = base.replace("*", "") + (f"^{{{p}}}" if p else "")
        if self.expression is None:
            if self.leading_term is None:
                return rf"{graph}: \text{{ no closed form was found}}"
            term = sympy.latex(self.leading_term)
            return rf"\chi({graph}) \ge (1 + o(1)) \cdot {term} \quad \text{{(no closed form)}}"
        bound = sympy.latex(self.expression)
        if self.expression.is_Piecewise:
            rows = r" \\ ".join(
                rf"{sympy.latex(case)} & {self.symbol} \equiv {r} \pmod{{{self.modulus}}}"
                for r, case in enumerate(self._by_residue(self.expression))
            )
            bound = rf"\begin{{cases}} {rows} \end{{cases}}"
        return rf"\chi({graph}) \ge {bound} \qquad ({self.symbol} \ge {self.start})"

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.to_latex()}$"

    def to_json(self) -> str:
        """Write the attributes, each as a string or null. It holds no proof.

        Examples
        --------
        >>> import json
        >>> json.loads(hx.symbolic.hoffman_formula("H(n,3)^2").to_json())["leading_term"]
        '2*n'
        """
        return json.dumps(self._fields())

    def _fields(self) -> dict[str, Any]:
        return {key: None if value is None else str(value) for key, value in vars(self).items()}
