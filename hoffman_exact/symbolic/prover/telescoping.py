"""Creative telescoping: a search for Σ c_j·f_j(t) = G(t+1) − G(t), with the c_j free of t.

The search is not trusted: the callers prove the equation that it proposes. `AtomBasis` is trusted.
"""

import random
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

import flint

from .rational import INDEX, FunctionField, Poly, Ratio, common_denominator, content, shifting
from .terms import BINOMIALS, Atom, Combination, Monomial, bracket, from_atom

# Binomials and factorials whose arguments differ by integers, as multiples of one of them.


class AtomBasis:
    """Rewrites in a few atoms of each family. The result is right wherever no divisor is 0."""

    def __init__(self, combinations: Iterable[Combination]) -> None:
        self.divisors: list[Ratio] = []
        self.members: dict[Atom, list[Atom]] = defaultdict(list)  # the atoms met, by family
        self._rewritten: dict[tuple[Atom, int], Combination] = {}
        inverted = set()
        for f in combinations:
            for atom, count in f.atoms():
                family = atom.family
                if atom not in self.members[family]:
                    self.members[family].append(atom)
                if count < 0:
                    inverted.add(family)
        self._references = {
            family: [_reference(atoms, family in inverted)]
            for family, atoms in self.members.items()
            if family.kind in (*BINOMIALS, "factorial")
        }

    def express(self, f: Combination) -> Combination:
        return f.rewrite(self._power)

    def _power(self, atom: Atom, count: int) -> Combination:
        if (atom, count) not in self._rewritten:
            self._rewritten[atom, count] = self.rewrite(atom, inverted=count < 0) ** count
        return self._rewritten[atom, count]

    def rewrite(self, atom: Atom, inverted: bool) -> Combination:
        if atom.kind not in (*BINOMIALS, "factorial"):
            return from_atom(atom)
        field = atom.args[0].field
        references = self._references.setdefault(atom.family, [])
        for reference in references:
            above, below = _quotient(atom, reference)
            if all(below) and (all(above) or not inverted):
                self.divisors += below
                return from_atom(reference) * (field.product(above) / field.product(below))
        references.append(atom)
        return from_atom(atom)


def _reference(atoms: list[Atom], inverted: bool) -> Atom:
    """Choose the atom of which the others are the simplest multiples."""
    first = atoms[0]
    if first.kind == "factorial":
        return min(atoms, key=lambda atom: atom.offsets)
    low, top = first.args
    if inverted or not top.variables or not (top - low).variables:
        return first
    # With the greatest low and the greatest top − low, every divisor is the top less a number.
    lows = max(atom.offsets[0] for atom in atoms)
    gaps = max(atom.offsets[1] - atom.offsets[0] for atom in atoms)
    return first.family.moved((lows, lows + gaps))


def _quotient(atom: Atom, reference: Atom) -> tuple[list[Ratio], list[Ratio]]:
    """Return the factors in Π below · atom = Π above · reference, which always holds."""
    steps = reference.steps_to(atom)
    if atom.kind == "factorial":
        return _rising(atom.kind, reference.args[0], steps[0])
    (low, top), (b, a) = reference.args, steps
    # C(top, low) behaves as top! / (low!·(top − low)!).
    top_above, top_below = _rising(atom.kind, top, a)
    low_above, low_below = _rising(atom.kind, low, b)
    gap_above, gap_below = _rising(atom.kind, top - low, a - b)
    return top_above + low_below + gap_below, top_below + low_above + gap_above


def _rising(kind: str, m: Ratio, step: int) -> tuple[list[Ratio], list[Ratio]]:
    """Return the factors above and below in (m + step)! / m!."""
    m.field.budget.spend(abs(step) ** 3)
    above = [bracket(kind, m + s) for s in range(1, step + 1)]
    below = [bracket(kind, m - s) for s in range(-step)]
    return above, below


# Creative telescoping

_PRIME = 2**61 - 1
_MOST_MONOMIALS = 16
_SPARE_DEGREE = 5  # how far a coefficient of G may outgrow those of the f_j


class Telescoper(NamedTuple):
    coefficients: list[Ratio]  # polynomials
    antidifference: Combination


class _Ansatz(NamedTuple):
    """A coefficient of G is this factor times an unknown polynomial of this degree."""

    factor: Ratio
    degree: int


def telescope(summands: list[Combination], basis: AtomBasis) -> Telescoper | None:
    """Propose the c_j and G, as a combination of the monomials of the basis."""
    field = summands[0].field
    targets = [basis.express(f) for f in summands]
    successors = _successors(field, targets, basis)
    if successors is None:
        return None
    ansatz = _ansatz_modulo_a_prime(field, targets, successors)
    if ansatz is None:
        return None
    return _solve(field, targets, successors, ansatz)


