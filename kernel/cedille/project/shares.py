"""Which network shares may be touched.

Windows signs in to the host of any `//host/share` that is so much as looked at, with the user's credentials.
So a path that a workspace supplies is judged by its text, and by the text of the links on its way.
"""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Iterator

HAS_SHARES = os.name == "nt"
_MOST_LINKS = 64  # more than Windows follows in one path
_DEVICE_PREFIX = r"(?:/+[.?]|/\?\?)/"
_LOCAL_DEVICE = rf"{_DEVICE_PREFIX}(?:[a-z]:|volume\{{[0-9a-f-]+\}})(?:/|\Z)"


def host_of(path: str) -> str | None:
    """Of a Windows path, or None if it is local. A device that may lead anywhere is a host of its own."""
    path = path.replace("\\", "/").lower()
    if not re.match(_DEVICE_PREFIX, path):
        return path.lstrip("/").partition("/")[0] if path.startswith("//") else None
    if "/.." in path:  # here it can climb out of a drive or a share
        return path
    if share := re.match(f"{_DEVICE_PREFIX}unc/([^/]+)", path):
        return share[1]
    return None if re.match(_LOCAL_DEVICE, path) else path


def passed_over(path: str) -> str:
    return (
        f"`{path}` is on another computer, and was passed over because Windows would send it your "
        "credentials; to use it, trust the workspace, or name that share with -I"
    )


class Shares:
    """Unless the workspace is `trusted`, a host is *foreign* if none of the `chosen` paths is on it."""

    def __init__(self, chosen: Iterable[str] = (), *, trusted: bool = False) -> None:
        self._is_wary = HAS_SHARES and not trusted
        self._hosts: set[str | None] = {None}
        for path in chosen if self._is_wary else ():
            self.admit(path)

    def admit(self, path: str) -> None:
        """One that the user chose, which may be a link to a share or a drive mapped to one."""
        self._hosts |= {host_of(path), host_of(os.path.realpath(path))}

    def is_foreign(self, path: str) -> bool:
        """By its text alone, which is enough for a path without links."""
        return self._is_wary and host_of(path) not in self._hosts

    def foreign_end(self, path: str) -> str | None:
        """The foreign path that `path` is or leads to, if any."""
        for _ in range(_MOST_LINKS if self._is_wary else 0):
            if self.is_foreign(path):
                return path
            if (followed := _past_first_link(os.path.abspath(path))) is None:
                break
            path = followed
        return None

    def real(self, path: str) -> str:
        return self.foreign_end(path) or os.path.realpath(path)

    def walk(
        self, top: str, onerror: Callable[[OSError], None] = lambda error: None
    ) -> Iterator[tuple[str, list[str], list[str]]]:
        """As `os.walk` through links, which would look behind each. A foreign one is taken for a folder
        that cannot be listed."""
        pending = [top]
        while pending:
            parent, folders, files = pending.pop(), list[str](), list[str]()
            try:
                if self.foreign_end(parent):
                    raise PermissionError(0, "on another computer", parent)
                with os.scandir(parent) as entries:
                    for entry in entries:
                        (folders if self._is_folder(entry) else files).append(entry.name)
            except OSError as error:
                onerror(error)
                continue
            yield parent, folders, files
            pending += [os.path.join(parent, name) for name in reversed(folders)]

    def _is_folder(self, entry: os.DirEntry[str]) -> bool:
        try:
            return bool(entry.is_symlink() and self.foreign_end(entry.path)) or entry.is_dir()
        except OSError:
            return False


def _past_first_link(path: str) -> str | None:
    """Reading a link does not follow it, but does follow those above it: so they are read from the top."""
    steps = []
    above = path
    while above != os.path.dirname(above):
        steps.append(above)
        above = os.path.dirname(above)
    for step in reversed(steps):
        try:
            return os.path.join(os.path.dirname(step), os.readlink(step)) + path[len(step) :]
        except (OSError, ValueError):
            continue
    return None
