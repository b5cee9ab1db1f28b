"""Erasing, normalising and stepping through a term in an editor, with results written as by `eval`."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace

from cedille.analysis.cursor import Span
from cedille.analysis.display import Display
from cedille.analysis.evaluating.evaluator import Evaluator, LimitReached, Step
from cedille.analysis.goals.inspection import Inspection
from cedille.analysis.goals.selection import inspect_selection
from cedille.core.erasure import erase, sort_of
from cedille.core.evaluation import View
from cedille.core.readback import Unfolding
from cedille.core.terms import CUT, Hole, Sort, Term, Thunk
from cedille.printing.excerpting import EXCERPT_SIZE
from cedille.printing.text import WIDTH
from cedille.project.module import Module, Poll
from cedille.reduction.machine import Strategy

# About a tenth of a second.
_LIMIT = 150_000
_LONGEST_BRIEF = 4_000  # characters


@dataclass(frozen=True, slots=True)
class SelectedTerm:
    """Each reduction gives its text, and whether that is complete. It may raise `LimitReached`."""

    found: Inspection
    poll: Poll

    @property
    def span(self) -> Span:
        return self.found.span

    def erasure(self) -> tuple[str, bool]:
        """Of a defined name, that of its definition."""
        text = self.found.erasure() or "●"
        return text, CUT.symbol not in text

    def head_normal_form(self) -> tuple[str, bool]:
        return self._excerpt(Unfolding.HEAD)

    def normal_form(self) -> tuple[str, bool]:
        try:
            return self._evaluator().result(Strategy.NORMAL).term, True
        except LimitReached:
            return self._excerpt(Unfolding.EVERYWHERE)

    def step(self, strategy: Strategy, number: int) -> Step:
        evaluator = self._evaluator()
        step = next(evaluator.steps(strategy, number))
        if step.redex is None and step.step:
            with suppress(LimitReached):
                return replace(step, before=evaluator.result(strategy).term)
        return step

    def _excerpt(self, unfolding: Unfolding) -> tuple[str, bool]:
        term = Thunk(self.found.entry.term)
        text, complete = self.found.display.normal_form(term, unfolding, EXCERPT_SIZE, _LIMIT)
        if text == CUT.symbol:
            raise LimitReached("gave up before reaching a head normal form, so this term may have none")
        return text, complete

    def _evaluator(self) -> Evaluator:
        found = self.found
        return _evaluator(found.display, found.index, found.entry.term, self.poll)


def select_term(module: Module, span: Span, poll: Poll = lambda: None) -> SelectedTerm | None:
    found = inspect_selection(module, span)
    is_term = found and found.is_term and not isinstance(found.entry.term, Hole)
    return SelectedTerm(found, poll) if found and is_term else None


def brief_normal_form(display: Display, index: int, term: Term, poll: Poll) -> tuple[str, bool]:
    """The text, and whether it is complete. `term`, or a type, stands before the declaration at `index`."""
    if sort_of(term) is Sort.TERM:
        with suppress(LimitReached):
            text = _evaluator(display, index, term, poll).result(Strategy.NORMAL).term
            if len(text) <= _LONGEST_BRIEF:
                return text, True
    return display.normal_form(Thunk(term))


def _evaluator(display: Display, index: int, term: Term, poll: Poll) -> Evaluator:
    context = display.context
    view = View(context.overrides)
    return Evaluator(display.module, index, context.variables(), erase(term), view, _LIMIT, WIDTH, poll)
