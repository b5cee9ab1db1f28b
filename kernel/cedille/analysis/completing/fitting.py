"""How well a name's classifier fits the one that is expected. Only an order of suggestions rests on it."""

from __future__ import annotations

from enum import IntEnum

from cedille.analysis.heads import as_product
from cedille.analysis.probe import scratch_context
from cedille.check.context import Context
from cedille.check.unknown_types import UnknownTypes
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.evaluation import Neutral, domain, instantiate, is_hole
from cedille.core.terms import TERM_HOLE, Binding, Equation, Sort, Thunk, Variable
from cedille.project.module import Poll

_STEPS_IN_ALL = 20_000
_STEPS_FOR_ONE = 4_000
_FEWEST_FOR_ONE = 100
_MOST_TRIED = 300


class Fit(IntEnum):
    EXACT = 0
    RESULT = 1  # once it has been given some arguments
    ANY_RESULT = 2  # likewise, but its result can be whatever is asked for
    NONE = 3


class Fitting:
    """All its answers share one budget, of steps and of tries. When that is spent, nothing more fits."""

    def __init__(self, at: Context, goal: Thunk, poll: Poll) -> None:
        self._budget = Budget(_STEPS_IN_ALL, poll)
        self._ctx = scratch_context(at.session.scope, self._budget, at)
        self._goal = goal
        self._tries = self._slow_tries = 0

    def may_want_an_equation(self) -> bool:
        """False if no classifier that ends in an equation can fit."""
        try:
            return self._budget.attempt(_STEPS_FOR_ONE, self._may_end_in_an_equation) is not False
        except OutOfSteps:
            return True

    def _may_end_in_an_equation(self) -> bool:
        value = self._ctx.machine.whnf(self._goal)
        while product := as_product(value):
            self._budget.tick()
            assert isinstance(product.term, Binding)
            bound = product.term.variable
            value = self._ctx.machine.whnf(instantiate(product, Thunk(Variable(bound.name, sort=bound.sort))))
        return is_hole(value) or (isinstance(value, Thunk) and isinstance(value.term, Equation))

    def fit(self, classifier: Thunk) -> Fit:
        self._tries += 1
        if self._tries > _MOST_TRIED:
            return Fit.NONE
        # Each slow one halves what the next gets, so that a few cannot use up the steps of all.
        steps = max(_STEPS_FOR_ONE >> self._slow_tries, _FEWEST_FOR_ONE)
        try:
            found = self._budget.attempt(steps, lambda: self._fit(classifier))
        except OutOfSteps:
            found, self._tries = None, _MOST_TRIED
        self._slow_tries += found is None
        return Fit.NONE if found is None else found

    def _fit(self, classifier: Thunk) -> Fit:
        machine = self._ctx.machine
        self._budget.tick()
        if is_hole(machine.whnf(self._goal)) or is_hole(machine.whnf(classifier)):
            return Fit.NONE
        if self._ctx.equal(self._goal, classifier):
            return Fit.EXACT
        given = 1
        while (found := self._fit_after(classifier, given)) is None:
            given += 1
        return found

    def _fit_after(self, classifier: Thunk, given: int) -> Fit | None:
        """With so many arguments. None if more may help. Each try has unknowns of its own."""
        machine, matcher, unfolded = self._ctx.machine, UnknownTypes(self._ctx), False
        for _ in range(given):
            self._budget.tick()
            unfolded |= isinstance(machine.whnf(classifier, unfold=False), Neutral)
            product = as_product(machine.whnf(classifier))
            if product is None:
                return Fit.NONE
            assert isinstance(product.term, Binding)
            is_type = product.term.variable.sort is Sort.TYPE
            argument = matcher.unknown("X", domain(product)) if is_type else Thunk(TERM_HOLE)
            classifier = instantiate(product, argument)
        result = machine.whnf(classifier, unfold=False)
        if isinstance(result, Neutral) and isinstance(result.head, Variable) and result.head.unknown:
            # Every λ-encoded value unfolds to a function of that sort, and is seldom meant as one.
            return Fit.NONE if unfolded else Fit.ANY_RESULT
        if not matcher.match(classifier, self._goal):
            return None
        matcher.give_up()
        return Fit.RESULT if self._ctx.equal(self._goal, classifier) else None
