"""●     becomes     Λ X. λ x. ●     or, for a type,     λ X: ★. λ x: X. ●"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.analysis.heads import classifier_of
from cedille.assists.actions.fillings import Filling, Use, filling
from cedille.core.terms import Thunk
from cedille.editing.draft import Draft
from cedille.editing.phrases import abstractions
from cedille.proving.judgement import Judgement
from cedille.proving.rules.introduce import introduced

_MOST_BINDERS = 200


def introduce(_: Draft, goal: Judgement, *, is_type: bool = False) -> Iterator[Filling]:
    """First those that the goal shows, then also those behind the definitions that it ends in."""
    binders, shown = list[str](), 0
    while len(binders) < _MOST_BINDERS and (found := introduced(goal)):
        here, x = goal.here, found[0]
        if not shown and not isinstance(here.machine.whnf(goal.type, unfold=False), Thunk):
            shown = len(binders)
        binders.append(f"λ {x.name}: {here.text(classifier_of(x))}. " if is_type else abstractions([x]))
        goal = found[-1]
    for count, note in ((shown, ""), (len(binders), " (unfolding definitions)" if shown else "")):
        if written := "".join(binders[:count]):
            yield filling(Use.INTRODUCES, f"Introduce {written[:-2]}{note}", f"{written}●")
