"""λ x. ●     becomes     λ x. x"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cedille.assists.actions.fillings import Filling, Use, filling
from cedille.editing.draft import Draft
from cedille.proving.rules.goals import Goal, briefly


def assumption(_: Draft, goal: Goal) -> Iterator[Filling]:
    here = goal.here
    for name, variable in reversed(here.variables.items()):
        if variable.classifier and briefly(here, partial(here.equal, goal.type, variable.classifier)):
            yield filling(Use.CLOSES, f"Fill with {name}", name)
