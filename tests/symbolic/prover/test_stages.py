"""The safeguards of single stages, where a whole proof would seldom show a fault."""

import random
from itertools import product

import pytest
import sympy
from sympy import Sum
from sympy import binomial as C
from sympy.abc import i, j, n

from hoffman_exact.symbolic.prover import deduction, induction
from hoffman_exact.symbolic.prover.claims import Region, is_defined, zeros
from hoffman_exact.symbolic.prover.induction import Recurrence
from hoffman_exact.symbolic.prover.rational import INDEX, FunctionField, NoProof, OperationBudget
from hoffman_exact.symbolic.prover.statement import Equation, Range
from hoffman_exact.symbolic.prover.telescoping import AtomBasis
from hoffman_exact.symbolic.prover.terms import Combination, constant, function
from hoffman_exact.symbolic.prover.translation import Translation
from tests.symbolic.reference import choose

BOX = list(product(range(-4, 5), repeat=2))


def two_integers():
    field = FunctionField(2, {0, 1}, None, OperationBudget(10**9))
    return field, *field.generators


def read(zero, *bounds):
    """Read a statement with all its symbols as integers."""
    where = Range(frozenset(zero.free_symbols), frozenset(bounds))
    return Translation(Equation(zero, sympy.S.Zero), where, OperationBudget(10**9))


def test_a_region_with_a_point_is_never_called_empty():
    field, generator, empty = two_integers()[0], random.Random(0), 0
    for _ in range(300):
        forms = [tuple(generator.randint(-3, 3) for _ in range(3)) for _ in range(4)]
        if Region(field, forms).is_empty():
            empty += 1
            assert not any(all(a * s + b * t + c >= 0 for a, b, c in forms) for s, t in BOX)
    assert empty > 50


def test_the_hyperplanes_hold_every_zero():
    field, s, t = two_integers()
    p = (s - t * 2) * (s * s - 2) * (t + 3) * (s * 2 + 1)
    planes = zeros([p], Region(field), field.integers)
    assert len(planes) == 2
    assert all(any(plane.top(*at) == 0 for plane in planes) for at in BOX if p.top(*at) == 0)
    with pytest.raises(NoProof, match="no hyperplane"):
        zeros([s * s - t], Region(field), field.integers)


@pytest.mark.parametrize("count", [1, -1])
@pytest.mark.parametrize("steps", [(1, 0), (-1, 0), (0, 2), (-2, -1), (1, -2), (2, 2)])
def test_a_binomial_equals_its_rewriting_wherever_no_divisor_vanishes(steps, count):
    _, low, top = two_integers()
    f = function("binomial", low + steps[0], top + steps[1]) ** count
    basis = AtomBasis([function("binomial", low, top), f])
    ((monomial, c),) = basis.express(f).terms.items()
    ((atom, _),) = monomial.atoms
    for b, a in BOX:
        value = choose(a + steps[1], b + steps[0])
        if (value or count > 0) and all(d.top(b, a) for d in basis.divisors):
            reference = choose(a + atom.offsets[1], b + atom.offsets[0])
            assert value**count * int(c.bottom(b, a)) == int(c.top(b, a)) * reference**count


def test_a_reciprocal_binomial_is_defined_only_where_the_binomial_is_not_zero():
    field, low, top = two_integers()
    f, plane = function("binomial", low, top) ** -1, Region(field)
    assert is_defined(f, plane.where(low, top - low))
    assert is_defined(f, plane.where(low, -top - 1))
    assert not is_defined(f, plane.where(low, top))
    assert not is_defined(f, plane.where(top, top - low))


def test_a_region_is_not_widened_to_a_pole(monkeypatch):
    monkeypatch.setattr(deduction, "values", lambda *_: ())
    defined, reciprocal = read(C(n, i), i, n - i), read(1 / C(n, i), i, n - i)
    assert len(deduction._widened(defined.claim, defined.region).forms) == 1
    assert len(deduction._widened(reciprocal.claim, reciprocal.region).forms) == 2


