"""The rules that may lead nowhere. Each gives a proof with subgoals in it, and the search knows no more."""

from __future__ import annotations

from cedille.proving.predicates.backward_rules import applications, erasure, new_lemmas
from cedille.proving.predicates.case_rules import alternatives, inductions, inversions, splits_of_what_blocks
from cedille.proving.predicates.choosing import (
    Choice,
)
from cedille.proving.predicates.goals import Goal
from cedille.proving.predicates.library import Library


def choices(goal: Goal, library: Library) -> list[Choice]:
    """For a goal to which no safe rule applies."""
    if goal.is_statement:
        return list(inductions(goal))
    rules = (inversions, splits_of_what_blocks, alternatives, applications, new_lemmas, erasure)
    return [each for rule in rules for each in rule(goal, library)]
