"""How well a name's classifier fits the one that is expected. Only an order of suggestions rests on it."""

from __future__ import annotations

from enum import IntEnum

from cedille.analysis.probe import scratch_context
from cedille.analysis.shapes import as_product
from cedille.check.context import Context
from cedille.check.matching import Matcher
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.evaluation import Neutral, domain, instantiate, is_hole
from cedille.core.terms import TERM_HOLE, Binding, Sort, Thunk, Variable
from cedille.project.module import Poll

_STEPS_IN_ALL = 400_000
_STEPS_FOR_ONE = 4_000


class Fit(IntEnum):
    EXACT = 0
    RESULT = 1  # once it has been given some arguments
    ANY_RESULT = 2  # likewise, but its result can be whatever is asked for
    NONE = 3


class Fitting:
    """All its answers share one budget. When that is spent, nothing more fits."""

    def __init__(self, at: Context, goal: Thunk, poll: Poll) -> None:
        self._budget = Budget(_STEPS_IN_ALL, poll)
        self._ctx = scratch_context(at.session.scope, self._budget, at)
        self._goal = goal

    def fit(self, classifier: Thunk) -> Fit:
        try:
            found = self._budget.attempt(_STEPS_FOR_ONE, lambda: self._fit(classifier))
        except OutOfSteps:
            found = None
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
        machine, matcher, unfolded = self._ctx.machine, Matcher(self._ctx), False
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
