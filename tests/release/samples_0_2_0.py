"""The objects in the pickles of 0.2.0. Run as a script beside a release, this writes `more`."""

import pickle
import sys
from pathlib import Path

import networkx as nx

import hoffman_exact as hx
from hoffman_exact.results.coloring import from_table

NAMES = ["srg(6,2,1,0)", "K(7,3)^c^2", "H(3,2)^0", "Scheme(1,1;1,-1:1)", "Orbital(1,2,3,4,0:0-1)"]


def samples():
    heptagon = hx.from_networkx(nx.cycle_graph("abcdefg"))
    return {
        "graphs": [*map(hx.parse, NAMES), heptagon],
        "irrational": [hx.spectrum(heptagon), hx.hoffman_bound(heptagon)],
        "proofs": [
            hx.lovasz_theta(heptagon),
            hx.delsarte_lp(hx.Hamming(4, 2)),
            hx.schrijver_sdp(hx.Hamming(4, 2) ** 2),
            hx.code_bounds(9, 4),
            hx.chromatic_bounds(hx.Hamming(8, 2) ** 2),
            hx.chromatic_bounds(hx.parse("Orbital(1,2,3,4,5,6,0:0-1,0-2)")),
        ],
        "searched": from_table(heptagon, "search", [0, 1, 0, 1, 2, 1, 2]),
    }


def more():
    names = ["Gr(6,3,2)^2", "K(9,4)^2", "DR(3,2;1,1)", "C_7", "srg(6,2,1,0)", NAMES[-1], "Q_6[2,4]"]
    graphs = [*map(hx.parse, names), hx.from_networkx(nx.petersen_graph())]
    intervals = [f(g) for g in graphs for f in (hx.chromatic_bounds, hx.independence_bounds)]
    return {
        "names": {name: getattr(hx, name) for name in hx.__all__},
        "intervals": [(result, result.explain().splitlines()[0]) for result in intervals],
        "colorings": [hx.coloring(hx.Johnson(13, 3)), hx.coloring(hx.Hamming(3, 3) ** 2)],
    }


if __name__ == "__main__":
    Path(sys.argv[1]).write_bytes(pickle.dumps(more()))
