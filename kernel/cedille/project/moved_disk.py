"""The disk as it will be once some files and folders have been moved."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping

from cedille.project.disk import Disk, rebased


class MovedDisk(Disk):
    """The moves, each an old path and a new one, happen at once. Moving a link leaves its target alone."""

    def __init__(self, now: Disk, moves: Iterable[tuple[str, str]]) -> None:
        self._now = now
        self._new = {
            now.entry(old): os.path.join(now.real(os.path.dirname(new)), os.path.basename(new))
            for old, new in moves
        }
        self._old = {new: old for old, new in self._new.items()}
        self._arrivals: dict[str, set[str]] = {}
        for new in self._old:
            folder, name = os.path.split(new)
            while name:
                self._arrivals.setdefault(folder, set()).add(name)
                folder, name = os.path.split(folder)
        super().__init__(now.shares, map(self.moved, now.buffers))

    def moved(self, entry: str) -> str:
        """Where something that is there now will be."""
        return _carried(entry, self._new)

    def overwrites(self, entry: str) -> bool:
        return self.source(self.moved(entry)) != entry

    def source(self, entry: str) -> str:
        return _carried(entry, self._old)

    def has(self, entry: str) -> bool:
        folder, name = os.path.split(entry)
        return name in self.listing(folder)

    def ignores_case(self, folder: str) -> bool:
        return self._now.ignores_case(folder)

    def _is_surely_exact(self, folder: str, name: str) -> bool:
        return False

    def _list(self, folder: str) -> set[str]:
        source = self.source(folder)
        names = self._now.listing(source) if self.moved(source) == folder else ()
        staying = {name for name in names if os.path.join(source, name) not in self._new}
        return staying | self._arrivals.get(folder, set())

    def _link_target(self, entry: str) -> str | None:
        return super()._link_target(self.source(entry)) if self.has(entry) else None


def _carried(path: str, moves: Mapping[str, str]) -> str:
    """By the innermost move that takes it along."""
    above = path
    while above not in moves:
        if above == (above := os.path.dirname(above)):
            return path
    return rebased(path, above, moves[above])
