"""The rules that may lead nowhere. Each gives a proof with subgoals in it, and the search knows no more."""

from __future__ import annotations

from cedille.proving.predicates.backward_rules import applications, erasure, new_lemmas
from cedille.proving.predicates.case_rules import alternatives, inductions, inversions, splits_of_what_blocks
from cedille.proving.predicates.choosing import (
    Choice,
)
from cedille.proving.predicates.encoded import eliminations
from cedille.proving.predicates.goals import Goal
from cedille.proving.predicates.library import Library

_PLAIN = 0.5  # a split with less doubt will have to be made, so other steps had better wait for it


def choices(goal: Goal, library: Library, *, with_lemmas: bool = True) -> list[Choice]:
    """For a goal to which no safe rule applies."""
    if goal.is_statement:
        return list(inductions(goal))
    splits = [*inversions(goal, library), *splits_of_what_blocks(goal, library)]
    haste = 0.8 * any(each.doubt < _PLAIN for each in splits)
    rules = [alternatives, eliminations, applications, *[new_lemmas] * with_lemmas, erasure]
    others = [each for rule in rules for each in rule(goal, library)]
    return [*splits, *[each._replace(doubt=each.doubt + haste) for each in others]]
