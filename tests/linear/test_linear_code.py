"""The public class, the matrices that it reads, and its use as a code and as a coloring."""

import json
import pickle
import re
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

import hoffman_exact as hx
from hoffman_exact.linear.fields import field
from tests.linear.support import random_rows, span, weights


@pytest.mark.parametrize("q", [2, 3, 4, 5, 8, 9])
def test_the_matrices_and_the_words_against_the_definition(q):
    f = field(q)
    for seed in range(4):
        rows = random_rows(2, 4, q, seed, density=0.7)
        c, words = hx.LinearCode([*rows, rows[0]], q), span(rows, q)
        assert (set(c), len(c), c.size) == (words, len(words), q**c.dimension)
        assert len(c.generator_matrix) + len(c.check_matrix) == 4
        for x, y in product(rows, c.check_matrix):
            assert sum(f.element(a) * f.element(b) for a, b in zip(x, y, strict=True)) == 0
        assert c == c.dual().dual() == hx.LinearCode.from_checks(c.check_matrix, q)
        assert c == hx.LinearCode(c.to_text(), q) == pickle.loads(pickle.dumps(c))
        if q < 6:
            cosets = {word: c.coset(word) for word in product(range(q), repeat=4)}
            assert {word for word in cosets if word in c} == words
            assert set(cosets.values()) == set(range(q ** (4 - c.dimension)))


def test_the_zero_code_and_the_whole_space():
    zero = hx.LinearCode([[0, 0, 0]], 4)
    assert (list(zero), zero.minimum_distance, zero.weight_distribution) == (
        [(0, 0, 0)],
        None,
        {0: 1},
    )
    whole = zero.dual()
    assert (whole.size, whole.minimum_distance, whole.check_matrix) == (64, 1, [])
    assert (
        whole.dual() == zero == pickle.loads(pickle.dumps(zero)) == hx.LinearCode(zero.to_text(), 4)
    )
    assert whole == hx.linear_code(3, 1, 4)
    assert hx.check_coloring(hx.Hamming(3, 4) ** 3, zero).colors == 64


TETRACODE = [[1, 0, 1, 1], [0, 1, 1, 2]]
HEXACODE = [[1, 0, 0, 1, 2, 2], [0, 1, 0, 2, 1, 2], [0, 0, 1, 2, 2, 1]]


@pytest.mark.parametrize(
    ("q", "matrix"),
    [
        (3, np.array(TETRACODE)),
        (3, np.array(TETRACODE, float)),
        (3, str(np.array(TETRACODE))),
        (3, str(np.array(TETRACODE, float))),
        (3, ["1011", "0112"]),
        (3, ["1 0 1 1", "0 1 1 -1"]),
        (3, "1011\r\n0112\r\n"),
        (3, "10 11\n01 12"),
        (3, "1.11\n.112"),
        (3, " 1 . 1 1\n . 1 1 2\n"),
        (3, "G = [1 0 1 1; 0 1 1 -1];"),
        (3, "[1 0 1 1\n 0 1 1 2]"),
        (3, "1 & 0 & 1 & 1 \\\\\n0 & 1 & 1 & 2"),
        (3, "1,0,1,1  # first\n0,1,1,2"),
        (3, "[ [ Z(3)^0, 0*Z(3), Z(3)^0,\n Z(3)^0 ], [ 0*Z(3), Z(3)^0, Z(3)^0, Z(3) ] ]"),
        (3, "G := [[1,0,1,1],[0,1,1,2]] * Z(3)^0;;"),
        (3, "[4, 2, 3] Linear Code over GF(3)\nGenerator matrix:\n[1 0 1\n    1]\n[0 1 1\n    2]"),
        (3, "[1 0|1 1]\n[---+---]\n[0 1|1 2]"),
        (
            3,
            "Construction of a linear code [4,2,3] over GF(3):\n"
            "[1]:  [4, 2, 3] Linear Code over GF(3)\n"
            "Construction from a stored generator matrix:\n\n[ 1, 0, 1, 1 ]\n[ 0, 1, 1, 2 ]\n\n"
            "last modified: 2001-01-30",
        ),
        (4, "[1 0 0 1 w w]\n[0 1 0 w 1 w]\n[0 0 w w^2 w^2 w]"),
        (4, "[1 0 0 1 $.1 $.1]\n[0 1 0 $.1 1 $.1]\n[0 0 $.1 $.1^2 $.1^2 $.1]"),
        (4, "[1 0 0 1 z2 z2]\n[0 1 0 z2 1 z2]\n[ 0  0 z2 z2 + 1 z2 + 1 z2]"),
        (4, "z = Z(4)\n 1 . . 1 z^1 z^1\n . 1 . z^1 1 z^1\n . . z^1 z^2 z^2 z^1"),
        (4, "[[Z(2)^0,0*Z(2),0*Z(2),Z(2)^0,Z(2^2),Z(4)],[0,1,0,Z(4),1,Z(4)],[0,0,1,Z(4),Z(4),1]]"),
    ],
)
def test_the_forms_of_a_matrix(q, matrix, tmp_path):
    expected = TETRACODE if q == 3 else HEXACODE
    assert hx.LinearCode(matrix, q).generator_matrix == expected
    if isinstance(matrix, str):
        (tmp_path / "matrix.txt").write_text(matrix, encoding="utf-16")
        assert hx.LinearCode(tmp_path / "matrix.txt", q).generator_matrix == expected


