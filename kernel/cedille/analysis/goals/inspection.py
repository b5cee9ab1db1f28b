"""What the checker knew at a place: its context, its goal, and the type and meaning of the term there."""

from __future__ import annotations

from dataclasses import dataclass

from cedille.analysis.cursor import Cursor, Span, cursor_at
from cedille.analysis.display import Display
from cedille.check.aliases import Alias
from cedille.check.context import Entry
from cedille.core.erasure import sort_of
from cedille.core.evaluation import constructor_of
from cedille.core.terms import BOX, Binding, Environment, Hole, Lambda, Sort, Thunk, Variable
from cedille.printing.excerpting import EXCERPT_SIZE
from cedille.printing.naming import local_names
from cedille.printing.text import WIDTH
from cedille.project.module import Module
from cedille.syntax import surface

MOST_VARIABLES = 200
CONTEXT_SIZE = 300


@dataclass(frozen=True, slots=True)
class Assumption:
    """A variable in scope. One bound in an untyped term has an empty `classifier`."""

    name: str
    classifier: str
    erased: bool
    definition: str | None


@dataclass(frozen=True, slots=True)
class Inspection:
    """The smallest expression or binder at a cursor. Each part is printed when it is asked for."""

    cursor: Cursor
    node: surface.Node
    entry: Entry

    @property
    def span(self) -> Span:
        return self.cursor.span(self.node)

    @property
    def is_term(self) -> bool:
        return sort_of(self.entry.term) is Sort.TERM

    @property
    def is_kind(self) -> bool:
        return sort_of(self.entry.term) is Sort.KIND or bool(
            self.entry.classifier and self.entry.classifier.term is BOX
        )

    @property
    def display(self) -> Display:
        return Display(self.cursor.module, self.entry.context)

    @property
    def index(self) -> int:
        """How many declarations lend their names to a result. A mutual one needs its own."""
        unit = self.cursor.unit
        return unit.index + isinstance(unit.piece.tree, surface.Mutual)

    def as_defined(self) -> Inspection:
        """In its own clauses a function is a variable. This gives its definition instead."""
        trace, term = self.cursor.trace, self.entry.term
        name = trace.binders.get(term) if isinstance(term, Variable) else None
        return Inspection(self.cursor, name, trace.entries[name]) if name and self._defines(name) else self

    def _defines(self, name: surface.Name) -> bool:
        """Whether it is the name of a top-level definition here."""
        tree = self.cursor.unit.piece.tree
        members = surface.members(tree) if tree else ()
        return any(isinstance(each, surface.Definition) and each.name is name for each in members)

    def context(self) -> list[Assumption]:
        """Outermost first."""
        display, variables = self.display, self.entry.context.variables()
        names = local_names(variables)

        def shown(value: Thunk) -> str:
            return display.as_written(value, size=CONTEXT_SIZE)

        return [
            Assumption(
                names[each],
                shown(each.classifier) if each.classifier else "",
                each.erased and each.sort is not Sort.TYPE,
                shown(each.definition) if each.definition else None,
            )
            for each in variables[-MOST_VARIABLES:]
        ]

    def goal(self) -> str | None:
        return self._if_known(self.entry.goal)

    def simplified(self) -> str | None:
        """The goal with its calls on constructors computed. None if that changes nothing."""
        goal = self.entry.goal
        return None if goal is None or isinstance(goal.term, Hole) else self.display.simplified(goal)

    def classifier(self) -> str | None:
        """None in an untyped term, and where an error has left it unknown."""
        return self._if_known(self.entry.classifier)

    def declared_classifier(self, width: int = WIDTH, size: int = EXCERPT_SIZE) -> str | None:
        """Inside an equation a name has no type, but it has one where it is declared."""
        meant = self.cursor.trace.references.get(self.node) if isinstance(self.node, surface.Name) else None
        known = self.entry.classifier
        if known is None and meant is not None:
            known = meant.classifier() if isinstance(meant, Alias) else meant.classifier
        return self._if_known(known, width, size)

    def definition(self) -> Thunk | None:
        """What a defined name stands for, with the arguments that its module was given."""
        node, trace = self.node, self.cursor.trace
        if not isinstance(node, surface.Name):
            return None
        found = trace.references.get(node)
        if isinstance(found, Alias):
            return _body(found)
        if isinstance(self.entry.term, Variable) and (found or self.entry.term in trace.binders):
            return self.entry.term.definition
        declaration = self.cursor.unit.piece.tree
        if isinstance(declaration, surface.Definition) and node is declaration.name:
            return None if isinstance(self.entry.term, Hole) else Thunk(self.entry.term)
        alias = self.cursor.unit.defines.get(node.text) if found is None else None
        return _body(alias) if alias else None

    def erasure(self) -> str | None:
        """Of a defined name, that of its definition. A type has the terms in it erased."""
        if isinstance(self.entry.term, Hole):
            return None
        return self.display.erasure(self.definition() or Thunk(self.entry.term))

    def rewrite(self) -> tuple[str, str] | None:
        """The goal before and after the innermost enclosing ρ. None if that has an error."""
        for node in reversed(self.cursor.path):
            if isinstance(node, surface.Rho) and node in self.cursor.trace.rewrites:
                before, after = map(self._if_known, self.cursor.trace.rewrites[node])
                return (before, after) if before and after else None
        return None

    def _if_known(self, classifier: Thunk | None, width: int = WIDTH, size: int = EXCERPT_SIZE) -> str | None:
        if classifier is None or isinstance(classifier.term, Hole):
            return None
        return self.display.as_written(classifier, width, size)


def inspect(module: Module, offset: int) -> Inspection | None:
    cursor = cursor_at(module, offset)
    found = cursor and cursor.innermost()
    return Inspection(cursor, *found) if cursor and found else None


def _body(alias: Alias) -> Thunk | None:
    target = alias.target
    if isinstance(target, Variable) or target.body is None or (target.datatype and constructor_of(target)):
        return None
    body = target.body
    environment: Environment = None
    for parameter, argument in zip(target.parameters, alias.arguments, strict=False):
        has_binder = target.sort is not Sort.TERM or not parameter.variable.erased
        if has_binder and isinstance(body, Lambda | Binding):
            environment = (body.variable, Thunk(argument), environment)
            body = body.body
    return None if isinstance(body, Hole) else Thunk(body, environment)
