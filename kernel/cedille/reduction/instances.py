"""Finding the arguments that make a pattern equal to a term.

An unknown may be applied to variables that the pattern binds, as `n` is in `λ s. λ z. s (n s z)`.
Such a problem has one solution at most (Miller's pattern fragment). It may also be given applications of
those variables, as in `λ s. λ z. n s (s z)`: each copy of `s z` in the term then becomes a variable.
"""

from __future__ import annotations

from collections.abc import Container, Sequence
from dataclasses import dataclass

from cedille.core.budget import Budget
from cedille.core.erasure import free_variables
from cedille.core.terms import Apply, Lambda, Match, Term, Variable
from cedille.core.traversal import scopes, unapply
from cedille.reduction.size import parts_of

_COST_TO_COMPARE = 6
# Replacing rebuilds the term, so folding a numeral this way is quadratic.
_DEEPEST_REPLACEMENT = 256


@dataclass(frozen=True, slots=True)
class Solution:
    """A `made_up` term is not part of the matched one: binders were put around a part."""

    term: Term
    made_up: bool


def match(pattern: Term, unknowns: Sequence[Variable], term: Term, budget: Budget) -> list[Solution] | None:
    """A term for each unknown. With them in it, the pattern is βη-equal to `term`."""
    matcher = _Matcher(unknowns, budget)
    if not matcher.agree(pattern, term):
        return None
    solutions = []
    for found in matcher.found.values():
        if not found:
            return None
        best = min(found, key=lambda solution: solution.made_up)
        for other in found:
            if other is not best and not _Matcher((), budget).agree(best.term, other.term):
                return None
        solutions.append(best)
    return solutions


def is_built_from(term: Term, variables: Container[Term]) -> bool:
    """By application alone."""
    head, arguments = unapply(term)
    return head in variables and all(is_built_from(each, variables) for each in arguments)


class _Matcher:
    def __init__(self, unknowns: Sequence[Variable], budget: Budget) -> None:
        self.found: dict[Term, list[Solution]] = {unknown: [] for unknown in unknowns}
        self.partner: dict[Term, Variable] = {}
        self.budget = budget

    def agree(self, pattern: Term, term: Term) -> bool:
        self.budget.tick(_COST_TO_COMPARE)
        if pattern is term and self.partner.keys().isdisjoint(free_variables(term, erased=False)):
            return True
        head, arguments = unapply(pattern)
        if head in self.found:
            return self._solve(head, arguments, term)
        if type(pattern) is not type(term):
            return False
        if type(pattern) is Match and type(term) is Match:
            if _outline(pattern) != _outline(term):
                return False
        elif type(pattern) is not Apply and type(pattern) is not Lambda:
            return self.partner.get(pattern, pattern) is term
        for (ours, part), (theirs, other) in zip(scopes(pattern, True), scopes(term, True), strict=True):
            self.partner.update(zip(ours, theirs, strict=True))
            if not self.agree(part, other):
                return False
            for variable in ours:
                del self.partner[variable]
        return True

    def _solve(self, unknown: Term, arguments: list[Term], term: Term) -> bool:
        variables = []
        for argument in arguments:
            if not is_built_from(argument, self.partner):
                return False
            variables.append(self.partner.get(argument) or Variable("x"))
            if type(argument) is Apply:
                term = self._replace(argument, variables[-1], term, _DEEPEST_REPLACEMENT)
                if variables[-1] not in free_variables(term, erased=False):
                    return False
        if len(set(variables)) != len(arguments):
            return False
        function, left = term, list(variables)
        while left and type(function) is Apply and function.argument is left[-1]:
            function = function.function
            left.pop()
        if not left and self._is_outside(function):
            self.found[unknown].append(Solution(function, made_up=False))
            return True
        for variable in reversed(variables):
            term = Lambda(variable, term)
        self.found[unknown].append(Solution(term, made_up=True))
        return self._is_outside(term)

    def _replace(self, pattern: Term, variable: Variable, term: Term, depth: int) -> Term:
        """The copies of `pattern` that applications lead to. One that is missed leaves its variables free."""
        if type(term) is not Apply or not depth or self._is_outside(term):
            return term
        if self.agree(pattern, term):
            return variable
        return Apply(*[self._replace(pattern, variable, part, depth - 1) for part in parts_of(term)])

    def _is_outside(self, term: Term) -> bool:
        """Whether it uses none of the variables that were bound on the way here."""
        return free_variables(term, erased=False).isdisjoint(self.partner.values())


def _outline(term: Match) -> object:
    return len(term.recursion), [case.constructor.shape for case in term.cases]
