"""ρ e - t     becomes     ρ+ e - t"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.assists.selection import Spot
from cedille.check.problems import Code
from cedille.editing.draft import Action
from cedille.editing.edits import Edit
from cedille.syntax import surface


def unfold_for_rewrite(spot: Spot) -> Iterator[Action]:
    node, problem = spot.node, spot.problem
    if (
        problem.code is Code.REWRITE
        and isinstance(node, surface.Rho)
        and not (node.normalising or node.guide)
    ):
        outcome = spot.mended_by(edit := Edit(node.start, node.start + 1, "ρ+"))
        if outcome and not outcome.new_around(problem.start, problem.end):
            yield spot.fix("Change ρ to ρ+, which unfolds the goal", edit, preferred=True)
