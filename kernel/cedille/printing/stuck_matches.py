"""The matches at which a call can get stuck. Each is marked with its definition, for `refolding.py`."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from cedille.core.terms import (
    HIDDEN,
    Apply,
    Case,
    Definition,
    Lambda,
    Match,
    Term,
    Variable,
)

_MOST_PLACES = 200


class StuckCall(NamedTuple):
    """Where a call with `parameters` can get stuck: at `term`, applied to `pending`.

    `route` has each step on the way there: a variable that was given a term, or a case that was taken.
    """

    term: Term
    parameters: tuple[Variable, ...] = ()
    pending: tuple[Term, ...] = ()
    route: tuple[tuple[Variable, Term] | tuple[Match, Case], ...] = ()


def is_by_clauses(body: Term | None) -> bool:
    """Then its parameters have no names."""
    while isinstance(body, Lambda) and body.variable.module:
        body = body.body
    return isinstance(body, Lambda) and body.variable.name.endswith(HIDDEN)


def stuck_places(body: Term) -> Iterator[tuple[Match, StuckCall]]:
    """The matches that can come to the head of a call, outermost first."""
    places = [StuckCall(body)]
    for place in islice(places, None if is_by_clauses(body) else _MOST_PLACES):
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
