"""A set of modules, kept checked as buffers and files change."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable

from cedille.project import sources
from cedille.project.depth import make_room
from cedille.project.links import Links, order_modules
from cedille.project.module import Module, Poll
from cedille.project.options import Options
from cedille.project.resolution import Resolver
from cedille.project.settings import Settings
from cedille.syntax import surface

# A quick pass gives each declaration about a twentieth of a second.
QUICK_STEPS = 100_000


class Cancelled(BaseException):
    """For a `poll` to raise. Not an `Exception`, so that nothing takes it for a bug of the checker."""


class Project:
    """Not thread-safe: one thread owns it. Open buffers win over the disk.

    `graph` holds the imports of each module as of its last check. A module is in `failed` if it or an
    import has an error, and in `unfinished` if it or an import has a provisional declaration. It is
    `unexplained`, and so failed, if neither accounts for a declaration that the second kernel has not judged.
    """

    def __init__(self, settings: Settings | None = None, *, tracing: bool = True) -> None:
        self.settings = settings or Settings()
        self.modules: dict[str, Module] = {}
        self.graph: dict[Module, Links] = {}
        self.failed: set[Module] = set()
        self.unfinished: set[Module] = set()
        self.unexplained: set[Module] = set()
        self._tracing = tracing
        self._buffers: dict[str, str] = {}
        self._stamps: dict[Module, sources.Stamp] = {}
        self._loaded: set[Module] = set()
        self.resolver = Resolver(self.settings, self._buffers)
        make_room(self.settings.limits.nesting)

    def configure(self, settings: Settings) -> None:
        if settings.limits != self.settings.limits:
            make_room(settings.limits.nesting)
            self.keep_only([])
        self.settings = settings
        self.resolver = Resolver(settings, self._buffers)

    def set_buffer(self, path: str, text: str | None) -> None:
        """The text that an editor has for a file, or None when it closes the file."""
        real = os.path.realpath(path)
        was_open = self._buffers.pop(real, None) is not None
        if text is not None:
            self._buffers[real] = text
        if was_open != (text is not None):
            self.resolver = Resolver(self.settings, self._buffers)
        if real in self.modules:
            self._loaded.discard(self.modules[real])

    def rescan(self, poll: Poll = lambda: None) -> bool:
        """Look at the disk again, and say whether anything that a check depends on has changed.

        If `poll` raises, nothing has been noted.
        """
        resolver = Resolver(self.settings, self._buffers)
        agrees = self.resolver.agrees_with(resolver, poll)
        self.resolver = resolver
        stale = {module for module, stamp in self._stamps.items() if sources.stamp(module.path) != stamp}
        self._loaded -= stale
        for module in stale:
            del self._stamps[module]
        return bool(stale) or not agrees

    def module(self, path: str) -> Module:
        """The module for a file, which need not exist. It has no text until it is loaded or checked."""
        return self._module(os.path.abspath(path), os.path.realpath(path))

    def _module(self, path: str, real: str) -> Module:
        module = self.modules.get(real)
        if module is None:
            module = self.modules[real] = Module(
                real, path, self.settings.limits.nesting, tracing=self._tracing
            )
        if path != real and (beside := os.path.realpath(os.path.dirname(path))) not in module.folders:
            module.folders += (beside,)
        return module

    def check(
        self,
        paths: Iterable[str],
        poll: Poll = lambda: None,
        *,
        quick: bool = False,
        progress: Callable[[Module, int, int], None] = lambda module, done, total: None,
    ) -> list[Module]:
        """Check files and what they import, and return them all, imports first.

        `quick` leaves slow declarations provisional. `progress` is told before each module is checked.
        `poll` is called every few milliseconds; it may raise `Cancelled`, or ask questions of the modules.
        """
        ordered = order_modules(
            [self.module(path) for path in paths], lambda module: self._follow(module, poll)
        )
        self.graph.update(ordered)
        limit = self.settings.limits.steps
        final = not quick or limit <= QUICK_STEPS
        for done, (module, links) in enumerate(ordered.items()):
            progress(module, done, len(ordered))
            usable = {
                unit: None if unit in links.cyclic else target for unit, target in links.targets.items()
            }
            interfaces = {unit: target.interface if target else None for unit, target in usable.items()}
            module.check(interfaces, limit if final else QUICK_STEPS, final, poll)
            imports_fail = any(target is None or target in self.failed for target in usable.values())
            failed = imports_fail or module.has_errors()
            unfinished = bool(module.provisional or self.unfinished & set(usable.values()))
            unexplained = bool(module.unverified) and not (failed or unfinished)
            _include(self.failed, module, failed or unexplained)
            _include(self.unfinished, module, unfinished)
            _include(self.unexplained, module, unexplained)
        return list(ordered)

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
        """Every source file in the workspace folders, and every open buffer."""
        on_disk = [
            path for folder in self.settings.workspace_folders for path in sources.source_files(folder)
        ]
        return list({os.path.realpath(path): path for path in (*self._buffers, *on_disk)}.values())

    def text_of(self, path: str) -> str:
        """The open buffer, or else the file. Raises `Unreadable`."""
        limit = self.settings.limits.file_size
        text = self._buffers.get(os.path.realpath(path)) if self._buffers else None
        if text is None:
            return sources.read_text(path, limit)
        if 4 * len(text) > limit:
            sources.require_size(len(text.encode(errors="replace")), limit)
        return text

    def load(self, module: Module, poll: Poll = lambda: None) -> None:
        """Bring a module's text and its parse up to date, without checking it."""
        if module in self._loaded:
            return
        self._stamps.pop(module, None)
        if module.path not in self._buffers:
            self._stamps[module] = sources.stamp(module.path)
        try:
            text = self.text_of(module.path)
        except sources.Unreadable as unreadable:
            module.set_text("", poll, unreadable.with_traceback(None))
        else:
            module.set_text(text, poll)
        self._loaded.add(module)

    def _follow(self, module: Module, poll: Poll) -> Links:
        self.load(module, poll)
        links = Links({})
        for unit in module.imports:
            assert isinstance(unit.piece.tree, surface.Import)
            found = self.resolver.resolve(module.folders, module.header_path, unit.piece.tree.path.text)
            links.targets[unit] = found and self._module(*found)
        return links


def _include(modules: set[Module], module: Module, included: bool) -> None:
    if included:
        modules.add(module)
    else:
        modules.discard(module)
