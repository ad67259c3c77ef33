"""Local search under a group of automorphisms. docs/atlas.md describes the method."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

from .groups import SeededRandom

UNIT = 10**6  # steps in one unit of a budget; a step takes a nanosecond or two

SLICE = 2 * 10**7  # steps between two chances for Ctrl-C


class LocalSearch(ABC):
    """What the searches share: one trial after another, until the target or the budget is met."""

    overtime = 0  # quarters of the budget by which a trial that has begun may exceed it

    def __init__(self, seed: int) -> None:
        self.spent, self.target, self._random = 0, 1, SeededRandom(seed)

    @abstractmethod
    def is_at_the_target(self) -> bool: ...

    @abstractmethod
    def _trials(self) -> Iterator[Iterator[int]]:
        """Yield endless trials. Each pauses after a slice of work, and yields the steps of that."""

    def run(self, target: int, budget: int) -> Iterator[None]:
        """Search until the target is reached or the budget is spent, and pause after each slice."""
        self.target, end, trials = target, self.spent + budget * UNIT, self._trials()
        while not self.is_at_the_target() and self.spent < end:
            for steps in next(trials):
                self.spent += steps
                yield
                if self.is_at_the_target() or self.spent >= end + self.overtime * end // 4:
                    return
