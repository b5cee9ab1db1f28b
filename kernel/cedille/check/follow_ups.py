"""Telling whether an error may only follow from another."""

from __future__ import annotations

from cedille.core.erasure import free_variables
from cedille.core.terms import Hole, Sort, Term, Thunk, delay
from cedille.core.traversal import reachable, subterms


def has_hole(term: Term, *, in_terms: bool = False) -> bool:
    """Whether a type in it is a hole, for which an error has been reported. `in_terms` also looks at
    terms, and at what erasure removes from them."""
    parts = subterms(term, erased=not in_terms)
    return any(isinstance(part, Hole) and (in_terms or part.sort is Sort.TYPE) for part in parts)


def mentions(type_: Thunk, argument: Thunk) -> bool:
    """Whether this very `argument` was substituted into the type."""
    return argument in reachable([type_], _substituted)


def _substituted(thunk: Thunk) -> list[Thunk]:
    if thunk.environment is None:
        return []
    return [delay(each, thunk.environment) for each in free_variables(thunk.term)]
