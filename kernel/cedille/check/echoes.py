"""Telling whether an error may only follow from another."""

from __future__ import annotations

from cedille.core.erasure import free_variables, scopes
from cedille.core.terms import TYPE_HOLE, Term, Thunk, delay


def has_hole(term: Term) -> bool:
    """Whether a type in it is a hole, for which an error has been reported."""
    return term is TYPE_HOLE or any(has_hole(part) for _, part in scopes(term, erased=True))


def mentions(type_: Thunk, argument: Thunk) -> bool:
    """Whether this very `argument` was substituted into the type."""
    pending, seen = [type_], {type_}
    while pending:
        thunk = pending.pop()
        if thunk.environment is not None:
            inner = {delay(each, thunk.environment) for each in free_variables(thunk.term)} - seen
            seen |= inner
            pending += inner
    return argument in seen
