"""A proof, once all is solved: with values for its unknowns, and nothing erased at run time."""

from __future__ import annotations

from dataclasses import replace

from cedille.proving.equational.first_order import Expr
from cedille.proving.goal import Goal
from cedille.proving.predicates.unification import Solution, Unification
from cedille.proving.proofs import (
    BETA,
    Argument,
    Call,
    Flipped,
    Proof,
    Rewrite,
    Stated,
    Subgoal,
    flipped,
    is_erased,
)
from cedille.syntax.surface import Mode


def finished(
    goal: Goal, unification: Unification, proof: Proof, solution: Solution, *, erased: bool
) -> Proof | None:
    """None if an unknown is left that it needs, or if it would run what is erased."""
    goal.logic.budget.tick(5)

    def resolved(node: Expr) -> Expr:
        return unification.resolved(node, solution.values)

    def inner(each: Proof, erased: bool = erased) -> Proof | None:
        return finished(goal, unification, each, solution, erased=erased)

    match proof:
        case Expr():
            value = resolved(proof)
            if unification.unknowns_in(value):
                return None
            return value if erased else goal.at_run_time(value)
        case Call():
            arguments = [
                Argument(mode, value and inner(value, erased or mode is not Mode.PLAIN), is_implied)
                for mode, value, is_implied in proof.arguments
            ]
            is_whole = all(each.value or each.mode is Mode.TYPE for each in arguments)
            return Call(head, tuple(arguments)) if is_whole and (head := inner(proof.head)) else None
        case Rewrite():
            by, guide, body = inner(proof.by, True), inner(proof.guide, True), inner(proof.body)
            return (
                replace(proof, by=by, guide=guide, body=body)
                if by and isinstance(guide, Expr) and body
                else None
            )
        case Flipped():
            return (of := inner(proof.of)) and flipped(of)
        case Stated(is_implied=True):
            if (direct := inner(proof.of)) or erased:
                return direct
            of, right = inner(proof.of, True), resolved(proof.formula).arguments[1]
            return of and Rewrite(of, goal.logic.equation(goal.logic.hole, right), BETA)
        case Subgoal():
            target = inner(proof.goal.target, True)
            return (
                Subgoal(replace(proof.goal, target=target, is_erased=erased))
                if isinstance(target, Expr)
                else None
            )
    return None if not erased and is_erased(proof) else proof
