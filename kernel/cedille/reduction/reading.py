"""From values back to terms, with no reduction. What the values share, the terms share."""

from __future__ import annotations

from cedille.core.budget import Budget
from cedille.core.terms import Definition, Match, Term
from cedille.core.traversal import applied_to, unapply
from cedille.reduction.names import TermNames, Unfolder, run_time_parameters
from cedille.reduction.values import Atom, Delayed, Function, Stuck, Value, delay, take_apart

_COST_TO_READ = 2


class Reader:
    """Unfolds each name that `term_names` cannot spell; with no `term_names`, every name."""

    def __init__(self, unfolder: Unfolder, term_names: TermNames | None, budget: Budget) -> None:
        self.unfolder = unfolder
        self.term_names = term_names
        self.budget = budget
        self._terms: dict[Value, Term] = {}

    def read(self, value: Value) -> Term:
        return self.contents(value.name or value if type(value) is Function else value)

    def contents(self, value: Value) -> Term:
        """Like `read`, but a function is its λ even if it has a name."""
        if type(value) is Atom:
            return value.term
        term = self._terms.get(value)
        if term is None:
            self.budget.tick(_COST_TO_READ)
            term = self._terms[value] = self._written(value) if type(value) is Delayed else self._built(value)
        return term

    def _built(self, value: Value) -> Term:
        build, parts = take_apart(value, self.budget)
        return build([self.read(part) for part in parts])

    def _written(self, value: Delayed) -> Term:
        environment, budget = value.environment, self.budget
        head, written = unapply(value.term)
        budget.spent += len(written)
        arguments = [self.read(delay(argument, environment, budget)) for argument in written]
        if type(head) is Match:
            scrutinee = delay(head.scrutinee, environment, budget)
            return applied_to(self._built(Stuck(scrutinee, head, environment)), arguments)
        if type(head) is Definition:
            if self.term_names and self.term_names.spells(head, arguments):
                return applied_to(head, arguments)
            own = run_time_parameters(head)
            taken = len(own) if written[: len(own)] == own else 0
            body = self.unfolder.unfold(applied_to(head, written[:taken]), environment, budget)
            return applied_to(self.contents(body), arguments[taken:]) if body else applied_to(head, arguments)
        function = delay(head, environment, budget)
        if type(function) is not Delayed or function.term is not head:
            return applied_to(self.read(function), arguments)
        local = None if self.term_names else self.unfolder.unfold(head, None, budget)
        return applied_to(self.contents(local) if local else head, arguments)
