"""Finding the file that an import names."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator
from itertools import product
from typing import NamedTuple

from cedille import library
from cedille.project.disk import Disk, is_within
from cedille.project.options import OPTIONS_FILE, Options, read_options
from cedille.project.settings import Settings
from cedille.project.sources import EXTENSION, MARKDOWN, without_extension

_leading_dots = re.compile(r"(?:\.\.?/)*")


def segments(module_path: str) -> list[str]:
    """Both `.` and `/` separate folders, except in a leading `../`."""
    dots = _leading_dots.match(module_path)
    assert dots is not None
    return [*dots[0].split("/")[:-1], *re.split("[./]", module_path[dots.end() :])]


def agrees_with_path(header: str, route: str) -> bool:
    """Whether a header agrees with the end of a file's path."""
    parts = segments(header)
    return without_extension(route).split(os.sep)[-len(parts) :] == parts


class Found(NamedTuple):
    """A file, the root that has it, and the links on the way. `stored` has the names from the root on as the
    disk spells them, if that is not as the import does."""

    real: str
    root: str
    links: tuple[str, ...]
    stored: tuple[str, ...] = ()


def respelled(module_path: str, found: Found) -> str:
    """An import's path in the disk's letter case."""
    names = map(without_extension, found.stored)
    return re.sub(r"[^./]+", lambda written: next(names, written[0]), module_path)


class Resolver:
    """Remembers what it has seen on disk, so it is replaced whenever that may have changed."""

    def __init__(self, settings: Settings, disk: Disk) -> None:
        self.disk = disk
        self._settings = settings
        self._options: dict[str, tuple[str, Options] | None] = {}
        self._roots: dict[tuple[tuple[str, ...], str], list[str]] = {}
        self._found: dict[tuple[tuple[str, ...], str, str], Found | None] = {}
        self._passed_over: dict[tuple[tuple[str, ...], str, str], str] = {}

    def agrees_with(self, other: Resolver, poll: Callable[[], None]) -> bool:
        """Whether `other` gives every answer that this one has given."""
        for key, found in self._found.items():
            poll()
            if other.resolve(*key) != found or other._passed_over.get(key) != self._passed_over.get(key):
                return False
        return all(other.options(folder) == found for folder, found in self._options.items())

    def options(self, folder: str) -> tuple[str, Options] | None:
        """The nearest options file in or above `folder`."""
        if folder not in self._options:
            path, parent = os.path.join(self.disk.real(folder), OPTIONS_FILE), os.path.dirname(folder)
            entry, shares = self.disk.entry(path), self.disk.shares
            if self.disk.has(entry) or (shares.is_foreign(entry) and not shares.is_foreign(path)):
                self._options[folder] = path, read_options(self.disk.source(entry), shares)
            else:
                self._options[folder] = self.options(parent) if parent != folder else None
        return self._options[folder]

    def roots(self, folders: tuple[str, ...], header: str) -> list[str]:
        """Where imports are looked for, in order, from a file in `folders` (more than one through links)."""
        key = folders, _folder_part(header)
        if key not in self._roots:
            self._roots[key] = list(dict.fromkeys(self._list_roots(folders, segments(header)[:-1])))
        return self._roots[key]

    def _list_roots(self, folders: tuple[str, ...], above: list[str]) -> Iterator[str]:
        yield from (*folders, *self._settings.import_paths)
        for folder in folders:
            if found := self.options(folder):
                base = os.path.dirname(os.path.dirname(found[0]))
                yield from (os.path.join(base, os.path.expanduser(each)) for each in found[1].directories)
        for folder in folders:
            if above and folder.split(os.sep)[-len(above) :] == above:
                yield os.path.normpath(os.path.join(folder, *[os.pardir] * len(above)))
        for workspace in sorted(self._settings.workspace_folders, key=lambda each: (-len(each), each)):
            if any(is_within(folder, self.disk.real(workspace)) for folder in folders):
                yield workspace

    def resolve(self, folders: tuple[str, ...], header: str, module_path: str) -> Found | None:
        """A file that is spelled as the import is comes before any other, as it would where case matters.

        The standard library comes last, and its own imports find nothing else.
        """
        key = folders, _folder_part(header), module_path
        if key not in self._found:
            first = None
            inside = next((each for each in folders if library.holds(each + os.sep)), "")
            for found in () if inside else self._matches(self.roots(folders, header), module_path):
                if self.disk.shares.is_foreign(found.real):
                    self._passed_over.setdefault(key, found.real)
                    continue
                if not found.stored:
                    first = found
                    break
                first = first or found
            standard = None if first else library.find(segments(module_path), inside)
            self._found[key] = Found(standard, library.FOLDER, ()) if standard else first
        return self._found[key]

    def passed_over(self, folders: tuple[str, ...], header: str, module_path: str) -> str | None:
        """The first place on a foreign share where the import would have been looked for."""
        self.resolve(folders, header, module_path)
        return self._passed_over.get((folders, _folder_part(header), module_path))

    def _matches(self, roots: list[str], module_path: str) -> Iterator[Found]:
        *above, last = segments(module_path)
        for root, extension in product(roots, (EXTENSION, EXTENSION + MARKDOWN)):
            names = [name for name in (*above, last + extension) if name != os.curdir]
            if above and above[0] != os.pardir and not self.disk.may_enter(root, above[0]):
                continue
            path = os.path.join(root, *names)
            # From a linked folder, `..` is the parent of its target, and then that of the link.
            for each in (path, os.path.normpath(path)) if names[0] == os.pardir else (path,):
                real, links = self.disk.place(each)
                if self.disk.shares.is_foreign(real):
                    yield Found(real, root, links)
                elif real in self.disk.buffers or self.disk.has(real):
                    is_plain = real == each and not links
                    yield Found(real, root, links, () if is_plain else self._stored(each, names))

    def _stored(self, path: str, names: list[str]) -> tuple[str, ...]:
        written = [name for name in names if name != os.pardir]
        stored: list[str] = []
        for _ in written:
            path, name = os.path.split(path)
            stored.insert(0, self.disk.stored_name(self.disk.real(path), name))
        return () if stored == written else tuple(stored)


def _folder_part(header: str) -> str:
    """All that matters of it, so that the modules of a folder share their answers."""
    return header[: max(header.rfind("/"), header.rfind(".")) + 1]
