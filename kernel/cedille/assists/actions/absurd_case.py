"""●     becomes     δ - e     where e ◂ {zero ≃ suc n}"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import islice

from cedille.assists.actions.fillings import Filling, Use, shown
from cedille.editing.draft import Draft
from cedille.proving.judgement import Judgement, leave_open
from cedille.proving.rules.absurd import clashing_hypotheses, false_hypothesis


def absurd_case(_: Draft, goal: Judgement) -> Iterator[Filling]:
    found = (each for rule in (false_hypothesis, clashing_hypotheses) for each in rule(goal, leave_open))
    for script in islice(found, 1):
        yield Filling(Use.CLOSES, partial(shown, goal, script, "Close the absurd case"))
