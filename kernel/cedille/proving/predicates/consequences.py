"""Forward chaining: what the implications and the lemmas give, where the facts prove their premises."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from cedille.analysis.heads import is_recursive
from cedille.proving.equational.first_order import Expr
from cedille.proving.goal import Fact, Goal
from cedille.proving.library import Library
from cedille.proving.predicates.chaining import Chaining, State
from cedille.proving.predicates.choosing import equations_in, to_be_decided
from cedille.proving.predicates.unification import Solution
from cedille.proving.proofs import Proof, parts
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
        self._to_be_decided = to_be_decided(goal)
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
                yield from self._of_a_lemma(lemma)

    def from_built_premises(self) -> Iterator[Fact]:
        """What hypotheses give of several facts, if constructors may first be put around those."""
        self._chaining.only_from_facts = False
        for fact in self._goal.implications:
            datatype = self._logic.datatype_of.get(self._logic.telescope(fact.formula).conclusion.head)
            if datatype and not (fact.at or is_recursive(datatype)):
                found = self._of(fact, is_local=True)
                yield from (each for each in found if self._sources_of(each.proof, fact)[1:])

    def _of_a_lemma(self, lemma: Fact) -> list[Fact]:
        """One that has given nothing is not tried again until something that it mentions has changed."""
        goal, template = self._goal, self._logic.telescope(lemma.formula)
        heads = {
            it.head
            for each in (template.conclusion, *[it.type for it in template.premises])
            for it in each.parts
        }
        formulas = [each.formula for each in (*goal.atoms, *goal.equations)]
        key = lemma, frozenset([each for each in (*formulas, *self._calls) if each.head in heads])
        if key in self._library.barren:
            return []
        found = list(islice(self._of(lemma, is_local=False), _MOST_OF_ONE))
        if not found:
            self._library.barren.add(key)
        return found

    def _of(self, fact: Fact, *, is_local: bool) -> Iterator[Fact]:
        goal, logic, chaining = self._goal, self._logic, self._chaining
        instance, start = chaining.instance(fact, Solution({}))
        calls = chaining.premises_met(instance, State(start, 2 if is_local else 0)) if start else ()
        for proof, state in islice(calls, _MOST_TRIES):
            sources = self._sources_of(proof, fact)
            age = max([each.age for each in sources], default=0) + (1 if is_local else _BY_A_LEMMA)
            is_repeated = fact.at and any(each.drawn_by == fact.origin for each in sources)
            if state.solution.postponed or age > _OLDEST or is_repeated or self._has_one_twice(sources):
                continue
            solutions = self._determined(instance.conclusion, state.solution, is_local or bool(sources))
            for rank, solution in enumerate(solutions):
                formula = self._unification.resolved(instance.conclusion, solution.values)
                normal = goal.rewritten(formula)[0]
                if solution is not state.solution and self._is_beside_the_point(normal):
                    continue
                if self._is_news(normal) and (
                    not self._is_astray(fact, normal) if is_local else self._is_of_use(normal, sources)
                ):
                    finished = chaining.finished(proof, solution, erased=goal.is_erased)
                    if finished := finished or chaining.finished(proof, solution, erased=True):
                        self._known.add(normal)
                        self.used.update([each.origin for each in sources] if is_local else ())
                        is_guess = solution is not state.solution and not (
                            any(it.subject for it in formula.parts) or self._to_be_decided
                        )
                        yield Fact(
                            formula,
                            finished,
                            age + (2 + bool(rank)) * is_guess,
                            subterm_of=fact.subterm_of,
                            drawn_by=fact.origin,
                        )
        logic.budget.tick(10)

    def _is_beside_the_point(self, formula: Expr) -> bool:
        """To decide an equation, one need only decide those of its parts."""
        own = equations_in(self._logic, formula)
        return bool(own and self._to_be_decided) and own[0] not in self._to_be_decided

    def _sources_of(self, proof: Proof, fact: Fact) -> list[Fact]:
        found = [self._sources[id(each)] for each in parts(proof) if id(each) in self._sources]
        equations = [each for each in self._goal.equations if any(it is each.proof for it in parts(proof))]
        return found + equations

    def _has_one_twice(self, sources: list[Fact]) -> bool:
        """What relates a derivation to itself, as confluence would, is seldom of use."""
        derivations = [each for each in sources if each.formula.head in self._logic.datatype_of]
        repeated = [each for at, each in enumerate(derivations) if each in derivations[:at]]
        return not all(self._logic.is_data(each.formula) for each in repeated)

    def _is_news(self, formula: Expr) -> bool:
        logic = self._logic
        if formula in self._known or self._unification.unknowns_in(formula):
            return False
        return not (formula.head is logic.equals and formula.arguments[0] is formula.arguments[1])

    def _is_astray(self, fact: Fact, formula: Expr) -> bool:
        """Whether an induction hypothesis has made only new calls, with arguments of its own choice.

        The variables of the statement are no choice.
        """
        if not fact.at or any(each in self._calls for each in formula.parts):
            return False
        binders, conclusion = self._logic.telescope(fact.formula)
        own = binders[fact.at.position]
        fixed = {own.variable, *own.type.parts}
        free = {each.variable for each in binders if each.mode is not Mode.TYPE} - fixed
        if not any(each.subject and not free.isdisjoint(each.parts) for each in conclusion.parts):
            return False
        given = {each.proof for each in self._goal.atoms if not each.age}
        given |= {*fact.at.type.parts, *(fact.at.value.parts if fact.at.value else ())}
        calls = [each for each in formula.parts if each.subject]
        return not all(
            given.issuperset(it.arguments) and len({*it.arguments}) == len(it.arguments) for it in calls
        )

    def _is_of_use(self, formula: Expr, sources: list[Fact]) -> bool:
        """What a lemma gives is kept if it brings in no new call, and has not merely grown.

        Backward chaining finds the rest.
        """
        has_premises = bool(sources)
        calls = [each for each in formula.parts if each.subject and each not in self._calls]
        if formula.head is self._logic.equals:
            if all(each.is_value for each in formula.arguments):
                return True
            smaller, larger = sorted(formula.arguments, key=lambda each: each.size)
            is_shrinking = smaller.size < larger.size and larger in self._calls
            return (
                any(each in self._calls for each in formula.arguments) and (is_shrinking or not calls)
            ) or (has_premises and not calls)
        alike = [each.formula.size for each in sources if each.formula.head is formula.head]
        if alike and max(alike) < formula.size:
            return all(each in self._terms for each in formula.arguments)
        return not calls and (has_premises or any(each.subject for each in formula.parts))

    @cached_property
    def _calls(self) -> dict[Expr, None]:
        return {each: None for each in self._terms if each.subject}

    @cached_property
    def _terms(self) -> dict[Expr, None]:
        """In the target and in the facts."""
        formulas = [
            self._goal.normal_target,
            *(each.formula for each in (*self._goal.atoms, *self._goal.equations)),
        ]
        return {part: None for each in formulas for part in each.parts}

    def _determined(self, conclusion: Expr, solution: Solution, may_guess: bool) -> Iterator[Solution]:
        """What the premises leave open is found from the goal's calls, or else tried at its variables."""
        unification = self._unification
        missing = solution.missing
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
                if start and (not about or not about.isdisjoint(self._goal.vocabulary)):
                    proof, _ = next(self._chaining.premises_met(instance, State(start, 0)))
                    for solution in islice(self._determined(instance.conclusion, start, True), 12):
                        formula = self._unification.resolved(instance.conclusion, solution.values)
                        values = [
                            it
                            for each in solution.unknowns
                            if each.mode is not Mode.TYPE
                            if (it := solution.values.get(each.variable.head))
                        ]
                        finished = self._chaining.finished(proof, solution, erased=self._goal.is_erased)
                        is_apt = len(set(values)) == len(values) and not self._goal.is_foreign(formula)
                        if (
                            finished
                            and is_apt
                            and self._is_news(formula)
                            and not self._is_beside_the_point(formula)
                        ):
                            yield Fact(formula, finished, _BY_A_LEMMA)

    def instances(self, fact: Fact, count: int) -> Iterator[Fact]:
        """With its first `count` arguments, for which the goal's variables are tried."""
        instance, start = self._chaining.instance(fact, Solution({}), count)
        for proof, state in (
            islice(self._chaining.premises_met(instance, State(start, 2)), 4) if start else ()
        ):
            for solution in islice(self._at_any_variables(state.solution), 6):
                formula = self._unification.resolved(instance.conclusion, solution.values)
                finished = self._chaining.finished(proof, solution, erased=self._goal.is_erased)
                if finished and not solution.postponed and not self._goal.is_foreign(formula):
                    yield Fact(formula, finished)

    def _at_any_variables(self, solution: Solution) -> Iterator[Solution]:
        missing = solution.missing or [
            it for it in solution.unknowns if it.variable.head not in solution.values
        ]
        if not missing:
            yield solution
        for solved in self.at_variables(missing[0].variable, missing[0].type, solution) if missing else ():
            yield from self._at_any_variables(solved)
