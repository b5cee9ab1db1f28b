"""●     becomes     β"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.assists.actions.fillings import Filling, Use, filling
from cedille.editing.draft import Draft
from cedille.proving.judgement import Judgement


def reflexivity(_: Draft, goal: Judgement) -> Iterator[Filling]:
    """It computes for longer than the rule, which a search tries at every step."""
    if goal.sides and goal.here.equal(*goal.sides):
        yield filling(Use.COMPUTES, "Fill with β", "β")
