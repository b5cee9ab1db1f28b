"""Looking for values at which a statement fails. Its hypotheses are met by generating their derivations."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

from cedille.proving.equational.first_order import Expr
from cedille.proving.goal import Fact, Goal
from cedille.proving.library import Library
from cedille.proving.predicates.chaining import Chaining, Instance, State
from cedille.proving.predicates.models import Models
from cedille.proving.predicates.unification import Solution
from cedille.proving.proofs import Name, Proof, subgoals

_SIZE_TO_DECIDE = 7
_STEPS_TO_DECIDE = 6_000
_LARGEST = 12
_FIRST_SAMPLES, _SIZE_OF_FIRST = 4, 3


class Sample(NamedTuple):
    """The statement's `call` concludes `conclusion`, which has no derivation, or none that was found."""

    call: Proof
    conclusion: Expr
    is_false: bool


class Tester:
    """`passed` counts the samples whose conclusions hold. It `is_vacuous` if none meets the hypotheses."""

    def __init__(self, library: Library, statement: Expr, proof: Proof) -> None:
        self._library, self._logic, self._unification = library, library.logic, library.unification
        self._goal = Goal(library.logic, library.logic.falsity, is_erased=True)
        self._fact, self._seen = Fact(statement, proof), set[Expr]()
        self.passed, self.is_vacuous, self._has_samples = 0, False, False

    def suspects(self) -> Iterator[Sample]:
        """The small ones first."""
        chaining = Chaining(self._goal, self._library, for_tests=True)
        instance, start = chaining.instance(self._fact, Solution({}))
        assert start is not None
        if instance.conclusion.head in self._unification.heads:  # `∀ X: ★. … ➔ X` is worst at falsity
            start = start._replace(values={instance.conclusion.head: self._logic.falsity})
        models, more = list[Solution](), Models(self._unification).all(start)
        spare = sum(each.type.head in self._logic.modes for each in instance.binders if not each.is_dependent)
        relates_calls = any(_has_one_call_twice(it.type) for it in instance.binders if not it.is_dependent)
        for size in range(_LARGEST):
            models += islice(more, 3 + 5 * size if size < 4 else 0)
            chaining.is_complete = True
            for model in models:
                yield from self._samples(chaining, instance, State(model, size, spare + size))
                for values in chaining.completed(State(model, size)) if relates_calls else ():
                    yield from self._samples(chaining, instance, State(values, size, spare + size))
            self.is_vacuous = chaining.is_complete and models == [start] and not self._has_samples
            if self.is_vacuous or (chaining.is_complete and len(start.unknowns) == len(start.values)):
                return

    def _samples(self, chaining: Chaining, instance: Instance, start: State) -> Iterator[Sample]:
        resolved = self._unification.resolved
        for proof, state in chaining.premises_met(instance, start):
            self._has_samples = True
            left_open = [each.goal.target for each in subgoals(proof)]
            for solution in chaining.completed(state):
                conclusion = resolved(instance.conclusion, solution.values)
                if conclusion in self._seen or not self._all_hold(
                    [resolved(it, solution.values) for it in left_open]
                ):
                    continue
                self._seen.add(conclusion)
                verdict = self._logic.budget.attempt(_STEPS_TO_DECIDE, partial(self._holds, conclusion))
                self.passed += verdict is True
                if not verdict and (call := chaining.finished(proof, solution, erased=True)):
                    yield Sample(call, conclusion, verdict is False)

    def _holds(self, formula: Expr) -> bool | None:
        """None if it may have a larger derivation.

        With a rule of transitivity it always may, but the first samples are too small to need one.
        """
        is_endless = self.passed < _FIRST_SAMPLES and self._is_transitive(formula)
        for size in (2, _SIZE_OF_FIRST if is_endless else _SIZE_TO_DECIDE):
            chaining, is_sure = Chaining(self._goal, self._library, for_tests=True), True
            for proof in chaining.proofs(formula, size, spare=3):
                if verdict := self._all_hold([each.goal.target for each in subgoals(proof)]):
                    return True
                is_sure &= verdict is False
            if chaining.is_complete and is_sure:
                return False
        return False if is_endless else None

    def _is_transitive(self, formula: Expr) -> bool:
        logic = self._logic
        formers = logic.formers(formula) if formula.head in logic.datatype_of else []
        return any(logic.is_transitivity(each.formula) for each in formers)

    def _all_hold(self, statements: list[Expr]) -> bool | None:
        """As far as short tests of them show."""
        for each in statements:
            binders, conclusion = self._logic.telescope(each)
            is_absurd = len(binders) == 1 and conclusion is binders[0].variable
            verdict = is_absurd or is_false(self._library, each, _STEPS_TO_DECIDE // 2)
            if verdict is not False:
                return False if verdict else None
        return True


def _has_one_call_twice(premise: Expr) -> bool:
    """As in `f a ≤ f b`, where unification would only ever make `a` and `b` one. So values come first."""
    heads = [each.head for each in premise.arguments if each.subject]
    return len(set(heads)) < len(heads)


def is_false(library: Library, statement: Expr, steps: int) -> bool | None:
    """By a short search that proves nothing. None if it stopped before any values met the hypotheses."""
    key = library.key(statement)
    verdict, spent = library.tested.get(key, (None, 0))
    if not verdict and spent < steps:
        verdict = _fails(library, statement, steps)
        library.tested[key] = verdict, steps
    return verdict


def _fails(library: Library, statement: Expr, steps: int) -> bool | None:
    tester = Tester(library, statement, Name())
    found = library.logic.budget.attempt(steps, lambda: any(each.is_false for each in tester.suspects()))
    binders, conclusion = library.logic.telescope(statement)
    is_closed = not any(each.is_dependent and each.variable is not conclusion for each in binders)
    return found or (False if tester.passed or tester.is_vacuous or (found is False and is_closed) else None)
