"""What each written name refers to, across modules, as it stands or as it would after a rename."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from operator import attrgetter

from cedille import library
from cedille.analysis.entities import Site, import_target
from cedille.analysis.lexical import spelt_part, stems
from cedille.analysis.navigation.mentions import Bound, Mention, Role, mentions
from cedille.check.context import VARIABLE
from cedille.core.traversal import reachable
from cedille.judging.declarations import declared_names
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.syntax import recovery, surface

_MOST_SEARCHES = 8


@dataclass(frozen=True, slots=True)
class Arrival:
    """`unit` declares or imports a name, which is declared at `site`."""

    unit: Unit
    site: Site


class Namespaces:
    """Good for one question, since nothing that it remembers follows an edit."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self._respelled: Mapping[surface.Name, str] = {}
        self._mentions: dict[Unit, list[Mention]] = {}
        self._arrivals: dict[Module, dict[str, list[Arrival]]] = {}
        self._searched: dict[tuple[Module, str], list[Arrival]] = {}
        self._exports: dict[Module, dict[str, Site]] = {}

    def respelled(self, names: Mapping[surface.Name, str]) -> Namespaces:
        """The same modules, with these names written differently."""
        other = Namespaces(self.project)
        other._respelled, other._mentions = names, self._mentions
        return other

    def spell(self, name: surface.Name) -> str:
        return self._respelled.get(name, name.text)

    def mentions(self, unit: Unit) -> list[Mention]:
        if unit not in self._mentions:
            self._mentions[unit] = mentions(unit.piece, plain_reading=_plain_reading_won(unit))
        return self._mentions[unit]

    def meanings(self, module: Module, unit: Unit, mention: Mention) -> set[Site]:
        """Where a name is declared. There can be several only after a syntax error."""
        name, text = mention.name, self.spell(mention.name)
        own = Site(module, unit, name)
        if mention.role in (Role.PATH, Role.QUALIFIER):
            return set()
        if mention.role is Role.DECLARATION or (mention.role is Role.BINDER and mention.parsed):
            return {own}
        found = {own} if mention.role is Role.BINDER else set()
        if constructor := self._constructor_in_pattern(module, unit, mention):
            return found | {constructor}
        if mention.role is Role.PATTERN:
            return {own}
        for bound in self._binders(mention):
            found.add(Site(module, unit, bound.binder))
            if mention.parsed:
                return found
        site = self._top_level(module, unit.index, text) or self._by_header(module, unit.index, text)
        if unit.piece.extended and (site is None or gives_way(site, module)):
            site = self._top_level(module, unit.index, VARIABLE + text) or site
        return found | {site} if site else found

    def variables(self, module: Module, unit: Unit) -> set[Site]:
        """The declared variables that a declaration names, and those that their types do."""

        def named_in(user: Unit) -> list[Site]:
            uses = [each for each in self.mentions(user) if each.role is Role.USE]
            return [it for each in uses for it in self.meanings(module, user, each) if is_variable(it.unit)]

        return reachable(named_in(unit), lambda site: named_in(site.unit))

    def site_of(self, module: Module, unit: Unit, name: surface.Name) -> Site | None:
        """Where a name of the declaration's tree is declared."""
        mention = next((each for each in self.mentions(unit) if each.name is name), None)
        return next(iter(self.meanings(module, unit, mention)), None) if mention else None

    def _binders(self, mention: Mention) -> Iterator[Bound]:
        """Those around a name that are spelt like it, from the nearest."""
        text = self.spell(mention.name)
        return (each for each in mention.scope or () if each.prefix + self.spell(each.binder) == text)

    def _constructor_in_pattern(self, module: Module, unit: Unit, mention: Mention) -> Site | None:
        """The constructor that a name means, if patterns are all that might bind it, for they then do not."""
        if not unit.piece.extended or not all(each.is_pattern for each in self._binders(mention)):
            return None
        site = self._top_level(module, unit.index, self.spell(mention.name))
        return site if site and _is_constructor(site) and not _gives_way_to_a_variable(site) else None

    def arrivals(self, module: Module) -> dict[str, list[Arrival]]:
        """Every top-level name of a module, with all that bring it, in order."""
        if module not in self._arrivals:
            found: dict[str, list[Arrival]] = {}
            for unit in module.units:
                for text, site in self._brought(module, unit):
                    found.setdefault(text, []).append(Arrival(unit, site))
            self._arrivals[module] = found
        return self._arrivals[module]

    def _arrivals_of(self, module: Module, text: str) -> list[Arrival]:
        """For a few names, a search of the text is quicker than a table of them all."""
        if (module, text) not in self._searched:
            if self._respelled or len(self._searched) >= _MOST_SEARCHES:
                return self.arrivals(module).get(text, [])
            declaring = [
                unit
                for word in stems(text.removeprefix(VARIABLE))
                for unit in module.units
                if word in unit.piece.text and _may_declare(unit, word)
            ]
            self._searched[module, text] = [
                Arrival(unit, site)
                for unit in sorted({*module.imports, *declaring}, key=attrgetter("index"))
                for name, site in self._brought(module, unit)
                if name == text
            ]
        return self._searched[module, text]

    def _top_level(self, module: Module, index: int, text: str) -> Site | None:
        """The first to arrive wins, but the library's come last, and a parameter or an operator first."""
        earlier = [each for each in self._arrivals_of(module, text) if each.unit.index < index]
        earlier.sort(key=lambda each: gives_way(each.site, module))
        shadowing = [each for each in earlier if shadows(each.unit)]
        return (shadowing or earlier)[0].site if earlier else None

    def named_by_header(self, module: Module, unit: Unit, text: str) -> Module | None:
        """The import whose header qualifies a name, if nothing else gives it a meaning."""
        if self.is_taken(module, unit, text) or not self._by_header(module, unit.index, text):
            return None
        return self._headed(module, unit.index, text.rpartition(".")[0])

    def is_taken(self, module: Module, unit: Unit, text: str) -> bool:
        return self._top_level(module, unit.index, text) is not None

    def _by_header(self, module: Module, index: int, text: str) -> Site | None:
        """An untyped term may qualify a name by the header of an imported module."""
        header, _, name = text.rpartition(".")
        target = self._headed(module, index, header)
        return self._exported(target).get(name) if target else None

    def _headed(self, module: Module, index: int, header: str) -> Module | None:
        for unit in module.imports if header else ():
            target = import_target(self.project, module, unit)
            if unit.index < index and target and target.header_path == header:
                return target
        return None

    def _brought(self, module: Module, unit: Unit) -> Iterator[tuple[str, Site]]:
        tree = unit.declaration
        if isinstance(tree, surface.Import):
            if target := import_target(self.project, module, unit):
                prefix = f"{self.spell(tree.qualifier)}." if tree.qualifier else ""
                for text, site in self._exported(target).items():
                    yield text if surface.is_operator(text) else prefix + text, site
            return
        for text, name in declared_names(tree) if tree else self._likely_declared(unit):
            start, end = spelt_part(text, name.text)
            yield text[:start] + self.spell(name) + text[end:], Site(module, unit, name)

    def _likely_declared(self, unit: Unit) -> list[tuple[str, surface.Name]]:
        """As `declared_names`, for a declaration that does not parse."""
        names = [each.name for each in self.mentions(unit) if each.role is Role.DECLARATION]
        found = [
            (key, name)
            for key in dict.fromkeys(recovery.names_defined(unit.piece.text))
            for name in names
            if name.text in stems(key.removeprefix(VARIABLE))
        ]
        return found + [(name.text, name) for name in names if all(name is not it for _, it in found)]

    def _exported(self, module: Module) -> dict[str, Site]:
        """On a cycle of imports, a module that is met again gives what it has so far."""
        if module not in self._exports:
            found = self._exports[module] = {}
            own = [u for u in module.units if not isinstance(u.piece.tree, surface.Import | surface.Header)]
            public = [
                u for u in module.imports if isinstance(u.piece.tree, surface.Import) and u.piece.tree.public
            ]
            for unit in (*own, *public):
                for text, site in list(self._brought(module, unit)):
                    is_private = text.startswith(VARIABLE) or _is_operator_for_a_parameter(module, unit)
                    if not is_private and (text not in found or gives_way(found[text], module)):
                        found[text] = site
        return self._exports[module]