@pytest.mark.parametrize("e", [(n * i) ** 900, C(n**900, j + 1) ** 9, C(n**900, j + 9)], ids=str)
def test_samples_leave_out_very_long_numbers(e):
    statement = Equation(e, sympy.S.Zero)
    integers = frozenset(statement.integers)
    translation = Translation(statement, Range(integers, integers), OperationBudget(10**9))
    assert list(deduction.values(translation.claim, translation.region, 5)) == []


def test_a_certificate_with_a_pole_between_the_limits_is_refused():
    translation = read(Sum(C(n, j), (j, 0, n)), n)
    field, claim = translation.field, translation.claim
    g = constant(field.one / (field.generators[INDEX] - 7))
    with pytest.raises(NoProof, match="pole"):
        induction.for_sums(
            claim, translation.region, Recurrence(1, 1, [field.one]), claim.sums[0], g
        )


def test_a_telescoping_sum_leaves_the_difference_of_its_ends():
    translation = read(Sum(j, (j, 3, n + 3)) - (n + 3) * (n + 4) / 2 + 3, n)
    field, claim = translation.field, translation.claim
    t, identity = field.generators[INDEX], Recurrence(1, 1, [field.one])
    g = constant(t * (t - 1) / 2 + 5)  # which is 0 at neither end
    steps, _ = induction.for_sums(claim, translation.region, identity, claim.sums[0], g)
    assert [bool(step.plain or step.sums) for step, _ in steps] == [False, False]


def test_terms_at_the_poles_of_a_certificate_are_set_aside():
    translation = read(Sum(C(n, j), (j, 0, n)), n)
    field, claim = translation.field, translation.claim
    t, size = field.generators[INDEX], field.generators[1]
    g, identity = constant(field.one / (t * (size + 1 - t))), Recurrence(1, 1, [field.one])
    steps, _ = induction.for_sums(claim, translation.region, identity, claim.sums[0], g)
    assert {t - 1, size - 1 - t} <= set(steps[1][1].bounds)


@pytest.mark.parametrize(("m", "value"), [(0, 1), (1, 1), (2, 2), (5, 120)])
def test_the_factorial_of_a_number(m, value):
    field = two_integers()[0]
    assert not function("factorial", field.number(m)) - constant(field.number(value))


def test_a_piece_must_be_part_of_the_claim():
    translation = read(Sum(C(n, j), (j, 0, n)) - 2**n, n)
    field, claim, region = translation.field, translation.claim, translation.region
    recurrence, (s,) = Recurrence(1, 1, [field.one, -field.one]), claim.sums
    pole = field.one / (field.generators[1] - 7)
    with pytest.raises(NoProof, match="not in the claim"):
        induction.for_terms(claim._replace(sums=()), region, recurrence, claim.plain * pole)
    for piece in (s._replace(summand=s.summand * pole), s._replace(high=s.high - 5)):
        with pytest.raises(NoProof, match="not in the claim"):
            induction.for_sums(claim, region, recurrence, piece, Combination(field))


@pytest.mark.parametrize(("variable", "direction"), [(1, 2), (2, 1)])
def test_a_recurrence_must_step_through_the_integers(variable, direction):
    statement, one_integer = Equation(C(n, i), sympy.S.Zero), frozenset({i})
    translation = Translation(statement, Range(one_integer, one_integer), OperationBudget(10**9))
    recurrence = Recurrence(variable, direction, [translation.field.one] * 2)
    with pytest.raises(NoProof, match="step through"):
        induction.for_terms(
            translation.claim, translation.region, recurrence, translation.claim.plain
        )


@pytest.mark.parametrize("piece", [0, 1])
def test_shifted_sums_that_share_no_range_are_base_cases(piece):
    # The sums from n to 2n and from n − 2 to 2n − 4 meet only for n ≥ 3.
    translation = read(Sum(C(n, j), (j, 0, n)) + Sum(C(2 * n, j), (j, n, 2 * n)), n)
    field, claim = translation.field, translation.claim
    recurrence = Recurrence(1, 1, [field.one] * 3)
    found = induction.for_sums(
        claim, translation.region, recurrence, claim.sums[piece], Combination(field)
    )
    assert sorted(-plane.offset for plane in found.planes) == [0, 1, 2]
