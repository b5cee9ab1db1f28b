"""What the checker worked out and the text does not say, to be shown inside the text."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from cedille.analysis.cursor import Span, trace_of
from cedille.analysis.display import Display
from cedille.analysis.lexical import units_in
from cedille.check.context import Context
from cedille.core.terms import Binding, Hole, Term, Thunk
from cedille.printing.excerpting import excerpt
from cedille.printing.naming import spine_of
from cedille.project.module import Module, Poll
from cedille.project.unit import Unit
from cedille.syntax import surface

_LONGEST_LABEL = 40
_SHOWN_SIZE = 120


@dataclass(frozen=True, slots=True)
class Hint:
    """`label` may be cut short, and `full` then says more. An argument stands apart from what it follows."""

    offset: int
    label: str
    full: str
    is_argument: bool


def hints(
    module: Module, span: Span, *, type_arguments: bool, binder_types: bool, poll: Poll = lambda: None
) -> list[Hint]:
    """In order. What an error left unknown has no hint."""
    found = []
    for unit in units_in(module, span):
        start, failure = module.start_of(unit), unit.piece.failure
        last = min(span[1] - start, failure.end if failure else len(unit.piece.text))
        places = [
            *(_type_arguments(unit) if type_arguments else ()),
            *(_binders(unit) if binder_types else ()),
        ]
        for offset, context, value, is_argument in sorted(places, key=lambda place: place[0]):
            if span[0] - start <= offset <= last:
                poll()
                term = excerpt(value, _SHOWN_SIZE)
                if not isinstance(spine_of(term)[0], Hole):
                    found.append(_hint(start + offset, Display(module, context), term, is_argument))
    return found


def _type_arguments(unit: Unit) -> Iterator[tuple[int, Context, Thunk, bool]]:
    return ((each.offset, each.context, Thunk(each.type), True) for each in trace_of(unit).inferred)


def _binders(unit: Unit) -> Iterator[tuple[int, Context, Thunk, bool]]:
    entries = trace_of(unit).entries
    for node in surface.walk(unit.piece.tree) if unit.piece.tree else ():
        match node:
            case (
                surface.Abstraction(binder=binder, classifier=None)
                | surface.Definition(name=binder, classifier=None)
                | surface.Pattern(binder=binder)
            ):
                entry = entries.get(binder)
                if entry and entry.classifier:
                    # A binder's type is read outside it, where it hides no other name.
                    is_bound_here = entry.context.variable is entry.term
                    context = entry.context.outer if is_bound_here else None
                    yield binder.end, context or entry.context, entry.classifier, False


def _hint(offset: int, display: Display, term: Term, is_argument: bool) -> Hint:
    text = display.term(term, width=None)
    is_atom = " " not in text or not (isinstance(term, Binding) or spine_of(term)[1])
    before, after = (": ", "") if not is_argument else ("·", "") if is_atom else ("·(", ")")
    short = text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"
    return Hint(offset, before + short + after, before + text + after, is_argument)
