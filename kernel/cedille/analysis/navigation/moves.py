"""The edits that keep every import leading to the same file when files and folders move.

Each path is tried on the disk as it will be, so one that another file would hide is rewritten too.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from cedille import library
from cedille.analysis.cursor import Span
from cedille.analysis.display import place_name
from cedille.analysis.entities import import_target, with_imports
from cedille.analysis.navigation.mentions import Role
from cedille.analysis.navigation.namespaces import Namespaces
from cedille.analysis.navigation.rename import may_hold
from cedille.analysis.viewpoint import Viewpoint, distance, is_writable, relative_path
from cedille.project.disk import is_within
from cedille.project.module import Module, Poll
from cedille.project.moved_disk import MovedDisk
from cedille.project.project import Project
from cedille.project.resolution import Found, Resolver, agrees_with_path, segments
from cedille.project.routes import Routes
from cedille.project.sources import is_source, without_extension
from cedille.project.unit import Unit
from cedille.syntax import surface

_separator = re.compile(r"[^./]([./])")


@dataclass(slots=True)
class Mending:
    """The edits are to the texts before the move. `troubles` says, for the user, what they leave broken."""

    edits: dict[Module, list[tuple[Span, str]]] = field(default_factory=dict)
    troubles: list[str] = field(default_factory=list)


def follow_moves(
    project: Project, moves: Sequence[tuple[str, str]], workspace: Iterable[Module], poll: Poll = lambda: None
) -> Mending:
    """`moves` has old and new paths, and has not happened yet."""
    modules = [each for each in with_imports(project, workspace) if not library.holds(each.path)]
    return _Move(project, moves, poll).mend(modules)


class _Move:
    def __init__(self, project: Project, moves: Sequence[tuple[str, str]], poll: Poll) -> None:
        self._project, self._poll = project, poll
        self._disk = MovedDisk(project.resolver.disk, moves)
        self._resolver = Resolver(project.settings, self._disk)
        self._routes = Routes(self._disk, map(self._disk.moved, project.routes.links))
        self._names = Namespaces(project)
        self._old_names = [without_extension(os.path.basename(old)) for old, _ in moves]
        self._headers: dict[Module, str] = {}
        self._mending = Mending()

    def mend(self, modules: list[Module]) -> Mending:
        staying = [module for module in modules if not self._disk.overwrites(module.path)]
        for module in staying:
            self._poll()
            self._mend_header(module)
        for module in staying:
            self._poll()
            self._mend_imports(module)
            self._mend_qualified_names(module)
            self._note_what_is_hidden(module)
        for link in sorted(self._project.routes.links):
            real = self._project.real(link)
            if self._disk.real(self._disk.moved(link)) != self._disk.moved(real):
                self._mending.troubles.append(f"the link {link} will no longer lead to {real}")
        return self._mending

    def _edit(self, module: Module, unit: Unit, name: surface.Name, text: str) -> None:
        start = module.start_of(unit)
        self._mending.edits.setdefault(module, []).append(((start + name.start, start + name.end), text))

    def _trouble(self, module: Module, unit: Unit, offset: int, message: str) -> None:
        self._mending.troubles.append(f"{place_name(module, module.start_of(unit) + offset)}: {message}")

    def _mend_header(self, module: Module) -> None:
        """Only one that agreed with the file's path."""
        tree, old = module.header and module.header.declaration, module.header_path
        before, after = self._project.routes.to(module.path), self._routes.to(self._disk.moved(module.path))
        if (
            not (module.header and isinstance(tree, surface.Header) and is_source(after[0]))
            or before == after
        ):
            return
        up = [os.pardir] * len(segments(old))
        roots = [os.path.normpath(os.path.join(each, *up)) for each in before if agrees_with_path(old, each)]
        if not roots:
            return
        # Of several, the one through which the workspace has it comes first.
        folders = [self._project.real(each) for each in self._project.settings.workspace_folders]
        roots.sort(key=lambda root: not any(is_within(root, each) for each in folders))
        bases = [each for root in roots for each in (self._disk.moved(root), root)]
        bases += [*(folders if len(up) > 1 else ()), os.path.dirname(after[0])]
        paths = (relative_path(route, base) for base in bases for route in after)
        styled = (_styled(path, old, module) for path in paths if path and _descends(path))
        new = next(filter(is_writable, styled), None)
        if new is None:
            name = os.path.basename(after[0])
            self._trouble(module, module.header, tree.path.start, f"a header cannot spell `{name}`")
        elif segments(new) != segments(old):
            self._headers[module] = new
            self._edit(module, module.header, tree.path, new)

    def _mend_imports(self, module: Module) -> None:
        before = Viewpoint(self._project.resolver, module.folders, module.header_path)
        folders = self._routes.folders(self._disk.moved(module.path))
        after = Viewpoint(self._resolver, folders, self._headers.get(module, module.header_path))
        for unit in module.imports:
            assert isinstance(unit.piece.tree, surface.Import)
            written = unit.piece.tree.path
            was, will_be = before.resolve(written.text), after.resolve(written.text)
            if was is None or (was == will_be and library.holds(was.real)):
                continue
            real = self._disk.moved(was.real)
            if self._disk.overwrites(was.real):
                self._trouble(module, unit, written.start, f"the file of `{written.text}` is overwritten")
            elif will_be and will_be.real == real and will_be.stored in ((), was.stored):
                continue
            elif path := self._new_path(module, written.text, was, after):
                self._edit(module, unit, written, path)
            else:
                message = f"no import can lead from here to {self._project.spelling(real)}"
                self._trouble(module, unit, written.start, message)

    def _new_path(self, module: Module, old: str, was: Found, after: Viewpoint) -> str | None:
        """One that starts where the old one did, and climbs only if that did or if it must."""
        real, root = self._disk.moved(was.real), self._project.resolver.disk.real(was.root)
        starts = after.folders if old.startswith(".") else (self._disk.moved(root), root)

        def rank(candidate: tuple[str, str]) -> tuple[bool, bool, tuple[int, int, str]]:
            start, path = candidate
            return not (old.startswith(".") or _descends(path)), start not in starts, distance(path)

        paths = (
            _styled(path, old, module) for _, path in sorted(after.paths_to(self._routes.to(real)), key=rank)
        )
        return next((path for path in paths if after.leads_to(path, real)), None)

    def _mend_qualified_names(self, module: Module) -> None:
        """An untyped term may qualify a name by the header of an import."""
        targets = [import_target(self._project, module, unit) for unit in module.imports]
        prefixes = tuple(f"{each.header_path}." for each in targets if each and each in self._headers)
        for unit in module.units if prefixes else ():
            for name in self._uses(unit, prefixes):
                target = self._names.named_by_header(module, unit, name.text)
                if target and target in self._headers:
                    text = self._headers[target] + name.text.removeprefix(target.header_path)
                    if self._names.is_taken(module, unit, text):
                        self._trouble(module, unit, name.start, f"`{text}` would mean something else")
                    else:
                        self._edit(module, unit, name, text)

    def _uses(self, unit: Unit, prefixes: tuple[str, ...]) -> Iterator[surface.Name]:
        if any(prefix in unit.piece.text for prefix in prefixes):
            for mention in self._names.mentions(unit):
                if mention.role is Role.USE and mention.name.text.startswith(prefixes):
                    yield mention.name

    def _note_what_is_hidden(self, module: Module) -> None:
        is_moved = self._disk.moved(module.path) != module.path
        if module.unreadable and any(
            may_hold(module.path, each, self._disk.shares) for each in self._old_names + ["import"] * is_moved
        ):
            self._mending.troubles.append(f"{module.shown_path} may need an edit, but it cannot be read")
        for unit in sorted(module.faulty, key=lambda each: each.index):
            text = unit.piece.text
            is_lost_import = unit.piece.failure and text.startswith("import") and unit not in module.imports
            if is_lost_import and (is_moved or any(name in text for name in self._old_names)):
                self._trouble(module, unit, 0, "a syntax error hides this import")


def _descends(path: str) -> bool:
    return not path.startswith("../")


def _styled(path: str, old: str, module: Module) -> str:
    """With the separator of the path that it replaces, or else of the file's other paths."""
    trees = [unit.piece.tree for unit in module.imports]
    others = [tree.path.text for tree in trees if isinstance(tree, surface.Import)]
    found = next(filter(None, map(_separator.search, (old, *others, module.header_path))), None)
    names = path.lstrip("./")
    return path.removesuffix(names) + names.replace("/", found[1] if found else "/")
