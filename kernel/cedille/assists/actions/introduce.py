"""●     becomes     Λ X. λ x. ●     or, for a type,     λ X: ★. λ x: X. ●"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from cedille.analysis.heads import classifier_of
from cedille.assists.actions.fillings import Filling, Use, filling
from cedille.core.terms import Thunk
from cedille.editing.draft import Draft
from cedille.editing.phrases import abstractions
from cedille.proving.rules.goals import Goal

_MOST_BINDERS = 200


def introduce(_: Draft, whole: Goal, *, is_type: bool = False) -> Iterator[Filling]:
    """First those that the goal shows, then also those behind the definitions that it ends in."""
    here, goal = whole.here, whole.type
    binders: dict[str, str] = {}
    shown = 0
    for variable, rest in islice(here.telescope(goal), _MOST_BINDERS):
        if not shown and not isinstance(here.machine.whnf(goal, unfold=False), Thunk):
            shown = len(binders)
        name = variable.name = here.fresh(variable.name, binders)
        binders[name] = (
            f"λ {name}: {here.text(classifier_of(variable))}. " if is_type else abstractions([variable])
        )
        goal = rest
    for count, note in ((shown, ""), (len(binders), " (unfolding definitions)" if shown else "")):
        if count:
            written = "".join(islice(binders.values(), count))
            yield filling(Use.INTRODUCES, f"Introduce {written[:-2]}{note}", f"{written}●")
