"""The solver on programs that come from no graph."""

import random
from fractions import Fraction
from itertools import combinations

import gmpy2
import pytest
import sympy

from hoffman_exact.lp import simplex, solver
from hoffman_exact.lp.program import Basis, Program, Unbounded, evaluate, vertex


class Dense(Program):
    def __init__(self, rows, free=()):
        self.rows, self.free = rows, frozenset(free)
        self.height, self.width = len(rows) - 1, len(rows[0])

    def row(self, j):
        return self.rows[j]

    def column(self, c):
        return [row[c] for row in self.rows]


def best_corner(program):
    """Try every point where as many constraints are tight as there are variables."""
    units = sympy.eye(program.width).tolist()
    faces = [(row, 1) for row in program.rows[1:]]
    faces += [(unit, 0) for c, unit in enumerate(units) if c not in program.free]
    values = []
    for chosen in combinations(faces, program.width):
        (a, b), (c, d) = (row for row, _ in chosen)
        if det := int(a * d - b * c):
            s, t = (-constant for _, constant in chosen)
            x, y = Fraction(int(s * d - b * t), det), Fraction(int(a * t - s * c), det)
            if all(int(p) * x + int(q) * y + constant >= 0 for (p, q), constant in faces):
                values.append(1 + program.rows[0][0] * x + program.rows[0][1] * y)
    return max(values)


@pytest.mark.parametrize("doubles", [True, False])
def test_against_every_corner(monkeypatch, doubles):
    if not doubles:
        monkeypatch.setattr(simplex, "steps", lambda t, free: ([], True))
    generator, box = random.Random(1), [[1, 0], [-1, 0], [0, 1], [0, -1]]
    for _ in range(150):
        rows = [[generator.randint(-4, 4) for _ in range(2)] for _ in range(5)]
        program = Dense(rows + box, generator.sample(range(2), generator.randint(0, 2)))
        assert sum(solver.solve(program).u.values()) == best_corner(program)


def test_an_unbounded_program():
    for program in (Dense([[1, 1], [-1, 1]]), Dense([[-1, 0], [-1, -1]], free=[0])):
        with pytest.raises(Unbounded):
            solver.solve(program)


def test_dual_steps_mend_a_broken_vertex():
    program, basis = Dense([[1], [-1], [-2]]), Basis((0,), (1,))
    at = vertex(program, basis)
    assert at.broken(program)
    assert solver._Proposer(program).better(basis, at) == Basis((0,), (2,))


@pytest.mark.parametrize(
    ("z", "u", "free", "optimal"),
    [
        ("1 0", "1 2 0", [], True),
        ("0 0", "1 2 0", [], False),  # the values differ
        ("0 2", "1 2 0", [], False),  # a constraint is broken
        ("1 0", "1 0 2", [], False),  # a dual constraint is broken
        ("1 0", "1 3 -1", [], False),  # a negative multiplier
        ("2 -2", "1 2 0", [], False),  # a negative variable
        ("1 0", "0 3 0", [], False),  # the objective is left out
        ("1 0", "1 2 0", [1], False),  # a free variable needs equality
    ],
)
def test_the_exact_check_can_fail(z, u, free, optimal):
    program = Dense([[2, 1], [-1, -1], [0, -1]], free)
    point = (dict(enumerate(map(gmpy2.mpq, text.split()))) for text in (z, u))
    assert evaluate(program, *point).is_optimal(program) == optimal
