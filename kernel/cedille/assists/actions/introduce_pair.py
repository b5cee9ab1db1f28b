"""●     becomes     [●, ●]"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.assists.actions.fillings import Filling, Use, filling
from cedille.editing.draft import Draft
from cedille.proving.judgement import Judgement, leave_open
from cedille.proving.rules.pair import pair
from cedille.proving.text.script import text_of


def introduce_pair(_: Draft, goal: Judgement) -> Iterator[Filling]:
    for text in map(text_of, pair(goal, leave_open)):
        yield filling(Use.INTRODUCES, f"Introduce a pair {text}", text)
