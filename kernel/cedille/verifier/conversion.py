"""T ≅ T′ and t =βη t′. Types have no η."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from cedille.verifier.budget import Budget
from cedille.verifier.guessing import Guesser
from cedille.verifier.reduction import Machine
from cedille.verifier.syntax import Cases, Constructor, Equation, Lambda, Quantified, Ranging, Variable
from cedille.verifier.values import (
    Closure,
    Environment,
    Identity,
    Neutral,
    Pair,
    Thunk,
    Value,
    View,
    apply,
    delay,
    identity,
    instantiate,
    is_function,
    paired_arguments,
)

_STEPS_FOR_A_PAIR = 3

# The pairs that must all be equal for two things to be, or None if those two differ already.
Parts: TypeAlias = list[Pair] | None


@dataclass(eq=False, repr=False, slots=True)
class _Comparison:
    """`is_equal` is None until that is decided, and stays so if the steps ran out."""

    pair: Pair
    is_equal: bool | None = None


class Conversion:
    """Serves one declaration in one view."""

    def __init__(self, budget: Budget, view: View) -> None:
        self.machine = Machine(budget, view, self.equal)
        # A decided comparison holds for every pair of thunks with the identities of its own. It makes shared
        # parts cost one comparison, and keeps a guess from failing twice in one way.
        self._known: dict[tuple[Identity, Identity], _Comparison] = {}

    def equal(self, left: Thunk, right: Thunk) -> bool:
        """One question, with a credit of its own for guesses."""
        if identity(left) == identity(right):
            return True
        return self._all_equal([(left, right)], Guesser(self.machine, self._all_equal))

    def _all_equal(self, pairs: list[Pair], guesser: Guesser) -> bool:
        """Depth first. A comparison waits on the stack under its parts, and holds once they are gone."""
        machine = self.machine
        stack: list[Pair | _Comparison] = [*reversed(pairs)]
        while stack:
            task = stack.pop()
            if isinstance(task, _Comparison):
                task.is_equal = True
                continue
            machine.budget.spend(_STEPS_FOR_A_PAIR)
            left, right = task
            key = identity(left), identity(right)
            earlier = self._known.get(key)
            if key[0] == key[1] or (earlier is not None and earlier.is_equal is True):
                continue
            if earlier is not None and earlier.is_equal is False:
                return _refute(stack)
            self._known[key] = comparison = _Comparison(task)
            stack.append(comparison)
            if not guesser.shows_equal(left, right):
                parts = _parts(left, machine.whnf(left), right, machine.whnf(right))
                if parts is None:
                    return _refute(stack)
                stack += reversed(parts)
        return True


def _refute(stack: list[Pair | _Comparison]) -> bool:
    """A pair differs, and it is a part of each comparison that waits."""
    for task in stack:
        if isinstance(task, _Comparison):
            task.is_equal = False
    return False


def _parts(left: Thunk, ours: Value, right: Thunk, theirs: Value) -> Parts:
    """Of two thunks with their values."""
    if type(ours) is Neutral and type(theirs) is Neutral:
        return _neutral_parts(ours, theirs)
    if type(ours) is Closure and type(theirs) is Closure and type(ours.node) is type(theirs.node):
        return _closure_parts(ours, theirs)
    if all(type(each) is Neutral or is_function(each) for each in (ours, theirs)):
        # t =βη t′ if t x =βη t′ x
        x = Thunk(Variable())
        return [(_expanded(left, ours, x), _expanded(right, theirs, x))]
    return None


def _expanded(thunk: Thunk, value: Value, x: Thunk) -> Thunk:
    if type(value) is Closure and type(value.node) is Lambda:
        return instantiate(value.node, value.environment, x)
    return apply(thunk, x)


def _neutral_parts(ours: Neutral, theirs: Neutral) -> Parts:
    """h t… ≅ h′ t′… if the heads are one name, constructors with one tag or equal matches, and t… ≅ t′…"""
    if ours.count != theirs.count:
        return None
    arguments = paired_arguments(ours, theirs)
    f, g = ours.head, theirs.head
    if type(f) is Constructor and type(g) is Constructor:
        return arguments if f.tag == g.tag else None
    if type(f) is Closure and type(g) is Closure:
        return [*arguments, (delay(f.node, f.environment), delay(g.node, g.environment))]
    return arguments if f is g else None


def _closure_parts(ours: Closure, theirs: Closure) -> Parts:
    """Of two nodes of one class."""
    a, here, b, there = ours.node, ours.environment, theirs.node, theirs.environment
    if isinstance(a, Equation) and isinstance(b, Equation):
        return [(delay(a.left, here), delay(b.left, there)), (delay(a.right, here), delay(b.right, there))]
    if isinstance(a, Cases) and isinstance(b, Cases):
        return _case_parts(a, here, b, there)
    assert isinstance(a, Lambda | Quantified | Ranging) and isinstance(b, Lambda | Quantified | Ranging)
    if a.variable.shape != b.variable.shape:
        return None
    x = Thunk(Variable(a.variable.shape))
    bodies = instantiate(a, here, x), instantiate(b, there, x)
    if isinstance(a, Quantified) and isinstance(b, Quantified):
        return [(delay(a.domain, here), delay(b.domain, there)), bodies]
    return [bodies]


def _case_parts(a: Cases, here: Environment, b: Cases, there: Environment) -> Parts:
    """Two matches are equal if both are σ or both are μ, and they agree case by case."""
    if a.branches.keys() != b.branches.keys() or (a.recursion is None) != (b.recursion is None):
        return None
    if a.recursion is not None and b.recursion is not None:
        ih = Thunk(Variable())
        here, there = (a.recursion, ih, here), (b.recursion, ih, there)
    return [
        (delay(a.branches[tag].function, here), delay(b.branches[tag].function, there)) for tag in a.branches
    ]
