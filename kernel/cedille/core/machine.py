"""The machine that the checker runs: reduction, with the one step of it that needs conversion."""

from __future__ import annotations

from cedille.core.conversion import Conversion
from cedille.core.evaluation import Neutral, Reducer, Value, apply, instantiate
from cedille.core.terms import IDENTITY, Constructor, Lambda, Thunk


class Machine(Reducer):
    def _as_constructor(self, function: Thunk, unfold: bool) -> Neutral | None:
        """A match must reduce on both `c a…` and its η-expansion, or conversion would not be transitive."""
        # Find the head under the binders, and then the arguments with no binder left in them.
        value: Value = function
        binders = 0
        while type(value) is Thunk and type(value.term) is Lambda:
            self.budget.tick()
            value = self.whnf(instantiate(value, Thunk(value.term.variable.fresh())), unfold)
            binders += 1
        if type(value) is not Neutral or type(value.head) is not Constructor:
            return None
        arity = value.head.shape[2]
        if value.count != arity + binders:
            return None
        closed = self.whnf(apply(function, *[Thunk(IDENTITY)] * binders), unfold)
        assert type(closed) is Neutral
        candidate = apply(Thunk(value.head), *closed.arguments()[:arity])
        if not Conversion(self).equal(function, candidate):
            return None
        contracted = self.whnf(candidate, unfold)
        assert type(contracted) is Neutral
        return contracted
