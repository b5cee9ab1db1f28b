"""The whole terms for a goal that have no split: each builder in turn, and so on for what it needs."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from cedille.analysis.heads import as_product
from cedille.proving.computing.briefly import is_proposition
from cedille.proving.judgement import Builder, Judgement
from cedille.proving.rules.absurd import absurd_fact, clashing_hypotheses, false_hypothesis
from cedille.proving.rules.apply import apply_any, apply_at_a_property
from cedille.proving.rules.assume import assume
from cedille.proving.rules.chain import chain
from cedille.proving.rules.introduce import introduce
from cedille.proving.rules.pair import pair
from cedille.proving.rules.reflexivity import reflexivity
from cedille.proving.rules.rewrite import rewrite_by_hypotheses
from cedille.proving.rules.transport import transport
from cedille.proving.text.script import Script


def terms(goal: Judgement) -> Iterator[Script]:
    """One proof of an equation is as good as another."""
    goal.here.machine.budget.tick(20)
    found = (script for build in _builders(goal) for script in build(goal, terms))
    return islice(found, 1 if goal.sides else None)


def has_named_values(goal: Judgement) -> bool:
    """A type with a name may have those, and they read better than its encoding."""
    here = goal.here
    is_named = not as_product(here.machine.whnf(goal.type, unfold=False))
    return is_named and not goal.names and not is_proposition(here, goal.type)


def _builders(goal: Judgement) -> list[Builder]:
    if as_product(goal.here.machine.whnf(goal.type)):
        if has_named_values(goal):
            return [apply_at_a_property, apply_any, introduce]
        return [introduce] if goal.names else [assume, introduce]
    further: list[Builder] = [clashing_hypotheses, absurd_fact, apply_at_a_property] * (goal.reach.calls > 0)
    if goal.sides:
        return [reflexivity, false_hypothesis, chain, *further] if goal.reflexivity == "β" else [chain]
    further += [transport, rewrite_by_hypotheses] * (goal.reach.calls > 0)
    return [apply_any, pair, false_hypothesis, *further]
