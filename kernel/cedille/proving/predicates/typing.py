"""The types of expressions, as far as they can be told. Equations are untyped, so some cannot."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress

from cedille.core.terms import Definition
from cedille.proving.equational.claim_reading import NotFirstOrder
from cedille.proving.equational.first_order import Expr, HeadKind
from cedille.proving.predicates.unification import Solution, Unification
from cedille.syntax.surface import Mode


def type_of(unification: Unification, types: Mapping[Expr, Expr], node: Expr) -> Expr | None:
    """It may have unknowns, as that of `nil` has."""
    with suppress(NotFirstOrder):
        if found := _typed(unification, types, node, Solution({})):
            return unification.resolved(found[0], found[1].values)
    return None


def _typed(
    unification: Unification, types: Mapping[Expr, Expr], node: Expr, solution: Solution
) -> tuple[Expr, Solution] | None:
    logic = unification.formulas
    node = logic.as_member(node)
    head = node.head
    origin, dropped = logic.origins.get(head), 0
    if head.role is HeadKind.VARIABLE:
        type_ = types.get(head.nodes[()])
    elif isinstance(origin, Definition):
        type_ = logic.type_of_name(origin)
        dropped = len(origin.parameters) if head.role is HeadKind.CONSTRUCTOR else 0
    else:
        return None
    arguments = list(node.arguments)
    while type_ and type_.head in logic.modes:
        logic.budget.tick(10)
        mode, expected = logic.modes[type_.head], type_.arguments[0]
        if mode is not Mode.PLAIN or dropped > 0:
            value, solution = unification.unknown(solution, expected, mode)
        elif not arguments:
            break
        elif found := _typed(unification, types, value := arguments.pop(0), solution):
            solution = unification.unify(expected, *found) or solution
        type_, dropped = unification.resolved(logic.after(type_, value), solution.values), dropped - 1
    return (type_, solution) if type_ and not arguments else None
