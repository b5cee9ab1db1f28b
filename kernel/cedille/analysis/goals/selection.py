"""Which expression a selection stands for."""

from __future__ import annotations

from cedille.analysis.cursor import Cursor, Span, cursor_at, is_infix
from cedille.analysis.goals.inspection import Inspection
from cedille.check.context import Entry
from cedille.core.terms import TERM_HOLE, Apply, Term
from cedille.project.module import Module
from cedille.syntax import surface


def inspect_selection(module: Module, span: Span) -> Inspection | None:
    """The smallest expression around a cursor or a selection. `f a` is one within `f a b`."""
    start, end = _without_space(module.text, span)
    cursor = cursor_at(module, start, end)
    if cursor is None:
        return None
    entries, found = cursor.trace.entries, cursor.innermost()
    first, last = (offset - module.start_of(cursor.unit) for offset in (start, end))
    around = cursor.path[-1]
    if start < end and isinstance(around, surface.Definition) and around.body in entries:
        overlaps = first < around.body.end and around.body.start < last <= around.end
        found = (around.body, entries[around.body]) if overlaps else found
    if found is None:
        return None
    node, entry = found
    if (
        isinstance(node, surface.Application)
        and not is_infix(node)
        and first < last <= node.arguments[-1].start
    ):
        node, entry = _prefix(cursor, node, last)
    return Inspection(cursor, node, entry)


def _without_space(text: str, span: Span) -> Span:
    selected = text[span[0] : span[1]]
    if not selected.strip():
        return span[0], span[0]
    start = span[1] - len(selected.lstrip())
    return start, start + len(selected.strip())


def _prefix(cursor: Cursor, node: surface.Application, end: int) -> tuple[surface.Node, Entry]:
    """The head of an application, with the arguments that start before `end`."""
    entries = cursor.trace.entries
    arguments = [argument for argument in node.arguments if argument.start < end]
    if not arguments and node.head in entries:
        return node.head, entries[node.head]
    place, context = surface.Node(node.start, [node.head, *arguments][-1].end), entries[node].context
    if arguments and (typed := cursor.trace.prefixes.get(arguments[-1].value)):
        return place, Entry(context, *typed)

    def core(part: surface.Node) -> Term:
        return entries[part].term if part in entries else TERM_HOLE

    term = core(node.head)
    for argument in arguments:
        term = Apply(term, core(argument.value)) if argument.mode is surface.Mode.PLAIN else term
    return place, Entry(context, term, None)
