"""Counting steps. Conversion is undecidable, so all work is counted, the same on every machine."""

from collections.abc import Callable
from typing import TypeVar

Result = TypeVar("Result")

_STEPS_BETWEEN_POLLS = 2048


class OutOfSteps(Exception):
    """Nothing is proved or refuted."""


class Budget:
    """`poll` is called now and then, and may raise to cancel the work.

    `alarm` is never past `limit`. Whoever takes `spent` past the alarm calls `ring`.
    """

    __slots__ = ("alarm", "limit", "poll", "spent")

    def __init__(self, limit: int, poll: Callable[[], None]) -> None:
        self.limit = limit
        self.poll = poll
        self.spent = 0
        self.alarm = min(limit, _STEPS_BETWEEN_POLLS)

    def spend(self, steps: int) -> None:
        self.spent += steps
        if self.spent > self.alarm:
            self.ring()

    def ring(self) -> None:
        if self.spent > self.limit:
            raise OutOfSteps
        self.poll()
        self.alarm = min(self.limit, self.spent + _STEPS_BETWEEN_POLLS)

    def within(self, steps: int, work: Callable[[], Result]) -> Result | None:
        """The result of `work`, or None if it takes more than that many of the steps that are left."""
        limit, deadline = self.limit, self.spent + steps
        if deadline >= limit:
            return work()
        self.limit = deadline
        if self.alarm > deadline:
            self.alarm = deadline
        try:
            return work()
        except OutOfSteps:
            if self.spent > limit:
                raise
            return None
        finally:
            self.limit = limit
