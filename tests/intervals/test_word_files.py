"""Files of words as other programs write them, and texts that must not be misread."""

import bz2
import json
import tracemalloc
from itertools import repeat

import networkx as nx
import pytest

import hoffman_exact as hx

REPETITION = [(0, 0, 0), (1, 1, 1)]
BLOCKS = [(0, 1, 2), (0, 5, 6)]
MIXED = "Cartesian(H(2,2),H(3,3))"
MATRICES = [((1, 0, 0), (0, 1, 0)), ((0, 0, 0), (0, 0, 0))]


def graph(name):
    return name if name.startswith("A") else hx.parse(name)


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("A(7,4,3)", "$BASE=16\n70\n43\n", BLOCKS),
        ("A(9,2)", "$BASE=16\n$N=9\n1fF\n0", [(1,) * 9, (0,) * 9]),
        ("A(7,4,3)", "blocks := [[1,2,3],[1,6,7]];", BLOCKS),
        ("A(7,4,3)", "blocks := [ [ 1, 2, 3 ], [ 1, \n  6, 7 ] ];", BLOCKS),
        ("A(7,4,3)", "blocks :=\n[ [ 1,\n 2, 3 ], [ 1, 6, 7 ] ];;", BLOCKS),
        ("A(7,4,3)", "{@ {1,2,3}, {1,6,7} @}", BLOCKS),
        ("A(7,4,3)", "{@\n  { 1, 2, 3 },\n  { 1, 6, 7 }\n@}", BLOCKS),
        ("A(3,3)", "[ [ 0*Z(2), 0*Z(2), 0*Z(2) ],\n [ Z(2)^0, Z(2)^0, Z(2)^0 ] ]", REPETITION),
        ("Lee(5,5)", "[ [ 0*Z(5), Z(5)^0, Z(5), Z(5)^2, Z(5)^3 ] ]", [(0, 1, 2, 4, 3)]),
        ("A_4(4,1)", "[ 0*Z(2), Z(2)^0, Z(2^2), Z(2^2)^2 ]", [(0, 1, 2, 3)]),
        ("A(3,3)", '["000","111"]', REPETITION),
        ("A(3,2)", '["000", "011", "101"]', [(0, 0, 0), (0, 1, 1), (1, 0, 1)]),
        ("A(3,3)", json.dumps(REPETITION, indent=2), REPETITION),
        ("A(3,3)", json.dumps(["000", "111"], indent=2), REPETITION),
        ("A(3,3)", "[0 0 0; 1 1 1]", REPETITION),
        ("A(3,3)", "C = [0 0 0;\n     1 1 1];", REPETITION),
        ("A(3,3)", "[[0 0 0]\n [1 1 1]]", REPETITION),
        ("Strong(C_5,C_5)", "[(0,0),(1,2)]", [((0,), (0,)), ((1,), (2,))]),
        ("Bil(2,3,2)", json.dumps(MATRICES), MATRICES),
        ("Bil(2,3,2)", json.dumps(MATRICES, indent=1), MATRICES),
        ("Bil(2,3,2)", "1,0,0,0,1,0\n000000", MATRICES),
        ("Bil(2,3,2)", '"1;0;0","0;1;0"\n0|0|0 0|0|0', MATRICES),
        ("Bil(2,3,2)", "1, 0, 0\t0, 1, 0\n0,0,0 0,0,0", MATRICES),
        (MIXED, "0 1; 2 0 0\n10 111", [((0, 1), (2, 0, 0)), ((1, 0), (1, 1, 1))]),
        ("A(3,3)", "gene, sample, word\ngeneA, T1, 000\ngeneB, T2, 111", REPETITION),
        ("A(3,3)", 'id;"bar code"\n1;"000"\n2;"111"', REPETITION),
        ("A(8,4)", "gene, time, code\ngeneA, T1, 11110000", [(1, 1, 1, 1, 0, 0, 0, 0)]),
        ("A_4(3,3)", "x,AAA\ny,CCC", REPETITION),
        ("A_4(3,3)", "id,seq\nx,AAA\ny,CCC\nz,GGG", [*REPETITION, (2, 2, 2)]),
        ("A_3(3,3)", "000\n+++\n---", [*REPETITION, (2, 2, 2)]),
    ],
)
def test_the_lists_of_other_programs(name, text, words):
    assert list(hx.check_code(graph(name), text)) == words


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("Bil(2,3,2)", "1 1; 0 0; 1 1\n0 0; 0 0; 0 0", "line 1.*m = 2 vectors.*divided otherwise"),
        ("Bil(2,3,2)", "11 00 11", "divided otherwise"),
        ("Bil(2,3,2)", "[[[1,1],[0,0],[1,1]], [[0,0],[0,0],[0,0]]]", "m = 2 vectors"),
        ("A_2(4,4;2)", "10; 00; 01; 00", "k = 2 vectors.*divided otherwise"),
        (MIXED, "0 1 1; 0 0", "'0 0; 0 0 0', but this is divided otherwise"),
        ("Cartesian(H(2,3),H(1,3))", "0;1 2", "divided otherwise"),
        (MIXED, "011 00", "divided otherwise"),
        ("A(6,3)", "[0 0 0; 1 1 1]", "a list of shorter words"),
        ("A(6,3)", "[[0 0 0] [1 1 1]]", "n = 6 symbols"),
        ("A(6,3)", '["000", "111"]', "a list of shorter words"),
        ("A_3(4,2)", "0000\n----\n1111", "line 2.*'-' is no symbol"),
        ("A_3(3,2)", "000\n111\n...", r"line 3.*'\.' is no symbol"),
        ("A_5(4,2)", "ACGT\n====\nCATG", "line 2.*'=' is no symbol"),
        ("A_3(4,2)", "0000\n111?", r"line 2.*'\?' is no symbol"),
        ("A(7,4,3)", "$BASE=16\n70\nf0", "line 3.*at most n = 7 bits"),
        ("A_3(4,2)", "$BASE=16\n7", "line 1.*binary"),
        ("A_8(2,1)", "[Z(2^3), 0*Z(2)]", "number the elements"),
        ("A(7,4,3)", "[[1,2,3],\n [1,6,7],\n [2,4]]", r"line 3, '\[2,4\]'"),
        ("A(3,3)", "left,right\n000,011\n111,100", "only one column"),
        ("A(3,3)", "id,word\na,000\nb,111\nc,11", "line 4"),
        ("A(3,3)", "[" * 5000, "at least one word"),
        ("A(3,3)", bz2.compress(b"000", 1), "compressed"),
        ("A(3,3)", b"\x28\xb5\x2f\xfd\x04", "compressed"),
    ],
)
def test_a_text_that_does_not_fit_is_refused(name, text, message):
    with pytest.raises(hx.ParameterError, match=message):
        hx.check_code(graph(name), text)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("A_8(4,2)", "data\n0123\n1230", "line 1, 'data': only this word has letters"),
        ("A_3(4,2)", "0000\n111x", "line 2, '111x': only this word has letters"),
    ],
)
def test_one_word_with_letters_is_named(name, text, message):
    with pytest.warns(UserWarning, match=message):
        assert hx.check_code(graph(name), text).size == text.count("\n") + 1


