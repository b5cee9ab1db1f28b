"""Which declarations of a module may be out of date, so that an edit costs nothing for the others."""

from __future__ import annotations

import heapq
from collections.abc import Iterable, Iterator

from cedille.project.unit import Unit


class Agenda:
    """It holds exactly the units that are `pending`, and knows which units used each name."""

    def __init__(self) -> None:
        self._pending: set[Unit] = set()
        self._unqueued: list[Unit] = []
        self._users: dict[str, set[Unit]] = {}

    def doubt(self, units: Iterable[Unit]) -> None:
        for unit in units:
            if unit not in self._pending:
                unit.pending = True
                self._pending.add(unit)
                self._unqueued.append(unit)

    def users(self, name: str) -> Iterable[Unit]:
        return self._users.get(name, ())

    def doubt_users(self, names: Iterable[str]) -> None:
        for name in names:
            self.doubt(self.users(name))

    def settle(self, unit: Unit) -> None:
        unit.pending = False
        self._pending.discard(unit)

    def in_order(self) -> Iterator[Unit]:
        """Always the first pending unit, which the caller must settle. More may be doubted meanwhile."""
        self._unqueued = list(self._pending)
        queue: list[tuple[int, Unit]] = []
        while self._pending:
            while self._unqueued:
                unit = self._unqueued.pop()
                heapq.heappush(queue, (unit.index, unit))
            yield heapq.heappop(queue)[1]

    def add_uses(self, unit: Unit) -> None:
        for name in unit.checked.uses:
            self._users.setdefault(name, set()).add(unit)

    def drop_uses(self, unit: Unit) -> None:
        for name in unit.checked.uses:
            users = self._users.get(name, set())
            users.discard(unit)
            if not users:
                self._users.pop(name, None)
