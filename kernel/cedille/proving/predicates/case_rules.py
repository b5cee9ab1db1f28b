"""The rules that go by cases: induction, inversion, and splits on values, calls and what lemmas give."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import islice

from cedille.analysis.heads import is_recursive
from cedille.proving.equational.first_order import Expr, Head, HeadKind
from cedille.proving.goal import Fact, Goal, Theorem
from cedille.proving.library import Library
from cedille.proving.predicates.choosing import (
    OLDEST_TO_INVERT,
    awaited,
    equations_in,
    is_a_detour,
    narrowed,
    splittable,
    to_be_decided,
)
from cedille.proving.predicates.consequences import Consequences
from cedille.proving.predicates.encoded import encoded_aims
from cedille.proving.predicates.generalising import Generaliser
from cedille.proving.predicates.splitting import (
    forced,
    goes_down,
    inverted,
    lost_places,
    on_a_call,
    possible,
)
from cedille.proving.predicates.typing import type_of
from cedille.proving.predicates.witnesses import calls_at_variables
from cedille.proving.proofs import (
    Call,
    Function,
    Name,
    Proof,
    Subgoal,
)
from cedille.proving.rule import Choice, one
from cedille.syntax.surface import Mode


def inductions(goal: Goal) -> Iterator[Choice]:
    """On a derivation, or on a value; best on one that a call waits for. All else is generalised."""
    logic = goal.logic
    inner, binders, target = goal.bound(goal.target)
    inner = replace(inner, target=target, is_statement=False, is_lemma=False)
    directly = one(lambda: Function(binders, Subgoal(inner.assuming(binders))))
    yield Choice(0.5 * goal.is_lemma, directly, share=0.75)

    def induction(position: int) -> Proof:
        x, others = binders[position].variable, [*binders[:position], *binders[position + 1 :]]
        later = [
            (at, it.variable)
            for at, it in enumerate(binders)
            if it.is_dependent and it.mode is Mode.PLAIN and at != position
        ]
        theorems = [Theorem(goal.target, Name(), position, x)]
        theorems += [
            Theorem(goal.target, Name(), at, y, (position, x))
            for at, y in later
            if any(_goes_down_too(each, x, y) for each in (target, *[it.type for it in binders]))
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
                doubt += 1.5 * bool(lost_places(logic, type_))
            else:
                doubt = 0.5 if x in in_premises else 0.8 if x.head in mentioned else 9
            yield Choice(doubt, one(partial(induction, position)))


def _goes_down_too(formula: Expr, x: Expr, y: Expr) -> bool:
    """Whether a call that waits for `x` has `y` too, and a `μ` inside its own."""
    calls = [each for each in formula.parts if each.subject is x and y in each.arguments]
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
    hidden = {each for each in awaited(goal.normal_target) if each.head.erased}  # so only a derivation tells
    for fact in splittable(goal):
        datatype, ways = logic.datatype_of[fact.formula.head], possible(logic, fact.formula)
        if logic.is_data(fact.formula):
            continue
        doubt = 0.15 * fact.age + 0.05 * len(ways) + 0.5 * any(lost for _, lost in ways)
        doubt += is_a_detour(logic, fact)
        if datatype.indices:
            is_telling = len(ways) < len(datatype.signatures)
            if goes_down(logic, fact.formula) or (
                hidden and not hidden.isdisjoint(forced(logic, fact.formula))
            ):
                doubt += 0.2
            elif is_telling:
                doubt += 0.7
            else:
                doubt += 0.7 + 0.15 * len(ways) + 0.6 * (fact.age > 0 and is_recursive(datatype))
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
                is_decided = formula.head is logic.equals and formula.arguments[1].is_constructed
                is_match = part.exposed or part.head.role is HeadKind.CASES
                if formula is goal.normal_target:
                    doubt = 0.0 if is_match else 0.6
                else:
                    doubt = 1.2 if not is_match else 0.1 if is_decided else 0.3
                doubts[subject] = min(doubt, doubts.get(subject, doubt))
    aims = encoded_aims(goal)
    for part in [part for each in (goal.normal_target, *aims) for part in each.parts]:
        datatype = logic.datatype_of.get(part.head)
        if datatype and datatype.indices and len(logic.indices(part)) == len(datatype.indices):
            doubts |= dict.fromkeys(forced(logic, part), -0.2)
        is_index = part in goal.normal_target.arguments or goal.normal_target.head in logic.datatype_of
        if part.is_variable and (is_index or aims):
            doubts.setdefault(part, 0 if aims else 0.8)
        elif part.subject:
            doubts.setdefault(part, 2.5)
    for pair in to_be_decided(goal):
        doubts |= {each: -0.7 for each in pair if each.is_variable and any(it.is_constructed for it in pair)}
    matched = {each.subject for each in goal.normal_target.parts if each.exposed}
    variables, few = {each.proof: each for each in splittable(goal)}, narrowed(goal, library)
    for subject, doubt in doubts.items():
        type_ = type_of(library.unification, goal.types, subject)
        datatype = logic.datatype_of.get(type_.head) if type_ else None
        if type_ is None or not datatype:
            continue
        if (fact := variables.get(subject)) is not None:
            is_second = any(it.unchanged and it.whole is subject for it in goal.theorems)
            doubt = (
                0.2
                if subject in few or is_second
                else doubt + (0.9 - 0.6 * (subject in matched) + 0.5 * fact.age) * is_recursive(datatype)
            )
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

    datatype = goal.logic.datatype_of.get(goal.normal_target.head)
    is_decision = datatype and datatype.signatures[1:] and not (datatype.indices or is_recursive(datatype))
    yield Choice(0.9 if is_decision else 1.8, proofs)
    if any(not each.at for each in goal.implications):
        yield Choice(1.5, partial(_on_what_a_hypothesis_gives, goal, library))
    if is_decision:
        yield Choice(1.0, partial(_by_tests, goal, library))
        yield Choice(1.0, partial(_by_deciding_a_part, goal, library))


def _on_what_a_hypothesis_gives(goal: Goal, library: Library) -> Iterator[Proof]:
    facts = islice(Consequences(goal, library).from_built_premises(), 3)
    for fact in goal.logic.budget.attempt(15_000, lambda: list(facts)) or ():
        yield inverted(goal, fact)


def _by_deciding_a_part(goal: Goal, library: Library) -> Iterator[Proof]:
    """With a new lemma that decides the equality of its type."""
    logic, pairs = goal.logic, to_be_decided(goal)
    known = [it for each in goal.atoms for it in equations_in(logic, each.formula)]
    for a, b in [it for it in pairs[1:] if all(each.is_variable for each in it) and it not in known]:
        guide = logic.algebra.abstract(goal.normal_target, logic.equation(*pairs[0]), logic.hole)
        part = replace(goal, target=logic.evaluate(guide, {logic.hole.head: logic.equation(a, b)}))
        if a is not b and (found := Generaliser(part, library).statement([])):
            yield inverted(
                goal, Fact(part.target, Call(library.conjectured(found.statement), found.arguments))
            )


def _by_tests(goal: Goal, library: Library) -> Iterator[Proof | None]:
    """A decision may follow the verdict of a function, if a lemma says what that verdict means."""
    logic, tests = goal.logic, dict[Head, None]()
    for lemma in library.lemmas:
        template = logic.telescope(lemma.formula)
        if template.conclusion.head in (logic.equals, *goal.vocabulary):
            equations = [it.type.arguments for it in template.premises if it.type.head is logic.equals]
            tests |= {call.head: None for call, verdict in equations if call.subject and verdict.is_value}
    for call in islice(calls_at_variables(goal, [each for each in tests if each not in goal.mentioned]), 4):
        if type_ := type_of(library.unification, goal.types, call):
            yield on_a_call(goal, call, type_)
