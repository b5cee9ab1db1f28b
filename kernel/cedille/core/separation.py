"""Böhm separation: whether two terms differ whatever their free variables may turn out to be."""

from __future__ import annotations

from collections import deque
from functools import partial

from cedille.core.conversion import eta_apply
from cedille.core.evaluation import Neutral, Value, is_hole
from cedille.core.machine import Machine
from cedille.core.terms import Constructor, Thunk, Variable

# A pair that takes longer goes to the back of the queue, so that a divergent one hides no difference.
_FIRST_PATIENCE = 4_000


class Separation:
    """`met_hole` says whether a hole stood where a difference might have been."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.met_hole = False
        self._bound: set[Variable] = set()

    def separable(self, left: Thunk, right: Thunk) -> bool:
        pending = deque([(left, right, _FIRST_PATIENCE)])
        while pending:
            left, right, patience = pending.popleft()
            if left.term is right.term and left.environment is right.environment:
                continue
            parts = self.machine.budget.attempt(patience, partial(self._compare_heads, left, right))
            if parts is None:
                pending.append((left, right, patience * 4))
            elif isinstance(parts, list):
                pending.extend([(a, b, _FIRST_PATIENCE) for a, b in parts])
            elif parts:
                return True
        return False

    def _compare_heads(self, left: Thunk, right: Thunk) -> bool | list[tuple[Thunk, Thunk]]:
        """True if the heads separate, False if nothing below can, or else the arguments to look at."""
        self.machine.budget.tick()
        a, b = self.machine.whnf(left), self.machine.whnf(right)
        while not (isinstance(a, Neutral) and isinstance(b, Neutral)):
            if _is_constructor(a) or _is_constructor(b):
                self.met_hole |= is_hole(a) or is_hole(b)
                return False
            x = Variable("x")
            self._bound.add(x)
            a, b = self._expand(a, x), self._expand(b, x)
        self.met_hole |= is_hole(a) or is_hole(b)
        if isinstance(a.head, Constructor) and isinstance(b.head, Constructor):
            differ = a.head.shape != b.head.shape
        elif a.head in self._bound and b.head in self._bound:
            differ = a.head is not b.head
        else:
            return False
        return differ or a.count != b.count or list(zip(a.arguments(), b.arguments(), strict=True))

    def _expand(self, value: Value, variable: Variable) -> Value:
        self.machine.budget.tick()
        applied = eta_apply(value, Thunk(variable))
        assert applied is not None
        return self.machine.whnf(applied) if isinstance(applied, Thunk) else applied


def _is_constructor(value: Value) -> bool:
    return isinstance(value, Neutral) and isinstance(value.head, Constructor)
