"""First-order matching: two terms are taken apart side by side, until each unknown faces its solution.

It only proposes. What counts as an unknown, and when a guess is allowed, is left to three subclasses:
`check/unknown_types.py`, `extended/unknowns.py` and, for a search, `core/unifier.py`.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable

from cedille.core.evaluation import Neutral, Stuck, Value, apply, domain, instantiate, sides
from cedille.core.machine import Machine
from cedille.core.terms import Binding, Constructor, Equation, Lambda, Thunk, Variable, bind, delay

Pair = tuple[Thunk, Thunk]
Mark = tuple[int, int]


class Matcher(ABC):
    """`solutions` are in the order in which they were found. No solution may use one of `_bound`."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.solutions: dict[Variable, Thunk] = {}
        self._put_off: list[Pair] = []
        self._bound: set[Variable] = set()

    @abstractmethod
    def match(self, pattern: Thunk, target: Thunk) -> bool:
        """False if they cannot agree, and then nothing is solved."""

    @abstractmethod
    def _agree_at_the_head(self, a: Value, b: Value, pair: Pair) -> bool:
        """Solve an unknown at the head of these forms of `pair`, or else match their parts."""

    def mark(self) -> Mark:
        return len(self.solutions), len(self._put_off)

    def go_back(self, mark: Mark) -> None:
        while len(self.solutions) > mark[0]:
            self._take_back_last()
        del self._put_off[mark[1] :]

    def _take_back_last(self) -> None:
        self.solutions.popitem()

    def _agree_in_some_form(self, pair: Pair, forms: Iterable[tuple[Value, Value]]) -> bool:
        mark = self.mark()
        for a, b in forms:
            if self._agree_at_the_head(a, b, pair):
                return True
            self.go_back(mark)
        return False

    def _match_all(self, pairs: list[Pair] | None) -> bool:
        return pairs is not None and all(self.match(*each) for each in pairs)

    def _rigid_parts(self, a: Value, b: Value) -> list[Pair] | None:
        """What must agree for two forms to, if neither head is solved or unfolded. None if they cannot."""
        if isinstance(a, Neutral) and isinstance(b, Neutral):
            x, y = a.head, b.head
            if a.count != b.count:
                return None
            arguments = list(zip(a.arguments(), b.arguments(), strict=True))
            if isinstance(x, Stuck) and isinstance(y, Stuck):
                cases = self._stuck_parts(x, y)
                return cases and cases + arguments
            alike = isinstance(x, Constructor) and isinstance(y, Constructor) and x.shape == y.shape
            return arguments if alike or x is y else None
        if isinstance(a, Neutral) or isinstance(b, Neutral):
            return None
        s, t = a.term, b.term
        if isinstance(s, Equation) and isinstance(t, Equation):
            return list(zip(sides(a), sides(b), strict=True))
        if isinstance(s, Lambda) and isinstance(t, Lambda):
            bound = self._fresh(s.variable)
            return [(instantiate(a, bound), instantiate(b, bound))]
        if isinstance(s, Binding) and isinstance(t, Binding):
            if s.quantifier is not t.quantifier or s.variable.sort is not t.variable.sort:
                return None
            bound = self._fresh(s.variable)
            return [(domain(a), domain(b)), (instantiate(a, bound), instantiate(b, bound))]
        return [] if s is t else None

    def _stuck_parts(self, a: Stuck, b: Stuck) -> list[Pair] | None:
        s, t = a.match, b.match
        if bool(s.recursion) != bool(t.recursion) or s.by_shape.keys() != t.by_shape.keys():
            return None
        parts = [(delay(s.scrutinee, a.environment), delay(t.scrutinee, b.environment))]
        for shape, case in s.by_shape.items():
            other, bound = t.by_shape[shape], s.recursion[:1] + case.kept
            new = [self._fresh(each) for each in bound]
            left = delay(case.body, bind(bound, new, a.environment))
            parts.append((left, delay(other.body, bind(t.recursion[:1] + other.kept, new, b.environment))))
        return parts

    def _fresh(self, variable: Variable) -> Thunk:
        self._bound.add(fresh := variable.fresh())
        return Thunk(fresh)


def guess_family(flexible: Neutral, other: Value) -> tuple[Thunk, list[Pair]] | None:
    """`?F a…` against `G b… c…` gives `G b…` for `?F`, and each `a` with the `c` that it must match."""
    if not isinstance(other, Neutral) or isinstance(other.head, Stuck) or other.count < flexible.count:
        return None
    given, extra = other.arguments(), other.count - flexible.count
    pairs = list(zip(flexible.arguments(), given[extra:], strict=True))
    return apply(Thunk(other.head), *given[:extra]), pairs
