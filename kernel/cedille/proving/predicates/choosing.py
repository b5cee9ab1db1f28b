"""What several rules look for in a goal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from cedille.analysis.heads import is_recursive
from cedille.proving.equational.first_order import Expr
from cedille.proving.goal import Fact, Goal
from cedille.proving.library import Library
from cedille.proving.predicates.formulas import Formulas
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


def is_a_detour(logic: Formulas, fact: Fact) -> bool:
    """Whether a lemma gave it, and taking it apart brings in a call on a new variable, as `∃ k. m + k ≃ n`
    does. That would replace `n` everywhere, so it waits until plainer ways have failed."""
    cases = [logic.telescope(each.formula) for each in logic.formers(fact.formula)]
    return fact.age > OLDEST_TO_INVERT and any(
        part.subject and any(it.variable in part.parts for it in case.binders)
        for case in cases
        if not logic.indices(fact.formula)
        for premise in case.premises
        for part in premise.type.parts
    )


def equations_in(logic: Formulas, formula: Expr) -> list[tuple[Expr, ...]]:
    return [each.arguments for each in formula.parts if each.head is logic.equals]


def to_be_decided(goal: Goal) -> list[tuple[Expr, ...]]:
    """If the target decides an equation: the pairs of its parts that lie under the same constructors."""
    logic, target = goal.logic, goal.normal_target
    pairs = equations_in(logic, target) if target.head in logic.datatype_of else []
    cases = [logic.telescope(each.formula) for each in logic.formers(target)] if pairs else []
    if not any(it.type.head in logic.modes for each in cases for it in each.premises):
        return []
    for left, right in pairs:
        if left.is_constructed and left.head is right.head:
            pairs += zip(left.arguments, right.arguments, strict=True)
    return pairs


def awaited(formula: Expr) -> list[Expr]:
    return [each.subject for each in formula.parts if each.subject]


def narrowed(goal: Goal, library: Library) -> set[Expr | None]:
    """What a call waits for, if its value is known and is no mere verdict. Few cases give that value."""
    calls = [it.formula.arguments[0] for it in goal.equations if it.formula.arguments[1].is_value]
    types = {each.subject: type_of(library.unification, goal.types, each) for each in calls if each.subject}
    datatypes = {x: goal.logic.datatype_of.get(type_.head) for x, type_ in types.items() if type_}
    return {x for x, datatype in datatypes.items() if datatype and is_recursive(datatype)}


def absurdities(goal: Goal, negations: Sequence[Fact] = ()) -> list[Expr]:
    """The empty datatypes that they conclude, or by default that hypotheses do."""
    logic = goal.logic
    ends = dict.fromkeys(logic.telescope(each.formula).conclusion for each in negations or goal.implications)
    return [
        it
        for it in ends
        if it.head in logic.datatype_of
        and not it.arguments
        and not logic.formers(it)
        and it is not goal.target
    ]
