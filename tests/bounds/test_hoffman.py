from fractions import Fraction
from itertools import product

import gmpy2
import pytest
from hypothesis import given

import hoffman_exact as hx
from tests.support import ARITHMETICS, METHODS, graphs


@pytest.mark.parametrize(("method", "arithmetic"), list(product(METHODS, ARITHMETICS)))
@pytest.mark.parametrize(
    ("g", "value", "ceiling"),
    [
        (hx.Hamming(10, 3) ** 5, Fraction(981, 13), 76),
        (hx.Johnson(5, 4), 5, 5),
        (hx.Johnson(7, 4) ** 3, 35, 35),
        (hx.Hamming(4, 3) ** 10**30, 81, 81),
        (hx.Kneser(8, 4) ** 7, 2, 2),
        (hx.Kneser(7, 4) ** 2, 1, 1),
        (hx.Johnson(6, 6), 1, 1),
        (hx.Johnson(10**18, 5), 10**18 - 4, 10**18 - 4),
    ],
    ids=str,
)
def test_known_values(g, value, ceiling, method, arithmetic):
    bound = hx.hoffman_bound(g, method=method, arithmetic=arithmetic)
    assert (bound.name, bound.value, bound.ceiling) == ("hoffman", value, ceiling)
    assert type(bound.value) is Fraction
    assert (
        type(bound.value.numerator) is type(bound.value.denominator) is type(bound.ceiling) is int
    )
    assert bound.value == gmpy2.mpq(value)


@given(graphs())
def test_every_route_gives_the_definition(g):
    values = hx.spectrum(g)
    expected = 1 - Fraction(max(values), min(values)) if g.degree else 1
    for method, arithmetic in product(METHODS, ARITHMETICS):
        assert hx.hoffman_bound(g, method=method, arithmetic=arithmetic).value == expected
