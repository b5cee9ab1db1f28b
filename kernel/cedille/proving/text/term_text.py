"""A core term as the text that a person would write: with only the arguments that cannot be inferred."""

from __future__ import annotations

from collections.abc import Container

from cedille.core.terms import Annotated, Apply, Binding, Definition, Form, Lambda, Term, Thunk
from cedille.editing.trying import try_expression
from cedille.editing.vocabulary import Vocabulary
from cedille.printing.naming import spine_of
from cedille.printing.text import show
from cedille.proving.computing.briefly import briefly

_MOST_TRIES = 8


def worded(here: Vocabulary, term: Term, goal: Thunk | None = None) -> str:
    """`goal` is what it will be checked against, if anything."""
    calls: list[Term] = []

    def text(explicit: Container[Term]) -> str:
        calls.clear()
        return show(_trimmed(here, term, explicit, calls), here.spellings, here.context, None)

    shortest = text(())
    if not calls or _checks(here, shortest, goal):
        return shortest
    explicit = set(calls)
    for call in calls[::-1][:_MOST_TRIES]:
        if _checks(here, text(explicit - {call}), goal):
            explicit.remove(call)
    return text(explicit)


def _trimmed(here: Vocabulary, term: Term, explicit: Container[Term], calls: list[Term]) -> Term:
    """Without the arguments that could be inferred, except in `explicit`. `calls` gets what has some."""
    if isinstance(term, Lambda):
        return Lambda(term.variable, _trimmed(here, term.body, explicit, calls))
    if isinstance(term, Annotated) and term.form in (Form.SYMMETRY, Form.FIRST, Form.SECOND):
        return Annotated(term.form, (_trimmed(here, term.parts[0], explicit, calls),))
    result, arguments = spine_of(term)
    implied = here.spellings.spell(result, arguments)[1] if isinstance(result, Definition) else 0
    last = max((position for position, (mark, _) in enumerate(arguments) if mark != "·"), default=0)
    is_extended = here.ctx.session.scope.extended
    for position, (mark, argument) in enumerate(arguments):
        if is_extended and mark and position >= implied:
            calls += [term] * (term not in calls)
            if term not in explicit:
                continue
        if mark != "·":
            argument = argument if position < implied else _trimmed(here, argument, explicit, calls)
            result = Annotated(Form.ERASED_APPLY, (result, argument)) if mark else Apply(result, argument)
            continue
        # A motive is never inferred, and beside a hole the checker would not say so.
        has_motive = any(
            mark == "·" and isinstance(each, Binding) and each.quantifier.value == "λ"
            for mark, each in arguments
        )
        if implied <= position < last and not has_motive:
            calls += [term] * (term not in calls)
            if term not in explicit:
                continue
        result = Annotated(Form.TYPE_APPLY, (result, argument))
    return result


def _checks(here: Vocabulary, text: str, goal: Thunk | None) -> bool:
    return briefly(here, lambda: try_expression(here, text, goal)) is not None
