"""The two ways in which verifying fails: a side condition does not hold, or the steps run out."""

from collections.abc import Callable
from typing import Any


class Refused(Exception):
    def __init__(self, rule: str) -> None:
        self.rule = rule


class OutOfSteps(Exception):
    """Nothing is proved or refuted."""


def require(condition: object, rule: str) -> None:
    if not condition:
        raise Refused(rule)


class Budget:
    def __init__(self, steps: int, poll: Callable[[], None]) -> None:
        self.limit, self.poll, self.spent, self.next_poll = steps, poll, 0, 2048
        self.credit = min(steps // 4, 100_000)  # for guesses that fail

    def spend(self, steps: int) -> None:
        self.spent = spent = self.spent + steps
        if spent > self.limit:
            raise OutOfSteps
        if spent > self.next_poll:
            self.next_poll = spent + 2048
            self.poll()

    def within(self, fuel: int, work: Callable[[], Any]) -> Any:
        """The result of `work`, or None if it takes more than `fuel` of the steps."""
        limit, self.limit = self.limit, min(self.limit, self.spent + fuel)
        try:
            return work()
        except OutOfSteps:
            if self.spent > limit:
                raise
            return None
        finally:
            self.limit = limit
