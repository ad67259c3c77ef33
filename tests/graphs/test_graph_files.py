"""Files in graph6, sparse6 and DIMACS, in Python and on the command line."""

import bz2
import json

import networkx as nx
import pytest

import hoffman_exact as hx
from tests.graphs import drawings
from tests.support import DATA

PRISM = nx.circular_ladder_graph(3)
EDGES = "".join(f"e {u + 1} {v + 1}\n" for u, v in PRISM.edges)
BACKWARDS = "".join(f"e {v + 1} {u + 1}\n" for u, v in PRISM.edges)
ROOK = nx.cartesian_product(nx.complete_graph(4), nx.complete_graph(4))


@pytest.fixture
def write(tmp_path):
    def written(content, name="graph.txt"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return written


def graph6(*graphs):
    return b"".join(nx.to_graph6_bytes(nx.convert_node_labels_to_integers(g)) for g in graphs)


@pytest.mark.parametrize(
    ("text", "first"),
    [
        (nx.to_graph6_bytes(PRISM).decode(), 0),
        (nx.to_graph6_bytes(PRISM, header=False).decode().strip(), 0),
        (nx.to_sparse6_bytes(PRISM).decode().replace("<<", "<<\n"), 0),
        (nx.to_sparse6_bytes(nx.MultiGraph([*PRISM.edges] * 2), header=False).decode(), 0),
        (f"c\nc Erdős\np edge 6 9\n\n{EDGES}c end", 1),
        (f"p col 6 18\nn 1 5\nn 6 2.5\n{EDGES}{BACKWARDS}", 1),
        (f"p  edge\t6 9 \n{EDGES}{BACKWARDS}", 1),
        (f"p edges 6 18\n{EDGES}", 1),
        *((f"{comment * 12}p edge 6 9\n{EDGES}", 1) for comment in ("c x\n", "cx\n", "% x\n")),
    ],
)
def test_each_format_however_it_was_saved(text, first, write):
    saved = [text.encode(name, "replace") for name in ("utf-8-sig", "utf-16", "cp1250")]
    for content in [*saved, text.replace("\n", "\r\n"), text.replace("\n", "\r")]:
        edges = hx.read_graph(write(content)).to_networkx().edges
        assert nx.utils.edges_equal([(u - first, v - first) for u, v in edges], PRISM.edges)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("\n", "holds no graph"),
        ("Cl\n\nDh\n", "line 3: a graph on 5 vertices takes 3 characters in graph6, got 2"),
        ("Cl\nD!c\n", "line 2: .* got '!'"),
        ("~~~~~~~~", "68719476735 vertices takes"),
        (":", "ends inside"),
        ("&DI?AO?", "digraph6"),
        ("Cl\nCh", "line 2: .*not regular"),
        ("?", "at least 2"),
        ("c x\ne 1 2\n", "line 2 is 'e 1 2'"),
        ("c x\n", "got none"),
        ("p edge 2 1\ne 0 1", r"line 2, a vertex must be in 1\.\.2, got 0"),
        ("p edge 2 1\ne 2 2", "line 2, an edge must not be a loop"),
        ("p edge 2 1\ne 1 2\np edge 2 1", "line 3"),
        ("p edge 4 6\ne 1 2\ne 3 4", "line 1 states 6 edges, but the file has 2"),
        (b"\x1f\x8b\x08", "compressed"),
        (b"\x28\xb5\x2f\xfd\x04", "compressed"),
        (bz2.compress(b"Cl", 1), "compressed"),
        (b"11\np edge 2 1\n\x00\x80", "binary"),
    ],
)
def test_what_is_wrong_is_named(content, message, write):
    with pytest.raises(hx.ParameterError, match=f"graph.txt.*{message}"):
        list(hx.read_graphs(write(content)))


def test_a_file_is_sized_first(write):
    for content in (":~~~~~~~~", "p edge 1000000000000 0", "p edge 5 1000000000000"):
        with pytest.raises(hx.TooLargeError, match="vertices"):
            hx.read_graph(write(content))
    with hx.limits(memory=10**5), pytest.raises(hx.TooLargeError, match=r"graph\.txt"):
        hx.read_graphs(write("Cl\n" * 10**4))


def test_a_file_stands_for_a_name(write, cli, monkeypatch):
    monkeypatch.chdir(write(graph6(PRISM, nx.petersen_graph()), "two").parent)
    write(f"p edge 6 9\n{EDGES}", "C2000.9.clq")
    write(graph6(PRISM), "K5")
    assert "≥ 3" in cli("bound C2000.9.clq")[1]
    assert "≥ 10" in cli("bound two:2 -p 2")[1]
    assert "≥ 5" in cli("bound K5")[1]
    assert "≥ 3" in cli("bound ./K5")[1]
    assert "optimal" in cli("check C2000.9.clq", write("1\n5\n"))[1]
    for line, message in [
        ("bound two", "more than one graph; name one, as in two:1"),
        ("bound two:3", "holds the graphs 1..2"),
        ("bound two:1 -n 3", "-n does not apply"),
        ("bound absent.g6", "No such file"),
    ]:
        assert message in cli(line)[2]


def test_a_table_tells_the_graphs_of_a_file_apart(write, cli):
    path = write(graph6(nx.path_graph(3), ROOK, drawings.shrikhande_graph(), PRISM), "all.g6")
    line = f"table {path} --bounds independence --distances 2 --format jsonl"
    rows = [*map(json.loads, cli(line)[1].splitlines())]
    assert [row["graph"].split()[0] for row in rows] == [f"all.g6:{i}" for i in (1, 2, 3, 4)]
    assert "not regular" in rows[0]["skipped"]
    assert [row["alpha_upper"] for row in rows] == [None, "4", "3", "3"]
    assert cli(line, "--jobs", 2)[1] == cli(line)[1]


def test_a_sweep_resumes_only_with_its_own_file(write, cli, tmp_path):
    pair, sweep = [ROOK, drawings.shrikhande_graph()], tmp_path / "sweep.jsonl"
    line = f"table {write(graph6(*pair), 'pair.g6')} -p 1,1..2 --output {sweep} --resume"
    assert cli(line)[0] == 0
    whole = sweep.read_text()
    sweep.write_text("".join(whole.splitlines(keepends=True)[:3]))
    assert cli(line)[0] == 0
    assert sweep.read_text() == whole
    assert [row["hoffman"] for row in hx.read_table(sweep)] == [4, 4, 16] * 2
    write(graph6(*pair[::-1]), "pair.g6")
    assert "another grid" in cli(line)[2]


def test_a_saved_sweep_of_a_file_still_reads():
    rows = hx.read_table(DATA / "sweep-v3.jsonl")
    assert [(row["graph"], row["hoffman"]) for row in rows] == [
        ("cycles.g6:1 DR(2,1;1,2)", 2),
        ("cycles.g6:2", None),
    ]


def test_rows_of_given_graphs_have_names_of_their_own(write):
    graphs = list(hx.read_graphs(write(graph6(ROOK, drawings.shrikhande_graph()))))
    names = {row["graph"] for row in hx.table([*graphs, hx.parse("{6,3;1,2}")], ["interval"])}
    assert len(names) == 3
    assert {row["graph"] for row in hx.table(graphs)} == {"DR(6,3;1,2)"}
