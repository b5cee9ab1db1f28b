"""Some files and all that they import, each made into another text, as a folder that checks on its own."""

from __future__ import annotations

import os
import posixpath
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import chain, count
from pathlib import PurePath
from typing import TypeAlias

from cedille import library
from cedille.check.problems import Code
from cedille.editing.edits import Edit, edited, line_ending
from cedille.editing.library_copies import without_clashes
from cedille.editing.trying import Sandbox
from cedille.project.diagnostics import Diagnostic
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.resolution import segments
from cedille.project.sources import EXTENSION, MARKDOWN, ProseAtRisk, is_literate, without_extension
from cedille.syntax import surface
from cedille.writing.formatting.layout import parsed

# How the copy of one module imports the copy of the module that has this path.
ImportPath: TypeAlias = Callable[[str], str]
# Modules, each with the path of its copy.
Named: TypeAlias = Iterable[tuple[str, Module]]


@dataclass(eq=False)
class Uncopyable(Exception):
    errors: dict[Module, list[Diagnostic]]


@dataclass(frozen=True, slots=True)
class Folder:
    """The texts and their sources, by relative paths with `/`, and where the texts were checked."""

    texts: dict[str, str]
    sources: Mapping[str, Module]
    sandbox: Sandbox


def import_path(importer: str, target: str) -> str:
    """How the file at one such path imports that at another."""
    start, end = PurePath(importer).parent.parts, PurePath(without_extension(target)).parts
    while start and end[1:] and start[0] == end[0]:
        start, end = start[1:], end[1:]
    return "/".join([*[os.pardir] * len(start), *end])


def in_its_file(module: Module, text: str, source: Module | None = None) -> str:
    """A module's new text, among its prose if it has any. Raises `Uncopyable`, about it or its `source`."""
    try:
        return module.file_text_with(text)
    except ProseAtRisk as refusal:
        error = Diagnostic(0, 0, Code.FILE.value, f"nothing is written: {refusal}")
        raise Uncopyable({source or module: [error]}) from None


def copies(
    project: Project, named: Named, rewrite: Callable[[Module, ImportPath], str], *, tracing: bool = False
) -> Folder:
    """Raises `Uncopyable`.

    The `named` modules get those paths. `rewrite` keeps a module's imports, and may add others.
    """
    folder, limits = _Layout(project, named), project.settings.limits
    texts, errors = {}, dict[Module, list[Diagnostic]]()
    for path, module in folder.modules.items():
        try:
            line_end = "\r\n" if line_ending(module.text) == "\r\n" else "\n"
            text = rewrite(module, partial(folder.import_path, path))
            texts[path] = re.sub(r"\r*\n", line_end, folder.redirected(path, text))
        except Uncopyable as refusal:
            errors |= refusal.errors
    if errors:
        raise Uncopyable(errors)
    if any(library.holds(each.path) for each in folder.modules.values()):
        texts = without_clashes(texts, folder.modules, folder.is_library)
    sources = {path + MARKDOWN * bool(each.literate): each for path, each in folder.modules.items()}
    texts = {
        name: in_its_file(each, text)
        for (name, each), text in zip(sources.items(), texts.values(), strict=True)
    }
    sandbox = Sandbox(texts, limits, tracing=tracing)
    if failed := sandbox.first_error(texts):
        path, error = failed
        line = sandbox.module(path).lines().position(error.start)[0] + 1
        message = f"nothing is written: {path} would have an error in line {line}: {error.message}"
        raise Uncopyable({sources[path]: [Diagnostic(0, 0, error.code, message)]})
    return Folder(texts, sources, sandbox)


class _Layout:
    """An imported module goes where its first import will find it. Other imports of it may have to change."""

    def __init__(self, project: Project, named: Named) -> None:
        self._project = project
        self.modules: dict[str, Module] = {}
        self._paths: dict[str, str] = {}  # by the module's own path
        self._taken: dict[str, Module] = {}  # on a disk that ignores case
        for name, module in named:
            path = without_extension(name) + EXTENSION if is_literate(name) else name
            other = self._taken.get(path.casefold(), module)
            if other is not module:
                message = f"nothing is written: this file and {other.shown_path} would both become {path}"
                raise Uncopyable({module: [Diagnostic(0, 0, Code.FILE.value, message)]})
            self._place(path, module)
        pending = list(self.modules)
        for path in pending:
            for written, target in self._imports(self.modules[path]).items():
                if target.path not in self._paths:
                    pending.append(self._new_path(path, written, target))
                    self._place(pending[-1], target)

    def _place(self, path: str, module: Module) -> None:
        self.modules[path] = self._taken[path.casefold()] = module
        self._paths.setdefault(module.path, path)

    def _imports(self, module: Module) -> Mapping[str, Module]:
        return {
            unit.declaration.path.text: target
            for unit, target in self._project.graph[module].targets.items()
            if target and isinstance(unit.declaration, surface.Import)
        }

    def _new_path(self, importer: str, written: str, target: Module) -> str:
        beside, *_, at_the_top = self._searched(importer, written)
        source = os.path.join(os.path.dirname(self.modules[importer].path), *segments(written)) + EXTENSION
        source += MARKDOWN * bool(target.literate)
        wanted = beside if self._project.real(source) == target.path else at_the_top
        wanted = re.sub(r"^(?:\.\./)+", "", wanted)
        others = (f"imported{number if number > 1 else ''}/{wanted}" for number in count(1))
        return next(each for each in chain([wanted], others) if each.casefold() not in self._taken)

    def _searched(self, importer: str, written: str) -> list[str]:
        """Where an import is looked for, in order."""
        folders, above = importer.split("/")[:-1], segments(self.modules[importer].header_path)[:-1]
        by_header = [folders[: -len(above)]] if above and folders[-len(above) :] == above else []
        roots = [folders, *by_header, []]
        return [posixpath.normpath("/".join([*root, *segments(written)])) + EXTENSION for root in roots]

    def is_library(self, importer: str, written: str) -> bool:
        found = next(filter(None, map(self.modules.get, self._searched(importer, written))), None)
        return found is not None and library.holds(found.path)

    def import_path(self, importer: str, target: str) -> str:
        return import_path(importer, self._paths[target])

    def redirected(self, path: str, text: str) -> str:
        """With a new path for each import that would not find its module."""
        changed = {}
        for written, target in self._imports(self.modules[path]).items():
            places = (
                each for each in self._searched(path, written) if each in self.modules or each[:3] == "../"
            )
            if next(places, None) != self._paths[target.path]:
                changed[written] = self.import_path(path, target.path)
        if not changed:
            return text
        document = parsed(text, self._project.settings.limits.nesting)
        edits = [
            Edit(start + old.start, start + old.end, changed[old.text])
            for start, piece in zip(document.starts, document.pieces, strict=False)
            if isinstance(piece.tree, surface.Import) and (old := piece.tree.path).text in changed
        ]
        return edited(text, edits)
