"""Stuck calls that have no normal form, because their function recurses on a subterm that is spelt out again.

`fib (suc n)` is stuck at a match on `n`, and one case of that calls `fib (suc k)`, which is stuck in turn.
"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.core.budget import Budget
from cedille.core.evaluation import constructor_of
from cedille.core.terms import Apply, Definition, Match, Variable
from cedille.core.traversal import subterms, unapply
from cedille.reduction.values import Function, Stuck, look_up


class EndlessMatches:
    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._called: dict[Match, set[Variable]] = {}

    def has(self, stuck: Stuck) -> bool:
        """Whether a case gives a constructor to the `ih` of a `μ` that has been entered."""
        match = stuck.match
        if match.origin is None:
            return False
        if match not in self._called:
            self._called[match] = set(_given_a_constructor(match))
        values = [look_up(each, stuck.environment, self._budget) for each in self._called[match]]
        return any(type(each) is Function and _is_recursion(each) for each in values)


def _given_a_constructor(match: Match) -> Iterator[Variable]:
    for term in subterms(match, erased=True):
        if type(term) is Apply and type(term.function) is Variable and term.function not in match.recursion:
            head, arguments = unapply(term.argument)
            if arguments and type(head) is Definition and constructor_of(head):
                yield term.function


def _is_recursion(function: Function) -> bool:
    body = function.term.body
    return type(body) is Match and body.again is function.term