def gives_way(site: Site, module: Module) -> bool:
    """Whether any other meaning of its name hides it in `module`."""
    return site.module is not module and library.holds(site.module.path)


def _gives_way_to_a_variable(constructor: Site) -> bool:
    alias = constructor.unit.defines.get(constructor.name.text)
    return alias is not None and alias.gives_way_in_a_pattern


def _is_operator_for_a_parameter(module: Module, unit: Unit) -> bool:
    tree = unit.piece.tree
    return (
        isinstance(tree, surface.Infix)
        and module.header is not None
        and module.definer(tree.function.text) is module.header
    )


def _is_constructor(site: Site) -> bool:
    tree = site.unit.declaration
    if tree is not None:
        datatypes = [each for each in surface.members(tree) if isinstance(each, surface.Data)]
        return any(site.name is it.name for each in datatypes for it in each.constructors)
    return site.unit.piece.text[: site.name.start].rstrip().endswith(("=", "|"))


def _may_declare(unit: Unit, word: str) -> bool:
    tree = unit.piece.tree
    return unit.piece.failure is not None or type(tree) is not surface.Definition or tree.name.text == word


def _plain_reading_won(unit: Unit) -> bool:
    """If that is not known, a rename by the extended reading keeps the meaning of both."""
    return not (unit.checked.is_extended or unit.checked.exhausted or unit.pending)


def shadows(unit: Unit) -> bool:
    """Whether what it declares may hide an imported name."""
    return isinstance(unit.piece.tree, surface.Header | surface.Infix)


def is_variable(unit: Unit) -> bool:
    return isinstance(unit.piece.tree, surface.Variables)


def is_header(unit: Unit) -> bool:
    return isinstance(unit.piece.tree, surface.Header)
