"""Telling what a term came from: a call, a definition by clauses, or the joining of mutual definitions."""

from __future__ import annotations

from collections.abc import Iterable

from cedille.core.erasure import erase
from cedille.core.terms import (
    Annotated,
    Apply,
    Binding,
    Constructor,
    Definition,
    Lambda,
    Match,
    Quantifier,
    Term,
    Variable,
)
from cedille.core.traversal import subterms
from cedille.printing.stuck_matches import is_by_clauses


def function_by_clauses(match: Match) -> Definition | None:
    """The one that it comes from, if any. Nobody wrote such a match, so it is never to be shown."""
    return match.origin[0] if match.origin and is_by_clauses(match.origin[0].body) else None


def has_local_clauses(definition: Term) -> bool:
    """Whether it is a name that defines a function by clauses inside itself."""
    body = definition.body if isinstance(definition, Definition) else None
    return body is not None and any(
        isinstance(it, Apply) and isinstance(it.function, Lambda) and is_by_clauses(it.argument)
        for it in subterms(body)
    )


def local_functions(context: Iterable[Variable]) -> dict[Variable, Term]:
    """Those by clauses, each with its erased body, innermost first."""
    found = {}
    for variable in reversed(list(context)):
        body = variable.definition and variable.definition.term
        while isinstance(body, Annotated):
            body = body.kept
        if body and is_by_clauses(body):
            found[variable] = erase(body)
    return found


def is_generated(term: Term) -> bool:
    """Whether this is a name, a tag or a match that only serves to join mutual definitions."""
    if isinstance(term, Match):
        owners = [*[it.constructor for it in term.cases[:1]], *(term.origin or ())[: bool(term.recursion)]]
        return any(map(is_generated, owners))
    named = term.definition if isinstance(term, Constructor) else term
    return isinstance(named, Definition) and named.is_generated


def joint_of(body: Term | None) -> Term | None:
    """What a mutual function with that body calls."""
    head = _head(body)
    return head if isinstance(head, Definition) and head.is_generated else None


def is_mutual(body: Term | None) -> bool:
    """Whether it is the body of a mutual function or datatype, which says no more than its name."""
    while isinstance(body, Binding) and body.quantifier is Quantifier.LAMBDA:
        body = body.body
    return joint_of(body) is not None


def _head(term: Term | None) -> Term | None:
    while isinstance(term, Lambda | Apply | Annotated):
        term = (
            term.body if isinstance(term, Lambda) else term.function if isinstance(term, Apply) else term.kept
        )
    return term


def leads_to_a_call(term: Term) -> bool:
    """Whether this is a definition's unfolded λ, or what its `ih` became."""
    while isinstance(term, Lambda | Apply):
        term = term.body if isinstance(term, Lambda) else term.function
    return type(term) is Match and term.origin is not None
