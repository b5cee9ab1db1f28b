"""The lexicographic path order, by which rewriting makes progress even with commutativity."""

from __future__ import annotations

from cedille.core.budget import Budget
from cedille.proving.equational.first_order import Expr, Head, HeadKind


def _rank(head: Head) -> tuple[int, float, int, int]:
    """A function is above those that define it, so that unfolding goes down too."""
    if head.role is HeadKind.VARIABLE:
        return 1, 0, 0, head.serial
    if head.role is HeadKind.CONSTRUCTOR:
        return 2 if head.arity else 0, 0, head.arity, head.serial
    return 3, head.height, head.arity, head.serial


class Order:
    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._known: dict[tuple[Expr, Expr], bool] = {}

    def greater(self, a: Expr, b: Expr) -> bool:
        found = self._known.get((a, b))
        if found is None:
            self._budget.tick(5)
            found = self._known[a, b] = a is not b and self._compare(a, b)
        return found

    def _compare(self, a: Expr, b: Expr) -> bool:
        if a.head is b.head:
            differing = [(x, y) for x, y in zip(a.arguments, b.arguments, strict=False) if x is not y]
            leads = self.greater(*differing[0]) if differing else len(a.arguments) > len(b.arguments)
        else:
            leads = _rank(a.head) > _rank(b.head)
        if leads:
            return all(self.greater(a, each) for each in b.arguments)
        return any(each is b or self.greater(each, b) for each in a.arguments)
