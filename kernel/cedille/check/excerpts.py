"""The parts of terms that an error shows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from cedille.check.problems import contrasted
from cedille.core.conversion import Conversion
from cedille.core.erasure import free_variables
from cedille.core.evaluation import Value
from cedille.core.terms import Lambda, Term, Thunk
from cedille.printing.contrast import abridged, is_cut
from cedille.printing.excerpting import excerpt
from cedille.printing.refolding import Refolder
from cedille.printing.text import show

_SHOWN_SIZE = 400
_SEARCHED_SIZE = 4_000  # for a difference that would be cut off


def excerpts(
    details: Sequence[tuple[str, Value | Term]], overrides: Mapping[Term, bool]
) -> list[tuple[str, Term]]:
    def shown(value: Value | Term, size: int = _SHOWN_SIZE) -> Term:
        value = Thunk(value) if isinstance(value, Term) else value
        return excerpt(value, size, refolder=Refolder(overrides))

    labels, terms = [label for label, _ in details], [shown(value) for _, value in details]
    for index in contrasted(labels):
        if is_cut(terms[index]) or is_cut(terms[index + 1]):
            wholes = [shown(value, _SEARCHED_SIZE) for _, value in details[index : index + 2]]
            terms[index : index + 2] = map(shown, abridged(*wholes))
    return list(zip(labels, terms, strict=True))


def erasure(value: Thunk, overrides: Mapping[Term, bool]) -> Term:
    return excerpt(value, _SEARCHED_SIZE, erased=True, refolder=Refolder(overrides))


def difference(conversion: Conversion, left: Thunk, right: Thunk) -> list[tuple[str, Term]]:
    """Where two things first differ, unless that is at the very top."""
    assert conversion.difference is not None
    refolder = Refolder(conversion.machine.view.overrides)
    parts = [
        excerpt(value, _SHOWN_SIZE // 4, erased=True, refolder=refolder) for value in conversion.difference
    ]
    wholes = [excerpt(value, _SHOWN_SIZE // 4, erased=True, refolder=refolder) for value in (left, right)]
    if [show(part) for part in parts] == [show(whole) for whole in wholes]:
        return []
    # Put back the binders that the comparison went under, so that each variable is bound.
    used = free_variables(parts[0]) | free_variables(parts[1])
    for variable in reversed(conversion.opened):
        if variable in used:
            parts = [Lambda(variable, part) for part in parts]
    return [("they first differ at", parts[0]), ("against", parts[1])]
