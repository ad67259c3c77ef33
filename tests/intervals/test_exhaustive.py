"""The exhaustive search against brute force, and the bounds of graphs given by their vertices."""

import json
import pickle
import random
from itertools import combinations, count, permutations, product

import networkx as nx
import pytest

import hoffman_exact as hx
from hoffman_exact import certificates, checker
from hoffman_exact.checker.budget import BUDGET
from hoffman_exact.checker.listings import has_coloring, has_independent_set
from hoffman_exact.derivations import Case, Claim, Step
from hoffman_exact.witnesses import exhaustive
from tests.checker.support import alpha, omega
from tests.intervals.test_rules import chang_graph

SHRIKHANDE = nx.Graph(
    ((a, b), ((a + x) % 4, (b + y) % 4))
    for a, b in product(range(4), repeat=2)
    for x, y in [(0, 1), (1, 0), (1, 1)]
)
ROOK = nx.cartesian_product(nx.complete_graph(4), nx.complete_graph(4))
ARRAY = hx.DistanceRegular([6, 3], [1, 2])


def neighborhoods(G):
    G = nx.convert_node_labels_to_integers(G)
    return tuple(sum(1 << u for u in G[v]) for v in range(len(G)))


def chi(graph):
    """By inclusion and exclusion: count the covers by k independent sets."""
    independent = [1]
    for s in range(1, 2 ** len(graph)):
        v = s.bit_length() - 1
        independent.append(independent[s ^ 1 << v] + independent[(s ^ 1 << v) & ~graph[v]])
    signed = [((-1) ** (len(graph) - s.bit_count()), x) for s, x in enumerate(independent)]
    return next(k for k in count(1) if sum(sign * x**k for sign, x in signed))


def test_both_searches_against_brute_force():
    rng, gaps = random.Random(24), 0
    token = BUDGET.set(checker.Budget())
    for _ in range(300):
        G = nx.gnp_random_graph(rng.randint(1, 12), rng.uniform(0.1, 0.9), rng)
        graph, sets = neighborhoods(G), [set(G[v]) for v in G]
        colors, clique = chi(graph), exhaustive.largest_clique(graph)
        assert clique.is_largest
        assert len(clique.vertices) == omega(G)
        assert all(G.has_edge(u, v) for u, v in combinations(clique.vertices, 2))
        assert len(exhaustive.largest_clique(exhaustive.complement(graph)).vertices) == alpha(G)
        found = exhaustive.narrow(graph, 0, len(G) + 1)
        assert found.too_few + 1 == max(found.table) + 1 == colors
        assert all(found.table[u] != found.table[v] for u, v in G.edges)
        assert has_independent_set(sets, alpha(G))
        assert not has_independent_set(sets, alpha(G) + 1)
        for start in ([], [*clique.vertices]):
            assert has_coloring(sets, colors, start)
            assert not has_coloring(sets, colors - 1, start)
        gaps += colors > omega(G)
    BUDGET.reset(token)
    assert gaps > 5


def test_a_search_that_runs_out_of_nodes_proves_nothing():
    found = exhaustive.largest_clique(neighborhoods(nx.gnp_random_graph(128, 0.9, 1)))
    assert (found.is_largest, found.nodes) == (False, exhaustive.MOST_NODES)
    # Here χ = 7 and ω = 2.
    found = exhaustive.narrow(neighborhoods(nx.mycielski_graph(7)), 2, 7)
    assert 2 <= found.too_few < 6
    assert not found.table


@pytest.mark.parametrize("name", ["J(6,3)", "J(7,3)", "J(8,4)", "K(7,3)^2"])
def test_six_colors_in_under_100_nodes(name):
    g = hx.parse(name)
    result = hx.chromatic_bounds(g)
    assert (result.lower, result.upper, result._ends[0].rule) == (6, 6, "exhaustive")
    assert result._ends[0].numbers[0] < 100
    assert hx.verify_certificate(pickle.loads(pickle.dumps(result)).to_json(), g) == 6


