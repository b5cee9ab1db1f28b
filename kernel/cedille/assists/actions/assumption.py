"""λ x. ●     becomes     λ x. x"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cedille.assists.actions.fillings import Filling, Use, filling
from cedille.core.terms import Thunk
from cedille.editing.draft import Draft
from cedille.editing.trying import try_expression
from cedille.proving.rules.goals import Goal, briefly


def assumption(draft: Draft, goal: Goal) -> Iterator[Filling]:
    here = goal.here

    def fits(name: str, type_: Thunk) -> bool:
        """An extended file may cast it, or infer its arguments."""
        return here.equal(goal.type, type_) or bool(
            draft.is_extended and try_expression(here, name, goal.type)
        )

    for name, variable in reversed(here.variables.items()):
        if variable.classifier and briefly(here, partial(fits, name, variable.classifier)):
            yield filling(Use.CLOSES, f"Fill with {name}", name)
