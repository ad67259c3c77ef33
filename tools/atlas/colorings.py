"""Search for colorings with few colors."""

import argparse
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import hoffman_exact as hx
from hoffman_exact.atlas.colorings import FOLDER, checked, colors_it
from hoffman_exact.atlas.entries import Entry, entries
from hoffman_exact.core.guard import require
from hoffman_exact.derivations import Case, Claim
from hoffman_exact.graphs.base import scheme_and_classes
from hoffman_exact.intervals import scheduler as engine
from hoffman_exact.results.local_search import search_from
from hoffman_exact.search import UNIT
from hoffman_exact.search.colorings_by_trials import ColoringSearch, cost
from hoffman_exact.search.orbits import SymmetricColoring

from .common import add_budget_and_graphs, write

SHORTEST_TURN = 200  # in the units of a budget


def default_graphs(least: int, most: int) -> Iterator[hx.Graph]:
    bases = [
        *(hx.Hamming(n, q) for q in range(2, 8) for n in range(3, 17)),
        *(hx.Johnson(n, k) for n in range(6, 25) for k in range(3, n // 2 + 1)),
        *(hx.Johnson(n, 3) for n in range(25, 32)),
        *(hx.Kneser(n, k) for n in range(5, 25) for k in range(2, (n + 1) // 2)),
        *(hx.Grassmann(*nkq) for nkq in [(4, 2, 2), (5, 2, 2), (6, 2, 2), (6, 3, 2), (7, 2, 2)]),
        *(hx.Grassmann(*nkq) for nkq in [(4, 2, 3), (5, 2, 3), (4, 2, 4), (4, 2, 5)]),
    ]
    for base in bases:
        if least <= base.order <= most:
            yield from (base**p for p in range(1, base.diameter))


def best_in(folder: Path, case: Case) -> Entry | None:
    return next((entry for entry in entries(folder) if colors_it(entry, *case)), None)


def store(entry: Entry, witness: SymmetricColoring) -> bool:
    """Check and write an entry, unless its folder has one as good. Drop those that it implies."""
    known = best_in(entry.folder, Case(entry.scheme, entry.edges))
    if known and known.value <= entry.value:
        return False
    checked(entry, witness)
    write(
        entry,
        witness._asdict(),
        lambda other: other.value >= entry.value and colors_it(entry, other.scheme, other.edges),
    )
    return True


def drop_outdone(folder: Path) -> None:
    """Drop the entries for whose graphs the other rules give a coloring that is as good."""
    for entry in entries(folder):
        case = Case(entry.scheme, entry.edges)
        steps = engine.Scheduler(case, ["coloring"]).steps(Claim.CHI_AT_MOST)
        if any(s.witness and s.rule != "atlas" and s.value <= entry.value for s in steps):
            print(f"{case.name()}: other rules reach {entry.value}; dropped", flush=True)
            entry.path.unlink(missing_ok=True)


@dataclass
class Job:
    graph: hx.Graph
    lower: int
    upper: int
    search: ColoringSearch | None = None
    idle: int = 0  # grows with the work that brought nothing

    def take_a_turn(self, folder: Path, seed: int, budget: int) -> int:
        """ColoringSearch, and store what is found. Return the budget that was spent."""
        case = Case(*scheme_and_classes(self.graph))
        known = best_in(folder, case)
        self.upper = min(self.upper, known.value) if known else self.upper
        search = self.search = self.search or search_from(hx.coloring(self.graph), seed, known)
        before = search.spent
        try:
            for _ in search.run(self.lower, budget if self.upper > self.lower else 0):
                pass
        finally:
            spent = (search.spent - before) // UNIT
            self.idle += spent
            if search.best and search.colors < self.upper:
                store(Entry(*case, search.colors, folder), search.best)
                print(f"{self.graph}: {self.lower}..{self.upper} -> {search.colors}", flush=True)
                self.upper, self.idle = search.colors, self.idle * 2 // 3
        return spent


def extend(graphs: list[hx.Graph], folder: Path, seed: int, budget: int) -> None:
    """Give each turn to the open graph that has been searched in vain the least."""
    jobs = []
    for g in {scheme_and_classes(g): g for g in graphs}.values():
        bounds = hx.chromatic_bounds(g)
        if not bounds.settled:
            require(cost(g.order, 0), f"searching for a coloring of {g}")
            jobs.append(Job(g, bounds.lower, bounds.upper))
    print(f"open graphs: {len(jobs)}", flush=True)
    while budget > 0 and (jobs := [job for job in jobs if job.lower < job.upper]):
        job = min(jobs, key=lambda job: job.idle)
        turn = max(SHORTEST_TURN, job.graph.order // 20, job.idle // 2)
        budget -= job.take_a_turn(folder, seed, min(turn, budget))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_budget_and_graphs(parser, 'such as "H(9,2)^2"')
    parser.add_argument(
        "--vertices",
        nargs=2,
        type=int,
        metavar=("LEAST", "MOST"),
        help="add the default graphs of these sizes; with no GRAPH, 1 4096",
    )


def run(options: argparse.Namespace) -> None:
    sizes = options.vertices or ((0, 0) if options.graphs else (1, 4096))
    with suppress(KeyboardInterrupt):
        extend([*options.graphs, *default_graphs(*sizes)], FOLDER, options.seed, options.budget)
    drop_outdone(FOLDER)
