"""The search through the rules.

Its extent follows from the parameters and the limits alone: no clock is read, and what is
remembered from earlier calls is what this call would have found. The rules share the limit on
time: once their estimates add up to it, the remaining ones are left out.
"""

from collections.abc import Iterable
from contextlib import nullcontext
from functools import cached_property, lru_cache

from ..core.arguments import names
from ..core.arithmetic import GMP, Number
from ..core.errors import TooLargeError
from ..core.guard import DEFAULT, Limits, Tally, charging, current, limits, unless_slow
from ..graphs.base import Graph, scheme_and_classes
from ..schemes.base import Scheme
from .cases import Case
from .goals import Ask, Goal, Rule
from .rules import NAMES, RULES, counting
from .rules.partitions import lovasz_kneser
from .rules.programs import delsarte, schrijver
from .steps import Claim, Step, worth_keeping

INTERACTIVE_SECONDS = 3  # the estimate above which a bound is left out unless asked for
SEMIDEFINITE_SECONDS = 1.0  # the same for Schrijver's; χ, which it seldom moves, gets a tenth
# How often a large graph passes to a smaller one, and the estimate that a rule may have there.
_DEPTH, _SECONDS = 2, 0.05
_DEPTH_ASKED, _SECONDS_ASKED = 8, 3
_ANY_DEPTH = 10**6
_RULE_NANOSECONDS = 100_000  # to apply a rule to a smaller graph, besides what the rule requires
_LEAST_MEMORY = 2**26  # bytes in which the whole search of a small graph fits


def _exhaustively(claim: Claim, case: Case, depth: int = _ANY_DEPTH) -> tuple[Step, ...]:
    return _exhaustive(claim, case)


@lru_cache(maxsize=100_000)
def _exhaustive(claim: Claim, case: Case) -> tuple[Step, ...]:
    return by_every_rule(claim, case, _exhaustively)


def by_every_rule(
    claim: Claim, case: Case, ask: Ask, known: Iterable[Step] = ()
) -> tuple[Step, ...]:
    """Search a small graph to any depth."""
    goal = Goal[Scheme](claim, case, _ANY_DEPTH, ask, [*known])
    with limits(**DEFAULT._asdict()), charging(None):  # remembered, so never charged
        for rule in RULES[claim]:
            if not rule.root_only:
                goal.apply(rule)
    return worth_keeping(goal.found)


