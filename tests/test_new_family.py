"""A family that the package does not know. docs/architecture.md shows its two classes."""

import pickle
from dataclasses import dataclass
from itertools import combinations, product
from math import comb

import networkx as nx
import pytest

import hoffman_exact as hx
from hoffman_exact import pickles
from hoffman_exact.core.arguments import integer
from hoffman_exact.graphs.family import Family
from hoffman_exact.schemes.constructions import listed
from hoffman_exact.schemes.metric import MetricScheme
from hoffman_exact.schemes.vertices import VertexSet, entries_of
from tests.graphs.test_other_families import assert_matches
from tests.support import ROOT


@dataclass(frozen=True)
class FoldedCubeScheme(MetricScheme):
    """Binary words of length n, where a word and its complement are one vertex."""

    n: int
    letter = "F"

    @property
    def classes(self):
        return self.n // 2

    def valency_ratio(self, i):
        """Return b_{i−1} and c_i."""
        return self.n - i + 1, self.n if 2 * i == self.n else i

    def eigenvalue(self, j):
        return self.n - 4 * j


@dataclass(frozen=True, repr=False)
class FoldedCube(Family):
    n: int
    _key, _letter = "folded-cube", "F"

    def __post_init__(self):
        self._set(n=integer("n", self.n, least=3))

    @property
    def _scheme(self):
        return FoldedCubeScheme(self.n)


def folded(n):
    """Keep the word of each pair that ends in 0."""
    masks = [*(1 << i for i in range(n - 1)), 2 ** (n - 1) - 1]
    return nx.Graph((word, word ^ mask) for word in range(2 ** (n - 1)) for mask in masks)


def test_it_pickles_even_if_the_package_registers_its_own_again():
    pickles.register()
    assert pickle.loads(pickle.dumps(FoldedCube(6))) == FoldedCube(6)


@pytest.mark.parametrize("n", [3, 4, 5, 6])
def test_spectra_and_bounds_against_the_explicit_graph(n):
    assert_matches(FoldedCube(n), folded(n), exact_cliques=False)


@pytest.mark.parametrize(("n", "p"), [(5, 1), (7, 2), (8, 3), (9, 2)])
def test_programs_and_intervals_are_those_of_its_array(n, p):
    given = hx.from_networkx(folded(n))
    g, array = FoldedCube(n) ** p, hx.DistanceRegular(given.b, given.c) ** p
    for program in (hx.delsarte_lp, hx.lovasz_theta):
        assert hx.verify_certificate(program(g).to_json(), g) == program(array).value
    for interval in (hx.chromatic_bounds, hx.independence_bounds):
        ours, theirs = interval(g), interval(array)
        assert (ours.lower, ours.upper) == (theirs.lower, theirs.upper)
        assert hx.verify_certificate(ours.to_json(), g) in (ours.lower, ours.upper)
        assert str(g) in ours.explain()


def test_names_tables_and_limits(cli):
    assert hx.parse("F(9)^2") == FoldedCube(9) ** 2
    (row,) = hx.table([FoldedCube(5)], ["hoffman", "interval", "independence"])
    assert (row["family"], row["n"], row["lower"], row["alpha_upper"]) == ("folded-cube", 5, 4, 6)
    assert cli("bound F(5)")[1] == "χ(F(5)) ≥ 3  (hoffman: 8/3)\n"
    with pytest.raises(hx.TooLargeError):
        hx.spectrum(FoldedCube(10**9) ** 3)


@dataclass(frozen=True)
class FoldedWords(VertexSet):
    """The word of each pair that ends in 0. Its points say which coordinates are equal."""

    n: int

    @property
    def length(self):
        return self.n

    def __iter__(self):
        return ((*word, 0) for word in product((0, 1), repeat=self.n - 1))

    def take(self, value):
        word = entries_of(value, "n", self.n, "q", 2)
        return tuple(x ^ word[-1] for x in word)

    def points(self, word):
        return [2 * i + (x ^ y) for i, (x, y) in enumerate(combinations(word, 2))]

    def shared(self, i):
        return comb(self.n, 2) - i * (self.n - i)


def with_equidistant_set(monkeypatch, size):
    """The unit vectors are pairwise in class 2."""

    def equidistant(scheme, i):
        units = [scheme.vertices.take([int(x == y) for x in range(8)]) for y in range(8)]
        own = listed("equidistant set", size, 8, lambda: units)
        return own if (scheme.n, i) == (8, 2) else MetricScheme.equidistant(scheme, i)

    monkeypatch.setattr(FoldedCubeScheme, "vertices", property(lambda s: FoldedWords(s.n)))
    monkeypatch.setattr(FoldedCubeScheme, "equidistant", equidistant)
    return FoldedCube(8).distance_graph([1, 3, 4])


def test_its_own_equidistant_set_is_a_code_with_all_its_words(monkeypatch):
    g = with_equidistant_set(monkeypatch, 8)
    code = hx.code(g)
    assert (code.name, code.size, len(set(code))) == ("equidistant set", 8, 8)
    assert hx.check_code(g, list(code)).size == 8


def test_a_size_without_its_words_is_noticed(monkeypatch):
    with pytest.raises(ArithmeticError, match="gave 8 words, not 9"):
        list(hx.code(with_equidistant_set(monkeypatch, 9)))


def test_a_wrong_formula_or_a_taken_letter_is_noticed(monkeypatch):
    monkeypatch.setattr(FoldedCubeScheme, "eigenvalue", lambda self, j: self.n - 4 * j + (j == 1))
    with pytest.raises(ArithmeticError, match="m_1"):
        hx.spectrum(FoldedCube(7))
    with pytest.raises(TypeError, match="HammingScheme"):
        type("Other", (MetricScheme,), {"letter": "H"})
    with pytest.raises(TypeError, match="Hamming"):
        type("Other", (Family,), {"_key": "hamming", "_letter": "X"})


def test_the_guide_shows_this_file():
    guide = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    shown = guide.partition("```python\n")[2].partition("```")[0]
    source = (ROOT / "tests" / "test_new_family.py").read_text(encoding="utf-8")
    assert "class FoldedCube(Family)" in shown
    assert shown in source
