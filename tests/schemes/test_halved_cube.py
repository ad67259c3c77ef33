import pytest

import hoffman_exact as hx
from hoffman_exact.core.arithmetic import PYTHON
from hoffman_exact.families.hamming.scheme import HalvedCubeScheme


@pytest.mark.parametrize("n", range(2, 12))
def test_against_its_intersection_array(n):
    scheme, d = HalvedCubeScheme(n), n // 2
    array = hx.DistanceRegular(*zip(*map(scheme.valency_ratio, range(1, d + 1)), strict=True))
    matrix = hx.eigenmatrix(array)
    assert hx.spectrum(array) == hx.spectrum(hx.Hamming(n - 1, 2) ** 2)
    assert [*scheme.multiplicities(PYTHON)] == [*hx.spectrum(array).values()]
    assert scheme.order(PYTHON) == array.order
    for i in range(d + 1):
        column = [row[i] for row in matrix]
        assert [*scheme.column(i, PYTHON)] == column
        assert [scheme.closed_form(i, j, PYTHON) for j in range(d + 1)] == column
        assert scheme.valency(i, PYTHON) == column[0]
    for i in range(1, d):
        assert [*scheme.lloyd(i, PYTHON)] == [sum(row[: i + 1]) for row in matrix[1:]]
        for j, row in enumerate(matrix):
            a, m, b = scheme.degree_step(i, j)
            assert a * row[i + 1] == m * row[i] - b * row[i - 1]