def test_a_file_that_was_cut_short(cli, tmp_path):
    text = "\n".join(hx.code("A(15,3)").to_text().splitlines()[:500])
    message = "line 1 states 2048 words, but the text has 499"
    with pytest.warns(UserWarning, match=message):
        hx.check_code("A(15,3)", text)
    (tmp_path / "words.txt").write_text(text)
    status, _, error = cli(f"check A(15,3) {tmp_path / 'words.txt'}")
    assert status == 0
    assert f"warning: {message}" in error


def test_rows_that_could_generate_a_code(cli, tmp_path):
    path = tmp_path / "words.txt"
    for text, is_hinted in (("1110000\n1001100\n", True), ("0000000\n1110000\n", False)):
        path.write_text(text)
        assert ("about them alone" in cli(f"check A(7,3) {path}")[1]) == is_hinted
        assert ("linearly_independent" in cli(f"check A(7,3) {path} --json")[1]) == is_hinted


@pytest.mark.parametrize(
    "labels",
    [
        ["#1", "#2 ", "#3 ", "#4"],
        ["a\nb", "a", "b", ""],
        [1, "1", " 1", (1,)],
        ["%", "//", "[", "]"],
        [(0, 1), "0 1", ((0,), (1,)), frozenset({0, 1})],
        ["# vertices by their numbers, from 0", "0", "1", "2"],
        ["$BASE=16", "x := 1", "Z(2)", "1: 2"],
        ["\ufeffa", "a", "ａ", "a\r"],
    ],
)
def test_any_labels_are_read_back(labels):
    square = hx.from_networkx(nx.cycle_graph(labels))
    prism = hx.cartesian_product(square, hx.Hamming(1, 2))
    for words in (labels[::2], labels[1::2], labels[:1]):
        for c in (hx.check_code(square, words), hx.check_code(prism, [(x, 0) for x in words])):
            for text in (c.to_text(), c.to_json()):
                assert list(hx.check_code(c.graph, text)) == list(c)


def test_a_label_with_a_trailing_space_is_no_comment():
    g = hx.from_networkx(nx.cycle_graph(["#1", "#2", "#3", "#4"]))
    assert list(hx.check_code(g, "# two words\n#1\n#3 \n")) == ["#1", "#3"]


@pytest.mark.parametrize(
    "name",
    [
        *("A(6,3)", "A_12(2,2)", "A(7,4,3)", "A(2,2,1)", "A_4(4,4;2)", "A_3(5,3,3)", "K(5,2)"),
        *("Bil(2,2,3)", "Lee(2,12)", "Strong(C_5,C_5)", MIXED, "Cartesian(J_2(4,2),J(5,2))"),
    ],
)
def test_our_own_text_and_certificate_are_read_back(name):
    c = hx.code(graph(name))
    for text in (c.to_text(), c.to_json()):
        assert list(hx.check_code(graph(name), text)) == list(c)


def test_other_certificates_are_refused():
    for text in (hx.coloring(hx.Hamming(3, 2)).to_json(), hx.code("A(7,3)").to_json()[:-9]):
        with pytest.raises(hx.ParameterError, match="list the words of a code"):
            hx.check_code("A(7,3)", text)


def test_a_vertex_of_a_cycle_needs_no_brackets():
    c = hx.check_code(graph("Strong(C_5,C_5)"), [(0, 2), ((2,), 3)])
    assert list(c) == [((0,), (2,)), ((2,), (3,))]
    assert (0, 2) in c
    assert (0, 3) not in c


@pytest.mark.parametrize("kind", ["stream", "list", "lines"])
def test_long_words_are_counted_by_their_length(kind):
    words = {
        "stream": iter(hx.code("A(127,3)")),
        "list": [(0,) * 127] * 10**4,
        "lines": repeat("0" * 127),
    }[kind]
    tracemalloc.start()
    try:
        with hx.limits(memory=2**23), pytest.raises(hx.TooLargeError):
            hx.check_code("A(127,3)", words)
        assert tracemalloc.get_traced_memory()[1] < 2**23
    finally:
        tracemalloc.stop()
