"""The size of a term whose subterms are shared, in time that depends only on the distinct ones."""

from __future__ import annotations

from cedille.core.budget import Budget
from cedille.core.erasure import free_variables
from cedille.core.terms import Apply, Lambda, Match, Term
from cedille.reduction.values import pay_for

_VARIABLES_PER_STEP = 4


def parts_of(term: Term) -> list[Term]:
    """Of an erased term. With `scopes` in its place, measuring a large result takes 1.7 times as long."""
    if type(term) is Apply:
        return [term.function, term.argument]
    if type(term) is Lambda:
        return [term.body]
    return [term.scrutinee, *[case.body for case in term.cases]] if type(term) is Match else []


def size_of(term: Term, budget: Budget) -> int:
    """Variables, abstractions and applications. A match counts one, and so does a name that is left."""
    sizes: dict[Term, int] = {}

    def measure(term: Term) -> int:
        size = 1
        for part in parts_of(term):
            size += sizes.get(part) or measure(part)
        pay_for(size, budget)
        sizes[term] = size
        return size

    return measure(term)


def find_free_variables(term: Term, budget: Budget) -> None:
    """Fill the caches that folding and printing rely on. That can be quadratic, so it is paid for."""
    parts = parts_of(term)
    if parts and term.free is None:
        for part in parts:
            find_free_variables(part, budget)
        budget.spent += len(free_variables(term, erased=False)) // _VARIABLES_PER_STEP
        budget.tick(1)
