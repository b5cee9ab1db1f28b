"""x     or     x.2     for the type that it has"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cedille.proving.computing.briefly import briefly
from cedille.proving.judgement import Judgement, Prove
from cedille.proving.rules.arguments import applied
from cedille.proving.text.script import Script


def assume(goal: Judgement, _: Prove) -> Iterator[Script]:
    for fact in goal.known.facts:
        is_value = not fact.arguments and goal.known.may_use(fact.source)
        if is_value and briefly(goal.here, partial(goal.here.equal, fact.result, goal.type)):
            yield applied(fact.name, fact.steps, {})
