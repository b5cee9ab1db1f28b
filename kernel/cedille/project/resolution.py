"""Finding the file that an import names."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Container, Iterable
from functools import cache

from cedille.project.options import OPTIONS_FILE, Options, read_options
from cedille.project.settings import Settings
from cedille.project.sources import EXTENSION

_leading_dots = re.compile(r"(?:\.\.?/)*")


def segments(module_path: str) -> list[str]:
    """Both `.` and `/` separate folders, except in a leading `../`."""
    dots = _leading_dots.match(module_path)
    assert dots is not None
    return [*dots[0].split("/")[:-1], *re.split("[./]", module_path[dots.end() :])]


class Resolver:
    """Remembers what it has seen on disk, so it is replaced whenever that may have changed."""

    def __init__(self, settings: Settings, buffers: Container[str]) -> None:
        self._settings = settings
        self._buffers = buffers
        self._real_workspace = cache(os.path.realpath)
        self._options: dict[str, tuple[str, Options] | None] = {}
        self._found: dict[tuple[tuple[str, ...], str, str], tuple[str, str] | None] = {}

    def agrees_with(self, other: Resolver, poll: Callable[[], None]) -> bool:
        """Whether `other` gives every answer that this one has given."""
        for key, found in self._found.items():
            poll()
            if other.resolve(*key) != found:
                return False
        return all(other.options(folder) == found for folder, found in self._options.items())

    def options(self, folder: str) -> tuple[str, Options] | None:
        """The nearest options file in or above `folder`."""
        if folder not in self._options:
            path, parent = os.path.join(folder, OPTIONS_FILE), os.path.dirname(folder)
            if os.path.lexists(path):
                self._options[folder] = path, read_options(path)
            else:
                self._options[folder] = self.options(parent) if parent != folder else None
        return self._options[folder]

    def roots(self, folders: Iterable[str], header: str) -> list[str]:
        """Where imports are looked for, in order, from a file in `folders` (more than one through links)."""
        folders = list(folders)
        roots = [*folders, *self._settings.import_paths]
        for folder in folders:
            if found := self.options(folder):
                base = os.path.dirname(os.path.dirname(found[0]))
                roots += [os.path.join(base, os.path.expanduser(each)) for each in found[1].directories]
        above = segments(header)[:-1]
        for folder in folders:
            if above and folder.split(os.sep)[-len(above) :] == above:
                roots.append(os.path.normpath(os.path.join(folder, *[os.pardir] * len(above))))
        for workspace in sorted(self._settings.workspace_folders, key=len, reverse=True):
            inside = tuple(os.path.join(each, "") for each in (workspace, self._real_workspace(workspace)))
            if any(os.path.join(folder, "").startswith(inside) for folder in folders):
                roots.append(workspace)
        return list(dict.fromkeys(roots))

    def resolve(self, folders: tuple[str, ...], header: str, module_path: str) -> tuple[str, str] | None:
        """The file, as it was found and with links resolved."""
        key = folders, header, module_path
        if key not in self._found:
            self._found[key] = None
            for root in self.roots(folders, header):
                path = os.path.join(root, *segments(module_path)) + EXTENSION
                real = os.path.realpath(path)
                if real in self._buffers or os.path.exists(real):
                    tidy = os.path.normpath(path)
                    self._found[key] = tidy if tidy == path or os.path.realpath(tidy) == real else real, real
                    break
        return self._found[key]
