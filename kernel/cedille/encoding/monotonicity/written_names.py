"""Where the variables of a core type were written. A core type has no spans, but its source's shape."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from cedille.analysis.cursor import Span, span_of
from cedille.check.aliases import below_parameters
from cedille.check.context import Trace
from cedille.core.terms import Apply, Binding, Definition, Term
from cedille.encoding.monotonicity.polarity import TypePart, parts_of
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.syntax import surface


@dataclass(frozen=True, slots=True)
class WrittenName:
    """`around` is the nearest function type that has `name` on its left, or else the whole type."""

    module: Module
    unit: Unit
    name: surface.Name
    around: surface.Node

    @property
    def span(self) -> Span:
        return span_of(self.module, self.unit, self.name)


def written_names(
    project: Project, module: Module, unit: Unit, trace: Trace, definitions: Iterable[Definition]
) -> dict[TypePart, WrittenName]:
    """Those in one declaration, and in the bodies of `definitions`."""
    written = [(module, unit, node, entry.term) for node, entry in trace.entries.items() if _is_binder(node)]
    for definition in definitions:
        home = project.modules.get(definition.module)
        definer = home.definer(definition.name) if home else None
        tree, body = definer.declaration if definer else None, definition.body
        if home and definer and body and isinstance(tree, surface.Definition | surface.KindDefinition):
            written.append((home, definer, tree.body, below_parameters(definition, body)))
    return {
        place: WrittenName(home, definer, name, around)
        for home, definer, node, term in written
        for place, name, around in _names(node, term, node)
    }


def _is_binder(node: surface.Node) -> bool:
    return isinstance(node, surface.Abstraction) and node.symbol == "λ"


def _names(
    node: surface.Node, term: Term, around: surface.Node
) -> Iterator[tuple[TypePart, surface.Name, surface.Node]]:
    node = surface.unparenthesised(node)
    is_product = isinstance(node, surface.Arrow) or getattr(node, "symbol", "") in ("Π", "∀")
    for place, part in _parts(node, term):
        inner = node if is_product and place[1] == 0 else around
        if isinstance(bare := surface.unparenthesised(part), surface.Name):
            yield place, bare, inner
        else:
            yield from _names(part, parts_of(place[0])[place[1]], inner)


def _parts(node: surface.Node, term: Term) -> Iterator[tuple[TypePart, surface.Node]]:
    if isinstance(term, Binding):
        if isinstance(node, surface.Arrow):
            yield from (((term, 0), node.domain), ((term, 1), node.body))
        elif isinstance(node, surface.Abstraction) and node.classifier:
            yield from (((term, 0), node.classifier), ((term, 1), node.body))
    elif isinstance(term, Apply) and isinstance(node, surface.Let) and isinstance(term.function, Binding):
        yield from (((term, 1), node.definition.body), ((term.function, 1), node.body))
    elif isinstance(node, surface.Application):
        for argument in reversed(node.arguments):
            if not isinstance(term, Apply):
                return
            yield (term, 1), argument.value
            if argument is node.arguments[0]:
                yield (term, 0), node.head
            term = term.function
