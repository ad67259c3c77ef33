"""Codes that pass from one space to another, each checked on its words, and quick products."""

import math
from random import Random

import pytest

import hoffman_exact as hx
from hoffman_exact.graphs.base import scheme_of
from hoffman_exact.witnesses.distances import one_by_one, pairs_by_class


def checked_size(name):
    g = hx.parse(name)
    found = hx.code(g)
    words = list(found)
    assert all(word in found for word in words[:20])
    assert hx.check_code(g, words).size == found.size
    return found.size


@pytest.mark.parametrize(
    ("name", "least"),
    [
        ("Q_19[10]^c", 20),
        ("Q_10[2]^c", 10),
        ("Q_40[12]^c", 24),
        ("H(13,3)[9]^c", 27),
        ("Cartesian(H(7,2),H(6,3))^6", 8),
        ("Strong(C_7,C_7,C_7,C_7)", 100),
        ("Strong(C_13,C_9)", 26),
    ],
)
def test_known_sizes(name, least):
    assert checked_size(name) >= least


@pytest.mark.parametrize("n", range(5, 24, 2))
def test_the_strong_square_of_an_odd_cycle(n):
    assert checked_size(f"Strong(C_{n},C_{n})") == n * (n // 2) // 2  # Hales (1973)


def test_random_tori_and_distance_graphs():
    rng = Random(0)
    for _ in range(12):
        m, n, p = rng.randrange(5, 30), rng.randrange(5, 30), rng.randrange(1, 4)
        assert checked_size(f"Strong(C_{m},C_{n})^{p}") >= (m // (p + 1)) * (n // (p + 1))
        n, q = rng.randrange(6, 24), rng.randrange(2, 5)
        d = 2 * rng.randrange(1, n // 2)
        assert checked_size(f"H({n},{q})[{d}]^c") >= n // (d // 2)


def test_a_mixed_code_is_no_smaller_than_the_pure_ones_give():
    rng = Random(1)
    for _ in range(12):
        b, t, q = rng.randrange(1, 7), rng.randrange(1, 5), rng.randrange(3, 5)
        d = rng.randrange(max(2, (b + t) // 2), b + t + 1)
        size = checked_size(f"Cartesian(H({b},2),H({t},{q}))^{d - 1}")
        assert size >= hx.code(f"A({b + t},{d})").size
        assert size * q**b >= hx.code(f"A_{q}({b + t},{d})").size * 2**b


def test_an_equidistant_code_has_a_certificate():
    texts = hx.chromatic_bounds(hx.parse("Q_19[10]")).certificates()
    assert hx.verify_certificate(texts["lower"]) >= 20


@pytest.mark.parametrize(
    "name", ["Lee(5,7)", "Lee(3,40)", "Strong(C_5,C_5,C_8)", "Cartesian(H(3,2),J(5,2),J(5,2),K_1)"]
)
def test_the_tables_of_a_product_count_the_same_pairs(name, monkeypatch):
    monkeypatch.setattr("hoffman_exact.families.products.distances._BATCH", 2000)
    vertices = scheme_of(hx.parse(name)).vertices
    words = Random(2).choices(list(vertices), k=130)
    assert pairs_by_class(vertices, words) == one_by_one(vertices.class_of, words)


@pytest.mark.parametrize(("m", "n"), [(5, 7), (8, 12), (9, 15), (11, 13), (13, 17)])
def test_the_least_eigenvalue_of_a_torus(m, n):
    least = sum(2 * math.cos(2 * math.pi * (q // 2) / q) for q in (m, n))
    bound = hx.hoffman_bound(hx.parse(f"Cartesian(C_{m},C_{n})"))
    assert float(bound) == pytest.approx(1 - 4 / least, rel=1e-12)
