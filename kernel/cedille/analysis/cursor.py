"""What is at an offset of a checked module. Offsets in this layer count code points in the file."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from cedille.check.context import Entry, Trace
from cedille.core.terms import Variable
from cedille.project.module import Module
from cedille.project.unit import Unit
from cedille.syntax import surface

Span = tuple[int, int]
_NO_TRACE = Trace()


def trace_of(unit: Unit) -> Trace:
    return unit.checked.trace or _NO_TRACE


def function_of_the_clauses(
    tree: surface.Node | None, trace: Trace, variables: Iterable[Variable]
) -> Variable | None:
    """The one of the `variables` that a function is inside its own clauses."""
    name = tree.name if isinstance(tree, surface.Definition) else None
    return next((each for each in variables if name and trace.binders.get(each) is name), None)


def span_of(module: Module, unit: Unit, node: surface.Node) -> Span:
    """A repaired declaration can reach past its text, so the span is cut to fit."""
    start, length = module.start_of(unit), len(unit.piece.text)
    return start + min(node.start, length), start + min(node.end, length)


def is_written(unit: Unit, node: surface.Node) -> bool:
    """False for what the repair of a half-typed declaration made up."""
    failure = unit.piece.failure
    return failure is None or node.start < failure.end or unit.piece.follows(node.start)


@dataclass(frozen=True, slots=True)
class Cursor:
    """`path` holds the nodes around the cursor, from the declaration inwards."""

    module: Module
    unit: Unit
    path: list[surface.Node]

    @property
    def trace(self) -> Trace:
        return trace_of(self.unit)

    def span(self, node: surface.Node) -> Span:
        return span_of(self.module, self.unit, node)

    def innermost(self) -> tuple[surface.Node, Entry] | None:
        """The smallest expression or binder here that the checker reached."""
        entries = self.trace.entries
        return next(((node, entries[node]) for node in reversed(self.path) if node in entries), None)


def cursor_at(module: Module, start: int, end: int | None = None) -> Cursor | None:
    """The nodes that contain `start` to `end`. One that ends at the cursor counts if none starts there."""
    unit = module.unit_at(start)
    if unit is None or unit.piece.tree is None:
        return None
    first = start - module.start_of(unit)
    last = first if end is None else end - module.start_of(unit)

    def surrounds(node: surface.Node) -> bool:
        return node.start <= first and last <= node.end and is_written(unit, node)

    return Cursor(module, unit, descend(unit.piece.tree, surrounds, -1, trace_of(unit)))


def grouped_children(node: surface.Node, trace: Trace) -> list[surface.Node]:
    """In source order. Below operators are the applications that the checker read them as."""
    if node in trace.groups:
        return [trace.groups[node]]
    return sorted(surface.children(node), key=lambda each: each.start)


def is_infix(node: surface.Node) -> bool:
    """Whether it is one of those applications."""
    return isinstance(node, surface.Application) and node.head.start > node.arguments[0].start


def descend(
    tree: surface.Node, enters: Callable[[surface.Node], bool], which: int = 0, trace: Trace = _NO_TRACE
) -> list[surface.Node]:
    """The nodes from `tree` inwards. Of the children that `enters` accepts, the way goes by `which`.

    With a `trace` it goes through the groups of operators.
    """
    path = [tree]
    while inner := list(filter(enters, grouped_children(path[-1], trace))):
        path.append(inner[which])
    return path
