"""Where the names that an encoding needs were declared, and whether it can do with them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from cedille.core.terms import Definition, Match, Sort, Term
from cedille.encoding.binders import subterms
from cedille.encoding.principles import below_parameters
from cedille.project.diagnostics import Diagnostic
from cedille.project.module import Module
from cedille.project.unit import Unit
from cedille.syntax import surface

UNENCODABLE = "encode"


@dataclass(frozen=True, eq=False)
class Obstacle:
    module: Module
    diagnostic: Diagnostic


class Unencodable(Exception):
    def __init__(self, obstacles: list[Obstacle]) -> None:
        self.obstacles = obstacles


class Origins:
    """`modules` are traced, and go by their paths."""

    def __init__(self, modules: Mapping[str, Module]) -> None:
        self._modules = modules
        self._trails: dict[Definition, tuple[str, ...]] = {}

    def declaration(self, definition: Definition) -> tuple[Module, Unit]:
        module = self._modules[definition.module]
        unit = module.definer(definition.name)
        assert unit is not None
        return module, unit

    def data(self, definition: Definition) -> surface.Data:
        node = self.declaration(definition)[1].declaration
        assert isinstance(node, surface.Data)
        return node

    def obstacle(
        self, definition: Definition, at: surface.Node | None, message: str, code: str = UNENCODABLE
    ) -> Obstacle:
        """`at` is in the declaration of `definition`, and by default its name."""
        module, unit = self.declaration(definition)
        node = unit.declaration
        assert isinstance(node, surface.Data | surface.Definition | surface.KindDefinition)
        start, at = module.start_of(unit), at or node.name
        return Obstacle(module, Diagnostic(start + at.start, start + at.end, code, message))

    def body(self, definition: Definition) -> Term:
        """With its annotations, which for a term only the trace has."""
        if definition.sort is not Sort.TERM:
            assert definition.body is not None
            return below_parameters(definition, definition.body)
        unit = self.declaration(definition)[1]
        assert unit.checked.trace and isinstance(unit.declaration, surface.Definition)
        return unit.checked.trace.entries[unit.declaration.name].term

    def impurity(self, term: Term) -> str | None:
        """How `term` rests on what only a built-in datatype has, to follow the word “this”."""
        if not (trail := self._trail(term)):
            return None
        *needed, used = trail
        ends = dict.fromkeys(needed[:1] + needed[-1:])
        return "".join(f"needs `{name}`, which " for name in ends) + f"uses `{used}`"

    def _trail(self, term: Term) -> tuple[str, ...]:
        """The definitions that lead to such a thing, and then the thing. Empty if `term` is pure."""
        for each in subterms(term):
            if isinstance(each, Match):
                return ("μ" if each.recursion else "σ",)
            if isinstance(each, Definition):
                if each not in self._trails:
                    self._trails[each] = self._trail_from(each)
                if self._trails[each]:
                    return self._trails[each]
        return ()

    def _trail_from(self, definition: Definition) -> tuple[str, ...]:
        if datatype := definition.datatype:
            is_built_in = definition in (datatype.predicate, datatype.evidence, datatype.cast)
            return (definition.name,) if is_built_in else ()
        inner = self._trail(definition.classifier) or self._trail(self.body(definition))
        return inner and (definition.name, *inner)


def argument_sites(constructor: surface.Constructor, count: int) -> list[surface.Node]:
    """The type of each argument, and then the result. What a definition hides is all at its name."""
    sites, rest = [], constructor.type
    for _ in range(count):
        at = rest = surface.unparenthesised(rest)
        if isinstance(rest, surface.Arrow):
            at, rest = rest.domain, rest.body
        elif isinstance(rest, surface.Abstraction) and rest.classifier:
            at, rest = rest.classifier, rest.body
        sites.append(at)
    return [*sites, rest]
