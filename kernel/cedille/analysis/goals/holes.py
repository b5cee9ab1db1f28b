"""The places in a file that are still to be written."""

from __future__ import annotations

from collections.abc import Iterator

from cedille.analysis.cursor import Span, span_of, trace_of
from cedille.analysis.display import Display
from cedille.analysis.lexical import lexemes
from cedille.core.terms import Hole
from cedille.project.module import Module, Poll
from cedille.project.unit import Unit
from cedille.syntax import surface

_MOST_GOALS = 100
_GOAL_SIZE = 60


def holes_in(module: Module, poll: Poll) -> list[tuple[Span, str | None]]:
    """Each `●` and each empty case, in order. The first ones have the start of their goal, on one line."""
    found: list[tuple[Span, str | None]] = []
    for unit in sorted(module.faulty, key=lambda unit: unit.index):
        poll()
        for node in holes_of(unit):
            entry, goal = trace_of(unit).entries.get(node), None
            if entry and entry.goal and not isinstance(entry.goal.term, Hole) and len(found) < _MOST_GOALS:
                goal = Display(module, entry.context).as_written(entry.goal, None, _GOAL_SIZE)
            found.append((span_of(module, unit, node), goal))
    return found


def holes_of(unit: Unit) -> Iterator[surface.Node]:
    piece = unit.piece
    if "●" not in piece.text and not piece.failure:
        return
    nodes = surface.walk(piece.tree) if piece.tree else ()
    holes = [it for it in nodes if isinstance(it, surface.Hole) and piece.follows(it.end - 1)]
    words = lexemes(piece.text) if piece.failure else ()
    lost = [word for word in words if word.text == "●" and not piece.follows(word.start)]
    yield from sorted([*holes, *lost], key=lambda each: each.start)
