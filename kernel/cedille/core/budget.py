"""The step budget. Conversion is undecidable, so all reduction is counted, the same on every machine."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

DEFAULT_STEPS = 10_000_000
# A step is one application. Other work is charged by what it costs, so that the budget bounds time.
MATCH_COST = 4
VISIT_COST = 8  # comparing, normalising or searching one node
_POLL_EVERY = 4_000

T = TypeVar("T")


class OutOfSteps(Exception):
    """Never an answer: neither "equal" nor "different"."""


class _Abandoned(Exception):
    pass


class Budget:
    """`poll` is called now and then, and may raise to cancel the work."""

    __slots__ = ("_deadline", "alarm", "limit", "poll", "spent")

    def __init__(self, limit: int = DEFAULT_STEPS, poll: Callable[[], None] = lambda: None) -> None:
        self.limit = limit
        self.spent = 0
        self.alarm = min(limit, _POLL_EVERY)
        self.poll = poll
        self._deadline = limit

    def tick(self, cost: int = VISIT_COST) -> None:
        self.spent += cost
        if self.spent > self.alarm:
            self.ring()

    def ring(self) -> None:
        """Called when `spent` has passed `alarm`."""
        if self.spent > self.limit:
            raise OutOfSteps
        if self.spent > self._deadline:
            raise _Abandoned
        self.poll()
        self.alarm = min(self._deadline, self.spent + _POLL_EVERY)

    def extend(self, steps: int) -> None:
        """Leave at least `steps` from here on. Not for use inside an `attempt`."""
        self.limit = self._deadline = max(self.limit, self.spent + steps)

    def attempt(self, steps: int, work: Callable[[], T]) -> T | None:
        """The result of `work`, or None if it needs more than `steps`."""
        outer = self._deadline
        self._deadline = min(outer, self.spent + steps)
        self.alarm = min(self.alarm, self._deadline)
        try:
            return work()
        except _Abandoned:
            if self.spent > outer:
                raise
            return None
        finally:
            self._deadline = outer
