"""A set of modules, kept checked as buffers and files change."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from enum import Enum, auto
from typing import TYPE_CHECKING

from cedille import library
from cedille.project import sources
from cedille.project.depth import make_room
from cedille.project.disk import Disk, is_within
from cedille.project.links import Links, order_modules
from cedille.project.module import Module, Poll
from cedille.project.options import Options
from cedille.project.resolution import Resolver
from cedille.project.routes import Routes
from cedille.project.settings import Settings
from cedille.project.shares import Shares
from cedille.syntax import surface

if TYPE_CHECKING:
    from cedille.project.library_use import LibraryUse

# A quick pass gives each declaration about a twentieth of a second.
QUICK_STEPS = 100_000


class Cancelled(BaseException):
    """For a `poll` to raise. Not an `Exception`, so that nothing takes it for a bug of the checker."""


class Extent(Enum):
    """How much of the standard library is read and checked. All is, once one of its files is asked for."""

    USED = auto()
    WITH_LEMMAS = auto()
    WHOLE = auto()


class Project:
    """Not thread-safe: one thread owns it. Open buffers win over the disk, but for those that are `gone`:
    they can be checked, but are no files of the project.

    `graph` holds the imports of each module as of its last check. A module is in `failed` if it or an
    import has an error, and in `unfinished` if it or an import has a provisional declaration. It is
    `unexplained`, and so failed, if neither accounts for a declaration that the second kernel has not judged.
    `other_uses` has texts outside the modules that may use the standard library.
    """

    def __init__(
        self, settings: Settings | None = None, *, tracing: bool = True, extent: Extent = Extent.WHOLE
    ) -> None:
        self.settings = settings or Settings()
        self.shares = _shares_for(self.settings)
        self.modules: dict[str, Module] = {}
        self.graph: dict[Module, Links] = {}
        self.failed: set[Module] = set()
        self.unfinished: set[Module] = set()
        self.unexplained: set[Module] = set()
        self.gone: set[str] = set()
        self.other_uses: list[str] = []
        self._tracing, self._extent = tracing, extent
        self._library_use: LibraryUse | None = None
        self._buffers: dict[str, str] = {}
        self._stamps: dict[Module, sources.Stamp] = {}
        self._loaded: set[Module] = set()
        # The symbolic links met so far. `routes` catches up with them between the rounds of a check.
        self._links: set[str] = set()
        self._has_searched = False
        self._look_afresh()
        make_room(self.settings.limits.nesting)

    def configure(self, settings: Settings) -> None:
        if settings.limits != self.settings.limits:
            make_room(settings.limits.nesting)
            self.keep_only([])
        self.settings, self._links, self._has_searched = settings, set(), False
        self.shares = _shares_for(settings)
        self._look_afresh()

    def _look_afresh(self) -> None:
        self._use(self._new_resolver())

    def _new_resolver(self) -> Resolver:
        return Resolver(self.settings, Disk(self.shares, self._buffers.keys() - self.gone))

    def _use(self, resolver: Resolver) -> None:
        self.resolver = resolver
        self._links = {link for link in self._links if resolver.disk.place(link).links}
        for folder in (*self.settings.workspace_folders, *self.settings.import_paths):
            self.identify(folder)
        self.routes = Routes(resolver.disk, self._links)

    def real(self, path: str) -> str:
        """The path that identifies a file, however it is spelled."""
        return self.resolver.disk.real(os.path.abspath(path))

    def identify(self, path: str) -> str:
        """Like `real`, and from now on the links in `path` are ways to reach files."""
        real, links = self.resolver.disk.place(os.path.abspath(path))
        self._links.update(links)
        return real

    def spelling(self, real: str) -> str:
        """The path by which the user knows a file."""
        real = library.source(real)
        return (
            self.routes.within(real, self.settings.workspace_folders)
            or self.routes.within(real, self.settings.import_paths)
            or self.routes.to(real)[-1]
        )

    def set_buffer(self, path: str, text: str | None) -> None:
        """The text that an editor has for a file, or None when it closes the file."""
        real = path if path in self._buffers else self.identify(path)
        was_open = self._buffers.pop(real, None) is not None
        if text is not None:
            self._buffers[real] = text
        else:
            self.gone.discard(real)
        if was_open != (text is not None):
            self._look_afresh()
        if real in self.modules:
            self._loaded.discard(self.modules[real])

    def set_gone(self, real: str, is_gone: bool) -> None:
        """Whether a buffer has lost its file, and no save will bring it back."""
        if is_gone != (real in self.gone):
            self.gone ^= {real}
            self._look_afresh()

    def rescan(self, poll: Poll = lambda: None) -> bool:
        """Look at the disk again, and say whether anything that a check depends on has changed.

        If `poll` raises, nothing has been noted.
        """
        resolver = self._new_resolver()
        agrees = self.resolver.agrees_with(resolver, poll)
        self._use(resolver)
        for module in self.modules.values():
            folders = self.routes.folders(module.path)
            agrees &= folders == module.folders
            module.folders = folders
        stale = {module for module, stamp in self._stamps.items() if self.stamp(module.path) != stamp}
        self._loaded -= stale
        for module in stale:
            del self._stamps[module]
        return bool(stale) or not agrees

    def module(self, path: str, real: str | None = None) -> Module:
        """The module for a file, which need not exist. It has no text until it is loaded or checked.

        `real` is what `path` led to when it was identified, whatever has happened on disk since.
        """
        found = self.identify(path)
        return self._module(real or found, os.path.abspath(path))

    def _module(self, real: str, shown: str = "") -> Module:
        if real not in self.modules:
            nesting = self.settings.limits.nesting
            self.modules[real] = Module(real, shown or self.spelling(real), nesting, tracing=self._tracing)
            self.modules[real].folders = self.routes.folders(real)
        return self.modules[real]

    def check(
        self,
        paths: Iterable[str | Module],
        poll: Poll = lambda: None,
        *,
        quick: bool = False,
        progress: Callable[[Module, int, int], None] = lambda module, done, total: None,
    ) -> list[Module]:
        """Check files and what they import, and return them all, imports first.

        `quick` leaves slow declarations provisional. `progress` is told before each module is checked.
        `poll` is called every few milliseconds; it may raise `Cancelled`, or ask questions of the modules.
        """
        ordered = self._order([self.module(each) if isinstance(each, str) else each for each in paths], poll)
        self.graph.update(ordered)
        limit = self.settings.limits.steps
        final = not quick or limit <= QUICK_STEPS
        for done, (module, links) in enumerate(ordered.items()):
            progress(module, done, len(ordered))
            usable = links.usable()
            module.check(links.interfaces(), limit if final else QUICK_STEPS, final, poll)
            imports_fail = any(target is None or target in self.failed for target in usable.values())
            failed = imports_fail or module.has_errors()
            unfinished = bool(module.provisional or self.unfinished & set(usable.values()))
            unexplained = bool(module.unverified) and not (failed or unfinished)
            _include(self.failed, module, failed or unexplained)
            _include(self.unfinished, module, unfinished)
            _include(self.unexplained, module, unexplained)
        return list(ordered)

    def _order(self, roots: list[Module], poll: Poll) -> dict[Module, Links]:
        """A link gives the files behind it more places to look for imports. Those met in one round count
        only in the next, so the order of the files decides nothing."""
        if any(library.holds(each.path) for each in roots):
            self.widen()
        while True:
            if self._links != self.routes.links:
                self.routes = Routes(self.resolver.disk, self._links)
            ordered = order_modules(roots, lambda module: self._follow(module, poll))
            if not self._has_searched and not all(map(self._lies_in_workspace, ordered)):
                self._search_for_links(poll)
            if self._library_use and self._library_use.note(ordered, self.other_uses):
                self._unload_the_library()
            elif self._links == self.routes.links:
                return ordered

    def widen(self) -> bool:
        """From now on, read the whole standard library. The result is whether less was read before."""
        if self._extent is Extent.WHOLE:
            return False
        self._extent, self._library_use = Extent.WHOLE, None
        self._unload_the_library()
        return True

    def _unload_the_library(self) -> None:
        self._loaded = {each for each in self._loaded if not library.holds(each.path)}

    def _used_part(self, path: str) -> str:
        from cedille.project.library_use import LibraryUse  # only for a file that imports the library

        self._library_use = self._library_use or LibraryUse(with_lemmas=self._extent is Extent.WITH_LEMMAS)
        return self._library_use.text(path)

    def _lies_in_workspace(self, module: Module) -> bool:
        folders = (library.FOLDER, *self.settings.workspace_folders)
        return any(is_within(module.path, self.real(each)) for each in folders)

    def _search_for_links(self, poll: Poll) -> None:
        """A file outside the workspace may be linked into it."""
        for folder in self.settings.workspace_folders:
            self.files_in(folder, poll=poll)
        self._has_searched = True

    def files_in(
        self, folder: str, skips: Callable[[str], bool] = lambda path: False, poll: Poll = lambda: None
    ) -> list[str]:
        """The source files under a folder. Every link on the way is noted, even a second one to a folder."""

        def visit(path: str) -> bool:
            poll()
            self.identify(path)
            return skips(path)

        return list(sources.source_files(folder, self.shares, visit))

    def keep_only(self, modules: Iterable[Module]) -> None:
        """Forget every other module. What these import must be among them."""
        kept = set(modules)
        self.modules = {path: module for path, module in self.modules.items() if module in kept}
        self.graph = {module: links for module, links in self.graph.items() if module in kept}
        self._stamps = {module: stamp for module, stamp in self._stamps.items() if module in kept}
        for each in (self.failed, self.unfinished, self.unexplained, self._loaded):
            each &= kept

    def broken_options(self, modules: Iterable[Module]) -> dict[str, Options]:
        """The options files with an error that govern any of `modules`."""
        found = [self.resolver.options(folder) for module in modules for folder in module.folders]
        return {path: options for path, options in filter(None, found) if options.error}

    def workspace_files(self) -> list[str]:
        """Every source file in the workspace folders, and every open buffer that is not gone.

        The standard library is no part of it, even if it is open or lies there.
        """
        on_disk = [path for folder in self.settings.workspace_folders for path in self.files_in(folder)]
        buffers = [real for real in self._buffers if real not in self.gone]
        found = {self.real(path): path for path in (*buffers, *on_disk)}
        return [path for real, path in found.items() if not library.holds(real)]

    def text_of(self, path: str) -> str:
        """The open buffer, or else the file. Raises `Unreadable`."""
        limit = self.settings.limits.file_size
        text = (
            self._buffers.get(path if path in self._buffers else self.real(path)) if self._buffers else None
        )
        if text is None:
            return sources.read_text(library.source(path), limit, self.shares)
        if 4 * len(text) > limit:
            sources.require_size(len(text.encode(errors="replace")), limit)
        return text

    def stamp(self, path: str) -> sources.Stamp:
        return None if self.shares.foreign_end(path) else sources.stamp(path)

    def load(self, module: Module, poll: Poll = lambda: None) -> None:
        """Bring a module's text and its parse up to date, without checking it."""
        if module in self._loaded:
            return
        self._stamps.pop(module, None)
        if module.path not in self._buffers:
            self._stamps[module] = self.stamp(module.path)
        try:
            is_cut = self._extent is not Extent.WHOLE and library.holds(module.path)
            module.set_file_text(self._used_part(module.path) if is_cut else self.text_of(module.path), poll)
        except sources.Unreadable as unreadable:
            module.set_text("", poll, unreadable.with_traceback(None))
        self._loaded.add(module)

    def _follow(self, module: Module, poll: Poll) -> Links:
        self.load(module, poll)
        links, module.folders = Links({}), self.routes.folders(module.path)
        for unit in module.imports:
            assert isinstance(unit.piece.tree, surface.Import)
            wanted = module.folders, module.header_path, unit.piece.tree.path.text
            found = self.resolver.resolve(*wanted)
            if foreign := self.resolver.passed_over(*wanted):
                links.passed_over[unit] = foreign
            links.targets[unit] = self._module(found.real) if found else None
            if found:
                self._links.update(found.links)
                if found.stored:
                    links.miscased[unit] = found
        return links


def _shares_for(settings: Settings) -> Shares:
    return Shares((*settings.workspace_folders, *settings.chosen), trusted=settings.trusted)


def _include(modules: set[Module], module: Module, included: bool) -> None:
    if included:
        modules.add(module)
    else:
        modules.discard(module)
