"""The paths that an import could take from one file to another."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from cedille.project.resolution import Found, Resolver
from cedille.project.sources import without_extension
from cedille.syntax import surface
from cedille.syntax.document import Document

_plain = re.compile(r"(?:\.\./)*[^./]+(?:/[^./]+)*").fullmatch


def is_writable(path: str) -> bool:
    """Whether the parser reads all of it as a module's path."""
    document = Document(10)
    document.update(f"import {path} .", lambda: None)
    piece = document.pieces[0]
    return not piece.failure and isinstance(piece.tree, surface.Import) and piece.tree.path.text == path


def relative_path(file: str, root: str) -> str | None:
    """With slashes and no extension. None if a name has a dot in it, which would part it in two."""
    with suppress(ValueError):  # on another drive
        path = os.path.relpath(without_extension(file), root).replace(os.sep, "/")
        return path if _plain(path) else None
    return None


def distance(path: str) -> tuple[int, int, str]:
    return path.count("../"), path.count("/"), path


@dataclass(frozen=True, slots=True)
class Viewpoint:
    """A file with this header, in these folders."""

    resolver: Resolver
    folders: tuple[str, ...]
    header: str

    def resolve(self, path: str) -> Found | None:
        return self.resolver.resolve(self.folders, self.header, path)

    def leads_to(self, path: str, real: str) -> bool:
        """On any disk, whether it ignores letter case or not."""
        found = self.resolve(path)
        return found is not None and found.real == real and not found.stored and is_writable(path)

    def paths_to(self, routes: Sequence[str]) -> Iterator[tuple[str, str]]:
        """Each root, made real, with the paths from it to a file. Another file may hide any of them."""
        for root in self.resolver.roots(self.folders, self.header):
            real = self.resolver.disk.real(root)
            for start in dict.fromkeys((real, root)):
                yield from ((real, path) for route in routes if (path := relative_path(route, start)))
