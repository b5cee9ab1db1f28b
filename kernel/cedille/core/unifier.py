"""Matching for a search. Its solutions are kept apart from the terms, so that it can be copied."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from enum import Enum, auto

from cedille.core.budget import VISIT_COST
from cedille.core.conversion import Conversion
from cedille.core.erasure import free_variables, sort_of, variables_of
from cedille.core.evaluation import Neutral, Value, domain
from cedille.core.machine import Machine
from cedille.core.matching import Matcher, Pair, guess_family
from cedille.core.readback import quote
from cedille.core.terms import (
    Apply,
    Binding,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
    bind,
    delay,
)

_GLANCE_COST = 2


class Reducing(Enum):
    """How far the parts that hold unknowns are computed. The others are compared by conversion."""

    NOWHERE = auto()
    BELOW_THE_HEAD = auto()  # the outermost names must agree
    EVERYWHERE = auto()


class Unifier(Matcher):
    """An unknown is a free variable in `unknowns`, on either side. `equal` stands in for conversion."""

    def __init__(
        self,
        machine: Machine,
        unknowns: Iterable[Variable] = (),
        known: Mapping[Variable, Term] = {},
        equal: Callable[[Thunk, Thunk], bool] | None = None,
    ) -> None:
        super().__init__(machine)
        self.unknowns = set(unknowns)
        self.solutions = {unknown: Thunk(term) for unknown, term in known.items()}
        self._equal = equal
        self._below_the_head = Reducing.EVERYWHERE

    def copy(self) -> Unifier:
        other = Unifier(self.machine, self.unknowns, equal=self._equal)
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
        budget = self.machine.budget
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
        self._below_the_head = reducing if is_literal else Reducing.EVERYWHERE
        self.machine.budget.tick(_GLANCE_COST if is_literal else VISIT_COST)
        left, right = map(self._looked_up if is_literal else self._current, (left, right))
        if self.unknowns.isdisjoint(variables_of(left) | variables_of(right)):
            return (self._equal or Conversion(self.machine, strict=True).equal)(left, right)
        for unknown, value in ((left.term, right), (right.term, left)):
            if isinstance(unknown, Variable) and unknown in self.unknowns:
                return unknown is value.term or self._solve(unknown, value)
        return self._agree_in_some_form((left, right), self._forms(left, right, reducing))

    def match(self, pattern: Thunk, target: Thunk) -> bool:
        return self.unify(pattern, target, self._below_the_head)

    def _forms(self, left: Thunk, right: Thunk, reducing: Reducing) -> Iterator[tuple[Value, Value]]:
        """With the names at their heads, and then with those unfolded."""
        whnf = self.machine.whnf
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
        if (unknown.sort is Sort.TERM) != (sort_of(quote(value, self.machine.budget)) is Sort.TERM):
            return False
        self.solutions[unknown] = value
        return True

    def _agree_at_the_head(self, a: Value, b: Value, pair: Pair) -> bool:
        for flexible, other in ((a, b), (b, a)):
            if isinstance(flexible, Neutral) and flexible.head in self.unknowns:
                assert isinstance(flexible.head, Variable)
                if isinstance(other, Thunk):
                    return not flexible.count and self.match(Thunk(flexible.head), other)
                if guess := guess_family(flexible, other):
                    family, arguments = guess
                    return self._match_all([(Thunk(flexible.head), family), *arguments])
        if isinstance(a, Thunk) and isinstance(b, Thunk):
            s, t = a.term, b.term
            if isinstance(s, Apply) and isinstance(t, Apply):
                pairs = (s.function, t.function), (s.argument, t.argument)
                return all(self.match(delay(x, a.environment), delay(y, b.environment)) for x, y in pairs)
        return self._match_all(self._rigid_parts(a, b))
