"""What the checker worked out and the text does not say, to be shown inside the text."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from cedille.analysis.cursor import Span, trace_of
from cedille.analysis.display import Display, shortened
from cedille.analysis.lexical import units_in
from cedille.check.context import Context
from cedille.core.erasure import sort_of
from cedille.core.terms import Equation, Hole, Sort, Term, Thunk
from cedille.printing.naming import spine_of
from cedille.project.module import Module, Poll
from cedille.project.unit import Unit
from cedille.syntax import surface

_LONGEST_LABEL = 40
_SHOWN_SIZE = 120
_TYPE, _CAST = ": ", "↑"


@dataclass(frozen=True, slots=True)
class Hint:
    """`label` may be cut short, and `full` then says more. An argument or a cast stands apart."""

    offset: int
    label: str
    full: str
    is_argument: bool


class _Place(NamedTuple):
    """`mark` is what is written before the value."""

    offset: int
    context: Context
    value: Thunk
    mark: str


def hints(
    module: Module,
    span: Span,
    *,
    type_arguments: bool,
    erased_arguments: bool,
    casts: bool,
    binder_types: bool,
    poll: Poll = lambda: None,
) -> list[Hint]:
    """In order. What an error left unknown has no hint."""
    found, marks = [], {"·": type_arguments, "-": erased_arguments}
    for unit in units_in(module, span):
        start, failure = module.start_of(unit), unit.piece.failure
        last = min(span[1] - start, len(unit.piece.text))
        places = [
            *(each for each in _arguments(unit) if marks[each.mark]),
            *(_casts(unit) if casts else ()),
            *(_binders(unit) if binder_types else ()),
        ]
        for offset, context, value, mark in sorted(places, key=lambda place: place.offset):
            is_parsed = failure is None or offset <= failure.end or unit.piece.follows(offset)
            if is_parsed and span[0] - start <= offset <= last:
                poll()
                display = Display(module, context)
                term = display.excerpt(value, _SHOWN_SIZE, folds=module.document.extended)
                if not isinstance(spine_of(term)[0], Hole):
                    found.append(_hint(start + offset, display, term, mark))
    return found


def _arguments(unit: Unit) -> Iterator[_Place]:
    """Not those of an operator, which has no place for them."""
    trace = trace_of(unit)
    operators = {name.end for name in trace.references if surface.is_operator(name.text)}
    for each in trace.inferred:
        mark = "-" if sort_of(each.argument) is Sort.TERM else "·"
        if each.offset not in operators:
            yield _Place(each.offset, each.context, Thunk(each.argument), mark)


def _casts(unit: Unit) -> Iterator[_Place]:
    trace = trace_of(unit)
    for node, type_ in trace.casts.items():
        if entry := trace.entries.get(node):
            yield _Place(node.end, entry.context, type_, _CAST)


def _binders(unit: Unit) -> Iterator[_Place]:
    entries = trace_of(unit).entries
    for binder in _bare_binders(unit):
        entry = entries.get(binder)
        if entry and entry.classifier:
            # A binder's type is read outside it, where it hides no other name.
            is_bound_here = entry.context.variable is entry.term
            context = entry.context.outer if is_bound_here else None
            yield _Place(binder.end, context or entry.context, entry.classifier, _TYPE)


def _bare_binders(unit: Unit) -> Iterator[surface.Node]:
    trace = trace_of(unit)
    for node in surface.walk(unit.piece.tree) if unit.piece.tree else ():
        match node:
            case (
                surface.Abstraction(binder=binder, classifier=None)
                | surface.Definition(name=binder, classifier=None)
                | surface.Pattern(binder=binder)
            ):
                yield binder
            case surface.Clause() | surface.PatternLet():
                parts = [part for pattern in surface.patterns(node) for part in surface.walk(pattern)]
                yield from (it for it in parts if isinstance(it, surface.Name) and it not in trace.references)


def _hint(offset: int, display: Display, term: Term, mark: str) -> Hint:
    text = display.term(term, width=None)
    is_atom = " " not in text or isinstance(term, Equation)
    before, after = (mark, "") if is_atom or mark == _TYPE else (mark + "(", ")")
    short = shortened(text, _LONGEST_LABEL)
    return Hint(offset, before + short + after, before + text + after, mark != _TYPE)
