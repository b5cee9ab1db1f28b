"""The ways that lead to a file through symbolic links."""

from __future__ import annotations

import os
from collections.abc import Iterable

from cedille.project.disk import Disk, is_within, rebased

_MOST_ROUTES = 16  # folders that link to each other have ever more


class Routes:
    """They depend on the set of `links` alone, and not on the order in which those were met."""

    def __init__(self, disk: Disk, links: Iterable[str]) -> None:
        self._disk = disk
        self._into: dict[str, list[str]] = {}
        self.links = frozenset(links)
        for link in sorted(self.links):
            if not is_within(link, disk.real(link)):
                self._into.setdefault(disk.real(link), []).append(link)

    def to(self, real: str) -> list[str]:
        """The real path, and then the others, those with the fewest links first."""
        routes: dict[str, tuple[str, ...]] = {real: ()}
        found = [real]
        for route in found if self._into else ():
            above, below = route, ""
            while above != below:
                for link in self._into.get(above, ()):
                    other = rebased(route, above, link)
                    if link not in routes[route] and other not in routes and len(found) < _MOST_ROUTES:
                        routes[other] = (*routes[route], link)
                        found.append(other)
                above, below = os.path.dirname(above), above
        return found

    def folders(self, real: str) -> tuple[str, ...]:
        return tuple(dict.fromkeys(map(os.path.dirname, self.to(real))))

    def within(self, real: str, folders: Iterable[str]) -> str | None:
        """The path of a file in one of `folders`, which keeps its spelling."""
        for route in self.to(real):
            for folder in folders:
                if is_within(route, self._disk.real(folder)):
                    return rebased(route, self._disk.real(folder), folder)
        return None
