"""First-order matching of terms and types, with unknowns on either side. It only proposes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from enum import Enum, auto

from cedille.core.budget import VISIT_COST
from cedille.core.conversion import Conversion
from cedille.core.erasure import free_variables, sort_of, variables_of
from cedille.core.evaluation import Neutral, Stuck, Value, apply, domain, instantiate, sides
from cedille.core.machine import Machine
from cedille.core.readback import quote
from cedille.core.terms import (
    Apply,
    Binding,
    Constructor,
    Equation,
    Lambda,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
    bind,
    delay,
)

_GLANCE_COST = 2

Pairs = Iterable[tuple[Thunk, Thunk]]


class Reducing(Enum):
    """How far the parts that hold unknowns are computed. The others are compared by conversion."""

    NOWHERE = auto()
    BELOW_THE_HEAD = auto()  # the outermost names must agree
    EVERYWHERE = auto()


class Unifier:
    """An unknown is a free variable that is listed in `unknowns`. `equal` stands in for conversion."""

    def __init__(
        self,
        machine: Machine,
        unknowns: Iterable[Variable] = (),
        known: Mapping[Variable, Term] = {},
        equal: Callable[[Thunk, Thunk], bool] | None = None,
    ) -> None:
        self.unknowns = set(unknowns)
        self.solutions = {unknown: Thunk(term) for unknown, term in known.items()}
        self._machine, self._equal = machine, equal
        self._bound: set[Variable] = set()

    def copy(self) -> Unifier:
        other = Unifier(self._machine, self.unknowns, equal=self._equal)
        other.solutions = dict(self.solutions)
        return other

    def unknown_for(self, product: Thunk) -> Variable:
        """A new one, which stands for the argument of a `Π` or a `∀`."""
        assert isinstance(product.term, Binding)
        bound, erased = product.term.variable, product.term.quantifier is Quantifier.FORALL
        self.unknowns.add(unknown := Variable(bound.name, bound.sort, erased, domain(product)))
        return unknown

    def resolved(self, value: Thunk) -> Term:
        """With the solutions put in."""
        budget = self._machine.budget
        term = quote(value, budget)
        while solved := [each for each in free_variables(term, erased=False) if each in self.solutions]:
            term = quote(Thunk(term, bind(solved, [self.solutions[each] for each in solved])), budget)
        return term

    def finished(self, term: Term) -> Term | None:
        """Resolved, unless that leaves an unknown."""
        term = self.resolved(Thunk(term))
        return term if self.unknowns.isdisjoint(free_variables(term, erased=False)) else None

    def is_open(self, value: Thunk) -> bool:
        return not self.unknowns.isdisjoint(variables_of(self._current(value)))

    def unify(self, left: Thunk, right: Thunk, reducing: Reducing = Reducing.EVERYWHERE) -> bool:
        """A failure solves nothing."""
        is_literal = reducing is Reducing.NOWHERE
        self._machine.budget.tick(_GLANCE_COST if is_literal else VISIT_COST)
        left, right = map(self._looked_up if is_literal else self._current, (left, right))
        if self.unknowns.isdisjoint(variables_of(left) | variables_of(right)):
            return (self._equal or Conversion(self._machine, strict=True).equal)(left, right)
        for unknown, value in ((left.term, right), (right.term, left)):
            if isinstance(unknown, Variable) and unknown in self.unknowns:
                return unknown is value.term or self._solve(unknown, value)
        before = dict(self.solutions)
        below = reducing if is_literal else Reducing.EVERYWHERE
        for forms in self._forms(left, right, reducing):
            parts = self._parts(*forms)
            if parts is not None and all(self.unify(a, b, below) for a, b in parts):
                return True
            self.solutions = dict(before)
        return False

    def _forms(self, left: Thunk, right: Thunk, reducing: Reducing) -> Iterator[tuple[Value, Value]]:
        """With the names at their heads, and then with those unfolded."""
        whnf = self._machine.whnf
        yield (left, right) if reducing is Reducing.NOWHERE else (whnf(left, False), whnf(right, False))
        if reducing is Reducing.EVERYWHERE:
            yield whnf(left), whnf(right)

    def _looked_up(self, value: Thunk) -> Thunk:
        return self.solutions.get(value.term, value) if isinstance(value.term, Variable) else value

    def _current(self, value: Thunk) -> Thunk:
        value = delay(value.term, value.environment)
        return value if self.solutions.keys().isdisjoint(variables_of(value)) else Thunk(self.resolved(value))

    def _solve(self, unknown: Variable, value: Thunk) -> bool:
        free = free_variables(self.resolved(value), erased=False)
        if unknown in free or not self._bound.isdisjoint(free):
            return False
        if (unknown.sort is Sort.TERM) != (sort_of(quote(value, self._machine.budget)) is Sort.TERM):
            return False
        self.solutions[unknown] = value
        return True

    def _fresh(self, variable: Variable) -> Thunk:
        self._bound.add(fresh := variable.fresh())
        return Thunk(fresh)

    def _parts(self, a: Value, b: Value) -> Pairs | None:
        """What must agree for two forms to, or None if they cannot."""
        if isinstance(a, Neutral) and isinstance(b, Neutral):
            return self._neutral_parts(a, b)
        if isinstance(a, Neutral) or isinstance(b, Neutral):
            flexible, other = (a, b) if isinstance(a, Neutral) else (b, a)
            assert isinstance(flexible, Neutral) and isinstance(other, Thunk)
            head = flexible.head
            is_bare = isinstance(head, Variable) and head in self.unknowns and not flexible.count
            return [(Thunk(head), other)] if is_bare and isinstance(head, Variable) else None
        s, t = a.term, b.term
        if isinstance(s, Apply) and isinstance(t, Apply):
            pairs = (s.function, t.function), (s.argument, t.argument)
            return [(delay(x, a.environment), delay(y, b.environment)) for x, y in pairs]
        return rigid_parts(a, b, self._fresh)

    def _neutral_parts(self, a: Neutral, b: Neutral) -> Pairs | None:
        for flexible, other in ((a, b), (b, a)):
            head, extra = flexible.head, other.count - flexible.count
            if isinstance(head, Variable) and head in self.unknowns and extra >= 0:
                if isinstance(other.head, Stuck):
                    return None
                given = other.arguments()
                function = apply(Thunk(other.head), *given[:extra])
                return [(Thunk(head), function), *zip(flexible.arguments(), given[extra:], strict=True)]
        return rigid_parts(a, b, self._fresh)


def rigid_parts(a: Value, b: Value, fresh: Callable[[Variable], Thunk]) -> Pairs | None:
    """What must agree for two forms to, if neither head is solved or unfolded. None if they cannot."""
    if isinstance(a, Neutral) and isinstance(b, Neutral):
        x, y = a.head, b.head
        if a.count != b.count:
            return None
        arguments = list(zip(a.arguments(), b.arguments(), strict=True))
        if isinstance(x, Stuck) and isinstance(y, Stuck):
            cases = _stuck_parts(x, y, fresh)
            return None if cases is None else [*cases, *arguments]
        alike = isinstance(x, Constructor) and isinstance(y, Constructor) and x.shape == y.shape
        return arguments if alike or x is y else None
    if isinstance(a, Neutral) or isinstance(b, Neutral):
        return None
    s, t = a.term, b.term
    if isinstance(s, Equation) and isinstance(t, Equation):
        return zip(sides(a), sides(b), strict=True)
    if isinstance(s, Lambda) and isinstance(t, Lambda):
        bound = fresh(s.variable)
        return [(instantiate(a, bound), instantiate(b, bound))]
    if isinstance(s, Binding) and isinstance(t, Binding):
        if s.quantifier is not t.quantifier or s.variable.sort is not t.variable.sort:
            return None
        bound = fresh(s.variable)
        return [(domain(a), domain(b)), (instantiate(a, bound), instantiate(b, bound))]
    return [] if s is t else None


def _stuck_parts(a: Stuck, b: Stuck, fresh: Callable[[Variable], Thunk]) -> Pairs | None:
    s, t = a.match, b.match
    if bool(s.recursion) != bool(t.recursion) or s.by_shape.keys() != t.by_shape.keys():
        return None
    parts = [(delay(s.scrutinee, a.environment), delay(t.scrutinee, b.environment))]
    for shape, case in s.by_shape.items():
        other, bound = t.by_shape[shape], s.recursion[:1] + case.kept
        new = [fresh(each) for each in bound]
        left = delay(case.body, bind(bound, new, a.environment))
        parts.append((left, delay(other.body, bind(t.recursion[:1] + other.kept, new, b.environment))))
    return parts
