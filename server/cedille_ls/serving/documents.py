"""Open buffers, and the files that URIs name."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple
from urllib.parse import quote, unquote

from pygls import uris

from cedille.project.project import Project
from cedille_ls.serving.positions import Positions
from cedille_ls.serving.saving import SavedState


class File(NamedTuple):
    """`real` is the same for every spelling of `path`, and is the path of the file's module."""

    path: str
    real: str

    @staticmethod
    def at(path: str, project: Project) -> File:
        return File(path, project.identify(path))


@dataclass(slots=True, eq=False)
class Document:
    """`uri` is spelled as the client spells it, and `named` is the file that it names, if any. That is also
    its `file`, unless another document had it first."""

    uri: str
    file: File
    version: int
    positions: Positions
    named: File | None
    saved: SavedState = field(default_factory=SavedState)
    kept: dict[type, Any] = field(default_factory=dict)


def is_path(text: str) -> bool:
    """Whether the system would take it as the name of a file."""
    try:
        return b"\0" not in os.fsencode(text)
    except ValueError:
        return False


def path_of(uri: str) -> str | None:
    """None unless `uri` names a file."""
    try:
        path = uris.to_fs_path(uri.replace("file://localhost/", "file:///", 1))
    except ValueError:
        return None
    return os.path.abspath(path) if path and is_path(path) else None


class FolderUris:
    """How the client spells folders. `file:///Z:/`, `file:///z:/` and `file:///z%3A/` are one drive, but
    a client may compare URIs as text."""

    def __init__(self) -> None:
        self._by_path: dict[str, str] = {}

    def note(self, uri: str) -> None:
        """Learn the spelling of a folder, and of those above it that have none yet."""
        folder = uri.rstrip("/")
        if not any(mark in uri for mark in "?#;"):  # each would end the path
            self._by_path.pop(identity(f"{folder}/"), None)
            while not folder.endswith(("/", "file:")) and path_of(f"{folder}/"):
                self._by_path.setdefault(identity(f"{folder}/"), folder)
                folder = folder.rpartition("/")[0]

    def uri_of(self, path: str) -> str:
        path = path.encode(errors="replace").decode()
        folder, name = os.path.split(path)
        below = ""
        while name:
            below = f"/{quote(name)}{below}"
            if known := self._by_path.get(os.path.normcase(folder)):
                return known + below
            folder, name = os.path.split(folder)
        return uris.from_fs_path(path) or path


@lru_cache(maxsize=1024)
def identity(uri: str) -> str:
    """The same for every spelling of a URI."""
    path = path_of(uri)
    return os.path.normcase(path) if path else unquote(uri)
