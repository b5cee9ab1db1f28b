"""The rules that lose nothing, and so are never taken back."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from cedille.analysis.heads import is_recursive
from cedille.proving.equational.first_order import Expr
from cedille.proving.goal import Goal
from cedille.proving.library import Library
from cedille.proving.predicates.chaining import Chaining
from cedille.proving.predicates.choosing import OLDEST_TO_INVERT, absurdities, is_a_detour, splittable
from cedille.proving.predicates.consequences import Consequences
from cedille.proving.predicates.equations import absorbed
from cedille.proving.predicates.formulas import Former, Formulas, Telescope
from cedille.proving.predicates.indices import unified_indices
from cedille.proving.predicates.splitting import (
    inverted,
    possible,
    refutation,
    unpacked,
)
from cedille.proving.proofs import (
    Function,
    Proof,
    Subgoal,
)

_MOST_ROUNDS = 3
_STEPS_TO_CLOSE = 12_000


def safe_step(goal: Goal, library: Library) -> Proof | None:
    rules = (
        _introduce,
        _absorb,
        _refute,
        _close_at_once,
        _unpack,
        _invert_the_only_case,
        _invert_what_negations_leave,
        _draw_consequences,
    )
    return next(filter(None, (rule(goal, library) for rule in rules)), None)


def silent_step(goal: Goal, library: Library) -> Proof | None:
    """Those that only add to what is known. They write nothing, unless they meet an absurd equation."""
    return _absorb(goal, library) or _draw_consequences(goal, library)


def _introduce(goal: Goal, library: Library) -> Proof | None:
    if goal.target.head not in goal.logic.modes:
        return None
    inner, binders, target = goal.bound(goal.target)
    return Function(binders, Subgoal(replace(inner.assuming(binders), target=target, rounds=0)))


def _absorb(goal: Goal, library: Library) -> Proof | None:
    result = absorbed(goal) if goal.pending else None
    return Subgoal(result.seen_as(goal.judgement)) if isinstance(result, Goal) else result


def _refute(goal: Goal, library: Library) -> Proof | None:
    facts = sorted([each for each in goal.facts if not each.at], key=lambda each: each.age)
    return next(filter(None, (refutation(goal, each.formula, each.proof) for each in facts)), None)


def _close_at_once(goal: Goal, library: Library) -> Proof | None:
    """With many lemmas even this may be slow, and must leave steps for the other rules."""
    return goal.logic.budget.attempt(_STEPS_TO_CLOSE, partial(closing, goal, library, 1))


def closing(goal: Goal, library: Library, size: int) -> Proof | None:
    """By backward chaining: to the target, or to what a negation denies."""
    proof = Chaining(goal, library).shortest(goal.target, size)
    return proof or (_by_a_negation(goal, library, size) if size > 1 else None)


def _by_a_negation(goal: Goal, library: Library, size: int) -> Proof | None:
    for absurdity in absurdities(goal):
        for proof in Chaining(goal, library).proofs(absurdity, size):
            return refutation(goal, absurdity, proof)
    return None


def _invert_the_only_case(goal: Goal, library: Library, denials: Sequence[Telescope] = ()) -> Proof | None:
    logic = goal.logic
    for fact in sorted(splittable(goal), key=lambda each: each.age):
        atom, datatype = fact.formula, logic.datatype_of[fact.formula.head]
        ways = [each for each in possible(logic, atom) if not _is_denied(logic, atom, each[0], denials)]
        if len(ways) == 1 and not ways[0][1] and not logic.is_data(atom):
            goes_on = is_recursive(datatype) and (
                len(datatype.signatures) == 1 or fact.age > OLDEST_TO_INVERT
            )
            if not (goes_on or is_a_detour(logic, fact)):
                return inverted(goal, fact)
    return None


def _invert_what_negations_leave(goal: Goal, library: Library) -> Proof | None:
    """They may rule out all cases but one, as being a normal form rules out a step."""
    ends = absurdities(goal)
    templates = [goal.logic.telescope(each.formula) for each in goal.implications if not each.at]
    denials = [each for each in templates if each.conclusion in ends and len(each.premises) == 1]
    inversion = _invert_the_only_case(goal, library, denials) if denials else None
    return inversion and (_by_a_negation(goal, library, 1) or inversion)


def _is_denied(logic: Formulas, atom: Expr, former: Former, denials: Sequence[Telescope]) -> bool:
    case = logic.telescope(former.formula)
    unified = unified_indices(logic, atom, case.conclusion) if denials else None
    premises = [logic.evaluate(each.type, unified.values) for each in case.premises] if unified else []
    return any(
        logic.algebra.match(it.premises[0].type, each, frozenset([x.variable.head for x in it.binders]), {})
        for it in denials
        for each in premises
    )


def _unpack(goal: Goal, library: Library) -> Proof | None:
    for value, alias in goal.aliases.items() if not goal.is_erased else ():
        is_data = value.is_constructed and alias.formula.head in goal.logic.datatype_of
        if is_data and alias.origin not in goal.split and not all(map(goal.at_run_time, value.arguments)):
            return unpacked(goal, value, alias)
    return None


def _draw_consequences(goal: Goal, library: Library) -> Proof | None:
    consequences = Consequences(goal, library)
    facts = list(consequences.facts()) if goal.rounds < _MOST_ROUNDS else []
    if not facts:
        return None
    wiser = replace(goal.knowing(*facts), rounds=goal.rounds + 1, used=goal.used | consequences.used)
    return Subgoal(wiser.seen_as(goal.judgement))
