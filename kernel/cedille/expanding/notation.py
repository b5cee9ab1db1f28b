"""Numerals, binders of several names, operators, fields and missing dots, spelt out in the user's text."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from itertools import pairwise

from cedille.core.erasure import sort_of
from cedille.core.terms import Sort
from cedille.editing.edits import Edit, apart, edited
from cedille.editing.trying import Trial
from cedille.syntax import surface

_NOTATION = surface.Numeral | surface.Abstraction | surface.Case | surface.Fields
_ATOMS = surface.Name | surface.Parens | surface.Numeral | surface.Equation | surface.Projection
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


class Notation:
    """`function` has the text that an operator stands for. `members` has that for some names of datatypes."""

    def __init__(
        self, reading: Trial, function: Callable[[str], str], members: Mapping[surface.Node, str]
    ) -> None:
        self._source, self._trace = reading.text, reading.trace
        self._function, self._members = function, members

    def spelt_out(self, node: surface.Node, parent: surface.Node) -> str | None:
        """None if that would leave a form of extended Cedille."""
        extended = filter(surface.is_extended, surface.walk(node))
        return self._text(node, parent) if all(map(self._can_spell, extended)) else None

    def _can_spell(self, node: surface.Node) -> bool:
        if isinstance(node, surface.Operators):
            return node in self._trace.groups and all(it in self._trace.entries for it in node.parts[1::2])
        return isinstance(node, _NOTATION)

    def _text(self, node: surface.Node, parent: surface.Node) -> str:
        match node:
            case surface.Numeral():
                count = int(node.digits)
                numeral = "(suc " * count + "zero" + ")" * count
                return numeral[1:-1] if count and isinstance(parent, _NEED_NO_PARENTHESES) else numeral
            case surface.Name() if node in self._members:
                member = self._members[node]
                return f"({member})" if isinstance(parent, surface.Argument | surface.Chi) else member
            case surface.Operators():
                return apart(self._source[: node.start]) + self._text(self._trace.groups[node], parent)
            case surface.Application(head=surface.Name() as symbol) if symbol.start > node.start:
                return self._operation(symbol, *node.arguments)
            case surface.Argument(mode=surface.Mode.PLAIN) if self._is_type(node.value):
                return self._operand(node)
        edits = [Edit(each.start, each.end, self._text(each, node)) for each in _changing(node)]
        edits = [Edit(it.start - node.start, it.end - node.start, it.text) for it in self._own(node) + edits]
        return edited(self._source[node.start : node.end], edits)

    def _own(self, node: surface.Node) -> list[Edit]:
        """The edits between its children."""
        match node:
            case surface.Abstraction(joined=True):
                classifier = f": {self._text(node.classifier, node)}" if node.classifier else ""
                return [Edit(node.binder.end, node.binder.end, f"{classifier}. {node.symbol}")]
            case surface.Case(constructor=symbol) if surface.is_extended(node):
                left, right = node.patterns
                return [
                    Edit(node.start, node.start, f"{self._function(symbol.text).split()[0]} "),
                    Edit(left.end, right.start, self._between(left, symbol, right)),
                ]
            case surface.Fields():
                opening = [Edit(each.start, each.start + 1, "Π ") for each in node.fields]
                glued = [Edit(a.end, a.end, " ") for a, b in pairwise(node.fields) if a.end == b.start]
                return glued + opening + [Edit(each.end - 1, each.end, ".") for each in node.fields]
        return []

    def _operation(self, symbol: surface.Name, left: surface.Argument, right: surface.Argument) -> str:
        function = self._function(symbol.text)
        function = f"({function})" if " -" in function else function  # a dash would end a guide
        return f"{function} {self._operand(left)}{self._between(left, symbol, right)}{self._operand(right)}"

    def _between(self, left: surface.Node, symbol: surface.Name, right: surface.Node) -> str:
        before, after = self._source[left.end : symbol.start], self._source[symbol.end : right.start]
        return before.rstrip(" ") + after if "\n" in after else before + after.lstrip(" ")

    def _operand(self, argument: surface.Argument) -> str:
        text = self._text(argument.value, argument)
        mark = "·" * (argument.mode is surface.Mode.TYPE or self._is_type(argument.value))
        return mark + (text if isinstance(argument.value, _ATOMS) else f"({text})")

    def _is_type(self, node: surface.Node) -> bool:
        entry = self._trace.entries.get(node)
        return sort_of(entry.term) is Sort.TYPE if entry else isinstance(node, surface.Equation)


def _changing(node: surface.Node) -> list[surface.Node]:
    """The children that may be spelt otherwise."""
    if isinstance(node, surface.Fields):
        return [each.classifier for each in node.fields]
    return [node.body] if isinstance(node, surface.Case) else list(surface.children(node))