def test_a_settled_interval_is_not_searched(monkeypatch):
    monkeypatch.setattr(exhaustive, "largest_clique", None)
    for g in (hx.Kneser(7, 3), hx.Hamming(7, 2) ** 2):
        assert hx.chromatic_bounds(g).settled
        assert hx.independence_bounds(g).settled


@pytest.mark.parametrize(
    "name",
    [
        "J(6,4)",
        "K(5,3)^c",
        "Gr(4,3,2)",
        "Gr(4,2,2)",
        "Bil(3,2,2)",
        "Lee(2,5)",
        "CW(4,2,3,3)",
        "H(3,3)[2]",
        "C_7",
        "Strong(C_5,C_5)",
        "Cartesian(J(4,3),Gr(2,1,2))",
    ],
)
def test_the_checker_lists_the_same_graph_in_each_family(name):
    g = hx.parse(name) if name != "C_7" else hx.from_networkx(nx.cycle_graph(7))
    size, case = alpha(g.to_networkx()), Case(g._scheme, g._runs)
    right, wrong = (
        certificates.of_derivation(g, Step(Claim.ALPHA_AT_MOST, case, value, "exhaustive", ""))
        for value in (size, size - 1)
    )
    assert hx.verify_certificate(right, g) == size
    with pytest.raises(hx.CertificateError, match=r"the search finds|at least 1"):
        hx.verify_certificate(wrong)


def answers(g):
    results = hx.chromatic_bounds(g.complement()), hx.independence_bounds(g.complement())
    results = [*results, *pickle.loads(pickle.dumps(results))]
    row = hx.table([g.complement()], ["interval"])[0]
    ends = {(r.lower, r.upper) for r in results[::2]} | {(row["lower"], row["upper"])}
    return hx.clique_bound(g).value, *ends, *{(r.lower, r.upper) for r in results[1::2]}


def test_graphs_with_one_array_get_their_own_answers_in_any_order():
    shrikhande, rook = map(hx.from_networkx, (SHRIKHANDE, ROOK))
    assert shrikhande == rook == ARRAY
    expected = [
        (shrikhande, (3, (6, 6), (3, 3))),
        (rook, (4, (4, 4), (4, 4))),
        (ARRAY, (3, (4, 9), (3, 4))),
    ]
    for order in permutations(expected):
        assert [answers(g) for g, _ in order] == [values for _, values in order]


def test_a_factor_keeps_its_bounds_to_its_own_product():
    shrikhande, rook = map(hx.from_networkx, (SHRIKHANDE, ROOK))
    for factor, clique in [(rook, 8), (shrikhande, 6), (ARRAY, 6), (rook, 8)]:
        assert hx.clique_bound(hx.strong_product(factor, hx.Hamming(1, 2))).value == clique


def test_each_statement_says_that_the_graph_was_given():
    g = hx.from_networkx(SHRIKHANDE).complement()
    chromatic, independence = hx.chromatic_bounds(g), hx.independence_bounds(g)
    results = [chromatic, independence, hx.clique_bound(g), chromatic.bounds[-1], hx.code(g)]
    texts = [*map(repr, results), repr(hx.coloring(g)), chromatic.bounds[-1].to_json()]
    texts += [chromatic.explain(), independence.explain(), chromatic._repr_markdown_()]
    texts += [independence._repr_latex_(), hx.clique_bound(g)._repr_latex_()]
    assert all("the given " in text for text in texts)
    assert hx.table([g], ["interval"])[0]["graph"] != str(g)


@pytest.mark.parametrize(
    "G", [SHRIKHANDE, chang_graph(), nx.dodecahedral_graph(), nx.hoffman_singleton_graph()]
)
def test_the_witnesses_attain_the_intervals(G):
    g = hx.from_networkx(G)
    coloring, code = hx.coloring(g), hx.code(g)
    assert coloring.colors == hx.chromatic_bounds(g).upper
    assert all(coloring(u) != coloring(v) for u, v in G.edges)
    assert code.size == hx.independence_bounds(g).lower == alpha(G)
    assert not G.subgraph(code).edges
    assert hx.verify_certificate(coloring.to_json(), g) == coloring.colors
    assert hx.verify_certificate(code.to_json(), g) == code.size


