"""Forward chaining: what the implications and the lemmas give, where the facts prove their premises."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from cedille.proving.equational.first_order import Expr, Head
from cedille.proving.predicates.chaining import Chaining, State
from cedille.proving.predicates.goals import Fact, Goal
from cedille.proving.predicates.library import Library
from cedille.proving.predicates.proofs import Proof, parts
from cedille.proving.predicates.unification import Solution
from cedille.syntax.surface import Mode

_MOST_OF_ONE = 6
_MOST_TRIES = 40
_OLDEST = 9
_BY_A_LEMMA = 4  # what it adds to the age


class Consequences:
    """`used` gets the origins of the facts from which hypotheses have drawn something."""

    def __init__(self, goal: Goal, library: Library) -> None:
        self._goal, self._logic, self._library = goal, goal.logic, library
        self._unification, self._chaining = library.unification, Chaining(goal, library)
        self._chaining.only_from_facts = True
        self._known = {each.formula for each in (*goal.facts, *goal.equations)}
        self._sources = {id(each.proof): each for each in goal.atoms}
        self.used = set[object]()

    def facts(self) -> Iterator[Fact]:
        goal = self._goal
        for fact in goal.implications:
            yield from islice(self._of(fact, is_local=True), _MOST_OF_ONE)
        heads = {each.formula.head for each in (*goal.atoms, *goal.equations)}
        for lemma in self._library.lemmas:
            self._logic.budget.tick(3)
            premises = self._logic.telescope(lemma.formula).premises
            if not premises or any(each.type.head in heads for each in premises):
                yield from islice(self._of(lemma, is_local=False), _MOST_OF_ONE)

    def _of(self, fact: Fact, *, is_local: bool) -> Iterator[Fact]:
        goal, logic, chaining = self._goal, self._logic, self._chaining
        instance, start = chaining.instance(fact, Solution({}))
        calls = chaining.called(instance, State(start, 2 if is_local else 0), 1) if start else ()
        for proof, state in islice(calls, _MOST_TRIES):
            sources = self._sources_of(proof, fact)
            age = max([each.age for each in sources], default=0) + (1 if is_local else _BY_A_LEMMA)
            is_repeated = fact.at and any(each.drawn_by == fact.origin for each in sources)
            if state.solution.postponed or age > _OLDEST or is_repeated:
                continue
            for solution in self._determined(instance.conclusion, state.solution, is_local or bool(sources)):
                formula = self._unification.resolved(instance.conclusion, solution.values)
                normal = goal.rewritten(formula)[0]
                if self._is_news(normal) and (is_local or self._is_of_use(normal, bool(sources))):
                    finished = chaining.finished(proof, solution, erased=goal.is_erased)
                    if finished := finished or chaining.finished(proof, solution, erased=True):
                        self._known.add(normal)
                        self.used.update([each.origin for each in sources] if is_local else ())
                        is_guess = solution is not state.solution and not any(
                            it.subject for it in formula.parts
                        )
                        yield Fact(
                            formula,
                            finished,
                            age + 2 * is_guess,
                            subterm_of=fact.subterm_of,
                            drawn_by=fact.origin,
                        )
        logic.budget.tick(10)

    def _sources_of(self, proof: Proof, fact: Fact) -> list[Fact]:
        found = [self._sources[id(each)] for each in parts(proof) if id(each) in self._sources]
        equations = [each for each in self._goal.equations if any(it is each.proof for it in parts(proof))]
        return found + equations

    def _is_news(self, formula: Expr) -> bool:
        logic = self._logic
        if formula in self._known or self._unification.unknowns_in(formula):
            return False
        return not (formula.head is logic.equals and formula.arguments[0] is formula.arguments[1])

    def _is_of_use(self, formula: Expr, has_premises: bool) -> bool:
        """What a lemma gives is kept if it brings in no new call. Backward chaining finds the rest."""
        calls = [each for each in formula.parts if each.subject and each not in self._calls]
        if formula.head is self._logic.equals:
            smaller = min(formula.arguments, key=lambda each: each.size)
            is_shrinking = smaller.size * 2 < formula.size - 1
            return (
                any(each in self._calls for each in formula.arguments) and (is_shrinking or not calls)
            ) or (has_premises and not calls)
        return not calls and (has_premises or any(each.subject for each in formula.parts))

    @cached_property
    def _calls(self) -> dict[Expr, None]:
        """The stuck ones, in the target and in the facts."""
        formulas = [
            self._goal.normal_target,
            *(each.formula for each in (*self._goal.atoms, *self._goal.equations)),
        ]
        return {part: None for each in formulas for part in each.parts if part.subject}

    def _determined(self, conclusion: Expr, solution: Solution, may_guess: bool) -> Iterator[Solution]:
        """What the premises leave open is found from the goal's calls, or else tried at its variables."""
        unification = self._unification
        missing = [
            it
            for it in solution.unknowns
            if it.variable.head not in solution.values and it.mode is not Mode.TYPE
        ]
        if not missing:
            yield solution
            return
        formula = unification.resolved(conclusion, solution.values)
        patterns = [each for each in formula.parts if each.subject and unification.unknowns_in(each)]
        for pattern in patterns[:2]:
            for call in [each for each in self._calls if each.head is pattern.head]:
                if (solved := unification.unify(pattern, call, solution)) and not solved.postponed:
                    yield from self._determined(conclusion, solved, may_guess)
        if (
            may_guess
            and len(missing) <= 2
            and (self.is_alternative(formula) or missing[0].variable not in formula.parts)
        ):
            yield from (
                each
                for solved in self.at_variables(missing[0].variable, missing[0].type, solution)
                for each in self._determined(conclusion, solved, may_guess)
            )

    def is_alternative(self, formula: Expr) -> bool:
        """Whether it is of use only once it is taken apart, as a disjunction or an existential is."""
        logic = self._logic
        return formula.head in logic.datatype_of and not logic.indices(formula)

    def at_variables(self, unknown: Expr, type_: Expr, solution: Solution) -> Iterator[Solution]:
        goal, unification = self._goal, self._unification
        wanted = unification.resolved(type_, solution.values)
        in_target = self._logic.heads_in(goal.normal_target)
        variables = [
            x for x, own in goal.types.items() if own.head is wanted.head and x.head in goal.mentioned
        ]
        taken = {unification.resolved(each.variable, solution.values) for each in solution.unknowns}
        for x in sorted(
            [each for each in variables if each not in taken] or variables,
            key=lambda each: each.head not in in_target,
        ):
            if (typed := unification.unify(wanted, goal.types[x], solution)) and (
                solved := unification.unify(unknown, x, typed)
            ):
                yield solved

    def alternatives(self) -> Iterator[Fact]:
        """The instances of lemmas such as totality and decidability, at distinct variables of the goal."""
        for lemma in self._library.lemmas:
            template = self._logic.telescope(lemma.formula)
            if self.is_alternative(template.conclusion) and not template.premises:
                about = {
                    each.head for each in template.conclusion.parts[1:] if each.head in self._logic.origins
                }
                instance, start = self._chaining.instance(lemma, Solution({}))
                if start and not about.isdisjoint(self._vocabulary):
                    proof, _ = next(self._chaining.called(instance, State(start, 0), 1))
                    for solution in islice(self._determined(instance.conclusion, start, True), 12):
                        formula = self._unification.resolved(instance.conclusion, solution.values)
                        values = [
                            it
                            for each in solution.unknowns
                            if each.mode is not Mode.TYPE
                            if (it := solution.values.get(each.variable.head))
                        ]
                        finished = self._chaining.finished(proof, solution, erased=self._goal.is_erased)
                        if finished and len(set(values)) == len(values) and self._is_news(formula):
                            yield Fact(formula, finished, _BY_A_LEMMA)

    @cached_property
    def _vocabulary(self) -> set[Head]:
        """What the goal mentions, and what the constructors of its target do."""
        logic, target = self._logic, self._goal.normal_target
        formers = logic.formers(target) if target.head in logic.datatype_of else []
        premises = [it.type for each in formers for it in logic.telescope(each.formula).binders]
        return self._goal.mentioned.union(*map(logic.heads_in, premises))
