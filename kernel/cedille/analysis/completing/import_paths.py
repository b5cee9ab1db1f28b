"""The modules that an import could name."""

from __future__ import annotations

import os
import re
from collections import deque
from collections.abc import Iterator

from cedille import library
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.resolution import segments
from cedille.project.sources import is_searched, is_source, without_extension
from cedille.syntax import tokens

_MOST_FOLDERS = 300  # for each root, which may be a whole home folder
_segment = re.compile(rf"{tokens.NAME_CHARACTER}+")
_first_segment = re.compile(rf"(?:\.\.?/)*{tokens.WORD}")


def importable(project: Project, module: Module, folder: str) -> dict[str, str]:
    """The paths that start with `folder` (as typed, with its last separator), and the file of each."""
    separator = "." if folder.endswith(".") else "/"
    found: dict[str, str] = {}
    roots = project.resolver.roots(module.folders, module.header_path)
    for root in module.folders if folder.startswith(".") else roots:
        base = os.path.normpath(os.path.join(root, *segments(folder)))
        for path in (*_files_below(project, base), *_buffers_below(project, base)):
            parts = without_extension(os.path.relpath(path, base)).split(os.sep)
            name = folder + separator.join(parts)
            if all(map(_segment.fullmatch, parts)) and _first_segment.match(name):
                found.setdefault(name, path)
    for path in library.modules():
        name = library.import_path(path).replace("/", separator)
        if name.startswith(folder) and library.part_with(path) == path:
            found.setdefault(name, path)
    return {name: path for name, path in found.items() if project.real(path) != module.path}


def _files_below(project: Project, base: str) -> Iterator[str]:
    """The nearest first."""
    folders = deque([base])
    for _ in range(_MOST_FOLDERS):
        if not folders:
            return
        parent, inner, files = next(project.shares.walk(folders.popleft()), ("", [], []))
        folders += [
            os.path.join(parent, name) for name in sorted(inner) if _is_worth_entering(project, parent, name)
        ]
        yield from (os.path.join(parent, name) for name in sorted(files) if is_source(name))


def _is_worth_entering(project: Project, parent: str, name: str) -> bool:
    return _segment.fullmatch(name) is not None and is_searched(parent, name, project.shares)


def _buffers_below(project: Project, base: str) -> Iterator[str]:
    """Modules that are open, but have not been saved yet."""
    for path, module in project.modules.items():
        if path.startswith(os.path.join(base, "")) and is_source(path) and not module.unreadable:
            yield path
