"""Numerals and binders of several names, spelt out with the rest of the text left as it is."""

from __future__ import annotations

from collections.abc import Iterator

from cedille.editing.edits import Edit, edited
from cedille.syntax import surface

_NEED_NO_PARENTHESES = (
    surface.Equation
    | surface.Parens
    | surface.Definition
    | surface.Abstraction
    | surface.Let
    | surface.Case
    | surface.Pair
    | surface.Chi
)


def is_only_notation(node: surface.Node) -> bool:
    """Whether spelling out leaves it with no form of extended Cedille."""
    extended = filter(surface.is_extended, surface.walk(node))
    return all(isinstance(each, surface.Numeral | surface.Abstraction) for each in extended)


def spelt_out(text: str, node: surface.Node, parent: surface.Node) -> str:
    """The text of `node`."""
    edits = [
        Edit(each.start - node.start, each.end - node.start, each.text) for each in _edits(text, node, parent)
    ]
    return edited(text[node.start : node.end], edits)


def _edits(text: str, whole: surface.Node, parent: surface.Node) -> Iterator[Edit]:
    pending = [(whole, parent)]
    while pending:
        node, parent = pending.pop()
        pending += [(each, node) for each in surface.children(node)]
        if isinstance(node, surface.Numeral):
            count = int(node.digits)
            numeral = "(suc " * count + "zero" + ")" * count
            is_bare = count and isinstance(parent, _NEED_NO_PARENTHESES)
            yield Edit(node.start, node.end, numeral[1:-1] if is_bare else numeral)
        elif isinstance(node, surface.Abstraction) and node.joined:
            classifier = f": {spelt_out(text, node.classifier, node)}" if node.classifier else ""
            yield Edit(node.binder.end, node.binder.end, f"{classifier}. {node.symbol}")
