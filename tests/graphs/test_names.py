from contextlib import suppress

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.combinatorics import DihedralGroup

import hoffman_exact as hx
from hoffman_exact.core.text import latex
from hoffman_exact.graphs.base import written_name
from tests.support import graphs

PETERSEN = hx.DistanceRegular([3, 2], [1, 1])
OTHERS = [
    PETERSEN,
    hx.Grassmann(6, 3, 4),
    hx.StronglyRegular(13, 6, 2, 3),
    hx.SchemeGraph(hx.eigenmatrix(hx.DistanceRegular([2, 1], [1, 1])), [2]),
    hx.SchemeGraph([[1]], []),
    hx.OrbitalGraph(DihedralGroup(6), [(0, 2), (0, 3)]),
]
OPERATIONS = st.one_of(
    st.integers(1, 10**30).map(lambda p: lambda g: g**p),
    st.sets(st.integers(1, 9)).map(lambda distances: lambda g: g.distance_graph(distances)),
    st.just(lambda g: g.complement()),
)


@given(graphs() | st.sampled_from(OTHERS), st.lists(OPERATIONS, max_size=4))
def test_a_name_reads_back(g, operations):
    for operation in operations:
        g = operation(g)
    spaced = str(g).replace(",", " , ").replace("^", " ^ ").replace("(", " ( ")
    assert hx.parse(str(g)) == hx.parse(spaced.upper()) == hx.parse(spaced.lower()) == g


