"""●     becomes     β"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.assists.actions.fillings import Filling, Use, filling
from cedille.editing.draft import Draft
from cedille.proving.rules.goals import Goal, equation_sides


def reflexivity(_: Draft, goal: Goal) -> Iterator[Filling]:
    if (both := equation_sides(goal.here, goal.type)) and goal.here.equal(*both):
        yield filling(Use.COMPUTES, "Fill with β", "β")
