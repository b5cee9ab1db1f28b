"""Connectives that are λ-encoded, such as `∀ X: ★. (A ➔ X) ➔ (B ➔ X) ➔ X` for a disjunction."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from cedille.proving.equational.first_order import Expr
from cedille.proving.goal import Fact, Goal
from cedille.proving.library import Library
from cedille.proving.predicates.consequences import Consequences
from cedille.proving.predicates.formulas import Formulas
from cedille.proving.proofs import Argument, Elimination, Function, Proof, Subgoal
from cedille.proving.rule import Choice
from cedille.syntax.surface import Mode


def encoded_aims(goal: Goal) -> list[Expr]:
    """Where the target is that `X`: the `A` and the `B`."""
    templates = [goal.logic.telescope(each.formula) for each in goal.implications if not each.at]
    ways = [each for each in templates if each.conclusion is goal.target and goal.target.is_variable]
    return [premise.type for each in ways for premise in each.premises]


def eliminations(goal: Goal, library: Library) -> Iterator[Choice]:
    """h ·G ● ●,   where `h` is a hypothesis or a lemma, with any arguments that come before its `X`."""
    for facts, doubt in ((goal.implications, 0.6), (library.lemmas, 1.5)):
        for fact in facts:
            if (count := binders_before_the_result(goal.logic, fact.formula)) is not None:
                yield Choice(doubt, partial(_eliminated, goal, library, fact, count))


def binders_before_the_result(logic: Formulas, formula: Expr) -> int | None:
    binders, result = logic.telescope(formula)
    count = next((at for at, each in enumerate(binders) if each.variable is result), len(binders))
    cases = binders[count + 1 :]
    is_encoded = cases and all(logic.telescope(each.type).conclusion is result for each in cases)
    return count if is_encoded else None


def _eliminated(goal: Goal, library: Library, fact: Fact, count: int) -> Iterator[Proof]:
    logic = goal.logic
    for each in Consequences(goal, library).instances(fact, count):
        if (key := (each.formula, "split")) not in goal.split:
            outer, rest = (
                replace(goal, split=goal.split | {key}, rounds=0),
                logic.after(each.formula, goal.target),
            )
            arguments = [Argument(Mode.TYPE, goal.target, True)]
            for x, type_, mode, _ in logic.telescope(each.formula).binders[1:]:
                inner, fields, _ = outer.bound(rest.arguments[0], count=len(logic.telescope(type_).binders))
                arguments.append(Argument(mode, Function(fields, Subgoal(inner.assuming(fields, age=1)))))
                rest = logic.after(rest, x)
            yield Elimination(each.proof, tuple(arguments))
