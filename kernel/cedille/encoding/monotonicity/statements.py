"""Types of the form `∀ a…. ∀ X. ∀ Y. C ·X ·Y ➔ C ·(F ·X) ·(F ·Y)`, whatever `Mono` and `Cast` are called."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import islice

from cedille.analysis.heads import classifier_of
from cedille.check.unknown_types import UnknownTypes
from cedille.core.erasure import variables_of
from cedille.core.evaluation import is_hole
from cedille.core.terms import (
    Sort,
    Thunk,
    Variable,
    bind,
)
from cedille.editing.vocabulary import Vocabulary

_MOST_BINDERS = 40


@dataclass(frozen=True, slots=True)
class Statement:
    """`cast` is of type `C ·x ·y`, and the conclusion is `C ·source ·target`.

    If it `is_begun`, these variables are those of the context.
    """

    leading: list[Variable]
    x: Variable
    y: Variable
    cast: Variable
    source: Thunk
    target: Thunk
    is_begun: bool = False


def cast_type(here: Vocabulary, x: Variable, y: Variable, cast: Variable, *sides: Thunk) -> Thunk:
    """The type of `cast`, with `sides` for `x` and `y`."""
    return Thunk(here.ctx.quote(classifier_of(cast)), bind((x, y), sides))


def statement_of(here: Vocabulary, type_: Thunk) -> Statement | None:
    binders: list[Variable] = []
    for variable, conclusion in islice(here.telescope(type_), _MOST_BINDERS):
        binders.append(variable)
        if found := _concluding(here, binders, conclusion):
            return found
    return None


def goal_statement(here: Vocabulary, goal: Thunk) -> Statement | None:
    """The user may have introduced the two types and the cast already."""
    begun = _concluding(here, list(here.variables.values())[-3:], goal)
    return replace(begun, is_begun=True) if begun else statement_of(here, goal)


def _concluding(here: Vocabulary, binders: list[Variable], conclusion: Thunk) -> Statement | None:
    if [each.classifier and each.sort for each in binders[-3:]] != [Sort.TYPE, Sort.TYPE, Sort.TERM]:
        return None
    x, y, cast = binders[-3:]
    if not {x, y} <= variables_of(classifier_of(cast)):
        return None
    matcher = UnknownTypes(here.ctx)
    source, target = [matcher.unknown(each.name, classifier_of(each)) for each in (x, y)]
    if not matcher.match(cast_type(here, x, y, cast, source, target), conclusion) or matcher.unsolved:
        return None
    if is_hole(here.machine.whnf(source)) or y in variables_of(source):
        return None
    mapped = Thunk(here.ctx.quote(source), (x, Thunk(y), None))
    return Statement(binders[:-3], x, y, cast, source, target) if here.ctx.equal(mapped, target) else None
