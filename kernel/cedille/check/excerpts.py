"""The parts of terms that an error shows."""

from __future__ import annotations

from collections.abc import Sequence

from cedille.check.context import Context
from cedille.check.problems import contrasted
from cedille.core.conversion import Conversion
from cedille.core.erasure import free_variables
from cedille.core.evaluation import Value
from cedille.core.terms import HIDDEN, Equation, Lambda, Match, Term, Thunk
from cedille.core.traversal import subterms
from cedille.printing.contrast import abridged, is_cut
from cedille.printing.excerpting import excerpt
from cedille.printing.origins import has_local_clauses, is_generated
from cedille.printing.refolding import Refolder
from cedille.printing.simplifying import count_nodes, simplified_goal
from cedille.printing.text import show

_SHOWN_SIZE = 400
_SEARCHED_SIZE = 4_000  # for a difference that would be cut off


def _excerpt(ctx: Context, value: Value, size: int, *, erased: bool = False) -> Term:
    refolder = Refolder(ctx.overrides, context=ctx.variables())
    return excerpt(value, size, erased=erased, refolder=refolder, extended=ctx.session.scope.extended)


def excerpts(ctx: Context, details: Sequence[tuple[str, Value | Term]]) -> list[tuple[str, Term]]:
    def shown(value: Value | Term, size: int = _SHOWN_SIZE) -> Term:
        return _excerpt(ctx, Thunk(value) if isinstance(value, Term) else value, size)

    labels, terms = [label for label, _ in details], [shown(value) for _, value in details]
    for index in contrasted(labels):
        if is_cut(terms[index]) or is_cut(terms[index + 1]):
            wholes = [shown(value, _SEARCHED_SIZE) for _, value in details[index : index + 2]]
            terms[index : index + 2] = map(shown, abridged(*wholes))
    return list(zip(labels, terms, strict=True))


def erasure(ctx: Context, value: Thunk) -> Term:
    return _excerpt(ctx, value, _SEARCHED_SIZE, erased=True)


def _computed(ctx: Context, left: Thunk, right: Thunk) -> list[tuple[str, Term]]:
    """That two numerals differ at `0` against `1` says nothing, so this gives the numerals."""
    sides = [
        (each, simplified_goal(each, ctx.overrides, extended=True, context=ctx.variables()))
        for each in (left, right)
    ]
    if not any(simplified for _, simplified in sides):
        return []
    terms = [simplified or _excerpt(ctx, each, _SHOWN_SIZE, erased=True) for each, simplified in sides]
    return [("they first differ at", terms[0]), ("against", terms[1])]


def _is_inside_an_elaboration(
    ctx: Context, conversion: Conversion, parts: list[Term], wholes: list[Term]
) -> bool:
    """Whether the parts have a tag, a match or a pattern's variable that nobody wrote."""
    inside = [each for part in parts for each in subterms(part)]
    if any(map(is_generated, inside)):
        return True
    strangers = (free_variables(parts[0]) | free_variables(parts[1])).difference(
        ctx.variables(), conversion.opened
    )
    if any(each.name.endswith(HIDDEN) for each in strangers):
        return True
    has_match = any(isinstance(each, Match) for each in inside)
    return (
        has_match
        and not count_nodes(Equation(*wholes), Match)
        and any(map(has_local_clauses, ctx.machine.unfolded))
    )


def difference(ctx: Context, conversion: Conversion, left: Thunk, right: Thunk) -> list[tuple[str, Term]]:
    """Where two things first differ, unless that is at the very top."""
    assert conversion.difference is not None
    parts = [_excerpt(ctx, value, _SHOWN_SIZE // 4, erased=True) for value in conversion.difference]
    wholes = [_excerpt(ctx, value, _SHOWN_SIZE // 4, erased=True) for value in (left, right)]
    if ctx.session.scope.extended and any(show(part) == "zero" for part in parts):
        return _computed(ctx, left, right)
    if [show(part) for part in parts] == [show(whole) for whole in wholes]:
        return []
    if _is_inside_an_elaboration(ctx, conversion, parts, wholes):
        return _computed(ctx, left, right) if ctx.session.scope.extended else []
    # Put back the binders that the comparison went under, so that each variable is bound.
    used = free_variables(parts[0]) | free_variables(parts[1])
    for variable in reversed(conversion.opened):
        if variable in used:
            parts = [Lambda(variable, part) for part in parts]
    return [("they first differ at", parts[0]), ("against", parts[1])]
