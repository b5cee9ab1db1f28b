"""Slow work takes turns, since any of it may be a loop."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from typing import TypeAlias

from cedille.project.module import Module

# WebAssembly has no threads, and no clock for one.
cpu_time: Callable[[], float] = getattr(time, "thread_time", time.monotonic)

# A module's slow declarations, or with None the quick pass over the files that are not open.
Work: TypeAlias = Module | None

_FIRST_TURN = 0.5  # seconds
_TURNS_GROW_BY = 4


class Turns:
    """A declaration that gives way starts afresh, so each turn is longer than the last."""

    def __init__(self) -> None:
        self._last: dict[Work, float] = {}
        self._running: tuple[Work, float] | None = None

    def next_of(self, waiting: Sequence[Work]) -> Work:
        """Of those whose last turn was the shortest, the first."""
        return min(waiting, key=lambda work: self._last.get(work, 0.0))

    def begin(self, work: Work) -> None:
        self._running = work, cpu_time()

    def stop(self) -> None:
        self._running = None

    def is_over(self, waiting: Callable[[], Sequence[Work]]) -> bool:
        if self._running is None:
            return False
        work, spent = self._running[0], cpu_time() - self._running[1]
        if spent > _FIRST_TURN and any(
            other is not work and spent > _TURNS_GROW_BY * self._last.get(other, 0.0) for other in waiting()
        ):
            self._last[work] = spent
            return True
        return False

    def forget(self, work: Work) -> None:
        self._last.pop(work, None)
