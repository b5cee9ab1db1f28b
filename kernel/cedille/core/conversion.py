"""Conversion: βη-equality of erased terms, and β-equality of types and kinds."""

from __future__ import annotations

from collections import deque
from typing import Any

from cedille.core.evaluation import (
    Neutral,
    Reducer,
    Stuck,
    Value,
    domain,
    instantiate,
    is_hole,
    sides,
)
from cedille.core.terms import (
    Annotated,
    Apply,
    Binding,
    Constructor,
    Definition,
    Environment,
    Equation,
    Hole,
    Lambda,
    Match,
    Thunk,
    Variable,
    bind,
    delay,
)
from cedille.core.written_alike import written_alike

Pairs = list[tuple[Thunk | Value, Thunk | Value]]

# Comparing before reducing can waste this many steps, and then one more for each useful comparison.
_CREDIT = 60_000
_LEAST_CREDIT = 400
_LONGEST_SPINE = 200
_REMEMBERED_BINDERS = 1_000


class Conversion:
    """One question of equality. After a no, `difference` is the first pair of values that differ,
    and `opened` has the variables of the λs around them.

    A hole equals anything, unless `strict`; either way `met_hole` says whether one was compared.
    """

    __slots__ = ("_credit", "_guessing", "_refuted", "difference", "machine", "met_hole", "opened", "strict")

    def __init__(self, machine: Reducer, *, strict: bool = False) -> None:
        self.machine = machine
        self.strict = strict
        self.met_hole = False
        self.difference: tuple[Value, Value] | None = None
        self.opened: deque[Variable] = deque(maxlen=_REMEMBERED_BINDERS)
        self._credit = _CREDIT
        self._guessing = False
        self._refuted: dict[object, object] = {}

    def equal(self, left: Thunk, right: Thunk) -> bool:
        if written_alike(left, right):
            self.machine.budget.tick()
            return True
        return self._all_equal([(left, right)])

    def _all_equal(self, pending: Pairs) -> bool:
        """`pending` is a stack: its last pair is compared first."""
        machine, budget = self.machine, self.machine.budget
        shared: set[tuple[Thunk, Thunk]] = set()
        while pending:
            budget.tick()
            left, right = pending.pop()
            if type(left) is Thunk and type(right) is Thunk:
                if left.term is right.term and left.environment is right.environment:
                    continue
                if left.view is machine.view and right.view is machine.view:
                    # Evaluated already, so shared: comparing each copy could be exponential.
                    if (left, right) in shared:
                        continue
                    shared.add((left, right))
                if self._equal_unreduced(left, right):
                    continue
            a = machine.whnf(left) if type(left) is Thunk else left
            b = machine.whnf(right) if type(right) is Thunk else right
            if a is b:
                continue
            parts = self._parts(a, b)
            if parts is None:
                self.difference = a, b
                return False
            pending += parts
            if not self._guessing:
                self._credit += 1
        return True

    def _parts(self, a: Value, b: Value) -> Pairs | None:
        """What must be equal for two head normal forms to be, the last first. None if their heads differ."""
        if type(a) is Neutral and type(b) is Neutral and Hole not in (type(a.head), type(b.head)):
            return _neutral_parts(a, b)
        if is_hole(a) or is_hole(b):
            self.met_hole = True
            return None if self.strict else []
        for closure in (a, b):
            if isinstance(closure, Thunk) and type(closure.term) is Lambda:
                variable = closure.term.variable.fresh()
                self.opened.append(variable)
                x = Thunk(variable)
                left, right = eta_apply(a, x), eta_apply(b, x)
                return None if left is None or right is None else [(left, right)]
        if isinstance(a, Neutral) or isinstance(b, Neutral):
            return None
        s, t = a.term, b.term
        if type(s) is Binding and type(t) is Binding:
            if s.quantifier is not t.quantifier or s.variable.sort is not t.variable.sort:
                return None
            x = Thunk(s.variable.fresh())
            return [(instantiate(a, x), instantiate(b, x)), (domain(a), domain(b))]
        if type(s) is Equation and type(t) is Equation:
            return [*zip(reversed(sides(a)), reversed(sides(b)), strict=True)]
        return [] if s is t else None

    def _equal_unreduced(self, left: Thunk, right: Thunk) -> bool:
        """Try the congruence rule before reducing. False only means that this did not show it."""
        if self._credit < _LEAST_CREDIT and type(left.term) is Apply:
            return False  # as below, but sooner: most pairs of a long computation end here
        a, a_environment, a_arguments = _spine(left)
        kind = type(a)
        if kind is Variable:
            if a.definition is None:
                return False
        elif not (kind is Definition or kind is Match or (kind is Lambda and a_arguments)):
            return False
        b, b_environment, b_arguments = _spine(right)
        if len(a_arguments) != len(b_arguments) or type(b) is not kind:
            return False
        heads: Pairs | None = []
        if kind is Definition or kind is Variable:
            if a is not b:
                return False
            if not a_arguments:
                return True
            if kind is Definition and (a.datatype is not None or not self.machine.view.unfolds(a)):
                return False
        if self._credit < _LEAST_CREDIT:
            return False
        if kind is Lambda:
            heads = [(Thunk(a, a_environment), Thunk(b, b_environment))]
        elif kind is Match:
            heads = _case_parts(a, a_environment, b, b_environment)
            if heads is not None:
                heads.append((delay(a.scrutinee, a_environment), delay(b.scrutinee, b_environment)))
        if heads is None:
            return False
        return self._guess(
            heads + [(delay(*x), delay(*y)) for x, y in zip(a_arguments, b_arguments, strict=True)]
        )

    def _guess(self, pairs: list[Any]) -> bool:
        """Whether all the pairs are equal, as far as the credit allows. Failures are remembered."""
        if self._guessing:
            for x, y in pairs:
                key = (x.term, id(x.environment), y.term, id(y.environment))
                if key in self._refuted or not self._all_equal([(x, y)]):
                    self._refuted[key] = (x, y)  # keeps the environments, and so their ids, alive
                    return False
            return True
        budget = self.machine.budget
        before = budget.spent
        self._guessing = True
        try:
            equal = budget.attempt(self._credit // 2, lambda: self._guess(pairs))
        finally:
            self._guessing = False
        if not equal:
            self._credit -= budget.spent - before
        return bool(equal)


def eta_apply(value: Value, argument: Thunk) -> Thunk | Neutral | None:
    """A term in head normal form, applied to one more argument. None if `value` is not a term."""
    if isinstance(value, Neutral):
        return Neutral(value.head, (argument, value.spine), value.count + 1)
    return instantiate(value, argument) if type(value.term) is Lambda else None


def _neutral_parts(a: Neutral, b: Neutral) -> Pairs | None:
    if a.count != b.count:
        return None
    x, y = a.head, b.head
    parts: Pairs = []
    ours, theirs = a.spine, b.spine
    while ours is not None and theirs is not None:
        parts.append((ours[0], theirs[0]))
        ours, theirs = ours[1], theirs[1]
    if type(x) is Stuck and type(y) is Stuck:
        cases = _case_parts(x.match, x.environment, y.match, y.environment)
        return None if cases is None else [*parts, *reversed(cases), (x.scrutinee, y.scrutinee)]
    if x is y or (type(x) is Constructor and type(y) is Constructor and x.shape == y.shape):
        return parts
    return None


def _case_parts(a: Match, a_outer: Environment, b: Match, b_outer: Environment) -> Pairs | None:
    """Two matches agree case by case, in any order, and are both σ or both μ."""
    if bool(a.recursion) != bool(b.recursion) or a.by_shape.keys() != b.by_shape.keys():
        return None
    parts: Pairs = []
    for shape, case in a.by_shape.items():
        other = b.by_shape[shape]
        bound = a.recursion[:1] + case.kept
        fresh = [Thunk(variable.fresh()) for variable in bound]
        left = delay(case.body, bind(bound, fresh, a_outer))
        parts.append((left, delay(other.body, bind(b.recursion[:1] + other.kept, fresh, b_outer))))
    return parts


def _spine(thunk: Thunk) -> tuple[Any, Environment, list[tuple[Any, Environment]]]:
    """The head and the arguments (the last first) of a thunk as it is written."""
    term: Any = thunk.term
    environment = thunk.environment
    arguments = []
    for _ in range(_LONGEST_SPINE):
        kind = type(term)
        if kind is Apply:
            arguments.append((term.argument, environment))
            term = term.function
        elif kind is Annotated:
            term = term.kept
        elif kind is Variable and environment is not None:
            target = delay(term, environment)
            term, environment = target.term, target.environment
        else:
            return term, environment, arguments
    return None, None, []
