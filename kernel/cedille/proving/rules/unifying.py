"""First-order unification of terms and types, up to computation."""

from __future__ import annotations

from collections.abc import Iterable

from cedille.core.erasure import free_variables, sort_of, variables_of
from cedille.core.evaluation import Neutral, Stuck, Value, apply, domain, instantiate, sides
from cedille.core.terms import (
    Binding,
    Constructor,
    Equation,
    Lambda,
    Sort,
    Term,
    Thunk,
    Variable,
    bind,
    delay,
)
from cedille.editing.vocabulary import Vocabulary

Pairs = Iterable[tuple[Thunk, Thunk]]


class Unifier:
    """An unknown is a free variable that is listed in `unknowns`. A failure solves nothing."""

    def __init__(self, here: Vocabulary) -> None:
        self.here = here
        self.unknowns: set[Variable] = set()
        self.solutions: dict[Variable, Thunk] = {}
        self._bound: set[Variable] = set()

    def copy(self) -> Unifier:
        other = Unifier(self.here)
        other.unknowns, other.solutions = set(self.unknowns), dict(self.solutions)
        return other

    def resolved(self, value: Thunk) -> Term:
        """With the solutions put in."""
        term = self.here.ctx.quote(value)
        while solved := [each for each in free_variables(term, erased=False) if each in self.solutions]:
            term = self.here.ctx.quote(Thunk(term, bind(solved, [self.solutions[each] for each in solved])))
        return term

    def is_open(self, value: Thunk) -> bool:
        return not self.unknowns.isdisjoint(variables_of(self._current(value)))

    def unify(self, left: Thunk, right: Thunk, *, unfold: bool = True) -> bool:
        """As written, and then with the heads unfolded. Without `unfold` the outermost heads must agree."""
        machine = self.here.machine
        machine.budget.tick()
        left, right = self._current(left), self._current(right)
        if not (self.is_open(left) or self.is_open(right)):
            return self.here.equal(left, right)
        for unknown, value in ((left.term, right), (right.term, left)):
            if isinstance(unknown, Variable) and unknown in self.unknowns:
                return unknown is value.term or self._solve(unknown, value)
        before = dict(self.solutions)
        for unfolding in (False, True)[: 1 + unfold]:
            parts = self._parts(machine.whnf(left, unfolding), machine.whnf(right, unfolding))
            if parts is not None and all(self.unify(*pair) for pair in parts):
                return True
            self.solutions = dict(before)
        return False

    def _current(self, value: Thunk) -> Thunk:
        value = delay(value.term, value.environment)
        return value if self.solutions.keys().isdisjoint(variables_of(value)) else Thunk(self.resolved(value))

    def _solve(self, unknown: Variable, value: Thunk) -> bool:
        free = free_variables(self.resolved(value), erased=False)
        if unknown in free or not self._bound.isdisjoint(free):
            return False
        if (unknown.sort is Sort.TERM) != (sort_of(self.here.ctx.quote(value)) is Sort.TERM):
            return False
        self.solutions[unknown] = value
        return True

    def _fresh(self, variable: Variable) -> Thunk:
        self._bound.add(fresh := variable.fresh())
        return Thunk(fresh)

    def _parts(self, a: Value, b: Value) -> Pairs | None:
        """What must agree for two head normal forms to, or None if they cannot."""
        if isinstance(a, Neutral) and isinstance(b, Neutral):
            return self._neutral_parts(a, b)
        if isinstance(a, Neutral) or isinstance(b, Neutral):
            flexible, other = (a, b) if isinstance(a, Neutral) else (b, a)
            assert isinstance(flexible, Neutral) and isinstance(other, Thunk)
            head = flexible.head
            is_bare = isinstance(head, Variable) and head in self.unknowns and not flexible.count
            return [(Thunk(head), other)] if is_bare and isinstance(head, Variable) else None
        s, t = a.term, b.term
        if isinstance(s, Equation) and isinstance(t, Equation):
            return zip(sides(a), sides(b), strict=True)
        if isinstance(s, Lambda) and isinstance(t, Lambda):
            x = self._fresh(s.variable)
            return [(instantiate(a, x), instantiate(b, x))]
        if isinstance(s, Binding) and isinstance(t, Binding) and s.quantifier is t.quantifier:
            x = self._fresh(s.variable)
            return [(domain(a), domain(b)), (instantiate(a, x), instantiate(b, x))]
        return [] if s is t else None

    def _neutral_parts(self, a: Neutral, b: Neutral) -> Pairs | None:
        for flexible, other in ((a, b), (b, a)):
            head, extra = flexible.head, other.count - flexible.count
            if isinstance(head, Variable) and head in self.unknowns and extra >= 0:
                if isinstance(other.head, Stuck):
                    return None
                given = other.arguments()
                function = apply(Thunk(other.head), *given[:extra])
                return [(Thunk(head), function), *zip(flexible.arguments(), given[extra:], strict=True)]
        x, y = a.head, b.head
        if a.count != b.count:
            return None
        arguments = list(zip(a.arguments(), b.arguments(), strict=True))
        if isinstance(x, Stuck) and isinstance(y, Stuck):
            cases = self._stuck_parts(x, y)
            return None if cases is None else [*cases, *arguments]
        alike = isinstance(x, Constructor) and isinstance(y, Constructor) and x.shape == y.shape
        return arguments if alike or x is y else None

    def _stuck_parts(self, a: Stuck, b: Stuck) -> Pairs | None:
        s, t = a.match, b.match
        if bool(s.recursion) != bool(t.recursion) or s.by_shape.keys() != t.by_shape.keys():
            return None
        parts = [(delay(s.scrutinee, a.environment), delay(t.scrutinee, b.environment))]
        for shape, case in s.by_shape.items():
            other, bound = t.by_shape[shape], s.recursion[:1] + case.kept
            fresh = [self._fresh(each) for each in bound]
            left = delay(case.body, bind(bound, fresh, a.environment))
            parts.append((left, delay(other.body, bind(t.recursion[:1] + other.kept, fresh, b.environment))))
        return parts
