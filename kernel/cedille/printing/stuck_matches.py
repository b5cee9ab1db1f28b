"""The matches at which a call can get stuck. Each is marked with its definition, for `refolding.py`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from cedille.core.erasure import erase
from cedille.core.terms import (
    HIDDEN,
    Annotated,
    Apply,
    Binding,
    Case,
    Constructor,
    Definition,
    Lambda,
    Match,
    Quantifier,
    Term,
    Variable,
)
from cedille.core.traversal import subterms

_MOST_PLACES = 200


class StuckCall(NamedTuple):
    """Where a call with `parameters` can get stuck: at `term`, applied to `pending`.

    `route` has each step on the way there: a variable that was given a term, or a case that was taken.
    """

    term: Term
    parameters: tuple[Variable, ...] = ()
    pending: tuple[Term, ...] = ()
    route: tuple[tuple[Variable, Term] | tuple[Match, Case], ...] = ()


def function_by_clauses(match: Match) -> Definition | None:
    """The one that it comes from, if any. Nobody wrote such a match, so it is never to be shown."""
    return match.origin[0] if match.origin and _is_by_clauses(match.origin[0].body) else None


def _is_by_clauses(body: Term | None) -> bool:
    """Then its parameters have no names."""
    while isinstance(body, Lambda) and body.variable.module:
        body = body.body
    return isinstance(body, Lambda) and body.variable.name.endswith(HIDDEN)


def has_local_clauses(definition: Term) -> bool:
    """Whether it is a name that defines a function by clauses inside itself."""
    body = definition.body if isinstance(definition, Definition) else None
    return body is not None and any(
        isinstance(it, Apply) and isinstance(it.function, Lambda) and _is_by_clauses(it.argument)
        for it in subterms(body)
    )


def local_functions(context: Iterable[Variable]) -> dict[Variable, Term]:
    """Those by clauses, each with its erased body, innermost first."""
    found = {}
    for variable in reversed(list(context)):
        body = variable.definition and variable.definition.term
        while isinstance(body, Annotated):
            body = body.kept
        if body and _is_by_clauses(body):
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


def stuck_places(body: Term) -> Iterator[tuple[Match, StuckCall]]:
    """The matches that can come to the head of a call, outermost first."""
    places = [StuckCall(body)]
    for place in islice(places, None if _is_by_clauses(body) else _MOST_PLACES):
        term, parameters, pending, route = place.term, place.parameters, place.pending, place.route
        for _ in range(_MOST_PLACES):
            if type(term) is Apply:
                pending, term = (term.argument, *pending), term.function
            elif type(term) is Lambda and pending:
                route, pending, term = (*route, (term.variable, pending[0])), pending[1:], term.body
            elif type(term) is Lambda:
                parameters, term = (*parameters, term.variable), term.body
            elif type(term) is Variable and (
                given := [value for x, value in route if x is term and isinstance(value, Lambda)]
            ):
                term = given[-1]
            else:
                break
        if type(term) is Match:
            here = StuckCall(term, parameters, pending, route)
            yield term, here
            places += [here._replace(term=case.body, route=(*route, (term, case))) for case in term.cases]


def sign(definition: Definition, body: Term) -> None:
    """Name `definition` as the origin of the matches in its erased body that a call can get stuck at."""
    for match, _ in stuck_places(body):
        match.origin = definition, match


def leads_to_a_call(term: Term) -> bool:
    """Whether this is a definition's unfolded λ, or what its `ih` became."""
    while isinstance(term, Lambda | Apply):
        term = term.body if isinstance(term, Lambda) else term.function
    return type(term) is Match and term.origin is not None
