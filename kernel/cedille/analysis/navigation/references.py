"""The thing that the name at the cursor stands for, and everywhere that it is mentioned."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from glob import escape, glob

from cedille import library
from cedille.analysis.cursor import Span
from cedille.analysis.entities import Site, import_target, with_imports
from cedille.analysis.lexical import spelt_part
from cedille.analysis.navigation.mentions import Mention, Role
from cedille.analysis.navigation.namespaces import Namespaces, is_header, is_variable
from cedille.project.module import Module, Poll
from cedille.project.project import Project
from cedille.project.sources import is_source
from cedille.project.unit import Unit
from cedille.syntax import surface


@dataclass(frozen=True, slots=True)
class Qualifier:
    """The imports of a module that share an `as` name share this too."""

    module: Module
    text: str


Referent = Site | Qualifier | Module


@dataclass(frozen=True, slots=True)
class Occurrence:
    """`part` is the word of the name that spells the referent: `Nat` in `N.Is/Nat`, or else `N`.

    After a syntax error a name may have several readings; it is then not `certain`.
    """

    module: Module
    unit: Unit
    mention: Mention
    part: Span
    referent: Referent
    certain: bool = True

    @property
    def span(self) -> Span:
        start = self.module.start_of(self.unit) + self.mention.name.start
        return start + self.part[0], start + self.part[1]

    @property
    def word(self) -> str:
        return self.mention.name.text[self.part[0] : self.part[1]]

    @property
    def declares(self) -> bool:
        if isinstance(self.referent, Site):
            return self.mention.name is self.referent.name
        return self.mention.role is Role.QUALIFIER or (
            self.mention.role is Role.PATH and is_header(self.unit)
        )


class Usages:
    """The uses of what is under the cursor."""

    def __init__(self, names: Namespaces, origin: Occurrence) -> None:
        self.names = names
        self.origin = origin

    @property
    def is_local(self) -> bool:
        """Whether it is a binder, which only its own declaration can mention."""
        site = self.origin.referent
        return isinstance(site, Site) and any(
            each.name is site.name and each.role in (Role.BINDER, Role.PATTERN)
            for each in self.names.mentions(site.unit)
        )

    @property
    def is_exported(self) -> bool:
        """Whether other modules can mention it."""
        referent = self.origin.referent
        if isinstance(referent, Site):
            return not (self.is_local or is_header(referent.unit) or is_variable(referent.unit))
        return isinstance(referent, Module)

    def units_with(self, module: Module, *words: str) -> list[Unit]:
        """The declarations of a module that can see it, and whose text has one of these words."""
        if self.is_local:
            return [self.origin.unit]
        words = tuple(word for word in words if word in module.text)
        return (
            [unit for unit in module.units if any(word in unit.piece.text for word in words)] if words else []
        )

    def within(self, modules: Sequence[Module], poll: Poll = lambda: None) -> list[Occurrence]:
        words = ["import", "module"] if isinstance(self.origin.referent, Module) else [self.origin.word]
        return [
            each
            for module in modules
            for unit in self.units_with(module, *words)
            for each in self.in_unit(module, unit, poll)
        ]

    def in_unit(self, module: Module, unit: Unit, poll: Poll = lambda: None) -> Iterator[Occurrence]:
        referent = self.origin.referent
        word = "" if isinstance(referent, Module) else self.origin.word
        for mention in self.names.mentions(unit):
            if word in mention.name.text:
                poll()
                readings = _readings(self.names, module, unit, mention)
                yield from (each for each in readings if each.referent == referent)

    def modules(self, workspace: Sequence[Module]) -> list[Module]:
        """Where to look: the workspace and all that it imports, or just the cursor's module."""
        here = self.origin.module
        return with_imports(self.names.project, [here, *workspace]) if self.is_exported else [here]


def files_beside(project: Project, real: str) -> list[str]:
    """For a file in no workspace folder, those beside it take the place of a workspace."""
    has_a_home = library.holds(real) or project.routes.within(real, project.settings.workspace_folders)
    if has_a_home or not os.path.exists(real):
        return []
    return sorted(filter(is_source, glob(os.path.join(escape(os.path.dirname(real)), "*"))))


def usages_at(project: Project, module: Module, offset: int) -> Usages | None:
    unit, names = module.unit_at(offset), Namespaces(project)
    if unit is None:
        return None
    at = offset - module.start_of(unit)
    around = [each for each in names.mentions(unit) if each.name.start <= at <= each.name.end]
    if not around or around[-1].name.text == "_":
        return None
    mention = around[-1]
    readings = [
        each
        for each in _readings(names, module, unit, mention)
        if offset <= each.span[1] or isinstance(each.referent, Site)
    ]
    # The qualifier comes first, and of several binders the nearest.
    origin = min(readings, key=lambda each: (each.part, -_place(each)), default=None)
    return Usages(names, origin) if origin else None


def _place(occurrence: Occurrence) -> int:
    site = occurrence.referent
    return site.name.start if isinstance(site, Site) and site.unit is occurrence.unit else -1


def _readings(names: Namespaces, module: Module, unit: Unit, mention: Mention) -> Iterator[Occurrence]:
    text = mention.name.text
    if mention.role is Role.PATH:
        if target := module if is_header(unit) else import_target(names.project, module, unit):
            yield Occurrence(module, unit, mention, (0, len(text)), target)
        return
    qualifier, dot, _ = text.partition(".")
    if mention.role is Role.QUALIFIER or (dot and qualifier in qualifiers(module, unit.index)):
        yield Occurrence(module, unit, mention, (0, len(qualifier)), Qualifier(module, qualifier))
    sites = names.meanings(module, unit, mention)
    for site in sites:
        yield Occurrence(module, unit, mention, spelt_part(text, site.name.text), site, len(sites) == 1)


def qualifiers(module: Module, index: int) -> set[str]:
    """The `as` names of the imports above the declaration at `index`."""
    trees = [unit.piece.tree for unit in module.imports if unit.index < index]
    return {tree.qualifier.text for tree in trees if isinstance(tree, surface.Import) and tree.qualifier}
