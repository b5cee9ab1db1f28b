"""The project as an editor sees it: the open documents, and which modules are checked as of now."""

from __future__ import annotations

import logging
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import count

from lsprotocol import types as lsp

from cedille.project.lines import Lines
from cedille.project.module import Module, Poll
from cedille.project.project import Project
from cedille_ls.core.documents import Document, File, identity, path_of, uri_of
from cedille_ls.core.positions import Positions
from cedille_ls.core.settings import EditorSettings

logger = logging.getLogger(__name__)
Progress = Callable[[Module, int, int], None]


@dataclass(frozen=True, slots=True)
class Need:
    """Files to be checked: by a quick pass, or until they are `finished`."""

    files: tuple[File, ...]
    finished: bool = False


class Workspace:
    """Only the worker touches it.

    A module is `current` once it has had at least a quick pass since it or an import last changed; its
    number there changes whenever its diagnostics may have. `generation` counts the changes, and `crashes`
    has the files whose check ended in a bug of ours since the last one.
    """

    def __init__(self, encoding: str) -> None:
        self.project = Project()
        self.encoding = encoding
        self.settings = EditorSettings()
        self.folders: list[str] = []
        self.current: dict[Module, int] = {}
        self.crashes: dict[str, str] = {}
        self.generation = 0
        self.checking: Module | None = None
        # By real path, with the one last opened or edited at the end.
        self.documents: dict[str, Document] = {}
        self._by_identity: dict[str, Document] = {}
        self._numbers = count(1)

    def document(self, uri: str) -> Document | None:
        return self._by_identity.get(identity(uri))

    def file(self, uri: str) -> File | None:
        if document := self.document(uri):
            return document.file
        path = path_of(uri)
        return File.at(path) if path else None

    def uri(self, module: Module) -> str:
        document = self.documents.get(module.path)
        return document.uri if document else uri_of(module.shown_path)

    def positions(self, module: Module) -> Positions:
        document = self.documents.get(module.path)
        if document and document.positions.text == module.text:
            return document.positions
        return Positions(Lines(module.text), self.encoding)

    def open(self, uri: str, version: int, text: str) -> None:
        self.close(uri)
        path = path_of(uri)
        file = File.at(path) if path else None
        if file is None or file.real in self.documents:
            # It has no file, or its file is open through another link: a name that no import can reach.
            folder = os.path.dirname(file.real) if file else next(iter(self.folders), os.path.abspath(os.sep))
            file = File.at(os.path.join(folder, f"buffer {next(self._numbers)}"))
        document = Document(uri, file, version, Positions(Lines(text), self.encoding))
        self.documents[file.real] = self._by_identity[identity(uri)] = document
        self.project.set_buffer(file.path, text)
        self.project.rescan()
        self._outdate(self.current)

    def edit(self, uri: str, version: int, changes: Iterable[lsp.TextDocumentContentChangeEvent]) -> None:
        document = self.document(uri)
        if document is None:
            logger.warning("ignored an edit to %s, which is not open", uri)
            return
        for change in changes:
            document.positions = document.positions.edited(change)
        document.version = version
        real = document.file.real
        self.documents[real] = self.documents.pop(real)
        self.project.set_buffer(real, document.positions.text)
        self._outdate(self._with_importers(self.project.module(real)))

    def close(self, uri: str) -> None:
        document = self._by_identity.pop(identity(uri), None)
        if document is None:
            return
        del self.documents[document.file.real]
        self.project.set_buffer(document.file.real, None)
        self._outdate(self.current)
        for other in list(self.documents.values()):
            if (path := path_of(other.uri)) and os.path.realpath(path) == document.file.real:
                self.open(other.uri, other.version, other.positions.text)

    def rescan(self) -> None:
        if self.project.rescan():
            self._outdate(self.current)

    def configure(self, settings: EditorSettings, folders: list[str]) -> None:
        self.settings, self.folders = settings, folders
        if (wanted := settings.for_project(folders)) != self.project.settings:
            self.project.configure(wanted)
            self._outdate(self.current)

    def is_ready(self, file: File, *, finished: bool = False) -> bool:
        module = self.project.modules.get(file.real)
        if file.real in self.crashes:
            return True
        return module in self.current and not (finished and module in self.project.unfinished)

    def meets(self, need: Need) -> bool:
        return all(self.is_ready(file, finished=need.finished) for file in need.files)

    def next_need(self) -> Need | None:
        """What the open documents lack: the one last edited comes first, and slow declarations last."""
        files = [document.file for document in reversed(self.documents.values())]
        for finished in (False, True):
            if lacking := [file for file in files if not self.is_ready(file, finished=finished)]:
                return Need(tuple(lacking[:1] if finished or lacking[0] is files[0] else lacking), finished)
        return None

    def check(self, need: Need, poll: Poll, progress: Progress) -> None:
        files = [file for file in need.files if not self.is_ready(file, finished=need.finished)]
        was_final = False

        def advance(module: Module | None) -> None:
            nonlocal was_final
            if self.checking and not was_final:
                self.current[self.checking] = next(self._numbers)
            self.checking = module
            was_final = module in self.current and module not in self.project.unfinished

        def before_module(module: Module, done: int, total: int) -> None:
            advance(module)
            progress(module, done, total)

        try:
            paths = [file.path for file in files]
            self.project.check(paths, poll, quick=not need.finished, progress=before_module)
            advance(None)
        except Exception as bug:
            logger.exception("a check failed")
            self.checking = None
            self._keep_only(set())  # they may be half updated
            if len(files) == 1:
                self.crashes[files[0].real] = f"a bug in cedille-ls stopped this check: {bug!r}"
            else:
                for file in files:
                    self.check(Need((file,), need.finished), poll, progress)
        finally:
            self.checking = None

    def needed(self) -> set[Module]:
        """The modules of the open documents, and all that they import."""
        graph, modules = self.project.graph, self.project.modules
        return _reachable(
            [modules[real] for real in self.documents if real in modules],
            lambda module: filter(None, graph[module].targets.values()) if module in graph else (),
        )

    def forget_unneeded(self) -> bool:
        """Whether there was any module to forget."""
        before = len(self.project.modules)
        self._keep_only(self.needed())
        return len(self.project.modules) < before

    def _keep_only(self, modules: set[Module]) -> None:
        self.project.keep_only(modules)
        self.current = {module: number for module, number in self.current.items() if module in modules}

    def _with_importers(self, module: Module) -> set[Module]:
        importers: dict[Module | None, list[Module]] = {}
        for importer, links in self.project.graph.items():
            for target in links.targets.values():
                importers.setdefault(target, []).append(importer)
        return _reachable([module], lambda each: importers.get(each, ()))

    def _outdate(self, modules: Iterable[Module]) -> None:
        for module in list(modules):
            self.current.pop(module, None)
        self.crashes.clear()
        self.generation += 1


def _reachable(roots: list[Module], neighbours: Callable[[Module], Iterable[Module]]) -> set[Module]:
    found, pending = set(roots), list(roots)
    while pending:
        new = set(neighbours(pending.pop())) - found
        found |= new
        pending += new
    return found
