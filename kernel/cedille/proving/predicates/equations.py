"""Taking in new facts. An equation among them may clash, fall apart by injectivity, or rewrite the others."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from cedille.core.terms import Definition
from cedille.proving.equational.first_order import Expr, Head
from cedille.proving.equational.injectivity import differing_arguments
from cedille.proving.goal import Fact, Goal, Subterm
from cedille.proving.predicates.formulas import Formulas
from cedille.proving.proofs import BETA, Absurd, Proof, Rewrite, Stated, View, flipped, is_erased
from cedille.syntax.surface import Mode

_MOST_FACTS = 80
_MOST_CASES = 8


def absorbed(goal: Goal) -> Goal | Proof:
    """With nothing pending; or else the proof by an equation that cannot hold."""
    logic, facts, pending = goal.logic, list(goal.facts), list(goal.pending)
    pending += [hypothesis for fact in goal.pending for hypothesis in _induction_hypotheses(goal, fact)]
    pending.sort(key=lambda each: each.formula.head is not logic.equals)
    for _ in range(3 * _MOST_FACTS):
        if not pending:
            break
        logic.budget.tick(15)
        fact = _normal(goal, pending.pop(0))
        if fact.formula.head is logic.intersection and not fact.at and fact.origin not in goal.split:
            goal = _viewed(goal, fact)
            pending[:0] = _views(logic, fact, fact.proof if isinstance(fact.proof, Expr) else logic.hole)
        if fact.formula.head is not logic.equals:
            facts += [fact] * (not _is_known(fact, facts) and len(facts) < _MOST_FACTS)
            continue
        left, right = fact.formula.arguments
        if left.is_constructed and right.is_constructed:
            if _clash(left, right):
                return Absurd(fact.proof)
            pending[:0] = _injections(logic, fact)
        elif _choose_differently(logic, left, right):
            return Absurd(fact.proof)
        elif rule := _oriented(goal, fact):
            old = rule.formula.arguments[0]
            stale = [
                each
                for each in (*goal.equations, *facts)
                if old in (each.at.type if each.at else each.formula).parts
            ]
            goal = replace(goal, equations=(*[each for each in goal.equations if each not in stale], rule))
            facts, pending = [each for each in facts if each not in stale], pending + stale
        elif left is not right and not _is_known(fact, facts):
            facts.append(fact)
    return replace(goal, facts=tuple(facts), pending=())


def _viewed(goal: Goal, fact: Fact) -> Goal:
    """From here on a variable of an intersection counts as its first view, which a cast will supply."""
    x, first = fact.proof, fact.formula
    while first.head is goal.logic.intersection:
        first = first.arguments[0]
    is_variable = isinstance(x, Expr) and x in goal.types
    types = {**goal.types, x: first} if isinstance(x, Expr) and is_variable else goal.types
    return replace(goal, types=types, split=goal.split | {fact.origin, x})


def _views(logic: Formulas, fact: Fact, value: Expr) -> Iterator[Fact]:
    """One that is about the value is left out if that is the `hole`, for then it is not known."""
    first, second = fact.formula.arguments
    for number, formula in enumerate((first, logic.apply(second, value)), 1):
        view = Fact(formula, View(fact.proof, number), fact.age)
        if formula.head is logic.intersection:
            yield from _views(logic, view, value)
        elif not logic.is_data(formula) and logic.hole not in formula.parts:
            yield view


def _is_known(fact: Fact, facts: list[Fact]) -> bool:
    """A variable is always kept, since it may be split."""
    if isinstance(fact.proof, Expr) or fact.at:
        return False
    is_weak = is_erased(fact.proof)
    return any(
        each.formula is fact.formula and not each.at and (is_weak or not is_erased(each.proof))
        for each in facts
    )


def _induction_hypotheses(goal: Goal, fact: Fact) -> Iterator[Fact]:
    if not fact.subterm_of or any(each.origin == (fact.origin,) for each in (*goal.facts, *goal.pending)):
        return
    for formula, proof, position, whole, unchanged in goal.theorems:
        if (
            whole is fact.subterm_of
            and goal.logic.telescope(formula).binders[position].type.head is fact.formula.head
        ):
            value = fact.proof if isinstance(fact.proof, Expr) else None
            yield Fact(
                formula,
                proof,
                at=Subterm(position, fact.proof, fact.formula, value, unchanged),
                origin=(fact.origin,),
            )


def _normal(goal: Goal, fact: Fact) -> Fact:
    """Of an induction hypothesis, only its subterm's type is rewritten."""
    formula, steps = goal.rewritten(fact.at.type if fact.at else fact.formula)
    proof = fact.at.proof if fact.at else fact.proof
    for equation, guide in steps:
        proof = Rewrite(flipped(equation.proof), guide, proof, forwards=True, of_a_subterm=bool(fact.at))
    if fact.at and steps:
        return replace(fact, at=fact.at._replace(type=formula, proof=proof))
    return replace(fact, formula=formula, proof=proof) if steps else fact


def _clash(left: Expr, right: Expr) -> bool:
    if not (left.is_constructed and right.is_constructed):
        return False
    return left.head.shape != right.head.shape or any(map(_clash, left.arguments, right.arguments))


def _choose_differently(logic: Formulas, left: Expr, right: Expr) -> bool:
    """As two λ-encoded constructors do: given enough arguments, they call different ones."""
    given = set[Head]()
    while len(given) < _MOST_CASES and any(len(it.arguments) < it.head.arity for it in (left, right)):
        x = logic.variable("x", Mode.PLAIN)
        left, right = logic.apply(left, x), logic.apply(right, x)
        given.add(x.head)
    return left.head is not right.head and {left.head, right.head} <= given


def _injections(logic: Formulas, fact: Fact) -> Iterator[Fact]:
    left, right = fact.formula.arguments
    constructor = logic.origins[left.head]
    assert isinstance(constructor, Definition) and constructor.datatype is not None
    siblings = [logic.constructor(each.constructor) for each in constructor.datatype.signatures]
    for a, b, taken in differing_arguments(logic.algebra, left, right, siblings, logic.hole):
        formula, proof = logic.equation(a, b), Rewrite(fact.proof, logic.equation(taken, b), BETA)
        yield Fact(formula, Stated(formula, proof), fact.age)


def _oriented(goal: Goal, fact: Fact) -> Fact | None:
    """A variable goes before a call, a call before a constructor, and the larger before the smaller.

    But of two calls, that which alone is in the target goes.
    """

    def weight(node: Expr) -> tuple[int, int, int, int]:
        if node.is_variable:
            return 2 - 2 * node.head.fixed, 0, node.head.erased, node.head.serial
        return (
            (-1, 0, 0, 0)
            if node.is_constructed
            else (1, node in goal.target.parts, node.size, node.head.serial)
        )

    left, right = fact.formula.arguments
    for old, new in sorted([(left, right), (right, left)], key=lambda pair: weight(pair[0]), reverse=True):
        if old not in new.parts and not old.is_constructed:
            turned = replace(fact, formula=goal.logic.equation(old, new), proof=flipped(fact.proof))
            return fact if old is left else turned
    return None
