"""cons ·Bool zero numbers     becomes     cons zero numbers"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.assists.fixes.wrap_term import wrapped
from cedille.assists.selection import Spot
from cedille.check.problems import Code
from cedille.editing.draft import Action
from cedille.editing.edits import Edit, difference, edited
from cedille.editing.mending import Mending
from cedille.syntax import surface


def infer_type_arguments(spot: Spot) -> Iterator[Action]:
    """Where a name is left alone, the right type arguments are written in."""
    if spot.problem.code is not Code.TYPE or not spot.is_misfit:
        return
    draft, mending = spot.draft, Mending(spot.draft)
    for call in [each for each in reversed(spot.path) if isinstance(each, surface.Application)][:3]:
        ends = [call.head.end, *(each.end for each in call.arguments)]
        edits = [
            Edit(before, each.end, "")
            for before, each in zip(ends, call.arguments, strict=False)
            if each.mode is surface.Mode.TYPE
        ]
        new = mending.mended(mending.trial(edited(draft.text, edits)), wrapped) if edits else None
        # A `∀` is inferred where another name lacks its type arguments, and is not what was meant.
        if new and new.count("∀") <= draft.text.count("∀"):
            yield spot.fix("Infer the type arguments instead", difference(draft.text, new))
            return
