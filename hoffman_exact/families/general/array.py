"""The scheme of a distance-regular graph, from its intersection array alone."""

from collections.abc import Container
from dataclasses import replace
from functools import partial
from itertools import accumulate
from typing import Any

import flint

from ...core.algebraic import Algebraic, field_degree
from ...core.arithmetic import GMP, Arithmetic, Number, quotient
from ...core.common_field import roots_in_one_field
from ...core.cyclotomic import cosines
from ...core.field_cost import eigenmatrix_cost
from ...core.guard import require, summing
from ...core.runs import Runs
from ...core.text import Writer, exact, short, shortened
from ...polynomials.eberlein import algorithm_4_8
from ...polynomials.recurrences import iterate
from ...schemes.base import Scheme
from ...schemes.estimates import array_cost, cycle_cost
from . import feasibility
from .scheme import EigenmatrixScheme

PRODUCTS_UP_TO = 24  # the diameter up to which the O(d⁴) conditions are checked


def _multiplicity_polynomial(polynomials: list[Number], valencies: list[Number]) -> Number:
    """Return Σ v_i²/k_i, whose value at an eigenvalue is the order over its multiplicity."""
    return sum(v * v / int(k) for v, k in zip(polynomials, valencies, strict=True))


class ArrayScheme(EigenmatrixScheme):
    """Building it checks the array."""

    @summing()
    def __init__(self, b: tuple[int, ...], c: tuple[int, ...]) -> None:
        feasibility.check_array(b, c)
        d, self.b, self.c = len(b), (*b, 0), (0, *c)
        self.a = [b[0] - up - down for up, down in zip(self.b, self.c, strict=True)]
        if b[0] == 2:
            self._as_cycle(2 * d + 2 - c[-1])
            return
        require(array_cost(b), f"checking an intersection array of diameter {d}")
        ratios = (GMP.ratio(up, down) for up, down in zip(b, c, strict=True))
        with feasibility.naming("intersection array"):
            valencies = list(accumulate(ratios, lambda x, y: x * y, initial=GMP.ratio(1, 1)))
            feasibility.check_valencies(valencies, self.a)
            *polynomials, last = self._polynomials()
            characteristic = last.numer()
            feasibility.check_conjugates(
                characteristic, _multiplicity_polynomial(polynomials, valencies)
            )
            self.thetas = sorted(roots_in_one_field(characteristic), reverse=True)
            degree = field_degree(self.thetas)
            if degree > 1:
                require(eigenmatrix_cost(d, degree), f"{d} irrational eigenvalues")
            # In rationals: for an infeasible array the divisions need not be exact.
            exactly, one = replace(GMP, divide=quotient), GMP.ratio(1, 1)
            steps = (partial(self.degree_step, j=j) for j in range(d + 1))
            rows = [list(iterate(step, 0, d, 0, one, exactly)) for step in steps]
            self.rows, self.dimensions = feasibility.checked_eigenmatrix(rows)
            if d <= PRODUCTS_UP_TO:
                feasibility.check_intersections(self._rational_intersections())
                feasibility.check_krein(self.rows, self.dimensions)

    def _as_cycle(self, q: int) -> None:
        """Valency 2 leaves only the cycle C_q, in which P_i(j) = k_i·cos(2π·ij/q)."""
        require(cycle_cost(q), f"the eigenmatrix of the cycle C_{q}")
        thetas, classes = cosines(q), range(q // 2 + 1)
        doubled: list[Number] = [x if isinstance(x, Algebraic) else x.numerator for x in thetas]
        self.thetas = list(thetas[: len(classes)])
        self.dimensions = [GMP.integer(2 if 2 * j % q else 1) for j in classes]
        self.rows = [
            [doubled[i * j % q] if 2 * i % q else doubled[i * j % q] // 2 for i in classes]
            for j in classes
        ]

    def _polynomials(self) -> list[Number]:
        """Return v_0..v_(d+1), with A_i = v_i(A_1). The last one vanishes at the eigenvalues."""
        x, found = flint.fmpq_poly([0, 1]), [flint.fmpq_poly([]), flint.fmpq_poly([1])]
        for i, (a, b, c) in enumerate(zip(self.a, (0, *self.b), (*self.c[1:], 1), strict=False)):
            found.append(((x - a) * found[i + 1] - b * found[i]) / c)
        return found[1:]

    def degree_step(self, i: int, j: int) -> tuple[Number, Number, Number]:
        return self.c[i + 1], self.thetas[j] - self.a[i], self.b[i - 1] if i else 0

    def paper_algorithm(self, p: int, chosen: Container[int], ar: Arithmetic) -> list[Number]:
        ratio = quotient if self.field_degree > 1 else ar.ratio
        in_field = replace(ar, ratio=ratio, keeps_integers=False)
        return algorithm_4_8(self.degree_step, self.classes, p, chosen, in_field)

    def name(self, write: Writer) -> str:
        return f"DR({','.join(map(write, self.b[:-1]))};{','.join(map(write, self.c[1:]))})"

    def graph_name(self, edges: Runs, write: Writer) -> str:
        return Scheme.graph_name(self, edges, write)  # an array is short enough to show

    def relation(self) -> str:
        return f"are at distance i from it in {shortened(self.name(short))}"

    def describe(self) -> dict[str, Any]:
        b, c = [*map(exact, self.b[:-1])], [*map(exact, self.c[1:])]
        return {"family": "distance-regular", "b": b, "c": c}

    @property
    def checker_has_eigenvalues(self) -> bool:
        """The checker finds only integers."""
        return self.field_degree == 1

    def has_triangle(self, i: int) -> bool:
        """For an intersection array, triangles are tested only at distance 1."""
        return i == 1 and self.a[1] > 0

    def _rational_intersections(self) -> list[list[list[Number]]]:
        """Run the recurrence of the v_i on the intersection matrix."""
        side = len(self.a)
        first = flint.fmpq_mat(side, side)
        for h in range(side):
            first[h, h] = self.a[h]
            if h:
                first[h, h - 1], first[h - 1, h] = self.c[h], self.b[h - 1]
        matrices = [first**0, first]
        for i in range(1, side - 1):
            ahead = first * matrices[i] - self.a[i] * matrices[i] - self.b[i - 1] * matrices[i - 1]
            matrices.append(ahead / self.c[i + 1])
        tables = [matrix.tolist() for matrix in matrices]
        return [[table[h] for table in tables] for h in range(side)]
