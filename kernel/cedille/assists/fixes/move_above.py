"""b = suc a.     becomes     a = zero.
a = zero.                     b = suc a.
"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.analysis.cursor import Span
from cedille.assists.selection import Spot
from cedille.check.aliases import Alias
from cedille.check.context import VARIABLE
from cedille.editing.draft import Action
from cedille.editing.edits import Edit, end_of_line
from cedille.editing.mending import Mending
from cedille.project.circles import needed_below
from cedille.project.module import Module
from cedille.project.unit import Unit


def move_above(spot: Spot) -> Iterator[Action]:
    """The definition goes up with its comments, and with those below here that it needs."""
    module, unit, name = spot.draft.module, spot.draft.unit, spot.unknown_name
    if not (name and unit.index):
        return
    moving = needed_below(module, unit, name.text) or needed_below(module, unit, VARIABLE + name.text)
    mending, assumed = Mending(spot.draft), dict[str, Alias]()
    for each in moving:
        trial = mending.trial(each.piece.text, assumed)
        if trial is None or trial.faults:
            return
        assumed |= trial.checked.defines
    if moving and spot.is_cured_by(assumed=assumed):
        spans = [with_comments(module, each) for each in moving]
        place, text = with_comments(module, unit)[0], "".join(module.text[start:end] for start, end in spans)
        edits = Edit(place, place, text), *(Edit(start, end, "") for start, end in spans)
        yield spot.fix(f"Move {name.text} above this declaration", elsewhere=edits, preferred=True)


def with_comments(module: Module, unit: Unit) -> Span:
    """From the end of the line of the declaration above, to the end of its own."""
    start = end_with_comment(module, module.units[unit.index - 1]) if unit.index else module.start_of(unit)
    return start, end_with_comment(module, unit)


def end_with_comment(module: Module, unit: Unit) -> int:
    end = module.document.end_of(unit.index)
    return end_of_line(module.text, end) or end