@pytest.mark.parametrize(
    ("name", "g"),
    [
        ("{3, 2; 1, 1}", PETERSEN),
        ("SRG(10,3,0,1)", hx.StronglyRegular(10, 3, 0, 1)),
        ("Q_8^2", hx.Hamming(8, 2) ** 2),
        ("Q_{8}^{2}", hx.Hamming(8, 2) ** 2),
        ("q8 ** 2", hx.Hamming(8, 2) ** 2),
        ("Hamming(10^18, 3)^5", hx.Hamming(10**18, 3) ** 5),
        ("J_2(6,3)", hx.Grassmann(6, 3, 2)),
        ("(H(200,2)^{10^2})^3", hx.Hamming(200, 2) ** 300),
        (r"\{3,2;1,1\}^{2}{}^{c}", (PETERSEN**2).complement()),
        ("K_5", hx.Johnson(5, 1)),
        ("C3", hx.DistanceRegular([2], [1])),
        ("C_6^c", hx.DistanceRegular([2, 1, 1], [1, 1, 2]).complement()),
        ("½Q(5)", hx.DistanceRegular([10, 3], [1, 6])),
        (f"H(3,1{'0' * 5000})", hx.Hamming(3, 10**5000)),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_names_as_people_write_them(name, g):
    assert hx.parse(name) == g


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("", "expected the name of a family at the start, got the end"),
        ("H(1 0,3)", r"expected '\)' after 'h\(1', got '0'"),
        ("H(10)", r"must be \(n,q\), got 1 number"),
        ("H(10,3)^-1", "expected a number"),
        ("H(200,2)**10**2", "no second exponent"),
        ("(H(3,2)^2", r"or '\)'"),
        ("Orbital(1,1,0:0-1)", "must permute 0..2"),
        ("H(10,3.5)", "expected"),
        ("H(3,2)[3..1]", "backwards"),
        ("H(٣,2)", "expected a number"),
        ("{3,2,1,1}", "expected ';'"),
        ("C_2", "at least 3, got 2"),
        ("Scheme(125 vertices, 9 classes: 1)", "outline"),
        ("Scheme(1,1;1,-1:1..99999999999999)", "at most the number of classes"),
        ("__import__('os')", "name of a family"),
        ("H(3,2)" + "[1]" * 501, "at most 500 deep"),
        ("H(3,2)" + "^c" * 2000, "at most 1001 operations"),
        ("H" * 10**6 + "1", "at most 1000000 characters"),
        ("C_99999999999", "estimated"),
        ("H(9^99999999999,2)", "estimated"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_names(name, message):
    with pytest.raises(hx.HoffmanError, match=message):
        hx.parse(name)


PIECES = [*"HJKQCc()[]{},;:^_-½ 0123", "..", "**", "Gr", "DR", "srg", "Scheme", "sqrt", "9" * 30]
SEEDS = [*map(str, OTHERS), "H(10,3)^5[1..2]^c", "Q_{8}", "C_9", "J_2(4,2)", "½Q(6)"]


@settings(max_examples=600)
@given(
    st.sampled_from(SEEDS),
    st.integers(0, 60),
    st.integers(0, 3),
    st.lists(st.sampled_from(PIECES) | st.characters(), max_size=3),
)
def test_no_text_crashes_it(seed, place, dropped, pieces):
    place %= len(seed)
    with hx.limits(seconds=0.2), suppress(hx.ParameterError, hx.TooLargeError):
        g = hx.parse(seed[:place] + "".join(pieces) + seed[place + dropped :])
        assert hx.parse(str(g)) == g


@pytest.mark.parametrize(
    "arguments",
    [
        [([3, 2], [1, 1])],
        [[3, 2, 1, 1]],
        [[3, 2, None], [None, 1, 1]],
        [([3, 2, None], [None, 1, 1])],
        [[3, 2, 0], [0, 1, 1]],
        [[3, 2, 0, 0, 1, 1]],
    ],
    ids=str,
)
def test_arrays_as_people_paste_them(arguments):
    assert hx.DistanceRegular(*arguments) == PETERSEN


@pytest.mark.parametrize(
    "array",
    [[3, 2, 1], [[0, 1, 1], [0, 0, 2], [3, 2, 0]], [], "{3,2;1,1}", 3, [[3, 2], 1]],
    ids=str,
)
def test_other_forms_are_shown_the_right_one(array):
    with pytest.raises((hx.ParameterError, TypeError), match=r"DistanceRegular\(\[8, 4, 4\]"):
        hx.DistanceRegular(array)


def test_what_is_no_graph_points_to_the_way_in():
    with pytest.raises(TypeError, match="parse"):
        hx.hoffman_bound("H(10,3)^5")
    with pytest.raises(TypeError, match="from_networkx"):
        hx.hoffman_bound(nx.petersen_graph())


def test_complements_in_latex():
    assert "$K(5,2)^{c}{}^{2}$" in hx.table([hx.parse("K(5,2)^c^2")]).format("latex")


@pytest.mark.parametrize(
    "command", ["bound", "spectrum", "chromatic", "color", "independence", "table", "lp", "sdp"]
)
def test_every_command_takes_a_name(cli, command):
    by_flags = cli(f"{command} kneser -n 7 -k 3 -p 2")
    assert by_flags[0] == 0
    assert cli(command, "k(7, 3) ^ 2") == cli(f"{command} K(7,3) -p 2") == by_flags


@pytest.mark.parametrize(
    ("pasted", "typed"),
    [
        ("H(10,3)⁵", "H(10,3)^5"),
        ("H(10¹⁸,3)¹²ᶜ", "H(10^18,3)^12^c"),
        *((name, "Q_8^2") for name in ["Q₈²", "Q²₈", "Q^2_8", "\U0001d444₈²", r"\(Q^{2}_{8}\)"]),
        ("J₂(6,3)", "Gr(6,3,2)"),
        *(
            (f"Q_9[{distances}]", "Q_9[2..4]")
            for distances in ["2…4", "2–4", "2-4", "2...4", "2,…,4", r"2, 3, \ldots, 4"]
        ),
        ("$J(9,4)^{2}$", "J(9,4)^2"),
        (r"$\mathrm{Gr}\left(6,\,3,\,2\right)$", "Gr(6,3,2)"),
        (r"\tfrac{1}{2}Q_6", "½Q(6)"),
        ("\ufeffH(1\u200b0,\u00a03)\u2060\n", "H(10,3)"),
        ("\uff28\uff08\uff14\uff0c\uff13\uff09", "H(4,3)"),
        ("H(10,100)", "H(10, 10^2)"),
        ("H(010,003)", "H(10,3)"),
    ],
    ids=ascii,
)
def test_pasted_names(pasted, typed):
    assert hx.parse(pasted) == hx.parse(typed)


@pytest.mark.parametrize(
    ("plus", "minus"),
    [
        ("(-1+sqrt(5))/2", "(-1-sqrt(5))/2"),
        ("(√5 − 1)/2", "–(1 + √5)/2"),
        (r"\frac{-1+\sqrt{5}}{2}", r"-\frac{1}{2}(1+\sqrt5)"),
        ("-2*(1-sqrt(5))/4", "3/2*(-2-sqrt(20))/6"),
    ],
)
def test_quadratics_as_people_write_them(plus, minus):
    assert hx.parse(f"Scheme(1,2,2; 1,{plus},{minus}; 1,{minus},{plus}: 2)") == OTHERS[3]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        *(
            (name, "looks like one number")
            for name in ["K(10,000)", "H(1,024)", "K(10, 000)", "K(10{,}000)", "Q_9[1..1,000]"]
        ),
        ("Gr(10,000,2)", "looks like one number"),
        ("K(10\u2009000,2)", "expected"),
        (r"K(10\,000,2)", "expected"),
        ("K(10$0,2)", "expected"),
        ("Q_9[1,3,…,9]", "a list with gaps"),
        ("Q_9[2^3-1]", "backwards"),
        ("Q_9⁻¹", "expected a number"),
        ("Q_9²^3", "no second exponent"),
        ("Q_1₀", "expected"),
        ("Q_1①", "expected"),
        ("Scheme(1,(1+sqrt(5))/0:1)", "an irrational number"),
        ("Scheme(1,(1+sqrt(5))*(1-sqrt(5)):1)", "an irrational number"),
    ],
    ids=ascii,
)
def test_what_could_be_misread_is_refused(name, message):
    with pytest.raises(hx.ParameterError, match=message):
        hx.parse(name)


@given(graphs() | st.sampled_from(OTHERS[:3]), st.lists(OPERATIONS, max_size=3))
def test_a_name_in_latex_reads_back(g, operations):
    for operation in operations:
        g = operation(g)
    assert hx.parse(f"${written_name(g, latex)}$") == g
