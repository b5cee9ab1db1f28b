"""Backward chaining: a formula from the facts, the lemmas and the constructors, as Prolog would prove it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from cedille.check.cases import field_mode
from cedille.proving.equational.first_order import Expr, Head
from cedille.proving.goal import Fact, Goal
from cedille.proving.library import Library
from cedille.proving.predicates.choosing import equations_in
from cedille.proving.predicates.equations import absorbed
from cedille.proving.predicates.finishing import finished
from cedille.proving.predicates.formulas import Binder, Former
from cedille.proving.predicates.typing import type_of
from cedille.proving.predicates.unification import Solution
from cedille.proving.predicates.weighing import Way, is_apt, is_nested, surcharge, vagueness
from cedille.proving.predicates.witnesses import Witnesses
from cedille.proving.proofs import (
    BETA,
    Argument,
    Call,
    Flipped,
    Function,
    Name,
    Proof,
    Rewrite,
    Stated,
    Subgoal,
    flipped,
    is_erased,
)
from cedille.syntax.surface import Mode

_DEEPEST = 60


class State(NamedTuple):
    """So many more facts with binders as its `size` may be applied, and `spare` premises be left open."""

    solution: Solution
    size: int
    spare: int = 0


class Instance(NamedTuple):
    """A fact with an unknown for each binder that is no premise. `given` has the arguments so far."""

    head: Proof
    binders: Sequence[Binder]
    given: dict[int, Proof]
    conclusion: Expr


Proofs = Iterator[tuple[Proof, State]]


class Chaining:
    """It is `complete` as long as it has given nothing up for lack of size.

    One that is `for_tests` uses no lemma, and leaves open only the premises that have binders.
    """

    def __init__(
        self, goal: Goal, library: Library, *, for_tests: bool = False, witnesses: Sequence[Expr] = ()
    ) -> None:
        self.goal, self.logic, self.unification = goal, goal.logic, library.unification
        self._lemmas, self._for_tests = {} if for_tests else library.concluding, for_tests
        self._witnesses = Witnesses(goal, library.unification, witnesses)
        self._failed: dict[Expr, int] = {}
        self._inner: dict[Expr, tuple[tuple[Binder, ...], Goal | Proof]] = {}
        self._library = library
        self.is_complete = True
        self.only_from_facts = False  # for a formula with unknowns

    @cached_property
    def _facts(self) -> dict[Head | None, list[Fact]]:
        """By the heads of their conclusions; None is for a variable of their own. Erased ones are last."""
        found: dict[Head | None, list[Fact]] = {}
        goal = self.goal
        for fact in sorted(
            [*goal.atoms, *goal.equations, *goal.implications], key=lambda it: is_erased(it.proof)
        ):
            binders, conclusion = self.logic.telescope(fact.formula)
            is_own = any(each.variable.head is conclusion.head for each in binders)
            found.setdefault(None if is_own else conclusion.head, []).append(fact)
        return found

    def proofs(self, formula: Expr, size: int, spare: int = 0) -> Iterator[Proof]:
        for proof, state in self.solve(formula, State(Solution({}), size, spare), ()):
            for solution in self.completed(state):
                if whole := self.finished(proof, solution, erased=self.goal.is_erased):
                    yield whole
                    if state.spare == spare:  # or else another witness leaves other premises
                        break

    def shortest(self, formula: Expr, largest: int) -> Proof | None:
        """The safe rules have tried a size of one, unless that is the largest."""
        sizes = range(min(largest, 2), largest + 1)
        return next((each for size in sizes for each in self.proofs(formula, size)), None)

    def completed(self, state: State) -> Iterator[Solution]:
        return self._witnesses.completed(state.solution, state.size)

    def solve(self, formula: Expr, state: State, above: Way) -> Proofs:
        """Of a formula with no unknown, one whole proof is enough."""
        unification = self.unification
        self.logic.budget.tick(12)
        formula = unification.resolved(formula, state.solution.values)
        if unification.unknowns_in(formula):
            yield from self._stated(formula, self._ways(formula, state, above, is_closed=False))
            if formula.head in self.logic.modes or (
                formula.head is self.logic.equals and any(it.subject for it in formula.parts)
            ):
                yield from self._left_open(formula, state, above)
            return
        if any(formula is each for each, _ in above):
            return
        if self._failed.get(formula, -1) < state.size or state.spare:
            for proof, after in self._stated(formula, self._ways(formula, state, above, is_closed=True)):
                yield proof, after
                if after.spare == state.spare and self._is_whole(formula, proof, after.solution):
                    return
            self._failed[formula] = state.size
        yield from self._left_open(formula, state, above)

    def _is_whole(self, formula: Expr, proof: Proof, solution: Solution) -> bool:
        """A lemma may want a value that is erased here, where another proof does without it."""
        if solution.postponed or self.goal.is_erased or formula.head is self.logic.equals:
            return not solution.postponed
        values = [
            self.unification.resolved(it.value, solution.values)
            for it in (proof.arguments if isinstance(proof, Call) else ())
            if it.mode is Mode.PLAIN and it.is_implied and isinstance(it.value, Expr)
        ]
        return all(map(self.goal.at_run_time, values))

    def _left_open(self, formula: Expr, state: State, above: Way) -> Proofs:
        if state.spare and above and (formula.head in self.logic.modes or not self._for_tests):
            yield (
                Subgoal(replace(self.goal, target=formula, rounds=0, is_premise=True)),
                state._replace(spare=state.spare - 1),
            )

    def _stated(self, formula: Expr, proofs: Proofs) -> Proofs:
        if formula.head is not self.logic.equals:
            return proofs
        return ((Stated(formula, proof, is_implied=True), state) for proof, state in proofs)

    def _ways(self, formula: Expr, state: State, above: Way, *, is_closed: bool) -> Proofs:
        logic, is_equation = self.logic, formula.head is self.logic.equals
        if is_equation:
            left, right = formula.arguments
            solution = self.unification.unify(left, right, state.solution)
            if solution and not (solution.postponed and self.only_from_facts):
                yield BETA, state._replace(solution=solution)
        yield from self._assumed(formula, state)
        normal, steps = self.goal.rewritten(formula)
        if steps:
            for proof, after in self.solve(normal, state, above):
                for fact, guide in reversed(steps):
                    proof = Rewrite(fact.proof, guide, proof)
                yield proof, after
        elif (
            formula.head in logic.modes
            and is_closed
            and not (self._for_tests or self.only_from_facts or state.spare)
        ):
            yield from self._under_binders(formula, state)
        elif formula.head in logic.modes or len(above) > _DEEPEST:
            self.is_complete &= len(above) <= _DEEPEST and state.spare > 0
        elif is_closed or not self.only_from_facts:
            yield from self._by_rules(formula, state, above, is_closed)
            if is_closed and (is_equation or state.size > 1):
                yield from self._by_rewriting(formula, state, above)

    def _under_binders(self, formula: Expr, state: State) -> Proofs:
        """λ x…. p,   for a premise that is itself an implication."""
        if formula not in self._inner:
            inner, binders, target = self.goal.bound(formula)
            self._inner[formula] = binders, absorbed(replace(inner.assuming(binders), target=target))
        binders, known = self._inner[formula]
        if not isinstance(known, Goal):
            yield Function(binders, known), state
            return
        chaining = Chaining(known, self._library)
        for size in range(state.size + 1):
            if body := next(chaining.proofs(known.target, size), None):
                yield Function(binders, body), state._replace(size=state.size - size)
                return

    def _assumed(self, formula: Expr, state: State) -> Proofs:
        unification, is_equation = self.unification, formula.head is self.logic.equals
        if formula.head in self.logic.modes:
            facts = [each for each in self.goal.implications if not each.at]
        elif formula.head in unification.heads:
            facts = self.goal.atoms if not formula.arguments else []
        else:
            facts = [each for each in self._facts.get(formula.head, ()) if each.formula.head is formula.head]
        for fact in facts:
            for stated, proof in self._both_ways(fact.formula, fact.proof, is_equation):
                self.logic.budget.tick(2)
                if not unification.conflicts(stated, formula, ()) and (
                    solution := unification.unify(stated, formula, state.solution)
                ):
                    yield proof, state._replace(solution=solution)

    def _both_ways(self, formula: Expr, proof: Proof, is_equation: bool) -> list[tuple[Expr, Proof]]:
        turned = [(self.logic.equation(*formula.arguments[::-1]), flipped(proof))] if is_equation else []
        return [(formula, proof), *turned]

    def _by_rules(self, formula: Expr, state: State, above: Way, is_closed: bool) -> Proofs:
        """A constructor costs nothing if it is the only way on, or has no premise."""
        logic, unification = self.logic, self.unification
        own = [each for each in self._facts.get(formula.head, ()) if each.formula.head in logic.modes]
        formers = (
            [self.as_fact(each) for each in logic.formers(formula)]
            if formula.head in logic.datatype_of
            else []
        )
        formers = [each for each in formers if each and self._may_conclude(each, formula)]
        lemmas = [each for each in self._lemmas.get(formula.head, ()) if is_apt(self.goal, each, formula)]
        others = [*lemmas, *(self._facts.get(None, ()) if is_closed else ())]
        for fact in sorted(filter(None, [*own, *formers, *others]), key=self._has_premises):
            is_former = fact in formers
            is_free = is_former and ((is_closed and len(formers) == 1) or not self._has_premises(fact))
            for stated in dict.fromkeys(
                each for each, _ in self._both_ways(formula, BETA, formula.head is logic.equals)
            ):
                if not (is_former or self._may_conclude(fact, stated)):
                    continue
                if is_nested(unification, fact, formula, above) or (state.size <= 0 and not is_free):
                    self.is_complete = False
                    continue
                instance, solution = self.instance(fact, state.solution)
                solution = solution and unification.unify(instance.conclusion, stated, solution)
                if not solution or self._is_ill_typed(instance, solution):
                    continue
                waits = len(solution.postponed) > len(state.solution.postponed)
                extra = int(waits and not self._for_tests)
                if fact in lemmas:
                    extra = surcharge(logic, fact, above, waits=waits, is_closed=is_closed)
                if (size := state.size - (not is_free) - extra) >= 0:
                    inner = State(solution, size, state.spare)
                    for proof, after in self._called(instance, inner, (*above, (formula, fact))):
                        yield proof if stated is formula else Flipped(proof), after

    def _is_ill_typed(self, instance: Instance, solution: Solution) -> bool:
        """Equations are untyped, so a side that is a mere variable unifies with a term of any type."""
        unification = self.unification
        sides = [it for each in equations_in(self.logic, instance.conclusion) for it in each]
        for at, x in instance.given.items() if sides else ():
            if isinstance(x, Expr) and x in sides:
                own = type_of(unification, self.goal.types, unification.resolved(x, solution.values))
                heads = {own.head, instance.binders[at].type.head} if own else set()
                if len(heads) == 2 and heads.isdisjoint(unification.heads):
                    return True
        return False

    def _has_premises(self, fact: Fact) -> bool:
        return bool(self.logic.telescope(fact.formula).premises)

    def _may_conclude(self, fact: Fact, formula: Expr) -> bool:
        self.logic.budget.tick(4)
        binders, conclusion = self.logic.telescope(fact.formula)
        return not self.unification.conflicts(conclusion, formula, {each.variable.head for each in binders})

    def _by_rewriting(self, formula: Expr, state: State, above: Way) -> Proofs:
        """With an equation that has binders, or one that is no use in either direction alone."""
        logic, unification = self.logic, self.unification
        cost = 1 if formula.head is logic.equals else 2
        facts = [*self._facts.get(logic.equals, ()), *self._lemmas.get(logic.equals, ())]
        for fact in [each for each in facts if each not in self.goal.equations] if state.size >= cost else ():
            for side, pattern in enumerate(logic.telescope(fact.formula).conclusion.arguments):
                logic.budget.tick(2)
                for part in formula.parts if pattern.subject or pattern.arguments else ():
                    if part.head is not pattern.head or (pattern.is_constructed and side):
                        continue
                    instance, solution = self.instance(fact, state.solution)
                    solution = solution and unification.unify(
                        instance.conclusion.arguments[side], part, solution
                    )
                    if not solution or solution.postponed:
                        continue
                    guide = logic.algebra.abstract(formula, part, logic.hole)
                    for by, inner in self._called(
                        instance, State(solution, state.size - cost, 0), (*above, (formula, fact))
                    ):
                        new = unification.resolved(
                            instance.conclusion.arguments[1 - side], inner.solution.values
                        )
                        if new is not part and not unification.unknowns_in(new):
                            after = logic.evaluate(guide, {logic.hole.head: new})
                            for proof, last in self.solve(
                                after, inner._replace(spare=state.spare), (*above, (formula, fact))
                            ):
                                yield Rewrite(flipped(by) if side else by, guide, proof), last

    # Applying a fact

    def as_fact(self, former: Former) -> Fact | None:
        """None if the constructor has no name here."""
        definition, here = former.signature.constructor.definition, self.logic.here
        if definition not in here.aliases:
            return None
        name = here.spellings.spell_constructor(definition)
        given = list(zip(definition.parameters, former.parameters, strict=True))[
            len(here.top_level[name].arguments) :
        ]
        arguments = tuple([Argument(field_mode(parameter), value, True) for parameter, value in given])
        return Fact(former.formula, Call(Name(name), arguments), origin=None)

    def instance(
        self, fact: Fact, start: Solution, count: int | None = None
    ) -> tuple[Instance, Solution | None]:
        """For all its binders, or the first `count`.

        It has no solution if it is an induction hypothesis that does not fit its subterm.
        """
        logic, unification = self.logic, self.unification
        template, conclusion = logic.telescope(fact.formula)
        if count is not None:
            template, conclusion = template[:count], logic.quantified(template[count:], conclusion)
        values, given, binders, solution = dict[Head, Expr](), dict[int, Proof](), [], start
        for position, each in enumerate(template):
            logic.budget.tick(7)
            binders.append(each._replace(type=logic.evaluate(each.type, values)))
            if each.is_dependent:
                values[each.variable.head], solution = unification.unknown(
                    solution, binders[-1].type, each.mode
                )
                given[position] = values[each.variable.head]
        instance = Instance(fact.proof, binders, given, logic.evaluate(conclusion, values))
        if fact.at is None:
            return instance, solution
        position, proof, type_, value, unchanged = fact.at
        fitted, unknown = unification.unify(binders[position].type, type_, solution), given.get(position)
        if unchanged and isinstance(before := given.get(unchanged[0]), Expr):
            fitted = fitted and unification.unify(before, unchanged[1], fitted)
        if isinstance(unknown, Expr):
            fitted = unification.unify(unknown, value, fitted) if fitted and value else None
        given[position] = proof
        return instance, fitted

    def premises_met(self, instance: Instance, state: State) -> Proofs:
        return self._called(instance, state, ((self.logic.star, Fact(instance.conclusion, instance.head)),))

    def _called(self, instance: Instance, state: State, above: Way) -> Proofs:
        """The premise that is best known goes first."""
        binders, given = instance.binders, instance.given
        missing = [at for at, each in enumerate(binders) if at not in given and each.mode is not Mode.TYPE]
        if not missing:
            head, earlier = (
                (instance.head.head, instance.head.arguments)
                if isinstance(instance.head, Call)
                else (instance.head, ())
            )
            arguments = (
                *earlier,
                *[Argument(each.mode, given.get(at), each.is_dependent) for at, each in enumerate(binders)],
            )
            yield Call(head, arguments) if arguments else head, state
            return
        unification, at = self.unification, missing[0]
        if missing[1:]:
            premises = {it: unification.resolved(binders[it].type, state.solution.values) for it in missing}
            at = min(missing, key=lambda it: vagueness(unification, premises[it]))
        for proof, after in self.solve(binders[at].type, state, above):
            yield from self._called(instance._replace(given={**given, at: proof}), after, above)

    def finished(self, proof: Proof, solution: Solution, *, erased: bool) -> Proof | None:
        return finished(self.goal, self.unification, proof, solution, erased=erased)
