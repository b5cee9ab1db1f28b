"""The rules that put other targets in the place of the target: premises, equations and new lemmas."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import islice

from cedille.analysis.heads import is_recursive
from cedille.proving.equational.first_order import Expr
from cedille.proving.goal import Goal
from cedille.proving.library import Library
from cedille.proving.predicates.chaining import Chaining, State
from cedille.proving.predicates.choosing import absurdities, awaited, narrowed, splittable
from cedille.proving.predicates.encoded import encoded_aims
from cedille.proving.predicates.formulas import Formulas
from cedille.proving.predicates.generalising import Generaliser
from cedille.proving.predicates.splitting import (
    lost_values,
    never,
    possible,
    refutation,
)
from cedille.proving.predicates.unification import Solution
from cedille.proving.predicates.witnesses import calls_at_variables
from cedille.proving.proofs import (
    BETA,
    Absurd,
    Call,
    Proof,
    Rewrite,
    Stated,
    Subgoal,
    is_erased,
    parts,
    subgoals,
)
from cedille.proving.rule import Choice, one
from cedille.syntax.surface import Mode

_MOST_CALLS = 40
_LONG_CHAIN, _STEPS_OF_A_LONG_CHAIN = 9, 100_000


def applications(goal: Goal, library: Library) -> Iterator[Choice]:
    """A constructor or a fact, with premises left for the search; or one for indices that may prove equal."""
    logic, target = goal.logic, goal.normal_target
    is_plain = target.head in logic.datatype_of and (
        len(possible(logic, target)) == 1 or not logic.indices(target)
    )
    yield Choice(0.7 if is_plain else 1.2, partial(_with_open_premises, goal, library))
    if target.head is not logic.equals and (awaited(target) or _computed_places(logic, target)):
        yield Choice(1.1, partial(_at_equal_indices, goal, library))
    datatype = logic.datatype_of.get(target.head)
    if datatype and len(datatype.signatures) == 1 and not is_recursive(datatype):
        yield Choice(1.2, partial(_with_a_call_as_witness, goal, library))


def long_chains(goal: Goal, library: Library) -> Iterator[Choice]:
    """With more steps than other chaining is given. Transitivity needs them, since it guesses a term."""
    logic, head = goal.logic, goal.normal_target.head
    formers = logic.formers(goal.normal_target) if head in logic.datatype_of else []
    known = [each.formula for each in formers] + [each.formula for each in library.concluding.get(head, ())]
    chained = partial(Chaining(goal, library).shortest, goal.target, _LONG_CHAIN)
    if head is not logic.equals and any(map(logic.is_transitivity, known)):
        yield Choice(1.3, one(partial(logic.budget.attempt, _STEPS_OF_A_LONG_CHAIN, chained)))
    elif head is not logic.equals and goal.way:
        yield Choice(1.5, one(partial(logic.budget.attempt, _STEPS_OF_A_LONG_CHAIN // 3, chained)))


def contradictions(goal: Goal, library: Library) -> Iterator[Choice]:
    """Where tests find no values that meet the hypotheses, a lemma may deny what they lead to."""
    logic = goal.logic
    premises = {each: logic.telescope(each.formula).premises for each in library.lemmas}
    lemmas = [each for each in premises if not any(it.type.head in logic.modes for it in premises[each])]
    ends = absurdities(goal, lemmas) if lemmas else []

    def chained() -> Proof | None:
        if not Generaliser(replace(goal, target=goal.logic.falsity), library).is_plausible():
            return None
        chaining = Chaining(goal, library)
        found = ((end, it) for end in ends if (it := chaining.shortest(end, _LONG_CHAIN)))
        return next((refutation(goal, end, proof) for end, proof in found), None)

    if ends and goal.way:
        yield Choice(0.6, one(partial(goal.logic.budget.attempt, _STEPS_OF_A_LONG_CHAIN // 2, chained)))


def _with_a_call_as_witness(goal: Goal, library: Library) -> Iterator[Proof]:
    """Tests choose among the calls of the functions that are spoken of, at the target's variables."""
    made = calls_at_variables(goal, sorted(goal.vocabulary, key=lambda each: each.serial))
    calls = [*_outermost_calls(goal.normal_target), *islice(made, _MOST_CALLS)]
    proofs = Chaining(goal, library, witnesses=calls).proofs(goal.target, 0, spare=2) if calls else iter(())
    for proof in goal.logic.budget.attempt(20_000, lambda: list(islice(proofs, _MOST_CALLS))) or ():
        left = [each.goal for each in subgoals(proof) if not each.proof]
        is_new = any(
            it.value in calls for each in parts(proof) if isinstance(each, Call) for it in each.arguments
        )
        if is_new and all(Generaliser(each, library).is_plausible() for each in left):
            yield proof


def _with_open_premises(goal: Goal, library: Library) -> Iterator[Proof]:
    chaining, found = Chaining(goal, library), dict[frozenset[Expr], Proof]()

    def collect(formula: Expr, size: int) -> None:
        for proof in islice(chaining.proofs(formula, size, spare=3), 40):
            left = frozenset(each.goal.target for each in subgoals(proof) if not each.proof)
            whole = proof if formula is goal.target else refutation(goal, formula, proof)
            is_foreign = any(map(goal.is_foreign, left))
            if whole and not is_foreign and left.isdisjoint({goal.target, goal.normal_target, formula}):
                found.setdefault(left, whole)

    for size in (1, 2, 3):
        for formula in (goal.target, *absurdities(goal)):
            goal.logic.budget.attempt(3_000, partial(collect, formula, size))
    is_plausible: dict[Expr, bool] = {}
    for left in sorted(found, key=lambda each: sum(20 + it.size for it in each))[:10]:
        for each in left - is_plausible.keys():
            is_plausible[each] = Generaliser(replace(goal, target=each), library).is_plausible()
        if all(map(is_plausible.get, left)):
            yield found[left]


