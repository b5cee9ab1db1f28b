"""Which steps of backward chaining are worth their cost, and which premise to solve first."""

from __future__ import annotations

from cedille.proving.equational.first_order import Expr
from cedille.proving.goal import Fact, Goal
from cedille.proving.predicates.formulas import Formulas
from cedille.proving.predicates.unification import Unification
from cedille.syntax.surface import Mode

# Each formula on the way to a premise, and the fact that was applied to it.
Way = tuple[tuple[Expr, Fact], ...]


def is_apt(goal: Goal, lemma: Fact, formula: Expr) -> bool:
    """Not if a function would have to be made up for it.

    One that asks about a foreign function is worth trying only where that will compute.
    """
    logic, template = goal.logic, goal.logic.telescope(lemma.formula)

    def is_function(type_: Expr) -> bool:
        return type_.head is logic.arrows[Mode.PLAIN] and logic.is_data(type_)

    functions = {it.variable.head for it in template.binders if it.is_dependent and is_function(it.type)}
    if functions and not functions <= logic.heads_in(template.conclusion):
        return any(map(is_function, goal.types.values()))
    return all(each.is_value for each in formula.arguments[-1:]) or not any(
        each.type.head is logic.equals and goal.is_foreign(each.type) for each in template.premises
    )


def is_nested(unification: Unification, fact: Fact, formula: Expr, above: Way) -> bool:
    """One way to group the steps of a transitivity is enough: none where its middle is yet unknown."""
    if not (above and fact.formula is above[-1][1].formula):
        return False
    is_middle_known = unification.unknowns_in(formula) <= unification.unknowns_in(above[-1][0])
    return not is_middle_known and unification.formulas.is_transitivity(fact.formula)


def surcharge(logic: Formulas, lemma: Fact, above: Way, *, waits: bool, is_closed: bool) -> int:
    """Some lemmas fit any goal: `m + k ≤ n + k` for as long as a call `waits`, and `… ➔ m ≤ n` always.

    One that is the whole proof leads to no further search.
    """
    template = logic.telescope(lemma.formula)
    if not (above or template.premises):
        return 0
    is_bare = all(each.is_variable for each in template.conclusion.arguments)
    return 2 * waits + bool(is_bare and template.premises and not is_closed)


def vagueness(unification: Unification, premise: Expr) -> float:
    logic = unification.formulas
    logic.budget.tick(4)
    if not unification.unknowns_in(premise):
        return 0
    if premise.head in unification.heads or premise.head in logic.modes:
        return 9
    is_stuck = any(each.subject and unification.unknowns_in(each) for each in premise.parts)
    bare = sum(each.head in unification.heads for each in premise.arguments)
    return 1 + 3 * is_stuck + bare / len(premise.arguments) - (premise.head not in logic.datatype_of) / 2
