"""●     becomes     [●, ●]"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.assists.actions.fillings import Filling, Use, filling
from cedille.check.shapes import as_binding
from cedille.core.terms import Quantifier
from cedille.editing.draft import Draft
from cedille.proving.rules.goals import Goal


def introduce_pair(_: Draft, goal: Goal) -> Iterator[Filling]:
    if as_binding(goal.here.machine.whnf(goal.type), Quantifier.IOTA):
        yield filling(Use.INTRODUCES, "Introduce a pair [●, ●]", "[●, ●]")
