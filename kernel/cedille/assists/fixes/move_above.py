"""b = suc a.     becomes     a = zero.
a = zero.                     b = suc a.
"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.assists.selection import Spot
from cedille.check.aliases import Alias
from cedille.editing.draft import Action
from cedille.editing.edits import Edit, end_of_line
from cedille.editing.mending import Mending
from cedille.project.module import Module


def move_above(spot: Spot) -> Iterator[Action]:
    """The definition goes up with its comments, and with those below here that it needs."""
    module, unit, name = spot.draft.module, spot.draft.unit, spot.unknown_name
    if not (name and unit.index and (moving := module.needed_below(unit, name.text))):
        return
    mending, assumed = Mending(spot.draft), dict[str, Alias]()
    for each in moving:
        trial = mending.trial(each.piece.text, assumed)
        if trial is None or trial.faults:
            return
        assumed |= trial.checked.defines
    if spot.is_cured_by(assumed=assumed):
        spans = [(_after(module, each.index - 1), _after(module, each.index)) for each in moving]
        place, text = _after(module, unit.index - 1), "".join(module.text[start:end] for start, end in spans)
        edits = Edit(place, place, text), *(Edit(start, end, "") for start, end in spans)
        yield spot.fix(f"Move {name.text} above this declaration", elsewhere=edits, preferred=True)


def _after(module: Module, index: int) -> int:
    end = module.document.end_of(index)
    return end_of_line(module.text, end) or end