def _at_equal_indices(goal: Goal, library: Library) -> Iterator[Proof]:
    """ρ ● @z. P z - p,   where `p` proves `P` of a term with the same variables as a part of the target."""
    logic, target = goal.logic, goal.normal_target
    for old, guide in islice(_rewritable(logic, target), 3):
        found = dict[Expr, Proof]()
        logic.budget.attempt(8_000, partial(_other_terms, goal, library, guide, old, found))
        for new, proof in islice(found.items(), 6):
            equation = replace(goal, target=logic.equation(old, new), is_erased=True, rounds=0)
            if Generaliser(equation, library).is_plausible():
                yield goal.before_rewriting(Rewrite(Stated(equation.target, Subgoal(equation)), guide, proof))


def _rewritable(logic: Formulas, target: Expr) -> Iterator[tuple[Expr, Expr]]:
    """Each with its guide: the calls, or else the indices for which a constructor has one."""
    yield from ((each, logic.algebra.abstract(target, each, logic.hole)) for each in _outermost_calls(target))
    indices = target.arguments
    for at in () if awaited(target) else _computed_places(logic, target):
        yield indices[at], logic.algebra.node(target.head, (*indices[:at], logic.hole, *indices[at + 1 :]))


def _computed_places(logic: Formulas, target: Expr) -> list[int]:
    """Of the indices at which a possible constructor has a call."""
    ways = possible(logic, target) if target.head in logic.datatype_of else []
    results = [logic.telescope(former.formula).conclusion for former, _ in ways]
    return sorted({at for each in results for at, index in enumerate(each.arguments) if awaited(index)})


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
            logic.evaluate(guide, {logic.hole.head: unknown}), State(start, size), ()
        ):
            for solution in islice(chaining.completed(state._replace(size=1)), 4):
                new = unification.resolved(unknown, solution.values)
                is_like = new is not old and set(new.variables()) == set(old.variables())
                if (
                    is_like
                    and not goal.is_foreign(new)
                    and (finished := chaining.finished(proof, solution, erased=goal.is_erased))
                ):
                    found.setdefault(new, finished)


def new_lemmas(goal: Goal, library: Library) -> Iterator[Choice]:
    is_likely = goal.target.head is goal.logic.equals or lost_values(goal.logic, splittable(goal))
    calls = {each for each in goal.normal_target.parts if each.subject}
    has_used_induction = any(
        it.drawn_by and it.age < 4 and not calls.isdisjoint(it.formula.parts) for it in goal.atoms
    )
    doubt = 1 if is_likely else 1.2 if goal.is_premise or has_used_induction else 2
    yield Choice(4 if encoded_aims(goal) else doubt, partial(by_a_lemma, goal, library))


def by_a_lemma(goal: Goal, library: Library) -> Iterator[Proof]:
    """A new one. Of an equation, it leaves out the constructors that both sides start with."""
    logic, target = goal.logic, goal.normal_target
    inner = _under_constructors(*target.arguments) if target.head is logic.equals else None
    wanted = replace(goal, target=logic.equation(*inner)) if inner else goal
    for statement, arguments in Generaliser(wanted, library).statements():
        proof: Proof = Call(library.conjectured(statement), arguments)
        if inner:
            left, right = target.arguments
            guide = logic.equation(logic.algebra.abstract(left, inner[0], logic.hole), right)
            proof = Rewrite(proof, guide, BETA)
        yield goal.before_rewriting(proof)


def _under_constructors(left: Expr, right: Expr) -> tuple[Expr, Expr] | None:
    """The one place at which they differ, if it is under a constructor."""
    if not (left.is_constructed and left.head is right.head):
        return None
    pairs = [(a, b) for a, b in zip(left.arguments, right.arguments, strict=True) if a is not b]
    if len(pairs) != 1 or [*left.occurrences()].count(pairs[0][0]) != 1:
        return None
    return _under_constructors(*pairs[0]) or pairs[0]


def erasure(goal: Goal, library: Library) -> Iterator[Choice]:
    """ρ (χ {a ≃ b} - ●) - β,   since the proof of an equation may take erased variables apart. So may δ's."""
    logic, target = goal.logic, goal.target
    is_absurd = target.is_variable or (target.head in logic.datatype_of and not logic.formers(target))
    if goal.is_erased or not (is_absurd or target.head is logic.equals):
        return
    erased = replace(goal, target=never(logic) if is_absurd else target, is_erased=True, rounds=0)
    blocked = {it for each in (target, *(fact.formula for fact in goal.equations)) for it in awaited(each)}
    if any(
        is_erased(it.proof) and (it.proof in blocked or not logic.is_data(it.formula))
        for it in splittable(erased)
    ):
        stated = Stated(erased.target, Subgoal(erased))
        proof = (
            Absurd(stated)
            if is_absurd
            else Rewrite(stated, logic.equation(logic.hole, target.arguments[1]), BETA)
        )
        yield Choice(1.5 - bool(narrowed(goal, library)), one(lambda: proof))