def _unknown(field: FunctionField) -> int:
    """Return the generator in which G is rational: t, or q^t."""
    return INDEX if field.q is None else field.size + INDEX


def _successors(
    field: FunctionField, targets: list[Combination], basis: AtomBasis
) -> dict[Monomial, Combination] | None:
    """Express at t + 1 each monomial that occurs, and each that then occurs."""
    forward = shifting(field, INDEX, 1)
    successors: dict[Monomial, Combination] = {}
    waiting = [monomial for f in targets for monomial in f.terms]
    for monomial in waiting:
        if monomial not in successors:
            if len(successors) == _MOST_MONOMIALS:
                return None
            moved = Combination(field, [(monomial, field.one)]).substitute(forward)
            successors[monomial] = basis.express(moved)
            waiting += successors[monomial].terms
    return successors


def _denominator(
    field: FunctionField, targets: list[Combination], successors: dict[Monomial, Combination]
) -> dict[Ratio, int]:
    """Guess the factors of a common denominator for G."""
    backward, unknown = shifting(field, INDEX, -1), _unknown(field)
    given = common_denominator(field, (c for f in targets for c in f.terms.values()))
    moved = common_denominator(field, (c for f in successors.values() for c in f.terms.values()))
    factors: dict[Ratio, int] = {}
    for value in (given, moved, backward(moved).numerator):
        for factor, count in value.factors()[1]:
            if unknown in factor.generators:
                factors[factor] = max(count, factors.get(factor, 0))
    if field.q is not None:
        factors[field.generators[unknown]] = factors.get(field.generators[unknown], 0) + 2
    return factors


class _Reduction:
    """Puts fixed random numbers for all generators but the unknown, modulo the prime."""

    def __init__(self, field: FunctionField) -> None:
        generator = random.Random(0)
        self.field, self.unknown = field, _unknown(field)
        self.values = {
            g: generator.randrange(2**30) for g in range(len(field.generators)) if g != self.unknown
        }
        self.one = flint.nmod_poly([1], _PRIME)
        self.t = flint.nmod_poly([0, 1], _PRIME)
        self.next = self.t + 1 if field.q is None else self.t * self.values[field.q]

    def __call__(self, p: Poly) -> Any:
        self.field.budget.spend(50 + 5 * len(p))
        result = self.one * 0
        for powers, c in p.subs(self.values).terms():
            residue = int(c.p) * pow(int(c.q), _PRIME - 2, _PRIME) % _PRIME
            result += self.t ** int(powers[self.unknown]) * residue
        return result


