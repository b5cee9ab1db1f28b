"""Erasure, free variables, and other questions answered by looking at syntax alone."""

from __future__ import annotations

from cedille.core.terms import (
    Annotated,
    Apply,
    Binding,
    Case,
    Constant,
    Definition,
    Equation,
    Hole,
    Lambda,
    Match,
    Sort,
    Term,
    Thunk,
    Variable,
    delay,
)
from cedille.core.traversal import mapped, scopes

_NONE: frozenset[Variable] = frozenset()
_NAMED = (Variable, Definition, Hole)
_COMPOUND = frozenset({Apply, Lambda, Binding, Equation, Annotated, Match})


def erase(term: Term) -> Term:
    """|t|. In a type or a kind, each term inside it is erased."""
    while type(term) is Annotated:
        term = term.kept
    if type(term) is Match:
        cases = [Case(case.constructor, case.kept, erase(case.body)) for case in term.cases]
        return Match(erase(term.scrutinee), tuple(cases), term.recursion[:1], origin=term.origin)
    return mapped(term, erase)


def free_variables(term: Term, erased: bool = True) -> frozenset[Variable]:
    """FV(|t|), or with `erased` false FV(t)."""
    if type(term) not in _COMPOUND:
        return frozenset((term,)) if type(term) is Variable else _NONE
    found = term.kept_free if erased else term.free
    if found is None:
        if type(term) is Apply:  # by far the most common
            left, right = free_variables(term.function, erased), free_variables(term.argument, erased)
            found = left if right <= left else right if left <= right else left | right
        else:
            found = _NONE
            for bound, part in scopes(term, erased):
                inner = free_variables(part, erased)
                if not inner.isdisjoint(bound):
                    inner = inner.difference(bound)
                if not inner <= found:
                    found = inner if found <= inner else found | inner
        if erased:
            term.kept_free = found
        else:
            term.free = found
    return found


def variables_of(value: Thunk) -> set[Variable]:
    """The variables that are free in the erasure of `value`, after substitution."""
    found: set[Variable] = set()
    pending, seen = [value], {value}
    while pending:
        thunk = pending.pop()
        if thunk.environment is None:
            found |= free_variables(thunk.term)
            continue
        for variable in free_variables(thunk.term):
            inner = delay(variable, thunk.environment)
            if inner not in seen:
                seen.add(inner)
                pending.append(inner)
    return found


def sort_of(term: Term) -> Sort:
    """Whether `term` is a term or a type. A kind may count as either a type or a kind."""
    while type(term) is Apply:
        term = term.function
    if isinstance(term, _NAMED):
        return term.sort or Sort.TERM
    if isinstance(term, Constant):
        return Sort.TERM if term.symbol == "…" else Sort.KIND
    return Sort.TYPE if isinstance(term, Binding | Equation) else Sort.TERM
