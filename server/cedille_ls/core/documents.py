"""Open buffers, and the files that URIs name."""

from __future__ import annotations

import os
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import unquote

from pygls import uris

from cedille_ls.core.positions import Positions


class File(NamedTuple):
    """`real` has its links resolved, and is the path of the file's module."""

    path: str
    real: str

    @staticmethod
    def at(path: str) -> File:
        return File(path, os.path.realpath(path))


@dataclass(slots=True, eq=False)
class Document:
    """`uri` is spelled as the client spells it."""

    uri: str
    file: File
    version: int
    positions: Positions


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


def uri_of(path: str) -> str:
    return uris.from_fs_path(path.encode(errors="replace").decode()) or path


@lru_cache(maxsize=1024)
def identity(uri: str) -> str:
    """The same for every spelling of a URI."""
    path = path_of(uri)
    return os.path.normcase(path) if path else unquote(uri)