def _ansatz_modulo_a_prime(
    field: FunctionField, targets: list[Combination], successors: dict[Monomial, Combination]
) -> dict[Monomial, _Ansatz] | None:
    """Solve a generous ansatz at one point, to learn which of its unknowns are needed."""
    reduction, unknown = _Reduction(field), _unknown(field)
    factors = _denominator(field, targets, successors)
    bottom = reduction.one
    for factor, count in factors.items():
        bottom *= reduction(factor.top) ** count
    growth = max(
        (
            int(c.top.degrees()[unknown] - c.bottom.degrees()[unknown])
            for f in targets
            for c in f.terms.values()
        ),
        default=0,
    )
    length = bottom.degree() + max(growth, 0) + _SPARE_DEGREE + 1
    width = length * len(successors) + len(targets)
    field.budget.spend(width**2 + width**3 // 200)
    rows = []
    for monomial in successors:
        rows += _equations(reduction, monomial, targets, successors, bottom, length)
    solution = _first_solution(rows, width, len(targets))
    if solution is None:
        return None

    ansatz = {}
    for position, monomial in enumerate(successors):
        top = flint.nmod_poly(solution[position * length : (position + 1) * length], _PRIME)
        if top.is_zero():
            continue
        known = field.one
        for factor, count in factors.items():
            divisor = reduction(factor.top)
            while divisor.degree() > 0 and top % divisor == 0:
                top, count = top // divisor, count - 1
            known /= factor**count
        ansatz[monomial] = _Ansatz(known, top.degree())
    return ansatz


def _equations(
    reduction: _Reduction,
    monomial: Monomial,
    targets: list[Combination],
    successors: dict[Monomial, Combination],
    bottom: Any,
    length: int,
) -> list[list[int]]:
    """Compare the coefficients of one monomial in G(t+1) − G(t) − Σ c_j·f_j, power by power."""
    entries = [
        f.terms.get(monomial, reduction.field.zero) for f in (*successors.values(), *targets)
    ]
    common = reduction.one
    for divisor in (reduction(entry.bottom) for entry in entries):
        common *= divisor // common.gcd(divisor)
    cleared = [reduction(entry.top) * (common // reduction(entry.bottom)) for entry in entries]
    next_bottom = bottom.compose(reduction.next)
    columns = []
    for source, entry in zip(successors, cleared, strict=False):
        later = entry * bottom
        now = common * next_bottom * int(source == monomial)
        for _ in range(length):
            columns.append(later - now)
            later, now = later * reduction.next, now * reduction.t
    columns += [-entry * bottom * next_bottom for entry in cleared[len(successors) :]]
    height = max(column.degree() for column in columns) + 1
    reduction.field.budget.spend(height * len(columns))
    return [[int(column[power]) for column in columns] for power in range(height)]


def _first_solution(rows: list[list[int]], width: int, last: int) -> list[int] | None:
    """Return a solution that is not 0 in the last few columns, and ends as early as it can."""
    matrix = flint.nmod_mat(len(rows), width, [entry for row in rows for entry in row], _PRIME)
    reduced, rank = matrix.rref()
    pivots, column = [], 0
    for row in range(rank):
        while int(reduced[row, column]) == 0:
            column += 1
        pivots.append(column)
    free = next((c for c in range(width - last, width) if c not in pivots), None)
    if free is None:
        return None
    solution = [0] * width
    solution[free] = 1
    for row, column in enumerate(pivots):
        solution[column] = int(-reduced[row, free])
    return solution


def _solve(
    field: FunctionField,
    targets: list[Combination],
    successors: dict[Monomial, Combination],
    ansatz: dict[Monomial, _Ansatz],
) -> Telescoper | None:
    """Solve for the unknowns that are needed, exactly."""
    forward, t = shifting(field, INDEX, 1), field.generators[_unknown(field)]
    parts, columns = [], []
    for monomial, (factor, degree) in ansatz.items():
        for d in range(degree + 1):
            coefficient = factor * t**d
            parts.append(Combination(field, [(monomial, coefficient)]))
            columns.append(parts[-1] - successors[monomial] * forward(coefficient))
    columns += targets
    rows = []
    for monomial in successors:
        entries = [column.terms.get(monomial, field.zero) for column in columns]
        common = common_denominator(field, entries)
        tops = [(entry * common).top for entry in entries]
        while not all(top.is_zero() for top in tops):
            field.budget.spend(sum(5 + len(top) // 4 for top in tops))
            tops, remainders = map(list, zip(*(divmod(top, t.top) for top in tops), strict=True))
            rows.append([Ratio(field, remainder) for remainder in remainders])
    vector = dependency(field, rows, len(columns), exists=True)
    if vector is None or not any(coefficients := vector[len(parts) :]):
        return None
    terms = (
        term for part, c in zip(parts, vector, strict=False) for term in (part * c).terms.items()
    )
    return _lowest_terms(coefficients, Combination(field, terms))


def _lowest_terms(coefficients: list[Ratio], g: Combination) -> Telescoper:
    """Divide by what the c_j and G have in common."""
    common = content(g.field, [*coefficients, *(c.numerator for c in g.terms.values())])
    return Telescoper([c / common for c in coefficients], g * (g.field.one / common))


def dependency(
    field: FunctionField, rows: list[list[Ratio]], width: int, exists: bool = False
) -> list[Ratio] | None:
    """Return polynomials with no common factor, not all 0, that each row takes to 0.

    If such a vector is known to exist, the rows are read only until they determine it.
    """
    pivots: dict[int, list[Ratio]] = {}
    for row in sorted(rows, key=lambda row: sum(entry.size for entry in row)):
        if exists and len(pivots) == width - 1:
            break
        for column, pivot in pivots.items():
            if factor := row[column]:
                row = [a - factor * b if b else a for a, b in zip(row, pivot, strict=True)]
        if any(row):
            _, column = min((entry.size, column) for column, entry in enumerate(row) if entry)
            pivots[column] = [entry / row[column] for entry in row]
    if len(pivots) == width:
        return None
    vector = [field.zero] * width
    vector[max(set(range(width)) - set(pivots))] = field.one
    for column, pivot in reversed(pivots.items()):
        products = (a * b for a, b in zip(pivot, vector, strict=True) if a and b)
        vector[column] = -sum(products, field.zero)
    common = content(field, vector)
    return [entry / common for entry in vector]
