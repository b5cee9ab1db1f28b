"""mono ◂ Mono ·F = ●.     becomes     mono ◂ Mono ·F = Λ X. Λ Y. Λ c. intrCast …."""

from __future__ import annotations

from collections.abc import Iterator

from cedille.assists.actions.fillings import Filling, Use, filling
from cedille.editing.draft import Draft
from cedille.encoding.monotonicity.proving import monotonicity_proof
from cedille.proving.judgement import Judgement


def monotonicity(draft: Draft, goal: Judgement) -> Iterator[Filling]:
    goal.here.machine.budget = draft.budget()  # a whole proof may take more than a step
    if proof := monotonicity_proof(goal.here, goal.type):
        yield filling(Use.COMPUTES, "Prove monotonicity", proof, preferred=True)
