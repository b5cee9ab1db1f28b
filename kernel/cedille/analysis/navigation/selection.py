"""The ever larger pieces of syntax around a place."""

from __future__ import annotations

from cedille.analysis.cursor import Span, cursor_at
from cedille.analysis.lexical import comment_at
from cedille.project.module import Module
from cedille.syntax import surface

# Replies nest as deeply as this list is long, and clients read them by recursion.
_MOST = 60


def enclosing_spans(module: Module, offset: int) -> list[Span]:
    """From the smallest outwards, ending with the whole file. Each contains the one before it."""
    spans = [(0, len(module.text))]
    if unit := module.unit_at(offset):
        spans.append((module.start_of(unit), module.document.end_of(unit.index)))
    if cursor := cursor_at(module, offset):
        # In `λ x y. t`, the `y. t` is a node, but no expression.
        partial = {each.body for each in cursor.path if isinstance(each, surface.Abstraction) and each.joined}
        spans += [cursor.span(node) for node in cursor.path if node not in partial]
    if (comment := comment_at(module, offset)) and spans[-1][0] <= comment[0] and comment[1] <= spans[-1][1]:
        spans.append(comment)
    distinct = list(dict.fromkeys(reversed(spans)))
    return distinct if len(distinct) <= _MOST else [*distinct[: _MOST - 2], *distinct[-2:]]
