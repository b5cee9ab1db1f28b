"""What has been worked out from the names above a place, kept while only what is below is edited."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

T = TypeVar("T")
_MOST_PLACES = 3
_MOST_ANSWERS = 30  # at each


class ScopeMemory:
    def __init__(self) -> None:
        self._places: dict[int, dict[Hashable, Any]] = {}

    def get(self, index: int, key: Hashable, make: Callable[[], T]) -> T:
        """The answer, which is shared, must depend only on the key and the declarations before `index`."""
        known = self._places[index] = self._places.pop(index, {})
        if len(self._places) > _MOST_PLACES:
            del self._places[next(iter(self._places))]
        if key not in known:
            if len(known) > _MOST_ANSWERS:
                known.clear()
            known[key] = make()
        answer: T = known[key]
        return answer

    def changed(self, index: int) -> None:
        """The declaration at `index` is another now, or defines something else."""
        if self._places:
            self._places = {place: known for place, known in self._places.items() if place <= index}
