"""What the other files of a project mean for a proof: the names that they have taken, and whether those
that it rests on are still as they were read."""

from __future__ import annotations

import os
import re
from contextlib import suppress
from functools import cached_property

from cedille import library
from cedille.project.links import order_modules
from cedille.project.module import Module, Poll
from cedille.project.project import Project
from cedille.project.sources import Stamp, Unreadable, is_source, stamp
from cedille.syntax import tokens

_declared = re.compile(rf"(?<!{tokens.NAME_CHARACTER})({tokens.NAME_CHARACTER}+)\s*[◂:=]")


class TakenNames:
    """Those of the project's modules, of the workspace, and of the files beside `modules`, for any file may
    import two of these. Nothing is read until a lemma needs a name."""

    def __init__(self, project: Project, modules: list[Module], poll: Poll = lambda: None) -> None:
        self._project, self._modules, self._poll = project, modules, poll
        self._added: set[str] = set()

    def __contains__(self, name: object) -> bool:
        return name in self._added or name in self._found

    def add(self, text: str) -> None:
        self._added.update(_declared.findall(text))

    @cached_property
    def _found(self) -> set[str]:
        project = self._project
        names = {name for each in project.modules.values() for unit in each.units for name in unit.defines}
        paths = project.workspace_files()
        for folder in {folder for each in self._modules for folder in each.folders}:
            with suppress(OSError):
                paths += filter(is_source, [os.path.join(folder, each) for each in os.listdir(folder)])
        for path in set(paths):
            self._poll()
            with suppress(Unreadable):
                names.update(_declared.findall(project.text_of(path)))
        return names


class ImportWatch:
    """A file is read again only if its stamp is new."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self._seen: dict[Module, Stamp] = {}

    def changed_import(self, module: Module) -> Module | None:
        """One, direct or not, whose file no longer has the text that was checked.

        Only a part of the standard library's is, and nobody edits that.
        """
        imports = order_modules([module], self._project.graph.__getitem__)
        others = [each for each in imports if each is not module and not library.holds(each.path)]
        return next(filter(self._has_changed, others), None)

    def _has_changed(self, module: Module) -> bool:
        now = stamp(module.path)
        if now and now == self._seen.get(module):
            return False
        try:
            if self._project.text_of(module.path) != module.file_text:
                return True
        except Unreadable:
            return not module.unreadable
        self._seen[module] = now
        return False
