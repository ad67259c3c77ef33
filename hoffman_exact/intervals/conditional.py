"""The search through the rules when some bounds are assumed.

It follows the search without them, and keeps all that it finds to itself. So nothing that is
remembered between calls rests on an assumption.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from ..bounds.assumed import AssumedBound
from ..core.costs import Cost
from ..core.errors import ParameterError, TooLargeError
from ..core.guard import foresee
from ..core.runs import merge
from ..core.text import short, shortened
from ..graphs.base import scheme_and_classes
from ..schemes.base import Scheme
from ..schemes.hamming import HammingScheme
from ..schemes.product import ProductScheme
from .cases import Case
from .explanation import inequality
from .rules import RULES
from .rules.programs import delsarte
from .search import RuleSearch, by_every_rule
from .steps import ASSUMED, Claim, Step, worth_keeping

# The claims that may be assumed, each with its opposite.
_OPPOSITE = {Claim.ALPHA_AT_MOST: Claim.ALPHA_AT_LEAST, Claim.CHI_AT_LEAST: Claim.CHI_AT_MOST}
_SEARCH_NANOSECONDS = 3_000_000  # to apply the rules to one graph, besides what they require


def _as_step(bound: AssumedBound) -> Step:
    case = Case(*scheme_and_classes(bound.graph))
    evidence = {"text": str(bound), "graph": bound.graph._describe()}
    reason = "This is assumed, and not proved."
    return Step(Claim(bound.claim), case, bound.value, ASSUMED, reason, evidence=evidence)


def _with_parity_bit(step: Step) -> Iterator[Step]:
    """A(n+1,2e) ≤ A(n,2e−1). The rules pass only the other way, so that their search ends."""
    scheme, p = step.case.scheme, step.case.exponent
    is_binary = isinstance(scheme, HammingScheme) and scheme.q == 2
    if step.claim is Claim.ALPHA_AT_MOST and is_binary and step.case.is_power and p % 2 == 0:
        longer = Case.power(HammingScheme(scheme.classes + 1, 2), p + 1)
        reason = "Puncturing: without its last coordinate, a code keeps its size."
        yield Step(step.claim, longer, step.value, "puncture", reason, uses=(step,))


def _have_equal_parameters(scheme: Scheme, other: Scheme) -> bool:
    """Two schemes that were built from one array are different objects, so compare the text."""
    return scheme.classes == other.classes and scheme.describe() == other.describe()


def _given_parts(scheme: Scheme) -> Iterator[Scheme]:
    """Yield the scheme and its factors, where they have vertices that no name determines."""
    if scheme.vertices is not None and scheme.vertices.is_given:
        yield scheme
    for group in scheme.groups if isinstance(scheme, ProductScheme) else ():
        yield from _given_parts(group.scheme)


class _ConditionalSearch(RuleSearch):
    def __init__(self, plain: RuleSearch, assumed: Sequence[Step]) -> None:
        super().__init__(plain.root, plain.include, plain._for_chi)
        self._plain, self._tally, self.skipped = plain, plain._tally, plain.skipped
        self._assumed = [*assumed, *(new for step in assumed for new in _with_parity_bit(step))]
        self._by_scheme: dict[Scheme, list[Step]] = {}
        self._small: dict[tuple[Claim, Case], tuple[Step, ...]] = {}
        for claim in _OPPOSITE:
            goal = self.goal(claim)
            goal.found += self._at_once(claim, self.root)
            for rule in RULES[claim]:
                if rule.root_only or rule.final or rule is delsarte:  # costly, and need none
                    goal.found_by[rule] = plain.goal(claim).found_by.get(rule, [])
                    goal.found += goal.found_by[rule]

    def _in_scheme(self, scheme: Scheme) -> list[Step]:
        if scheme not in self._by_scheme:
            self._by_scheme[scheme] = [
                step
                if step.case.scheme == scheme
                else replace(step, case=Case(scheme, step.case.edges))
                for step in self._assumed
                if _have_equal_parameters(step.case.scheme, scheme)
            ]
        return self._by_scheme[scheme]

    def _at_once(self, claim: Claim, case: Case) -> Iterator[Step]:
        """Yield what is assumed of this graph, or of one with only some of its edges."""
        rule = "density" if claim is Claim.ALPHA_AT_MOST else "subgraph"
        for step in self._in_scheme(case.scheme):
            if step.claim is claim:
                if step.case == case:
                    yield step
                elif merge([*step.case.edges, *case.edges]) == case.edges:
                    reason = "It has all the edges of {}."
                    yield Step(claim, case, step.value, rule, reason, (step.case,), (step,))

    def steps(self, claim: Claim) -> list[Step]:
        return [*super().steps(claim), *self._at_once(claim, self.root)]

    def _useful_alpha(self) -> int:
        """Go on even if the interval is settled, since a better bound is then a contradiction."""
        return self.goal(Claim.ALPHA_AT_MOST).best() or 0

    def _ask(self, claim: Claim, case: Case, depth: int) -> tuple[Step, ...]:
        if claim not in _OPPOSITE:
            return self._plain._ask(claim, case, depth)
        return worth_keeping([*super()._ask(claim, case, depth), *self._at_once(claim, case)])

    def _exhaustively(self, claim: Claim, case: Case, depth: int) -> tuple[Step, ...]:
        if claim not in _OPPOSITE:
            return self._plain._exhaustively(claim, case, depth)
        if (claim, case) not in self._small:
            known = self._at_once(claim, case)
            self._small[claim, case] = by_every_rule(claim, case, self._exhaustively, known)
        return self._small[claim, case]


def require_consistent(step: Step, opposite: Step) -> None:
    """Refuse the assumptions behind a step if a proved bound from the other side is past it."""
    upper, lower = (step, opposite) if step.claim.is_upper else (opposite, step)
    if lower.value > upper.value and step.assumed():
        witness = "a code shows" if step.claim.is_upper else "a coloring shows"
        source = witness if opposite.code or opposite.witness else "the rules prove"
        raise _contradiction(step, f"{source} {inequality(opposite)}")


def _contradiction(step: Step, fact: str) -> ParameterError:
    assumed = " and ".join(map(shortened, step.assumed()))
    follows = "" if step.rule == ASSUMED else f"{inequality(step)} would follow, but "
    return ParameterError(f"cannot assume {assumed}: {follows}{fact}")


def _compare_with_witnesses(step: Step, search: RuleSearch) -> None:
    for opposite in worth_keeping(search.steps(_OPPOSITE[step.claim]))[:1]:
        require_consistent(step, opposite)


def _compare_with_colorings(step: Step, search: RuleSearch) -> None:
    """The largest color class is a code."""
    with suppress(TooLargeError):  # the vertices may be too many to count
        for chi in worth_keeping(search.steps(Claim.CHI_AT_MOST))[:1]:
            if step.value * chi.value < (order := step.case.order()):
                size = short(int(-(-order // chi.value)))
                raise _contradiction(step, f"{inequality(chi)}, so a code has {size} words")


def _require_possible_equation(bound: AssumedBound, step: Step, search: RuleSearch) -> None:
    """The rules do not use the other half of an equation, but they may refute it."""
    for proved in worth_keeping(search.steps(step.claim))[:1]:
        if _is_better(proved, step):
            equation = shortened(f"{bound.name} = {short(bound.value)}")
            raise ParameterError(f"cannot assume {equation}: the rules prove {inequality(proved)}")


def _is_better(step: Step, other: Step) -> bool:
    return step.value < other.value if step.claim.is_upper else step.value > other.value


def best_assuming(plain: RuleSearch, claim: Claim, assumed: Iterable[AssumedBound]) -> Step:
    """Return the best step for the root. It uses assumptions only if they give a better bound."""
    proved, steps = plain.best(claim), []
    others: dict[Case, RuleSearch] = {}

    def search_of(case: Case) -> RuleSearch:
        """Refuse once these searches have spent the time: a weaker one may miss a contradiction."""
        if case != plain.root and case not in others:
            spent = sum(_SEARCH_NANOSECONDS + s.nanoseconds for s in others.values())
            foresee(Cost(spent), f"checking the assumptions on the first {len(others)} graphs")
            others[case] = RuleSearch(case, ())
        return others.get(case, plain)

    for bound in assumed:
        steps.append(step := _as_step(bound))
        scheme, edges = step.case
        # What is assumed of some parameters is assumed of each given graph that has them.
        given = [s for s in _given_parts(plain.root.scheme) if _have_equal_parameters(s, scheme)]
        for search in map(search_of, [Case(s, edges) for s in (scheme, *given)]):
            _compare_with_witnesses(step, search)
            if step.claim is Claim.ALPHA_AT_MOST:
                _compare_with_colorings(step, search)
            if bound.is_equation:
                _require_possible_equation(bound, step, search)
    if not steps or not _is_better(best := _ConditionalSearch(plain, steps).best(claim), proved):
        return proved
    for step in reversed(best.chain()):
        if step.assumed():
            _compare_with_witnesses(step, search_of(step.case))
    return best
