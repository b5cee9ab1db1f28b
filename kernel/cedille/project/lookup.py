"""What a name means at each place of a module."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from cedille.check.aliases import AMBIGUOUS, BROKEN, Alias
from cedille.check.context import BY_HEADER, DECLARED_BEFORE, VARIABLE
from cedille.project.scope_memory import ScopeMemory
from cedille.project.unit import Unit
from cedille.syntax import surface


class Declarations:
    """Those of one module, with the names that their last checks gave. `Module` keeps them up to date."""

    def __init__(self) -> None:
        self.units: list[Unit] = []
        self.imports: list[Unit] = []
        self.header: Unit | None = None
        self.clashes: dict[Unit, list[str]] = {}
        self.memory = ScopeMemory()
        self._definers: dict[str, list[Unit]] = {}
        self._excusers: set[Unit] = set()

    @property
    def header_path(self) -> str:
        tree = self.header.declaration if self.header else None
        return tree.path.text if isinstance(tree, surface.Header) else ""

    def definer(self, name: str) -> Unit | None:
        """The declaration of this module that defines `name`."""
        return min(self._definers.get(name, ()), key=lambda unit: unit.index, default=None)

    def lookup(self, index: int, name: str) -> Alias | None:
        """What `name` means just before the declaration at `index`."""
        if name.startswith(BY_HEADER):
            return self._lookup_by_header(index, name.removeprefix(BY_HEADER))
        if name in self._definers and (unit := self.definer(name)) and unit.index < index:
            return unit.defines[name]
        for unit in self.imports:
            if unit.index >= index:
                break
            if alias := unit.checked.defines.get(name):
                return (
                    imported(name, self.imports, index)
                    if surface.is_operator(name) or alias.is_from_the_library
                    else alias
                )
        if name.startswith(DECLARED_BEFORE):
            first, second = map(self._place_of_variable, name.removeprefix(DECLARED_BEFORE).split())
            return BROKEN if first < second else None
        for unit in self._excusers:
            if unit.index < index and (name.startswith(unit.excuse or "") or surface.is_operator(name)):
                return BROKEN
        return None

    def _place_of_variable(self, name: str) -> tuple[int, int]:
        unit = self.definer(VARIABLE + name)
        return (unit.index, list(unit.defines).index(VARIABLE + name)) if unit else (-1, 0)

    def _lookup_by_header(self, index: int, qualified: str) -> Alias | None:
        header, _, name = qualified.rpartition(".")
        interfaces = [unit.interface for unit in self.imports if unit.index < index and unit.interface]
        namesakes = [each for each in interfaces if each.header == header and name in each.names]
        found = next((each.names[name] for each in namesakes if not each.parameters), None)
        meanings = {each.names[name].target for each in namesakes}
        if header == self.header_path and (own := self.definer(name)) and own.index < index:
            meanings.add(own.defines[name].target)
        return AMBIGUOUS if found and len(meanings) > 1 else found

    def names(self, index: int) -> Mapping[str, Alias]:
        """All that `lookup` finds before the declaration at `index` by a word, except what is broken."""
        return self.memory.get(index, "names", lambda: _words(self._defined(index)))

    def operators(self, index: int) -> dict[str, Alias]:
        """Those that have one meaning before the declaration at `index`."""
        symbols = self.memory.get(
            index, "symbols", lambda: [*filter(surface.is_operator, self._defined(index))]
        )
        found = {name: self.lookup(index, name) for name in symbols}
        return {name: alias for name, alias in found.items() if alias and alias.operator}

    def _defined(self, index: int) -> dict[str, Alias]:
        found: dict[str, Alias] = {}
        for unit in reversed(self.imports):
            if unit.index < index:
                bring(found, unit.defines)
        for unit in reversed(self.units[:index]):
            if not isinstance(unit.piece.tree, surface.Import):
                found.update(unit.defines)
        return found

    def _find_clashes(self) -> None:
        """The names that each import brings which are in scope already."""
        self.clashes = {}
        seen: dict[str, Alias] = {}
        for unit in self.units[: self.imports[-1].index + 1] if self.imports else ():
            twice = unit.defines.keys() & seen.keys() if isinstance(unit.declaration, surface.Import) else ()
            own = [
                it
                for it in twice
                if not (seen[it].is_from_the_library or unit.defines[it].is_from_the_library)
            ]
            if names := [name for name in own if not surface.is_operator(name)]:
                self.clashes[unit] = sorted(names)
            if unit is not self.imports[-1]:
                bring(seen, unit.defines)


def _words(names: Mapping[str, Alias]) -> dict[str, Alias]:
    return {name: alias for name, alias in names.items() if alias is not BROKEN and name[0].isalpha()}


def bring(names: dict[str, Alias], new: Mapping[str, Alias]) -> None:
    """The new ones win, unless they are the library's."""
    names.update(
        {**new, **{it: names[it] for it in new.keys() & names.keys() if new[it].is_from_the_library}}
    )


def imported(name: str, imports: Iterable[Unit], index: int) -> Alias | None:
    found = [unit.defines[name] for unit in imports if unit.index < index and name in unit.defines]
    found = [each for each in found if not each.is_from_the_library] or found
    if found[1:] and surface.is_operator(name):
        from cedille.project.meaning import one_operator  # a plain file has none

        return one_operator(found)
    return next(iter(found), None)
