"""An expression that is in no file, checked and normalised as if it stood at the cursor."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from cedille.analysis.display import QUESTION_STEPS, Display
from cedille.analysis.evaluating.reducing import brief_normal_form
from cedille.analysis.goals.focus import working_on
from cedille.analysis.lexical import index_before
from cedille.analysis.probe import allow_extended_forms, scratch_context
from cedille.check import judgements as judge
from cedille.check.context import Context
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.terms import Hole, Term, Thunk
from cedille.project.module import Module, Poll
from cedille.syntax import surface
from cedille.syntax.parser import ParseFailure, parse_expression

_LONGEST = 2_000
_NESTING = 100

_Judgement = Callable[[Context, surface.Node], tuple[Term, Thunk | None]]


@dataclass(frozen=True, slots=True)
class Answer:
    """A term with no type has an `error`, and still a normal form if its names are in scope."""

    classifier: str | None = None
    normal_form: str | None = None
    complete: bool = True
    error: str | None = None


def ask(module: Module, offset: int, text: str, poll: Poll) -> Answer:
    if len(text) > _LONGEST:
        return Answer(error=f"this is longer than {_LONGEST:,} characters")
    try:
        node = parse_expression(text, _NESTING, extended=module.document.extended)
        return _judged(module, offset, node, Budget(QUESTION_STEPS, poll))
    except ParseFailure as failure:
        return Answer(error=failure.message if failure.code == "syntax" else "this is nested too deep")
    except OutOfSteps:
        return Answer(error=f"checking this takes more than {QUESTION_STEPS:,} steps")


def _judged(module: Module, offset: int, node: surface.Node, budget: Budget) -> Answer:
    """The first reading that has no error counts. The error shown is that of the likeliest."""
    error = None
    index, context = _place_at(module, offset, budget)
    allow_extended_forms(context.session)
    for judgement in _readings(context, node):
        context.session.problems.clear()
        term, classifier = judgement(context, node)
        if context.session.problems:
            error = error or context.session.problems[0].message(module.spellings(context.session.scope))
        elif isinstance(term, Hole):
            return Answer(error=error or "this uses a name whose declaration has an error")
        else:
            display = Display(module, context)
            shown = display.as_written(classifier) if classifier else None
            normal_form = brief_normal_form(display, index, term, budget.poll)
            return Answer(shown, *normal_form, None if classifier else error)
    return Answer(error=error)


def _readings(context: Context, node: surface.Node) -> list[_Judgement]:
    if surface.is_kind(node):
        return [lambda ctx, node: (judge.kind(ctx, node), None)]
    as_type: _Judgement = lambda ctx, node: judge.type_(ctx, node, None)  # noqa: E731
    untyped: _Judgement = lambda ctx, node: (judge.untyped(ctx, node), None)  # noqa: E731
    names = {each.text for each in surface.walk(node) if isinstance(each, surface.Name)}
    if any(each.classifier is None and each.name in names for each in context.locals()):
        return [untyped]  # it mentions a variable that an equation binds
    return [as_type] if context.is_type(node) else [judge.synthesize, as_type, untyped]


def _place_at(module: Module, offset: int, budget: Budget) -> tuple[int, Context]:
    """How many declarations are in scope, and a copy of the context, so that the trace stays as it is."""
    found = working_on(module, offset)
    if found is None:
        index = index_before(module, offset) + 1
        return index, scratch_context(module.scope(index), budget)
    like, unit = found.entry.context, found.cursor.unit
    is_past = offset >= module.document.end_of(unit.index) and not unit.piece.failure
    index = unit.index + is_past
    context = scratch_context(module.scope(index), budget, like)
    context.session.evidence.update(like.session.evidence)
    context.session.witnesses.update(like.session.witnesses)
    for variable in reversed(list(like.locals())):
        context = context.extend(variable)
    return index, context
