"""Each code has the distance and the rows that it claims."""

import csv
import random
from itertools import combinations, product
from math import comb

import flint
import pytest

import hoffman_exact as hx
from hoffman_exact.families.hamming import z4_codes as preparata
from hoffman_exact.families.hamming.scheme import HammingScheme
from hoffman_exact.graphs.explicit import ExplicitGraph
from hoffman_exact.linear import stored
from hoffman_exact.linear.best import algebraic_codes, best_code, known_code
from hoffman_exact.linear.code import basis_of_rows, distribution
from hoffman_exact.linear.fields import field
from hoffman_exact.linear.geometric import reed_solomon
from hoffman_exact.linear.greedy import THOROUGH, lexicode, may_exist
from tests.support import ROOT, constructions


def assert_distance(code, n, q, p):
    """A codeword of weight ≤ p would be a difference of two words of half the weight."""
    syndrome, f = code.build(), field(q)
    units = {(place, x): syndrome([(place, x)]) for place in range(n) for x in range(1, q)}
    assert {len(unit) for unit in units.values()} == {code.rows * f.degree}
    seen = set()
    for weight in range((p + 1) // 2 + 1):
        for places in combinations(range(n), weight):
            for letters in product(range(1, q), repeat=weight):
                word = list(zip(places, letters, strict=True))
                parts = [[0] * (code.rows * f.degree), *(units[entry] for entry in word)]
                total = tuple(sum(column) % f.prime for column in zip(*parts, strict=True))
                assert total not in seen, (code.name, n, q, p)
                if 2 * weight <= p:
                    seen.add(total)
        assert tuple(syndrome(word)) == total


def affordable(n, q, p):
    return comb(n, (p + 1) // 2) * (q - 1) ** ((p + 1) // 2) <= 500


@pytest.mark.parametrize("q", [2, 3, 4, 5, 8, 9])
def test_every_construction(q):
    names = set()
    for n in (3, 6, 10, 12, 17):
        for p in (p for p in range(2, min(n, 9)) if affordable(n, q, p)):
            greedy = lexicode(n, q, ((1, p),), n)
            codes = [
                *greedy,
                *reed_solomon(n, q, p),
                *algebraic_codes(n, q, p),
                best_code(n, q, p, 2**16),
            ]
            for code in {code.name: code for code in reversed(codes)}.values():
                assert_distance(code, n, q, p)
                assert may_exist(n, q, p, code.rows)
                names.add(code.name)
    assert {"Hamming code", "Reed–Solomon code", "punctured BCH code", "greedy code"} <= names


@pytest.mark.parametrize(
    ("n", "q", "p", "rows", "name"),
    [
        (23, 2, 6, 11, "Golay code"),
        (24, 2, 7, 12, "Golay code with a parity bit"),
        (11, 3, 4, 5, "Golay code"),
        (12, 3, 5, 6, "extended Golay code"),
        (6, 4, 3, 3, "Reed–Solomon code"),
        (10, 8, 3, 3, "Reed–Solomon code"),
        (63, 2, 4, 12, "BCH code"),
        (10, 4, 7, 8, "two-dimensional code"),
        (23, 2, 4, 9, "punctured stored [24,14] code"),
        (15, 4, 3, 4, "stored [17,13] code"),
    ],
)
def test_famous_codes(n, q, p, rows, name):
    code = best_code(n, q, p, 2**40)
    assert (code.rows, code.name) == (rows, name)
    assert_distance(code, n, q, p)


def test_the_dual_of_a_hyperoval():
    code = best_code(10, 8, 7, 2**40)
    syndrome = code.build()
    units = [[syndrome([(place, letter)]) for letter in (1, 2, 4)] for place in range(10)]
    for places in combinations(units, 7):
        columns = [column for place in places for column in place]
        assert flint.nmod_mat(columns, 2).rank() == 3 * code.rows == 21


def test_the_best_known_linear_codes():
    with (ROOT / "tests" / "data" / "linear.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            q, n, p, checks = (int(row[key]) for key in ("q", "n", "p", "checks"))
            plans = constructions(HammingScheme(n, q), ((1, p),))
            assert min(plan.colors for plan in plans) <= q**checks, row


@pytest.mark.parametrize("q", [2, 3, 4, 5])
def test_weights_against_a_list_of_the_words(q):
    generator, f = random.Random(q), field(q)
    for n, k in [(7, 2), (6, 3), (5, 3), (5, 4), (3, 3)]:
        rows = [[generator.randrange(q) for _ in range(n)] for _ in range(k)]
        words = {
            tuple(
                f.index(sum(f.element(a) * f.element(x) for a, x in zip(mix, column, strict=True)))
                for column in zip(*rows, strict=True)
            )
            for mix in product(range(q), repeat=k)
        }
        counts = [sum(word.count(0) == n - w for word in words) for w in range(n + 1)]
        assert distribution(basis_of_rows(rows, q), n, q) == counts


@pytest.mark.parametrize("q", stored.LONGEST)
def test_every_entry_of_the_atlas(q):
    assert stored.entries(q)
    for entry in stored.entries(q):
        assert stored.verified(entry)
        assert stored.parse(str(entry), q) == entry
    assert sum(path.stat().st_size for path in stored.FOLDER.iterdir()) <= 100_000


@pytest.mark.parametrize(("q", "n"), [(2, 32), (2, 25), (3, 16), (4, 15), (5, 14)])
def test_no_lexicode_beats_the_atlas(q, n):
    effort = THOROUGH._replace(cosets=2**19)
    for p in range(2, n):
        assert not list(lexicode(n, q, ((1, p),), known_code(n, q, p).rows - 1, effort))


def test_a_damaged_entry_is_refused(monkeypatch):
    entry = next(e for e in stored.entries(4) if (e.length, len(e.generator)) == (17, 13))
    first, second, *rest = entry.generator
    for rows in [
        ("1" + "0" * 16, second, *rest),
        (second, second, *rest),
        (first, second[:-1], *rest),
        ("4" + first[1:], second, *rest),
    ]:
        damaged = entry._replace(generator=rows)
        monkeypatch.setattr(stored, "entries", lambda q, damaged=damaged: (damaged,))
        with pytest.raises(hx.CertificateError, match=r"q4\.txt is damaged"):
            list(stored.codes(16, 4, ((1, 3),), 4))
    with pytest.raises(hx.CertificateError, match="damaged"):
        stored.verified(entry._replace(weights=entry.weights & ~(1 << 4)))
    with pytest.raises(hx.CertificateError, match="damaged"):
        stored.parse("4,6:", 4)


def test_a_search_past_the_limits_is_left_out_whatever_came_before():
    def names():
        return [plan.name for plan in constructions(HammingScheme(40, 3), ((1, 6),))]

    with hx.limits(seconds=0.01):
        before = names()
    assert "greedy code" in names()
    with hx.limits(seconds=0.01):
        assert names() == before
    assert before
    assert "greedy code" not in before


@pytest.mark.parametrize(("n", "p"), [(11, 4), (11, 5)])
def test_the_shortened_nordstrom_robinson_code_on_all_edges(n, p):
    graph = ExplicitGraph(HammingScheme(n, 2), ((1, p),))
    assert graph.is_proper(
        [*map(int, map(preparata.preparata_on_words(n, p).build(), graph.vertices))]
    )


@pytest.mark.parametrize(("n", "p", "colors"), [(16, 5, 256), (15, 4, 128), (64, 5, 4096)])
def test_the_preparata_codes_around_a_word(n, p, colors):
    """The Gray map is an isometry of a group, so one word stands for all."""
    plan, generator = preparata.preparata_on_words(n, p), random.Random(0)
    rule, center = plan.build(), [generator.randrange(2) for _ in range(n)]

    def color(places):
        return rule([x ^ (i in places) for i, x in enumerate(center)])

    near = [color(places) for size in range(3) for places in combinations(range(n), size)]
    assert len(set(near)) == len(near)
    assert max(near) < plan.colors == colors
    if p == 5:
        triples = generator.sample([*combinations(range(n), 3)], 560)
        assert not set(near) & set(map(color, triples))


@pytest.mark.parametrize("m", [4, 15])
def test_the_counts_of_the_preparata_family(m):
    n = 4**m
    assert hx.coloring(hx.Hamming(n, 2) ** 5).colors == n**2
    assert hx.coloring(hx.Hamming(n - 1, 2) ** 4).colors == n**2 // 2
    c = hx.coloring(hx.Johnson(n, 7) ** 2)
    assert c.colors == n**2 // 2 > c([0, 1, 2, 3, 4, 5, n - 1]) != c([0, 1, 2, 3, 4, 6, n - 2])
