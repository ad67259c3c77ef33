import pickle
import sys
from fractions import Fraction

import pytest

import hoffman_exact as hx
from hoffman_exact.core.text import exact, latex, short


@pytest.mark.parametrize("digits", [61, 62, 100, 999, 4000])
def test_elision_keeps_both_ends_and_counts_the_digits(digits):
    for value in (10 ** (digits - 1), 10**digits - 1, 10**digits // 7, 9 * 10 ** (digits - 1) + 3):
        text = str(value)
        assert short(-value) == f"-{text[:20]}...{text[-20:]}[{digits} digits]"


def test_small_numbers_are_whole():
    assert short(10**60 - 1) == "9" * 60
    assert latex(Fraction(-981, 13)) == r"\frac{-981}{13}"
    assert exact(Fraction(10**5000, 3)) == "1" + "0" * 5000 + "/3"


def test_huge_results_print_and_pickle():
    limit = sys.get_int_max_str_digits()
    g = hx.Hamming(30, 10**5000) ** 3
    for result in (g, hx.hoffman_bound(g), hx.spectrum(g), hx.eigenmatrix(hx.Hamming(3, 10**5000))):
        for text in (repr(result), result._repr_latex_()):
            assert "digits" in text
            assert len(text) < 10_000
        assert result._repr_latex_().count("{") == result._repr_latex_().count("}")
        assert pickle.loads(pickle.dumps(result)) == result
    assert sys.get_int_max_str_digits() == limit


def test_latex():
    assert (hx.Hamming(20, 3) ** 12)._repr_latex_() == "$H(20,3)^{12}$"
    assert hx.spectrum(hx.Johnson(3, 1))._repr_latex_() == r"$\left\{(2)^{1}, (-1)^{2}\right\}$"


def test_errors_spell_out_control_characters():
    class Label:
        def __repr__(self):
            return "\x1b[2J"

    assert str(hx.CertificateError("a\x1b[2J\nb")) == r"a\x1b[2J\nb"
    with pytest.raises(TypeError, match=r"got .*\\x1b\[2J"):
        hx.Hamming(Label(), 2)
