"""All the rules. Each takes a goal, and gives proofs with subgoals in them. The search knows no more."""

from __future__ import annotations

from functools import partial

from cedille.proving.goal import Goal
from cedille.proving.library import Library
from cedille.proving.predicates import safe_rules
from cedille.proving.predicates.backward_rules import (
    applications,
    contradictions,
    erasure,
    long_chains,
    new_lemmas,
)
from cedille.proving.predicates.case_rules import alternatives, inductions, inversions, splits_of_what_blocks
from cedille.proving.predicates.encoded import eliminations
from cedille.proving.proofs import Proof
from cedille.proving.rule import Choice, Rule
from cedille.proving.rules.on_terms import close_by_a_term, introduce_terms, longer_terms, steps_on_terms

_SAFE_STEPS = 60_000
_PLAIN = 0.5  # a split with less doubt will have to be made, so other steps had better wait for it


def _wants_terms(goal: Goal) -> bool:
    return bool(goal.judgement) or goal.is_encoded


def _wants_formulas(goal: Goal) -> bool:
    """They would only unfold λ-encoded data. And a judgement has its binders introduced as terms."""
    judgement = goal.judgement
    if judgement and (judgement.known.for_terms_only or goal.target.head in goal.logic.modes):
        return False
    return goal.has_datatypes or not goal.is_encoded


def safe_step(goal: Goal, library: Library) -> Proof | None:
    """By the first that applies of the rules that lose nothing, and so are never taken back."""
    if goal.is_statement:
        return None
    if goal.judgement and (proof := introduce_terms(goal, library) or close_by_a_term(goal, library)):
        return proof
    if not _wants_formulas(goal):
        return None
    return goal.logic.budget.attempt(_SAFE_STEPS, partial(safe_rules.safe_step, goal, library))


def closing(goal: Goal, library: Library, size: int) -> Proof | None:
    """A whole proof with no split."""
    if goal.is_statement:
        return None
    chain = partial(safe_rules.closing, goal, library, size)
    proof = goal.logic.budget.attempt(500 * size**2, chain) if _wants_formulas(goal) else None
    return proof or (close_by_a_term(goal, library) if _wants_terms(goal) else None)


def choices(goal: Goal, library: Library) -> list[Choice]:
    """For a goal to which no safe rule applies."""
    if goal.is_statement:
        return list(inductions(goal))
    on_terms = [*steps_on_terms(goal, library), *longer_terms(goal, library)] if _wants_terms(goal) else []
    return on_terms + (choices_on_formulas(goal, library) if _wants_formulas(goal) else [])


def choices_on_formulas(goal: Goal, library: Library, *, with_dear_ones: bool = True) -> list[Choice]:
    """The dear ones search further by themselves, which is too slow for an action."""
    splits = [*inversions(goal, library), *splits_of_what_blocks(goal, library)]
    haste = 0.8 * any(each.doubt < _PLAIN for each in splits)
    rules: list[Rule] = [
        alternatives,
        eliminations,
        applications,
        *[contradictions, long_chains, new_lemmas] * with_dear_ones,
        erasure,
    ]
    others = [each for rule in rules for each in rule(goal, library)]
    return [*splits, *[each._replace(doubt=each.doubt + haste) for each in others]]
