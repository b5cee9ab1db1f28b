"""What several rules look for in a goal."""

from __future__ import annotations

from collections.abc import Iterator

from cedille.analysis.heads import is_recursive
from cedille.proving.equational.first_order import Expr
from cedille.proving.goal import Fact, Goal
from cedille.proving.library import Library
from cedille.proving.predicates.typing import type_of
from cedille.proving.proofs import (
    is_erased,
)

OLDEST_TO_INVERT = 3


def splittable(goal: Goal) -> Iterator[Fact]:
    for fact in goal.atoms:
        if fact.formula.head in goal.logic.datatype_of and fact.origin not in goal.split:
            is_fixed = isinstance(fact.proof, Expr) and fact.proof.head.fixed
            if not is_fixed and (goal.is_erased or not is_erased(fact.proof)):
                yield fact


def awaited(formula: Expr) -> list[Expr]:
    return [each.subject for each in formula.parts if each.subject]


def narrowed(goal: Goal, library: Library) -> set[Expr | None]:
    """What a call waits for, if its value is known and is no mere verdict. Few cases give that value."""
    calls = [it.formula.arguments[0] for it in goal.equations if it.formula.arguments[1].is_value]
    types = {each.subject: type_of(library.unification, goal.types, each) for each in calls if each.subject}
    datatypes = {x: goal.logic.datatype_of.get(type_.head) for x, type_ in types.items() if type_}
    return {x for x, datatype in datatypes.items() if datatype and is_recursive(datatype)}


def absurdities(goal: Goal, library: Library) -> list[Expr]:
    """The empty datatypes that hypotheses conclude."""
    logic = goal.logic
    ends = dict.fromkeys(logic.telescope(each.formula).conclusion for each in goal.implications)
    return [
        it
        for it in ends
        if it.head in logic.datatype_of
        and not it.arguments
        and not logic.formers(it)
        and it is not goal.target
    ]
