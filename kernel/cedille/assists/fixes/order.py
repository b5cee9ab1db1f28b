"""b = suc a.     becomes     a = zero.
a = zero.                     b = suc a.
"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.check.aliases import Alias
from cedille.check.problems import Problem
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit, end_of_line
from cedille.editing.trial import Bench
from cedille.project.module import Module


def moved_above(draft: Draft, problem: Problem, name: str) -> Iterator[Action]:
    """The definition goes up with its comments, and with those below here that it needs."""
    module, unit = draft.module, draft.unit
    moving = module.needed_below(unit, name)
    if not moving or not unit.index:
        return
    bench = Bench(draft.project, module, unit, draft.poll)
    assumed: dict[str, Alias] = {}
    for each in moving:
        trial = bench.check(each.piece.text, assumed)
        if trial is None or trial.faults:
            return
        assumed |= trial.checked.defines
    outcome = draft.attempt(imported=assumed)
    if outcome and problem not in outcome.kept and not outcome.new:
        spans = [(_after(module, each.index - 1), _after(module, each.index)) for each in moving]
        place, text = _after(module, unit.index - 1), "".join(module.text[start:end] for start, end in spans)
        edits = Edit(place, place, text), *(Edit(start, end, "") for start, end in spans)
        span = draft.start + problem.start, draft.start + problem.end
        yield Action(f"Move {name} above this declaration", edits, span, True)


def _after(module: Module, index: int) -> int:
    end = module.document.end_of(index)
    return end_of_line(module.text, end) or end
