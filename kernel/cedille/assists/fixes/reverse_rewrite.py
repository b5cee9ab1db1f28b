"""ρ e - t     becomes     ρ ς e - t"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.assists.selection import Spot
from cedille.check.problems import Code
from cedille.editing.draft import Action
from cedille.editing.edits import Edit
from cedille.syntax import surface


def reverse_rewrite(spot: Spot) -> Iterator[Action]:
    if spot.problem.code is not Code.REWRITE or not isinstance(spot.node, surface.Rho):
        return
    proof = spot.node.proof
    if isinstance(proof, surface.Symmetry):
        how, edit = "without", Edit(proof.start, proof.body.start, "")
    else:
        how, edit = "with", spot.draft.spaced(proof.start, proof.start, "ς ")
    if spot.is_cured_by(edit):
        yield spot.fix(f"Rewrite the other way, {how} ς", edit)
