"""Taking proofs into a project and its files, so that later proofs rest only on those that were taken."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Iterator

from cedille import library
from cedille.core.terms import Definition
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.sources import ProseAtRisk
from cedille.project.unit import Unit
from cedille.proving.neighbours import ImportWatch
from cedille.proving.prover import faults_of
from cedille.syntax import surface
from cedille.writing.saving import WriteFailure, rewrite_file

_Name = tuple[str, str]  # the path of a module, and a name that it defines


class Adoption:
    """`project` must be checked. `refusals` says why a module was left without some proof."""

    def __init__(self, project: Project, *, write: bool) -> None:
        self.refusals: dict[Module, str] = {}
        self._project, self._writes, self._watch = project, write, ImportWatch(project)
        # Filling a hole can break only what rests on it, so nothing else need be checked again.
        self._users: dict[_Name, list[tuple[Module, list[_Name]]]] = defaultdict(list)
        for module in project.modules.values():
            for unit in module.units:
                targets = [each.target for each in unit.checked.uses.values() if each]
                for target in targets:
                    if isinstance(target, Definition) and target.verified is None:
                        self._users[target.module, target.name].append((module, _names(module, unit)))

    def in_turn(self, modules: list[Module]) -> Iterator[Module]:
        """Each, checked with the proofs taken so far. `modules` are all of the project's, imports first."""
        for module in modules:
            self._refresh(module)
            yield module
            self._refresh(module)

    def _refresh(self, module: Module) -> None:
        """A check by the project walks all that the module imports, so it is only for an edited import."""
        links = self._project.graph[module]
        if list(links.targets) == module.imports:
            module.check(links.interfaces(), self._project.settings.limits.steps, True, lambda: None)
        else:
            self._project.check([module])

    def adopt(self, module: Module, text: str, unit: Unit) -> str | None:
        """Give the module a text with new proofs in the declaration `unit`, or else say why not."""
        old, importers = module.file_text, self._resting_on(_names(module, unit)) - {module}
        try:
            before = self._faults(importers)
            module.set_file_text(module.file_text_with(text), lambda: None)
            if self._faults(importers) > before:
                raise WriteFailure("what was found would cause an error in a file that imports it")
            if self._writes and library.holds(module.path):
                raise WriteFailure("it is a part of the standard library")
            if self._writes:
                if changed := self._watch.changed_import(module):
                    raise WriteFailure(
                        f"its import {os.path.basename(changed.path)} changed during the search"
                    )
                rewrite_file(module.shown_path, old, module.file_text)
        except (WriteFailure, ProseAtRisk) as refusal:
            error = refusal if isinstance(refusal, WriteFailure) else WriteFailure(str(refusal))
            if importers:  # it has been checked, and names that keep their erasure would stay proved
                module.set_text("", lambda: None)
                self._project.check([module])
            module.set_file_text(old, lambda: None)
            self.refusals[module] = error.message
            return error.message
        return None

    def _resting_on(self, names: list[_Name]) -> set[Module]:
        modules, seen, waiting = set(), set(names), list(names)
        while waiting:
            for module, defined in self._users.get(waiting.pop(), ()):
                modules.add(module)
                waiting += set(defined) - seen
                seen.update(defined)
        return modules

    def _faults(self, modules: set[Module]) -> int:
        self._project.check(sorted(modules, key=lambda each: each.path))
        return sum(map(faults_of, modules))


def _names(module: Module, unit: Unit) -> list[_Name]:
    """Those whose meaning changes with a declaration's: all of the module's, for a header or an import."""
    units = module.units if isinstance(unit.piece.tree, surface.Header | surface.Import) else [unit]
    targets = [alias.target for each in units for alias in each.defines.values()]
    return [(each.module, each.name) for each in targets if isinstance(each, Definition)]