def test_a_larger_given_graph_gets_a_clique_a_coloring_and_a_code():
    G = nx.cartesian_product(nx.complete_graph(12), nx.complete_graph(12))
    g = hx.from_networkx(G)
    assert hx.clique_bound(g).value == 12
    assert hx.chromatic_bounds(g).upper == hx.coloring(g).colors < g.degree
    assert hx.independence_bounds(g).lower == 12


def test_a_certificate_with_edges_is_about_no_other_graph():
    g = hx.from_networkx(SHRIKHANDE).complement()
    for result in (hx.chromatic_bounds(g), hx.independence_bounds(g), hx.coloring(g), hx.code(g)):
        text = result.to_json()
        assert len(json.loads(text)["graph"]["edges"]) == 72
        assert "the graph in the file" in checker.check(text).text
        for other in (hx.from_networkx(ROOK), ARRAY):
            with pytest.raises(hx.CertificateError, match="does not have the edges"):
                hx.verify_certificate(text, other.complement())


def mutations(fields, rng):
    """Improve the value, and also change the edges or one of the other lists."""
    better = int(fields["value"]) + (1 if ">" in fields["claim"] else -1)
    for value in (fields["value"], str(better)):
        yield (changed := fields | {"value": value})
        for _ in range(15):
            if "edges" in fields["graph"]:
                pairs = rng.sample([f"{u} {v}" for u, v in combinations(range(16), 2)], 12)
                edges = sorted({*fields["graph"]["edges"]} ^ {*pairs})
                yield changed | {"graph": fields["graph"] | {"edges": edges}}
            for key in sorted(fields.keys() & {"clique", "words", "classes", "vertices"}):
                entries = rng.choices(fields[key], k=len(fields[key]) + rng.randint(-1, 1))
                yield changed | {key: entries}


def test_no_mutated_certificate_proves_a_falsehood():
    g, rng = hx.from_networkx(SHRIKHANDE).complement(), random.Random(5)
    results = [hx.chromatic_bounds(g), hx.independence_bounds(g), hx.coloring(g), hx.code(g)]
    certificates = [
        json.loads(r.to_json()) for r in [*results, hx.chromatic_bounds(hx.Johnson(6, 3))]
    ]
    certificates.append(certificates[0] | {"proof": "listed_clique", "value": "4"})
    for original in certificates:
        verdicts = set()
        for fields in mutations(original, rng):
            try:
                value = checker.check(json.dumps(fields)).value
            except checker.Refused:
                verdicts.add(False)
                continue
            verdicts.add(True)
            if fields["graph"] == original["graph"]:
                assert value == int(original["value"])  # which is the truth
                continue
            G = nx.empty_graph(16)
            G.add_edges_from(tuple(map(int, edge.split())) for edge in fields["graph"]["edges"])
            truth = chi(neighborhoods(G)) if "chi" in fields["claim"] else alpha(G)
            assert truth >= value if ">" in fields["claim"] else truth <= value
        assert verdicts == {True, False}
        for change in ({"version": 2}, {"proof": "trust"}, {"steps": []}):
            with pytest.raises(checker.Refused):
                checker.check(json.dumps(original | change))


def test_the_checker_charges_its_search():
    edges = [f"{min(e)} {max(e)}" for e in nx.mycielski_graph(7).edges]
    fields = json.loads(hx.chromatic_bounds(hx.from_networkx(SHRIKHANDE).complement()).to_json())
    fields |= {"graph": {"family": "given", "order": "95", "edges": edges}}
    with pytest.raises(checker.TooLarge):
        checker.check(json.dumps(fields | {"value": "7", "clique": []}), checker.Budget(0.1))