def test_a_letter_is_a_root_of_the_conway_polynomial():
    """In GF(9) that is x² + 2x + 2, and the library's own numbers use x² + 1."""
    ((_, w, square, other, fourth),) = hx.LinearCode("1 w w^2 w+1 w^4", 9).generator_matrix
    assert (square, fourth) == (other, 2) and w not in (3, 6)
    assert hx.LinearCode("1 Z(9) Z(3^2)^2 Z(3)", 9).generator_matrix == [[1, w, square, 2]]
    assert hx.LinearCode([[1, 3, 4]], 9, modulus=[2, 2, 1]).generator_matrix == [[1, w, square]]
    assert hx.LinearCode([[1, 3]], 9).modulus == [1, 0, 1]
    assert hx.LinearCode("1 a^3 a+1", 8) == hx.LinearCode([[1, 3, 3]], 8)
    assert hx.LinearCode("1 a^3", 8, modulus=[1, 0, 1, 1]) == hx.LinearCode(
        "1 a^2+1", 8, modulus=[1, 0, 1, 1]
    )


@pytest.mark.parametrize(
    ("q", "matrix", "message"),
    [
        (2, [[1, 0], [1]], "row 2 has 1 entries, but row 1 has 2"),
        (2, "101\n10", "row 2 has 2 entries"),
        (3, [[1, 0], [1, 3]], "row 2, column 2: 3 is not in GF(3)"),
        (2, "1 -1\n1 1", "row 1, column 2"),
        (2, [[1, 0.5]], "row 1, column 2"),
        (3, "1 0 w", "row 1, column 3"),
        (4, "1 w a", "row 1, column 3"),
        (4, "1 2*w", "row 1, column 2"),
        (4, "1 Z(8)", "row 1, column 2"),
        (2, "1 0\nsome words\n0 1", "row 2, column 1"),
        (2, "[1 0]\n0 1", "in brackets"),
        (2, "[2, 1] Linear Code over GF(3)\n[1 1]", "but q is 2"),
        (2, [], "a row and a column"),
        (2, "# nothing", "a row and a column"),
        (2, "matrix.txt", "pathlib.Path"),
        (6, [[1]], "prime power, got 6"),
    ],
)
def test_a_fault_is_named(q, matrix, message):
    with pytest.raises(hx.ParameterError, match=re.escape(message)):
        hx.LinearCode(matrix, q)


def test_other_bad_arguments():
    for matrix in 5, [1, 0, 1], [{0, 1}]:
        with pytest.raises(TypeError):
            hx.LinearCode(matrix)
    with pytest.raises(hx.ParameterError, match="irreducible"):
        hx.LinearCode([[1]], 9, modulus=[2, 0, 1])
    with pytest.raises(hx.ParameterError, match="d must be at most n"):
        hx.linear_code(5, 6)
    with hx.limits(seconds=0.01), pytest.raises(hx.TooLargeError):
        hx.LinearCode(iter(lambda: [1] * 100, None))
    with pytest.raises(hx.TooLargeError):
        hx.linear_code(10**6, 5).generator_matrix  # noqa: B018


