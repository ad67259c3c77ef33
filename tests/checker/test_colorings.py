import csv
import json
import random

import pytest

import hoffman_exact as hx
from hoffman_exact.checker.budget import BUDGET, Budget
from hoffman_exact.checker.vertices import Field
from hoffman_exact.linear.fields import field
from tests.support import DATA

GRAPHS = [
    hx.Hamming(3, 3) ** 2,
    hx.Johnson(7, 4),
    hx.Kneser(7, 3) ** 2,
    hx.Hamming(4, 2).distance_graph([2]),
    hx.Grassmann(4, 2, 2),
    hx.Grassmann(3, 2, 4),
]


def vertex(text):
    rows = [tuple(map(int, row.split())) for row in text.strip("()").split(";")]
    return tuple(rows) if len(rows) > 1 else rows[0]


@pytest.mark.parametrize("g", GRAPHS, ids=str)
def test_moving_a_vertex_passes_exactly_when_it_leaves_no_edge(g):
    c, graph, generator = hx.coloring(g), g.to_networkx(), random.Random(0)
    assert hx.verify_certificate(c.to_json(), g, claim="chi<=") == c.colors
    for _ in range(30):
        fields = json.loads(c.to_json())
        source, target = (generator.choice(fields["classes"]) for _ in range(2))
        moved = source.pop(generator.randrange(len(source)))
        is_proper = not any(graph.has_edge(vertex(moved), vertex(other)) for other in target)
        target.append(moved)
        if is_proper:
            assert hx.verify_certificate(json.dumps(fields)) == c.colors
        else:
            with pytest.raises(hx.CertificateError, match="holds an edge"):
                hx.verify_certificate(json.dumps(fields))


@pytest.mark.parametrize("g", GRAPHS, ids=str)
def test_broken_colorings(g):
    fields = json.loads(hx.coloring(g).to_json())
    first, *rest = fields["classes"]
    changes = [
        {"value": str(len(rest))},
        {"claim": "chi>="},
        {"classes": rest},
        {"classes": [[*first[1:], rest[0][0]], *rest]},
        {"graph": fields["graph"] | {"n": "9" * 40}},
        {"graph": hx.DistanceRegular([3, 2], [1, 1])._describe()},
        {"field": {"prime": "2", "modulus": ["1", "0", "1"]}},
        {"field": {"prime": "2", "modulus": []}},
    ]
    for junk in (None, 3, [], "", "0", "9 9 9", "0 0 0 0", "1 0 0;1 0 0", "-1 0 0", "0 " * 10**4):
        changes.append({"classes": [[junk, *first[1:], junk], *rest]})
    for change in changes:
        with pytest.raises(hx.CertificateError):
            hx.verify_certificate(json.dumps(fields | change))


@pytest.mark.parametrize("q", [2, 5, 8, 9, 27])
def test_the_field_against_flint(q):
    theirs, token = field(q), BUDGET.set(Budget())
    modulus = [str(c) for c in theirs.context.modulus().coeffs()]
    ours = Field({"prime": str(theirs.prime), "modulus": modulus}, q)
    BUDGET.reset(token)
    one = theirs.element(1)
    for x in range(q):
        for y in range(q):
            assert ours.less(1, x, y) == theirs.index(one - theirs.element(x) * theirs.element(y))


def test_the_sample_stays_readable():
    text = (DATA / "certificate-v2-coloring.json").read_text()
    assert hx.verify_certificate(text, hx.Kneser(5, 2)) == 3


@pytest.mark.parametrize("g", GRAPHS, ids=str)
def test_csv(g):
    c = hx.coloring(g)
    rows = list(csv.DictReader(c.to_csv().splitlines()))
    assert {vertex(row["vertex"]): int(row["color"]) for row in rows} == {
        v: c(v) for v in g.to_networkx()
    }


def test_a_large_graph_is_not_listed():
    c = hx.coloring(hx.Hamming(100, 2) ** 2)
    with pytest.raises(hx.TooLargeError, match="listing the colors"):
        c.to_csv()
    assert hx.verify_certificate(c.to_json()) == c.colors
    with pytest.raises(hx.TooLargeError, match="listing the colors"):
        hx.coloring(hx.Grassmann(20, 10, 2)).to_json()
