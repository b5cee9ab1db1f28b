"""●                 becomes     {a ≃⟨ ● ⟩ c}
{a ≃⟨ ● ⟩ c}     becomes     {a ≃⟨ ● ⟩ ● ≃⟨ ● ⟩ c}     or, if a computes to b,     {a ≃⟨ β ⟩ b ≃⟨ ● ⟩ c}
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial

from cedille.assists.actions.fillings import Filling, Use, filling, quoted
from cedille.core.terms import Thunk
from cedille.editing.draft import Draft
from cedille.editing.edits import Edit
from cedille.editing.vocabulary import Unwritable, Vocabulary
from cedille.proving.computing.briefly import equation_sides, simplified
from cedille.proving.judgement import Judgement
from cedille.syntax import surface


def chain(draft: Draft, goal: Judgement, path: Sequence[surface.Node]) -> Iterator[Filling]:
    here, (parent, hole) = goal.here, path[-2:]
    sides = equation_sides(here, goal.type) if draft.is_extended else None
    if sides and isinstance(parent, surface.Chain):
        yield Filling(Use.POSTPONES, list, instead=partial(_step, draft, here, parent, hole, sides))
    elif sides:
        text = f"{{{here.short_text(sides[0])} ≃⟨ ● ⟩ {here.short_text(sides[1])}}}"
        yield filling(Use.POSTPONES, f"Start a chain: {quoted(text)}", text)


def _step(
    draft: Draft, here: Vocabulary, whole: surface.Chain, hole: surface.Node, sides: Sequence[Thunk]
) -> tuple[str, Edit] | None:
    ways = [("Add a step to the chain", "● ⟩ ● ≃⟨ ●")]
    with suppress(Unwritable):
        middle = here.short_text(Thunk(simplified(here, sides[0])))
        if middle not in map(here.short_text, sides):
            ways.insert(0, (f"Add a step to the chain, by computing: {quoted(middle)}", f"β ⟩ {middle} ≃⟨ ●"))
    for title, text in ways:
        outcome = draft.attempt(edit := Edit(hole.start, hole.end, text))
        if outcome and not outcome.new:
            return title, draft.laid_out(whole, edit)
    return None
