"""Where to look for a typed substitute, when a type that the checker inferred has lost its annotations.

The checker took that type from a goal or from the type of some term, and the export has typed versions of
those. Like all search, this only proposes.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cedille.core.erasure import sort_of
from cedille.core.evaluation import Neutral, domain, instantiate
from cedille.core.terms import Annotated, Binding, Form, Sort, Term, Thunk
from cedille.writing.cedille_core.scope import Scope

_STEPS_TO_COMPARE = 20_000
_MOST_PROJECTIONS = 3


def substitutes(scope: Scope, value: Thunk, nearby: list[Thunk]) -> Iterator[Thunk]:
    """Things convertible with `value`: its erasure, and parts of the types `nearby` or in the context."""
    erasure = scope.pure(value)
    is_term = sort_of(erasure) is Sort.TERM
    if is_term:
        yield from map(Thunk, _projections(erasure))
    context = [each.classifier for each in scope.variables if each.classifier]
    for type_ in reversed([*context, *nearby]):
        for part in _parts(scope, type_):
            same = partial(scope.equal, part, Thunk(erasure))
            if _is_term(scope, part) == is_term and scope.budget.attempt(_STEPS_TO_COMPARE, same):
                yield part


def _projections(term: Term) -> Iterator[Term]:
    level = [term]
    for _ in range(_MOST_PROJECTIONS + 1):
        yield from level
        level = [Annotated(form, (each,)) for each in level for form in (Form.FIRST, Form.SECOND)]


def _is_term(scope: Scope, value: Thunk) -> bool:
    return sort_of(scope.spine(value)[0].term) is Sort.TERM


def _parts(scope: Scope, type_: Thunk) -> Iterator[Thunk]:
    pending, seen = [type_], set()
    while pending:
        part = pending.pop()
        if part in seen:
            continue
        seen.add(part)
        scope.budget.tick()
        yield part
        if _is_term(scope, part):
            continue
        value = scope.machine.whnf(part)
        if isinstance(value, Neutral):
            pending += value.arguments()
        elif isinstance(value.term, Binding):
            pending += [instantiate(value, Thunk(value.term.variable.fresh())), domain(value)]
        pending += scope.spine(part)[1]
