"""Names for the definitions that inference finds, and that the module has no name for."""

from __future__ import annotations

from collections.abc import Container
from pathlib import PurePath

from cedille.check.aliases import Alias
from cedille.core.terms import Definition
from cedille.editing.fresh_names import bindable, fresh
from cedille.project.module import Module
from cedille.project.sources import without_extension


class Qualifiers:
    """Such a definition is reached by a new `import … as`, which gives its module no arguments."""

    def __init__(self, module: Module) -> None:
        self.names: dict[str, Alias] = {}
        self._by_path: dict[str, str] = {}
        imported = [name for unit in module.imports for name in unit.defines]
        used = [name for unit in module.units for name in unit.checked.uses]  # a header may be a qualifier
        self._taken = {name.rpartition(".")[0] for name in (*imported, *used)}

    def reserve(self, wanted: str) -> str:
        self._taken.add(qualifier := fresh(bindable([wanted]), self._taken))
        return qualifier

    def name_for(self, definition: Definition) -> str:
        path = definition.module
        if path not in self._by_path:
            self._by_path[path] = self.reserve(without_extension(PurePath(path).name).capitalize())
        name = f"{self._by_path[path]}.{definition.name}"
        self.names.setdefault(name, Alias(definition))
        return name

    def needed_for(self, used: Container[str]) -> dict[str, str]:
        """The qualifier of each module that has one of the names, by the module's path."""
        targets = [alias.target for name, alias in self.names.items() if name in used]
        return {each.module: self._by_path[each.module] for each in targets if each.module}
