"""The project as an editor sees it: the open documents, and which modules are checked as of now."""

from __future__ import annotations

import logging
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import count

from lsprotocol import types as lsp

from cedille.core.traversal import reachable
from cedille.project.disk import is_within
from cedille.project.lines import Lines
from cedille.project.module import Module, Poll
from cedille.project.project import Extent, Project
from cedille.project.sources import EXTENSION, MARKDOWN, Stamp, is_literate
from cedille_ls.serving.background import files_to_check
from cedille_ls.serving.documents import Document, File, FolderUris, identity, path_of
from cedille_ls.serving.positions import Positions
from cedille_ls.serving.saving import GONE, SavedState
from cedille_ls.serving.settings import EditorSettings
from cedille_ls.serving.turns import Turns, Work

logger = logging.getLogger(__name__)
Progress = Callable[[Module, int, int], None]


@dataclass(frozen=True, slots=True)
class Need:
    """Files to be checked: by a quick pass, or until they are `finished`. Nobody waits for `background`."""

    files: tuple[File, ...]
    finished: bool = False
    background: bool = False


class Workspace:
    """Only the worker touches it.

    A module is `current` once it has had at least a quick pass since it or an import last changed; its
    number there changes whenever its diagnostics may have. `generation` counts the changes, and `crashes`
    has the files whose check ended in a bug of ours since the last one. `listed` has the files to be
    checked even if they are not open, and is to be read again while `is_unlisted`.
    """

    def __init__(self, encoding: str, *, trusted: bool = False, extent: Extent = Extent.WHOLE) -> None:
        self.project = Project(extent=extent)
        self._trusted = trusted
        self._opened_shares: tuple[str, ...] = ()
        self.encoding = encoding
        self.settings = EditorSettings()
        self.folders: list[str] = []
        self.folder_uris = FolderUris()
        self.current: dict[Module, int] = {}
        self.crashes: dict[str, str] = {}
        self.generation = 0
        self.checking: Module | None = None
        # By real path, with the one last opened or edited at the end.
        self.documents: dict[str, Document] = {}
        self._by_identity: dict[str, Document] = {}
        self._numbers = count(1)
        self._stamps: dict[str, Stamp] = {}
        self.listed: list[File] = []
        self.is_unlisted = False
        self._turns = Turns()

    def document(self, uri: str) -> Document | None:
        return self._by_identity.get(identity(uri))

    def file(self, uri: str) -> File | None:
        if document := self.document(uri):
            return document.file
        path = path_of(uri)
        return File(path, self.project.real(path)) if path else None

    def uri(self, module: Module) -> str:
        return self.uri_at(module.path)

    def uri_at(self, real: str) -> str:
        """As the client spells it: as it is open, or else as it lies in a workspace folder."""
        document = self.documents.get(real)
        return document.uri if document else self.folder_uris.uri_of(self.project.spelling(real))

    def positions(self, module: Module) -> Positions:
        if module.literate:
            from cedille_ls.serving.literate_positions import LiteratePositions  # seldom needed

            return LiteratePositions(module.literate, self.encoding)
        document = self.documents.get(module.path)
        if document and document.positions.text == module.text:
            return document.positions
        return Positions(Lines(module.text), self.encoding)

    def open(self, uri: str, version: int, text: str, saved: SavedState | None = None) -> None:
        self.close(uri)
        self.is_unlisted |= self.project.rescan()
        path = path_of(uri)
        if path and not any(is_within(path, folder) for folder in self.folders):
            self.folder_uris.note(uri.rpartition("/")[0])
        if path and self.project.shares.is_foreign(path):  # the editor has been there already
            self._opened_shares += (path,)
            self.configure(self.settings, self.folders)
        file = named = File.at(path, self.project) if path else None
        if file is None or file.real in self.documents:
            # It has no file, or its file is open through another link: a name that no import can reach.
            folder = os.path.dirname(file.real) if file else next(iter(self.folders), os.path.abspath(os.sep))
            ending = EXTENSION + MARKDOWN if is_literate(path or uri) else ""
            file = File.at(os.path.join(folder, f"buffer {next(self._numbers)}{ending}"), self.project)
        document = Document(
            uri, file, version, Positions(Lines(text), self.encoding), named, saved or SavedState()
        )
        self.documents[file.real] = self._by_identity[identity(uri)] = document
        self.project.set_buffer(file.real, text)
        self._compare_with_disk(document)
        self._outdate(self.current)

    def _reopen(self, document: Document) -> None:
        self.open(document.uri, document.version, document.positions.text, document.saved)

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
        self._outdate(self._with_importers([self.project.module(*document.file)]))
        self._compare_with_disk(document)
        self._rescan_if_imports_changed(real)

    def save(self, uri: str) -> None:
        if document := self.document(uri):
            document.saved.note_saved(document.positions.text)
            document.saved.read_again()
        self.rescan()

    def set_edited(self, uri: str, is_edited: bool) -> None:
        if document := self.document(uri):
            document.saved.is_edited = is_edited
            if not is_edited:
                document.saved.note_saved(document.positions.text)
            self._compare_with_disk(document)

    def _compare_with_disk(self, document: Document) -> None:
        saved, before = document.saved, document.saved.mismatch
        if document.named:
            saved.compare(document.positions.text, document.named.real, self.project)
            self.project.set_gone(document.file.real, saved.mismatch is GONE)
        if saved.mismatch != before:
            self.is_unlisted = True
            self._outdate(self.current)

    def close(self, uri: str) -> None:
        document = self._by_identity.pop(identity(uri), None)
        if document is None:
            return
        del self.documents[document.file.real]
        self.project.set_buffer(document.file.real, None)
        self._outdate(self.current)
        for other in list(self.documents.values()):
            if other.named and other.named.real == document.file.real:
                self._reopen(other)

    def rescan(self, poll: Poll = lambda: None) -> None:
        if self.project.rescan(poll):
            self._outdate(self.current)
            self.is_unlisted = True
        for document in list(self.documents.values()):
            # Its folder may have become a link, or its name changed case.
            if document.named and self.project.real(document.named.path) != document.named.real:
                self._reopen(document)
            else:
                self._compare_with_disk(document)

    def notice_new_files(self) -> None:
        self.is_unlisted = True
        self.rescan()

    def relist(self, poll: Poll) -> None:
        folders = self.folders if self.settings.check_workspace else []
        listed = files_to_check(self.project, folders, self.settings.exclude, poll)
        self.is_unlisted = False
        if listed != self.listed:
            self.listed = listed
            self._outdate(())
            # A new file may be an open one that has been moved since the last rescan.
            for document in self.documents.values():
                self._compare_with_disk(document)

    def reload(self, uris: Iterable[str]) -> None:
        """A rescan alone misses a change that keeps a file's size, within one tick of the disk's clock."""
        for file in filter(None, map(self.file, uris)):
            if document := self.documents.get(file.real):
                document.saved.read_again()
            elif file.real in self.project.modules:
                self.project.set_buffer(file.real, None)
                self._outdate(self.current)
            self.is_unlisted |= file.real not in self.project.modules
        self.rescan()

    def _rescan_if_imports_changed(self, real: str) -> None:
        """A rescan resolves every import again, which is too slow for each keystroke."""
        imported = {module.path for module in self._with_imports([real])} - {real}
        stamps = {path: self.project.stamp(path) for path in imported}
        if not stamps.items() <= self._stamps.items():
            self._stamps = stamps
            self.rescan()

    def configure(self, settings: EditorSettings, folders: list[str]) -> None:
        self.is_unlisted |= (settings, folders) != (self.settings, self.folders)
        self.settings, self.folders = settings, folders
        wanted = settings.for_project(folders)._replace(trusted=self._trusted, chosen=self._opened_shares)
        if wanted != self.project.settings:
            self.project.configure(wanted)
            self._outdate(self.current)

    def widen(self) -> bool:
        """Take in the whole standard library once a text has been checked, and say whether that is new."""
        is_new = bool(self.current) and self.project.widen()
        if is_new:
            self._outdate(self.current)
        return is_new

    def is_ready(self, file: File, *, finished: bool = False) -> bool:
        module = self.project.modules.get(file.real)
        if file.real in self.crashes:
            return True
        return module in self.current and not (finished and module in self.project.unfinished)

    def meets(self, need: Need) -> bool:
        return all(self.is_ready(file, finished=need.finished) for file in need.files)

    def open_need(self) -> Need | None:
        """The quick pass that the open documents lack. The one last edited comes first."""
        files = [document.file for document in reversed(self.documents.values())]
        if lacking := [file for file in files if not self.is_ready(file)]:
            return Need(tuple(lacking[:1] if lacking[0] is files[0] else lacking))
        return None

    def later_need(self) -> Need | None:
        """Whose turn it is, once the open documents have had their quick pass."""
        waiting = self._waiting_work()
        if not waiting:
            return None
        if module := self._turns.next_of(waiting):
            return Need((File(module.shown_path, module.path),), finished=True)
        return Need(self._unchecked(), background=True)

    def end_turn(self) -> bool:
        """Whether the work under way is to give way to other work."""
        return self._turns.is_over(self._waiting_work)

    def _unchecked(self) -> tuple[File, ...]:
        return tuple([file for file in self.listed if not self.is_ready(file)])

    def _waiting_work(self) -> list[Work]:
        """The slow declarations that an open document waits for, then a quick pass over the other files,
        and after that their slow declarations."""
        unchecked, unfinished = self._unchecked(), self.project.unfinished & self.current.keys()
        if not unfinished:
            return [None] if unchecked else []
        shown = self._with_imports(self.documents)
        slow: list[Work] = [
            module
            for module in sorted(
                unfinished & (shown if unchecked else self.needed()),
                key=lambda module: (module not in shown, -self.current[module]),
            )
            if module.path not in self.crashes and not self._awaits_an_import(module)
        ]
        return [*slow, None] if unchecked else slow

    def _awaits_an_import(self, module: Module) -> bool:
        links = self.project.graph[module]
        return any(
            target in self.project.unfinished and unit not in links.cyclic
            for unit, target in links.targets.items()
        )

    def check(self, need: Need, poll: Poll, progress: Progress) -> None:
        files = [file for file in need.files if not self.is_ready(file, finished=need.finished)]
        was_final = False

        def advance(module: Module | None) -> None:
            nonlocal was_final
            if self.checking and not was_final:
                self.current[self.checking] = next(self._numbers)
            self.checking = module
            if need.finished and module:
                self._turns.begin(module)
            was_final = module in self.current and module not in self.project.unfinished

        def before_module(module: Module, done: int, total: int) -> None:
            advance(module)
            progress(module, done, total)

        if need.background:
            self._turns.begin(None)
        slow = [self.project.modules.get(file.real) for file in files] if need.finished else []
        try:
            modules = [self.project.module(*file) for file in files]
            self.project.check(modules, poll, quick=not need.finished, progress=before_module)
            advance(None)
            # What waited for these needs only a quick pass to see it.
            for module in self._with_importers(filter(None, slow)) & self.project.unfinished:
                self.current.pop(module, None)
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
            self._turns.stop()

    def needed(self) -> set[Module]:
        """The modules of the open documents and of the listed files, and all that they import."""
        return self._with_imports([*self.documents, *[file.real for file in self.listed]])

    def forget_unneeded(self) -> bool:
        """Whether there was any module to forget."""
        before = len(self.project.modules)
        self._keep_only(self.needed())
        return len(self.project.modules) < before

    def _keep_only(self, modules: set[Module]) -> None:
        self.project.keep_only(modules)
        for module in self.current.keys() - modules:
            del self.current[module]
            self._turns.forget(module)

    def _with_imports(self, paths: Iterable[str]) -> set[Module]:
        graph, modules = self.project.graph, self.project.modules
        return reachable(
            [modules[real] for real in paths if real in modules],
            lambda module: filter(None, graph[module].targets.values()) if module in graph else (),
        )

    def _with_importers(self, modules: Iterable[Module]) -> set[Module]:
        importers: dict[Module | None, list[Module]] = {}
        for importer, links in self.project.graph.items():
            for target in links.targets.values():
                importers.setdefault(target, []).append(importer)
        return reachable(modules, lambda each: importers.get(each, ()))

    def _outdate(self, modules: Iterable[Module]) -> None:
        for module in list(modules):
            self.current.pop(module, None)
            self._turns.forget(module)
        self._turns.forget(None)
        self.crashes.clear()
        self.generation += 1
