"""nil Nat          becomes     nil ·Nat
vcons x rest        becomes     vcons -● x rest

The variables of a pattern have the same marks.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from cedille.assists.selection import Spot
from cedille.check.problems import Code
from cedille.editing.draft import Action
from cedille.editing.edits import Edit
from cedille.syntax import surface
from cedille.syntax.surface import Mode

_MOST_MISSING = 8


def argument_mark(spot: Spot) -> Iterator[Action]:
    problem = spot.problem
    for node in reversed(spot.path) if spot.is_misfit else ():
        if isinstance(node, surface.Argument | surface.Pattern) and (
            (problem.start, problem.end) == (node.start, node.end)
            or (problem.code is Code.KIND and node is spot.path[-2])
        ):
            yield from spot.best_fixes([*islice(_changed(spot, node), 1), *_missing_before(spot, node)])


def _changed(spot: Spot, node: surface.Argument | surface.Pattern) -> Iterator[tuple[str, Edit, int]]:
    what, old = "argument" if isinstance(node, surface.Argument) else "pattern variable", node.mode.value
    rest = spot.draft.text[node.start + len(old) : node.end].lstrip(" \t")
    for new in [mode.value for mode in Mode if mode is not node.mode]:
        outcome = spot.mended_by(edit := spot.draft.spaced(node.start, node.end - len(rest), new))
        if outcome and not outcome.new_within(node.start, node.end):
            if old and new:
                title = f"Change the {old} of this {what} to {new}"
            else:
                title = f"Drop the {old} of this {what}" if old else f"Add {new} before this {what}"
            yield title, edit, len(outcome.new)


def _missing_before(spot: Spot, node: surface.Argument | surface.Pattern) -> Iterator[tuple[str, Edit, int]]:
    """Erased terms are never inferred, so each gets a hole."""
    if not isinstance(node, surface.Argument) or node.mode is not Mode.PLAIN:
        return
    for count in range(1, _MOST_MISSING + 1):
        holes = "-● " * count
        outcome = spot.draft.attempt(edit := spot.draft.spaced(node.start, node.start, holes))
        if outcome and spot.problem not in outcome.kept and not outcome.new:
            yield f"Insert {holes}before this argument", edit, 0
        if not (outcome and any(each.start == node.start + len(edit.text) for each in outcome.new)):
            return
