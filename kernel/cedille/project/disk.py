"""Which file a path names, whatever links it crosses and whatever the case of its letters.

A file is identified by its *real* path: no links, and each name as its folder lists it. `realpath` leaves
letter case alone, and an inode would not do: a save may replace it, and a buffer may have none.
"""

from __future__ import annotations

import os
import unicodedata
from collections.abc import Collection, Iterable
from typing import NamedTuple

from cedille.project.shares import Shares


class Destination(NamedTuple):
    """Where a path leads, and the links that it crosses, each as its real folder and its name."""

    real: str
    links: tuple[str, ...] = ()


def is_within(path: str, folder: str) -> bool:
    return path == folder or path.startswith(folder if folder.endswith(os.sep) else folder + os.sep)


def rebased(path: str, old: str, new: str) -> str:
    """`path`, which is within `old`, at the same place in `new`."""
    return new if path == old else os.path.join(new, path[len(old) :].lstrip(os.sep))


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


class Disk:
    """Remembers what it has seen, so it is replaced whenever that may have changed. Paths are absolute.

    `buffers` has the real paths of open files, which count as being there. A foreign share is never
    looked at, and counts as empty.
    """

    def __init__(self, shares: Shares, buffers: Iterable[str] = ()) -> None:
        self.shares = shares
        self.buffers = frozenset(buffers)
        self._places: dict[str, Destination] = {}
        self._folders: dict[tuple[str, str], bool] = {}
        self._listings: dict[str, Collection[str]] = {}
        self._open_names: dict[tuple[str, str], str] = {}
        for path in sorted(self.buffers):
            folder, name = os.path.split(path)
            while name and (folder, _folded(name)) not in self._open_names:
                self._open_names[folder, _folded(name)] = name
                folder, name = os.path.split(folder)

    def real(self, path: str) -> str:
        return self.place(path).real

    def place(self, path: str) -> Destination:
        if path not in self._places:
            self._places[path] = self._walk(path)
        return self._places[path]

    def _walk(self, path: str) -> Destination:
        if self.shares.is_foreign(path):
            return Destination(path)
        parent, name = os.path.split(path)
        if parent == path:
            self.shares.admit(path)  # only the user can map a drive to a share
            return Destination(os.path.realpath(path))
        folder, links = self.place(parent)
        if name in ("", os.curdir, os.pardir):
            return Destination(os.path.dirname(folder) if name == os.pardir else folder, links)
        entry = os.path.join(folder, self.stored_name(folder, name))
        target = self._link_target(entry)
        if target is None:
            return Destination(entry, links)
        self._places[path] = Destination(entry, links)  # where a loop of links ends
        return Destination(self.real(os.path.join(folder, target)), (*links, entry))

    def entry(self, path: str) -> str:
        """Like `real`, but a link at the end stays."""
        folder = self.real(os.path.dirname(path))
        return os.path.join(folder, self.stored_name(folder, os.path.basename(path)))

    def stored_name(self, folder: str, name: str) -> str:
        """How a real folder spells `name`."""
        folded = _folded(name)
        open_name = self._open_names.get((folder, folded), name)
        if open_name == name and self._is_surely_exact(folder, name):
            return name
        if name in self.listing(folder) or not self.ignores_case(folder):
            return name
        return next((each for each in self.listing(folder) if _folded(each) == folded), open_name)

    def _is_surely_exact(self, folder: str, name: str) -> bool:
        """Spares a listing wherever case matters."""
        return name.isascii() and not self.has(os.path.join(folder, name.swapcase()))

    def ignores_case(self, folder: str) -> bool:
        names, parent = self.listing(folder), os.path.dirname(folder)
        for name in names:
            if name.isascii() and name.swapcase() not in names:
                return self.has(os.path.join(folder, name.swapcase()))
        return parent != folder and self.ignores_case(parent)

    def listing(self, folder: str) -> Collection[str]:
        if folder not in self._listings:
            self._listings[folder] = self._list(folder)
        return self._listings[folder]

    def _list(self, folder: str) -> set[str]:
        try:
            return set() if self.shares.foreign_end(folder) else set(os.listdir(folder))
        except (OSError, ValueError):
            return set()

    def has(self, entry: str) -> bool:
        return not self.shares.is_foreign(entry) and os.path.lexists(entry)

    def may_enter(self, folder: str, name: str) -> bool:
        """False if no file can be below `name`, which spares looking for each."""
        if (folder, name) not in self._folders:
            real = self.real(os.path.join(folder, name))
            self._folders[folder, name] = (
                self.shares.is_foreign(real)
                or self.has(real)
                or any(is_within(each, real) for each in self.buffers)
            )
        return self._folders[folder, name]

    def source(self, entry: str) -> str:
        """Where its content is to be read."""
        return entry

    def _link_target(self, entry: str) -> str | None:
        if foreign := self.shares.foreign_end(entry):
            return foreign
        try:
            if os.name == "nt":  # junctions and short names too
                target = os.path.realpath(entry)
                return None if os.path.normcase(target) == os.path.normcase(entry) else target
            return os.readlink(entry)
        except (OSError, ValueError):
            return None
