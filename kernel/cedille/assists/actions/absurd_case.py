"""●     becomes     δ - e     where e ◂ {zero ≃ suc n}"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from cedille.assists.actions.fillings import Filling, Use, filling
from cedille.editing.draft import Draft
from cedille.proving.rules.equations import contradictions
from cedille.proving.rules.goals import Goal
from cedille.proving.rules.term_text import worded


def absurd_case(_: Draft, goal: Goal) -> Iterator[Filling]:
    for absurd, proof in islice(contradictions(goal.here), 1):
        text = f"δ - (ρ {worded(goal.here, proof)} - {absurd.name})" if proof else f"δ - {absurd.name}"
        yield filling(Use.CLOSES, f"Close the absurd case with {text}", text)