@pytest.mark.parametrize("q", [2, 3, 4, 5])
def test_a_code_of_the_library_knows_whether_it_is_linear(q):
    kinds = set()
    for n in range(2, 11 if q == 2 else 7):
        for g in [
            *(hx.Hamming(n, q) ** p for p in range(n + 1)),
            hx.Hamming(n, q).distance_graph([2]),
        ]:
            code = hx.code(g)
            if code.size <= 700:
                words = set(code)
                is_linear = hx.LinearCode([*words], q).size == len(words)
                assert (set(code.linear) == words) if is_linear else code.linear is None, g
                kinds.add(is_linear)
    assert kinds == {True, False}


def test_the_distances_of_large_codes():
    assert hx.code("A(127,3)").minimum_distance == 3
    assert hx.code("A(63,3)").distance_distribution[3] == 651
    assert hx.code("A(64,6)").linear is hx.code("A(7,4,3)").linear is None
    assert hx.code("A_4(8,6)").linear is None


@pytest.mark.parametrize("name", ["H(6,3)^2", "H(8,2)^2", "J(8,4)", "Lee(2,5)^2", "Gr(4,2,2)"])
def test_the_dual_distribution_against_the_eigenspaces(name):
    g = hx.parse(name)
    code, matrix = hx.code(g), hx.eigenmatrix(g)
    found = code.dual_distribution
    assert found[0] == 1 and min(found.values()) > 0
    assert abs(sum(map(float, found.values())) - g.order / code.size) < 1e-9
    assert abs(sum(float(x * matrix[j][1]) for j, x in found.items())) < 1e-9  # as A_1 = 0
    if code.linear:
        assert found == code.linear.dual().weight_distribution


def test_the_nordstrom_robinson_code_is_formally_self_dual():
    code = hx.code("A(16,6)")
    assert code.dual_distribution == code.distance_distribution
    assert {type(x) for x in code.dual_distribution.values()} == {Fraction}


def test_a_linear_code_is_checked_as_a_code_and_as_a_coloring():
    c, g = hx.LinearCode(hx.linear_code(47, 11).to_text()), hx.parse("Q_47^10")
    code, coloring = hx.check_code("A(47,11)", c), hx.check_coloring(g, c)
    assert (code.size, code.linear, code.minimum_distance) == (2**24, c, 11)
    assert c.generator_matrix[3] in code and coloring(c.generator_matrix[3]) == 0
    for result, value in (code, 2**24), (coloring, 2**23):
        assert hx.verify_certificate(pickle.loads(pickle.dumps(result)).to_json(), g) == value
    for check in hx.check_code, hx.check_coloring:
        with pytest.raises(hx.ParameterError, match="word of weight 11"):
            check(hx.parse("Q_47^11"), c)
        with pytest.raises(hx.ParameterError, match="n or q differs"):
            check(hx.parse("Q_48^2"), c)
    golay, cube = hx.linear_code(24, 8), hx.Hamming(24, 2)
    text = hx.check_coloring(cube.distance_graph([7, 9, 10, 20]), golay).to_json()
    assert hx.verify_certificate(text) == 4096
    with pytest.raises(hx.ParameterError, match="weight 16"):
        hx.check_code(cube.distance_graph([9, 16]), golay)


def test_the_command_checks_either_matrix(cli, tmp_path):
    c, file, proof = hx.linear_code(23, 7), tmp_path / "matrix.txt", tmp_path / "proof.json"
    for flag, rows in ("--generator", c.generator_matrix), ("--checks", c.check_matrix):
        file.write_text(str(rows))
        status, out, _ = cli(f"check A(23,7) {flag}", file, "--certificate", proof, "--force")
        assert (status, out.splitlines()[-1]) == (0, "A(23,7) = 4096: the code is optimal")
    assert hx.verify_certificate(proof) == 4096
    status, out, _ = cli("check A(23,8) --json --checks", file)
    assert (status, json.loads(out)["forbidden_weight"]) == (1, "7")
    assert "Hamming graph" in cli("check A(23,8,8) --checks", file)[2]
    assert weights(hx.check_code("A(23,7)", proof))[7] == 253