class RuleSearch:
    """One call's search, around the graph `root`."""

    def __init__(self, root: Graph | Case, include: Iterable[str], for_chi: bool = False) -> None:
        self.root = root if isinstance(root, Case) else Case(*scheme_and_classes(root))
        self.include, self.limits = names("include", include, NAMES), current()
        self.skipped: dict[str, str] = {}
        self._refusals: dict[str, TooLargeError] = {}
        self._fatal: TooLargeError | None = None  # the refusal of a last resort
        self._tally = Tally(self.limits.seconds)
        self._goals: dict[tuple[Claim, Case, int], Goal[Scheme]] = {}
        self._allowances = {schrijver: SEMIDEFINITE_SECONDS / (10 if for_chi else 1)}
        asked = "search" in self.include
        self._depth = _DEPTH_ASKED if asked else _DEPTH
        self._seconds = min(_SECONDS_ASKED if asked else _SECONDS, self.limits.seconds)
        self._has_room = (
            self.limits.seconds >= INTERACTIVE_SECONDS and self.limits.memory >= _LEAST_MEMORY
        )
        self._for_chi, self._is_out_of_time = for_chi, False
        self._applied = 0  # rules, to smaller graphs
        given = None if isinstance(root, Case) else root
        self._own = {
            claim: Goal[Scheme](
                claim,
                self.root,
                self._depth,
                self._ask,
                graph=given,
                by=self.by,
                useful=self._useful_alpha,
            )
            for claim in Claim
        }

    @property
    def nanoseconds(self) -> int:
        """The estimated time so far. Once it is past the limit, no new smaller graph is tried."""
        return self._tally.nanoseconds + _RULE_NANOSECONDS * self._applied

    def goal(self, claim: Claim) -> Goal[Scheme]:
        return self._own[claim]

    def by(self, rule: Rule) -> list[Step]:
        """Return what one rule gives for the root. If it is left out, note why.

        What is asked for, or would give the first bound, is not refused for what others spent.
        """
        goal, name = self._own[rule.claim], rule.name
        if rule in goal.found_by:
            return goal.found_by[rule]
        if not isinstance(self.root.scheme, rule.schemes):
            return []
        if rule.refines and name not in self.include and not self._useful_alpha():
            return []
        goal.insists, needed = name in self.include, rule.last_resort and not goal.found
        tally = Tally(self.limits.seconds) if goal.insists or not goal.found else self._tally
        seconds, before = self._allowances.get(rule, INTERACTIVE_SECONDS), len(tally.left_out)
        try:
            with (
                limits(seconds=self.limits.seconds),  # a rule for another graph may have less
                charging(tally),
                nullcontext() if goal.insists or needed else unless_slow(seconds, _advice(name)),
            ):
                goal.apply(rule)
        except TooLargeError as error:
            self.skipped.setdefault(name, str(error))
            self._refusals[name] = error
            if needed:
                self._fatal = error
        for part in self._parts_left_out(tally, before):
            self.skipped.setdefault(name, str(part))
            self._refusals.setdefault(name, part)
        if tally is not self._tally:
            self._tally.nanoseconds += tally.nanoseconds
        return goal.found_by[rule]

    def _parts_left_out(self, tally: Tally, before: int) -> list[TooLargeError]:
        """Take what a rule went on without, as far as it would fit the default limits."""
        parts, tally.left_out = tally.left_out[before:], tally.left_out[:before]
        return [
            part for part in parts if _is_past(part, self.limits) and not _is_past(part, DEFAULT)
        ]

    def _useful_alpha(self) -> int:
        """Return the greatest bound on α that would narrow the interval, or 0 if none would."""
        self.by(delsarte)
        alpha = self._own[Claim.ALPHA_AT_MOST].best()
        if alpha is None or not self.by(counting.order) + self.by(counting.complete):
            return 0  # the vertices are too many to count
        if not self._for_chi:
            is_settled = any(step.value == alpha for step in self._premises(Claim.ALPHA_AT_LEAST))
            return 0 if is_settled else alpha - 1
        self.by(lovasz_kneser)
        order = self._order
        chi = max(self._own[Claim.CHI_AT_LEAST].best() or 1, -(-order // alpha))
        is_settled = any(step.value == chi for step in self._premises(Claim.CHI_AT_MOST))
        return 0 if is_settled else int((order - 1) // chi)

    @cached_property
    def _order(self) -> Number:
        return self.root.scheme.order(GMP)

    def steps(self, claim: Claim) -> list[Step]:
        """Return what all the rules give for the root."""
        return [step for rule in RULES[claim] for step in self.by(rule)]

    def _premises(self, claim: Claim) -> list[Step]:
        """Return the steps for the root on which other rules may rest."""
        return [step for rule in RULES[claim] if not rule.final for step in self.by(rule)]

    def best(self, claim: Claim) -> Step:
        """Return the best step. With none at all, the graph is too large for any answer."""
        if not (steps := self.steps(claim)):
            raise self.refusal("greedy")
        return worth_keeping(steps)[0]

    def refusal(self, name: str) -> TooLargeError:
        """Return the error with which `name` was left out, or else that of a last resort."""
        return self._refusals.get(name) or self._fatal or next(iter(self._refusals.values()))

    def left_out_by_limits(self) -> dict[str, str]:
        """Return the part of `skipped` that is due to the caller's limits, and not to a default."""
        left_out = {name: str(e) for name, e in self._refusals.items() if _is_past(e, self.limits)}
        if "search" in self.skipped and (self._is_out_of_time or not self._has_room):
            left_out["search"] = "under higher limits, the rules would try more smaller graphs"
        return left_out

    def _ask(self, claim: Claim, case: Case, depth: int) -> tuple[Step, ...]:
        if case == self.root:
            return worth_keeping(self._premises(claim))
        if self._has_room and case.scheme.is_small(case.exponent + 1):
            return self._exhaustively(claim, case, depth)
        if depth < 0:
            self._note_the_cut()
            return ()
        if (claim, case, depth) not in self._goals:
            if self.nanoseconds > self.limits.seconds * 10**9:
                self._note_the_cut()
                return ()
            goal = self._goals[claim, case, depth] = Goal(claim, case, depth, self._ask)
            for rule in RULES[claim]:
                if not rule.root_only and isinstance(case.scheme, rule.schemes):
                    self._briefly(goal, rule)
        return worth_keeping(self._goals[claim, case, depth].found)

    def _exhaustively(self, claim: Claim, case: Case, depth: int) -> tuple[Step, ...]:
        return _exhaustive(claim, case)

    def _briefly(self, goal: Goal[Scheme], rule: Rule) -> None:
        """Apply a rule to another graph. The root in another form gets ten times as long."""
        seconds = self._seconds * (10 if goal.depth == self._depth else 1)
        self._applied += 1
        before = len(self._tally.left_out)
        try:
            with limits(seconds=min(seconds, self.limits.seconds)), charging(self._tally):
                goal.apply(rule)
        except TooLargeError:
            self._note_the_cut()
        if self._parts_left_out(self._tally, before):
            self._note_the_cut()

    def _note_the_cut(self) -> None:
        reason = (
            f"smaller graphs were tried only {self._depth} steps down, "
            f"with the rules estimated below {self._seconds:g} s"
        )
        if self.nanoseconds > (self.limits.seconds - self._seconds) * 10**9:
            self._is_out_of_time = True
            reason += f" and within {self.limits.seconds:g} s in all"
        if "search" not in self.include:
            reason += f"; {_advice('search')}"
        self.skipped.setdefault("search", reason)


def _is_past(error: TooLargeError, allowed: Limits) -> bool:
    nanoseconds, memory, _ = error._refused or (0, 0, "")
    return nanoseconds > allowed.seconds * 10**9 or memory > allowed.memory


def _advice(name: str) -> str:
    return f"ask for it with include=[{name!r}] or --include {name}"
