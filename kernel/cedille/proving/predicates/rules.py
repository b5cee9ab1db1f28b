"""The rules. Each takes a goal, and gives a proof with subgoals in it. The search knows no more of them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import NamedTuple

from cedille.analysis.heads import is_recursive
from cedille.proving.equational.first_order import Expr, HeadKind
from cedille.proving.predicates.chaining import Chaining, State
from cedille.proving.predicates.consequences import Consequences
from cedille.proving.predicates.equations import absorbed
from cedille.proving.predicates.formulas import Formulas
from cedille.proving.predicates.generalising import Generaliser
from cedille.proving.predicates.goals import Fact, Goal, Theorem
from cedille.proving.predicates.library import Library
from cedille.proving.predicates.proofs import (
    BETA,
    Absurd,
    Call,
    Function,
    Name,
    Proof,
    Rewrite,
    Stated,
    Subgoal,
    is_erased,
    subgoals,
)
from cedille.proving.predicates.splitting import (
    forced,
    inverted,
    lost_places,
    lost_values,
    never,
    on_a_call,
    possible,
    refutation,
    unpacked,
)
from cedille.proving.predicates.typing import type_of
from cedille.proving.predicates.unification import Solution
from cedille.syntax.surface import Mode

_MOST_ROUNDS = 3
_OLDEST_TO_INVERT = 3


class Choice(NamedTuple):
    """The lower its `doubt`, the sooner its `proofs` are tried. A split has what it is `about`."""

    doubt: float
    proofs: Callable[[], Iterator[Proof | None]]
    about: object = None


def _one(rule: Callable[[], Proof | None]) -> Callable[[], Iterator[Proof | None]]:
    return lambda: iter([rule()])


# Rules that lose nothing, and so are never taken back


def safe_step(goal: Goal, library: Library) -> Proof | None:
    rules = (
        _introduce,
        _absorb,
        _refute,
        partial(closing, size=1),
        _unpack,
        _invert_the_only_case,
        _draw_consequences,
    )
    return next(filter(None, (rule(goal, library) for rule in rules)), None)


def _introduce(goal: Goal, library: Library) -> Proof | None:
    if goal.target.head not in goal.logic.modes:
        return None
    inner, binders, target = goal.bound(goal.target)
    return Function(binders, Subgoal(replace(inner.assuming(binders), target=target, rounds=0)))


def _absorb(goal: Goal, library: Library) -> Proof | None:
    result = absorbed(goal) if goal.pending else None
    return Subgoal(result) if isinstance(result, Goal) else result


def _refute(goal: Goal, library: Library) -> Proof | None:
    facts = sorted([each for each in goal.facts if not each.at], key=lambda each: each.age)
    return next(filter(None, (refutation(goal, each.formula, each.proof) for each in facts)), None)


def closing(goal: Goal, library: Library, size: int) -> Proof | None:
    """By backward chaining: to the target, or to what a negation denies."""
    chaining = Chaining(goal, library)
    if proof := next(chaining.proofs(goal.target, size), None):
        return proof
    for absurdity in _absurdities(goal, library) if size > 1 else ():
        for proof in chaining.proofs(absurdity, size):
            return refutation(goal, absurdity, proof)
    return None


def _absurdities(goal: Goal, library: Library) -> list[Expr]:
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


def _splittable(goal: Goal) -> Iterator[Fact]:
    for fact in goal.atoms:
        if fact.formula.head in goal.logic.datatype_of and fact.origin not in goal.split:
            is_fixed = isinstance(fact.proof, Expr) and fact.proof.head.fixed
            if not is_fixed and (goal.is_erased or not is_erased(fact.proof)):
                yield fact


def _invert_the_only_case(goal: Goal, library: Library) -> Proof | None:
    logic = goal.logic
    for fact in sorted(_splittable(goal), key=lambda each: each.age):
        datatype, ways = logic.datatype_of[fact.formula.head], possible(logic, fact.formula)
        if len(ways) == 1 and not ways[0][1] and not logic.is_data(fact.formula):
            goes_on = is_recursive(datatype) and (
                len(datatype.signatures) == 1 or fact.age > _OLDEST_TO_INVERT
            )
            if not goes_on:
                return inverted(goal, fact)
    return None


def _unpack(goal: Goal, library: Library) -> Proof | None:
    for value, alias in goal.aliases.items() if not goal.is_erased else ():
        is_data = value.is_constructed and alias.formula.head in goal.logic.datatype_of
        if is_data and alias.origin not in goal.split and not all(map(goal.at_run_time, value.arguments)):
            return unpacked(goal, value, alias)
    return None


def _draw_consequences(goal: Goal, library: Library) -> Proof | None:
    consequences = Consequences(goal, library)
    facts = list(consequences.facts()) if goal.rounds < _MOST_ROUNDS else []
    if not facts:
        return None
    return Subgoal(replace(goal.knowing(*facts), rounds=goal.rounds + 1, used=goal.used | consequences.used))


# Rules that may lead nowhere


def choices(goal: Goal, library: Library) -> list[Choice]:
    """For a goal to which no safe rule applies."""
    if goal.is_statement:
        return list(_inductions(goal))
    rules = (_inversions, _splits_of_what_blocks, _alternatives, _applications, _lemmas, _erasure)
    return [each for rule in rules for each in rule(goal, library)]


def _inductions(goal: Goal) -> Iterator[Choice]:
    """On a derivation, or on a value; best on one that a call waits for. All else is generalised."""
    logic = goal.logic
    inner, binders, target = goal.bound(goal.target)
    inner = replace(inner, target=target, is_statement=False, is_lemma=False)
    yield Choice(0.5 * goal.is_lemma, _one(lambda: Function(binders, Subgoal(inner.assuming(binders)))))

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

    in_target, in_premises = _awaited(target), [it for each in binders for it in _awaited(each.type)]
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
            yield Choice(doubt, _one(partial(induction, position)))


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


def _awaited(formula: Expr) -> list[Expr]:
    return [each.subject for each in formula.parts if each.subject]


def _inversions(goal: Goal, library: Library) -> Iterator[Choice]:
    """Of a disjunction; then of a derivation, the sooner the fewer its cases."""
    logic = goal.logic
    for fact in _splittable(goal):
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
            _one(partial(inverted, goal, fact)),
            (fact.origin, fact.formula),
        )


def _splits_of_what_blocks(goal: Goal, library: Library) -> Iterator[Choice]:
    """What a call waits for, though a definition may hide that; then a variable in an index of the target."""
    logic, doubts = goal.logic, dict[Expr, float]()
    known = [each.formula for each in (*goal.atoms, *goal.equations) if each.age <= _OLDEST_TO_INVERT]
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
    variables, narrowed = {each.proof: each for each in _splittable(goal)}, _narrowed(goal, library)
    for subject, doubt in doubts.items():
        type_ = type_of(library.unification, goal.types, subject)
        datatype = logic.datatype_of.get(type_.head) if type_ else None
        if type_ is None or not datatype:
            continue
        if (fact := variables.get(subject)) is not None:
            doubt = 0.2 if subject in narrowed else doubt + (0.9 + 0.5 * fact.age) * is_recursive(datatype)
            yield Choice(doubt, _one(partial(inverted, goal, fact)), subject)
        elif not subject.is_variable and not (is_recursive(datatype) and doubt > 2):
            inner = subject.subject
            has_inner = inner is not None and not inner.is_variable
            doubt += 2.5 * is_recursive(datatype) + has_inner
            yield Choice(doubt, _one(partial(on_a_call, goal, subject, type_)), subject)


def _narrowed(goal: Goal, library: Library) -> set[Expr | None]:
    """What a call waits for, if its value is known and is no mere verdict. Few cases give that value."""
    calls = [it.formula.arguments[0] for it in goal.equations if it.formula.arguments[1].is_value]
    types = {each.subject: type_of(library.unification, goal.types, each) for each in calls if each.subject}
    datatypes = {x: goal.logic.datatype_of.get(type_.head) for x, type_ in types.items() if type_}
    return {x for x, datatype in datatypes.items() if datatype and is_recursive(datatype)}


def _alternatives(goal: Goal, library: Library) -> Iterator[Choice]:
    def proofs() -> Iterator[Proof]:
        for fact in Consequences(goal, library).alternatives():
            if (fact.formula, "split") not in goal.split:
                yield inverted(goal, replace(fact, origin=(fact.formula, "split")))

    yield Choice(1.8, proofs)


def _applications(goal: Goal, library: Library) -> Iterator[Choice]:
    """A constructor or a fact, with premises left for the search; or one for indices that may prove equal."""
    logic, target = goal.logic, goal.normal_target
    is_plain = target.head in logic.datatype_of and (
        len(possible(logic, target)) == 1 or not logic.indices(target)
    )
    yield Choice(0.7 if is_plain else 1.2, partial(_with_open_premises, goal, library))
    if target.head is not logic.equals and (_awaited(target) or lost_places(logic, target)):
        yield Choice(1.1, partial(_at_equal_indices, goal, library))


def _with_open_premises(goal: Goal, library: Library) -> Iterator[Proof]:
    chaining, found = Chaining(goal, library), dict[frozenset[Expr], Proof]()

    def collect(formula: Expr, size: int) -> None:
        for proof in islice(chaining.proofs(formula, size, spare=3), 40):
            left = frozenset(each.goal.target for each in subgoals(proof) if not each.proof)
            whole = proof if formula is goal.target else refutation(goal, formula, proof)
            if whole and left.isdisjoint({goal.target, goal.normal_target, formula}):
                found.setdefault(left, whole)

    for size in (1, 2, 3):
        for formula in (goal.target, *_absurdities(goal, library)):
            goal.logic.budget.attempt(3_000, partial(collect, formula, size))
    is_plausible: dict[Expr, bool] = {}
    for left in sorted(found, key=lambda each: sum(20 + it.size for it in each))[:10]:
        for each in left - is_plausible.keys():
            is_plausible[each] = Generaliser(replace(goal, target=each), library).is_plausible()
        if all(map(is_plausible.get, left)):
            yield found[left]


def _at_equal_indices(goal: Goal, library: Library) -> Iterator[Proof]:
    """ρ ● @z. P z - p,   where `p` proves `P` of a term with the same variables as a part of the target."""
    logic, (target, steps) = goal.logic, goal.rewritten(goal.target)
    for old, guide in islice(_rewritable(logic, target), 3):
        found = dict[Expr, Proof]()
        logic.budget.attempt(8_000, partial(_other_terms, goal, library, guide, old, found))
        for new, proof in islice(found.items(), 6):
            equation = replace(goal, target=logic.equation(old, new), is_erased=True, rounds=0)
            if Generaliser(equation, library).is_plausible():
                yield _after(steps, Rewrite(Stated(equation.target, Subgoal(equation)), guide, proof))


def _rewritable(logic: Formulas, target: Expr) -> Iterator[tuple[Expr, Expr]]:
    """Each with its guide: the calls, or else the indices for which a constructor has one."""
    yield from ((each, logic.algebra.abstract(target, each, logic.hole)) for each in _outermost_calls(target))
    indices = target.arguments
    for at in () if _awaited(target) else lost_places(logic, target):
        yield indices[at], logic.algebra.node(target.head, (*indices[:at], logic.hole, *indices[at + 1 :]))


def _outermost_calls(node: Expr) -> Iterator[Expr]:
    if node.subject:
        yield node
    else:
        yield from dict.fromkeys(call for each in node.arguments for call in _outermost_calls(each))


def _other_terms(goal: Goal, library: Library, guide: Expr, old: Expr, found: dict[Expr, Proof]) -> None:
    logic, unification, chaining = goal.logic, library.unification, Chaining(goal, library)
    unknown, start = unification.unknown(Solution({}), logic.star, Mode.ERASED)
    for size in (0, 1, 2):
        for proof, state in chaining.solve(
            logic.evaluate(guide, {logic.hole.head: unknown}), State(start, size), 0
        ):
            for solution in islice(chaining.completed(state._replace(size=1)), 4):
                new = unification.resolved(unknown, solution.values)
                is_like = new is not old and set(new.variables()) == set(old.variables())
                if is_like and (finished := chaining.finished(proof, solution, erased=goal.is_erased)):
                    found.setdefault(new, finished)


def _after(steps: list[tuple[Fact, Expr]], proof: Proof) -> Proof:
    for fact, guide in reversed(steps):
        proof = Rewrite(fact.proof, guide, proof)
    return proof


def _lemmas(goal: Goal, library: Library) -> Iterator[Choice]:
    is_likely = goal.target.head is goal.logic.equals or lost_values(goal.logic, _splittable(goal))
    yield Choice(1 if is_likely else 2, partial(by_a_lemma, goal, library))


def by_a_lemma(goal: Goal, library: Library) -> Iterator[Proof]:
    """A new one. Of an equation, it leaves out the constructors that both sides start with."""
    logic, (target, steps) = goal.logic, goal.rewritten(goal.target)
    inner = _under_constructors(*target.arguments) if target.head is logic.equals else None
    wanted = replace(goal, target=logic.equation(*inner)) if inner else goal
    for statement, arguments in Generaliser(wanted, library).statements():
        proof: Proof = Call(library.conjectured(statement), arguments)
        if inner:
            left, right = target.arguments
            guide = logic.equation(logic.algebra.abstract(left, inner[0], logic.hole), right)
            proof = Rewrite(proof, guide, BETA)
        yield _after(steps, proof)


def _under_constructors(left: Expr, right: Expr) -> tuple[Expr, Expr] | None:
    """The one place at which they differ, if it is under a constructor."""
    if not (left.is_constructed and left.head is right.head):
        return None
    pairs = [(a, b) for a, b in zip(left.arguments, right.arguments, strict=True) if a is not b]
    if len(pairs) != 1 or [*left.occurrences()].count(pairs[0][0]) != 1:
        return None
    return _under_constructors(*pairs[0]) or pairs[0]


def _erasure(goal: Goal, library: Library) -> Iterator[Choice]:
    """ρ (χ {a ≃ b} - ●) - β,   since the proof of an equation may take erased variables apart. So may δ's."""
    logic, target = goal.logic, goal.target
    is_absurd = target.is_variable or (target.head in logic.datatype_of and not logic.formers(target))
    if goal.is_erased or not (is_absurd or target.head is logic.equals):
        return
    erased = replace(goal, target=never(logic) if is_absurd else target, is_erased=True, rounds=0)
    blocked = {it for each in (target, *(fact.formula for fact in goal.equations)) for it in _awaited(each)}
    if any(
        is_erased(it.proof) and (it.proof in blocked or not logic.is_data(it.formula))
        for it in _splittable(erased)
    ):
        stated = Stated(erased.target, Subgoal(erased))
        proof = (
            Absurd(stated)
            if is_absurd
            else Rewrite(stated, logic.equation(logic.hole, target.arguments[1]), BETA)
        )
        yield Choice(1.5 - bool(_narrowed(goal, library)), _one(lambda: proof))
