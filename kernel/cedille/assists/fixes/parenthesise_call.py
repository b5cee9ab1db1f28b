"""ς lemma n     becomes     ς (lemma n)"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.assists.selection import Spot
from cedille.editing.draft import Action
from cedille.editing.edits import Edit
from cedille.syntax import surface

_PREFIXES = (surface.Symmetry, surface.Epsilon)


def parenthesise_call(spot: Spot) -> Iterator[Action]:
    """As an argument itself, the call takes as many of the arguments after it as check."""
    problem, path = spot.problem, spot.path
    call = next((each for each in reversed(path[:-1]) if isinstance(each, surface.Application)), None)
    if not (call and spot.is_misfit and problem.lacks_arguments and isinstance(path[-2], _PREFIXES)):
        return
    for last in reversed([each for each in call.arguments if each.start >= problem.end]):
        edit = Edit(problem.start, last.end, f"({spot.draft.text[problem.start : last.end]})")
        if spot.is_cured_by(edit):
            yield spot.fix("Put the call in parentheses", edit, preferred=True)
            return
