"""Erasing, normalising and stepping through the term that is selected in an editor."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from cedille.analysis.cursor import Cursor, Span, cursor_at
from cedille.analysis.display import Display
from cedille.analysis.evaluating.evaluator import Evaluator, LimitReached, Step
from cedille.analysis.goals.inspection import Inspection
from cedille.check.trace import Entry
from cedille.core.erasure import erase, sort_of
from cedille.core.evaluation import View
from cedille.core.printing import WIDTH
from cedille.core.readback import EXCERPT_SIZE, Unfolding
from cedille.core.terms import CUT, TERM_HOLE, Apply, Hole, Sort, Term, Thunk
from cedille.project.module import Module
from cedille.reduction.machine import Strategy
from cedille.syntax import surface

# About a tenth of a second.
_LIMIT = 150_000


@dataclass(frozen=True, slots=True)
class SelectedTerm:
    """Each reduction gives its text, and whether that is complete. It may raise `LimitReached`."""

    cursor: Cursor
    node: surface.Node
    entry: Entry
    poll: Callable[[], None]

    @property
    def span(self) -> Span:
        return self.cursor.span(self.node)

    def erasure(self) -> tuple[str, bool]:
        """Of a defined name, that of its definition."""
        text = Inspection(self.cursor, self.node, self.entry).erasure() or "●"
        return text, CUT.symbol not in text

    def head_normal_form(self) -> tuple[str, bool]:
        return self._excerpt(Unfolding.HEAD)

    def normal_form(self) -> tuple[str, bool]:
        try:
            return self._evaluator().result(Strategy.NORMAL).term, True
        except LimitReached:
            return self._excerpt(Unfolding.EVERYWHERE)

    def step(self, strategy: Strategy, number: int) -> Step:
        return next(self._evaluator().steps(strategy, number))

    def _excerpt(self, unfolding: Unfolding) -> tuple[str, bool]:
        display = Display(self.cursor.module, self.entry.context)
        text, complete = display.normal_form(Thunk(self.entry.term), unfolding, EXCERPT_SIZE, _LIMIT)
        if text == CUT.symbol:
            raise LimitReached("gave up before reaching a head normal form, so this term may have none")
        return text, complete

    def _evaluator(self) -> Evaluator:
        context, place = self.entry.context, self.cursor
        term, view = erase(self.entry.term), View(context.overrides)
        return Evaluator(
            place.module, place.unit.index, context.variables(), term, view, _LIMIT, WIDTH, self.poll
        )


def select_term(module: Module, span: Span, poll: Callable[[], None] = lambda: None) -> SelectedTerm | None:
    """The smallest term around a cursor or a selection. `f a` is a term within `f a b`."""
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
    if found is None or sort_of(found[1].term) is not Sort.TERM:
        return None
    node, entry = found
    if start < end and isinstance(node, surface.Application) and last <= node.arguments[-1].start:
        node, entry = _prefix(cursor, node, last)
    return None if isinstance(entry.term, Hole) else SelectedTerm(cursor, node, entry, poll)


def _without_space(text: str, span: Span) -> Span:
    selected = text[span[0] : span[1]]
    if not selected.strip():
        return span[0], span[0]
    start = span[1] - len(selected.lstrip())
    return start, start + len(selected.strip())


def _prefix(cursor: Cursor, node: surface.Application, end: int) -> tuple[surface.Node, Entry]:
    """The head of an application, with the arguments that start before `end`."""
    entries = cursor.trace.entries

    def core(part: surface.Node) -> Term:
        return entries[part].term if part in entries else TERM_HOLE

    arguments = [argument for argument in node.arguments if argument.start < end]
    term = core(node.head)
    for argument in arguments:
        term = Apply(term, core(argument.value)) if argument.mode is surface.Mode.PLAIN else term
    return surface.Node(node.start, [node.head, *arguments][-1].end), Entry(entries[node].context, term, None)
