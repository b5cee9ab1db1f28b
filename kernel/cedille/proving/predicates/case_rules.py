"""The rules that go by cases: induction, inversion, and splits on values, calls and what lemmas give."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from cedille.analysis.heads import is_recursive
from cedille.proving.equational.first_order import Expr, HeadKind
from cedille.proving.predicates.choosing import (
    OLDEST_TO_INVERT,
    Choice,
    awaited,
    narrowed,
    one,
    splittable,
)
from cedille.proving.predicates.consequences import Consequences
from cedille.proving.predicates.goals import Fact, Goal, Theorem
from cedille.proving.predicates.library import Library
from cedille.proving.predicates.proofs import (
    Function,
    Name,
    Proof,
    Subgoal,
)
from cedille.proving.predicates.splitting import (
    forced,
    inverted,
    on_a_call,
    possible,
)
from cedille.proving.predicates.typing import type_of
from cedille.syntax.surface import Mode


def inductions(goal: Goal) -> Iterator[Choice]:
    """On a derivation, or on a value; best on one that a call waits for. All else is generalised."""
    logic = goal.logic
    inner, binders, target = goal.bound(goal.target)
    inner = replace(inner, target=target, is_statement=False, is_lemma=False)
    yield Choice(0.5 * goal.is_lemma, one(lambda: Function(binders, Subgoal(inner.assuming(binders)))))

    def induction(position: int) -> Proof:
        x, others = binders[position].variable, [*binders[:position], *binders[position + 1 :]]
        later = [
            (at, it.variable)
            for at, it in enumerate(binders)
            if it.is_dependent and it.mode is Mode.PLAIN and at != position
        ]
        theorems = [Theorem(goal.target, Name(), position, x)]
        if x in in_target:  # a function that goes down on it may go down on another too
            theorems += [
                Theorem(goal.target, Name(), at, y, (position, x))
                for at, y in later
                if _goes_down_too(goal, target, x, y)
            ]
        before = replace(inner.assuming(others), theorems=tuple(theorems))
        return Function(binders, inverted(before, Fact(binders[position].type, x), is_induction=True))

    in_target, in_premises = awaited(target), [it for each in binders for it in awaited(each.type)]
    mentioned = logic.heads_in(target).union(*[logic.heads_in(each.type) for each in binders])
    for position, (x, type_, mode, _) in enumerate(binders):
        datatype = logic.datatype_of.get(type_.head)
        if mode is Mode.PLAIN and datatype and is_recursive(datatype):
            if x in in_target:
                doubt = 0.0
            elif not logic.is_data(type_):
                doubt = 0.1 + 0.3 * sum(not each.is_variable for each in logic.indices(type_))
            else:
                doubt = 0.5 if x in in_premises else 0.8 if x.head in mentioned else 9
            yield Choice(doubt, one(partial(induction, position)))


def _goes_down_too(goal: Goal, target: Expr, x: Expr, y: Expr) -> bool:
    """Whether a call that waits for `x` has `y` too, and a `μ` inside its own."""
    calls = [each for each in target.parts if each.subject is x and y in each.arguments]
    heads = [(each.head.body or each).head for each in calls]
    inner = [part.head for head in heads for arm in head.branches.values() for part in _unfolded(arm.body)]
    return any(each.role is HeadKind.RECURSION for each in inner)


def _unfolded(node: Expr) -> tuple[Expr, ...]:
    return (
        (*node.parts, *_unfolded(node.head.body))
        if node.head.role is HeadKind.LAMBDA and node.head.body
        else node.parts
    )


def inversions(goal: Goal, library: Library) -> Iterator[Choice]:
    """Of a disjunction; then of a derivation, the sooner the fewer its cases."""
    logic = goal.logic
    for fact in splittable(goal):
        datatype, ways = logic.datatype_of[fact.formula.head], possible(logic, fact.formula)
        if logic.is_data(fact.formula):
            continue
        doubt = 0.15 * fact.age + 0.05 * len(ways) + 0.5 * any(lost for _, lost in ways)
        if datatype.indices:
            is_telling = len(ways) < len(datatype.signatures)
            doubt += (
                0.7
                if is_telling
                else 0.7 + 0.15 * len(ways) + 0.6 * (fact.age > 0 and is_recursive(datatype))
            )
        yield Choice(
            doubt + 0.5 * (fact.origin in goal.used),
            one(partial(inverted, goal, fact)),
            (fact.origin, fact.formula),
        )


def splits_of_what_blocks(goal: Goal, library: Library) -> Iterator[Choice]:
    """What a call waits for, though a definition may hide that; then a variable in an index of the target."""
    logic, doubts = goal.logic, dict[Expr, float]()
    known = [each.formula for each in (*goal.atoms, *goal.equations) if each.age <= OLDEST_TO_INVERT]
    for formula in (goal.normal_target, *known):
        for part in formula.parts:
            if subject := part.subject:
                doubt = 0.6 * (formula is not goal.normal_target) + 0.6 * (not part.exposed)
                doubts[subject] = min(doubt, doubts.get(subject, doubt))
    for part in goal.normal_target.parts:
        datatype = logic.datatype_of.get(part.head)
        if datatype and datatype.indices and len(logic.indices(part)) == len(datatype.indices):
            doubts |= dict.fromkeys(forced(logic, part), -0.2)
        is_index = part in goal.normal_target.arguments or goal.normal_target.head in logic.datatype_of
        if part.is_variable and is_index:
            doubts.setdefault(part, 0.8)
        elif part.subject:
            doubts.setdefault(part, 2.5)
    variables, few = {each.proof: each for each in splittable(goal)}, narrowed(goal, library)
    for subject, doubt in doubts.items():
        type_ = type_of(library.unification, goal.types, subject)
        datatype = logic.datatype_of.get(type_.head) if type_ else None
        if type_ is None or not datatype:
            continue
        if (fact := variables.get(subject)) is not None:
            doubt = 0.2 if subject in few else doubt + (0.9 + 0.5 * fact.age) * is_recursive(datatype)
            yield Choice(doubt, one(partial(inverted, goal, fact)), subject)
        elif not subject.is_variable and not (is_recursive(datatype) and doubt > 2):
            inner = subject.subject
            has_inner = inner is not None and not inner.is_variable
            doubt += 2.5 * is_recursive(datatype) + has_inner
            yield Choice(doubt, one(partial(on_a_call, goal, subject, type_)), subject)


def alternatives(goal: Goal, library: Library) -> Iterator[Choice]:
    def proofs() -> Iterator[Proof]:
        for fact in Consequences(goal, library).alternatives():
            if (fact.formula, "split") not in goal.split:
                yield inverted(goal, replace(fact, origin=(fact.formula, "split")))

    yield Choice(1.8, proofs)
