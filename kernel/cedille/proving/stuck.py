"""When no proof is found: the attempt that came nearest, and the first case of it that is left open."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

from cedille.analysis.heads import classifier_of
from cedille.proving.equational.first_order import Expr
from cedille.proving.goal import Goal
from cedille.proving.judgement import Judgement
from cedille.proving.predicates.choosing import OLDEST_TO_INVERT
from cedille.proving.predicates.formula_text import FormulaText
from cedille.proving.proofs import (
    Call,
    Cases,
    Function,
    Name,
    Proof,
    Subgoal,
    Taken,
    is_split,
    mentions,
    parts,
    subgoals,
)
from cedille.proving.rules.subjects import derivations
from cedille.proving.search import SURE, Search

_DEEPEST = 3
_MOST_FACTS = 12
_MOST_SUBJECTS = 4


def sketch(search: Search, subgoal: Subgoal, depth: int = _DEEPEST) -> float:
    """Give it an `attempt`, of matches that each close a case. The result is the share that is closed.

    Inside a case it makes only the sure ones, since any other would hide what that case lacks.
    """
    if subgoal.proof:
        return 1
    best, tried = 0.0, search.tried(subgoal, SURE if subgoal.goal.way else math.inf)
    is_safe = subgoal in search.progress and search.progress[subgoal].safe is not None
    for proof in tried if depth or is_safe else ():
        match = proof.body if isinstance(proof, Function) and subgoal.goal.is_statement else proof
        if not (is_safe or is_split(match) or subgoal.goal.is_statement):
            continue
        cases = [each for each in subgoals(proof) if not each.goal.is_lemma]
        if any(sum(it.is_induction for it in each.goal.way) > 1 for each in cases):
            continue
        shares = [sketch(search, each, depth - (not is_safe)) for each in cases]
        share = (
            sum(shares)
            / len(shares)
            * (1 if is_safe else 0.8 if 1 in shares or subgoal.goal.is_statement else 0.4)
            if shares
            else 0
        )
        if share > best or is_safe or (subgoal.goal.is_statement and subgoal.attempt is None):
            best, subgoal.attempt = share, _without_idle_match(proof)
    return best


def _without_idle_match(proof: Proof) -> Proof:
    """One that only takes apart what a lemma gives, for nothing."""
    if (
        isinstance(proof, Cases)
        and proof.is_optional
        and not (proof.refines or isinstance(proof.subject, Expr))
    ):
        [(_, fields, body)] = proof.cases
        return proof if mentions(body, fields) else body
    return proof


def described(search: Search, root: Subgoal) -> str:
    """The first goal that its sketch leaves open, the cases that lead to it, and what is known there."""
    sketched = [it for it in parts(root) if isinstance(it, Subgoal)]
    goal = next((it.goal for it in sketched if not (it.proof or it.attempt)), None)
    if goal is None:
        return ""
    text = FormulaText(goal.logic, for_display=True).text
    if goal.judgement:
        target, known = _as_terms(goal.judgement)
    else:
        target, known = text(goal.normal_target), [f"{name}{text(it)}" for name, it in _known(goal)]
    cases = [_case(text, each) for each in goal.way] or _in_vain(text, search, sketched)
    return "\n".join([target, *cases, *[f"knowing {each}" for each in known[:_MOST_FACTS]]])


def _as_terms(goal: Judgement) -> tuple[str, list[str]]:
    """As a formula, λ-encoded data would be unfolded."""
    text = goal.here.short_text
    return text(goal.type), [f"{each.name}: {text(classifier_of(each))}" for each in derivations(goal)]


def _case(text: Callable[[Expr], str], taken: Taken) -> str:
    subject, pattern = _subject(text, taken), _quoted(text, taken.pattern)
    if taken.is_induction:
        return f"by induction on {subject}, in the case {pattern}"
    return f"where {subject} is {pattern}"


def _in_vain(text: Callable[[Expr], str], search: Search, tried_on: list[Subgoal]) -> list[str]:
    ways = [it.goal.way for each in tried_on for proof in search.tried(each) for it in subgoals(proof)]
    subjects = [*dict.fromkeys(_subject(text, way[0]) for way in ways if way)][:_MOST_SUBJECTS]
    return [f"no case is closed by a split on {' or '.join(subjects)}"] if subjects else []


def _subject(text: Callable[[Expr], str], taken: Taken) -> str:
    if isinstance(taken.subject, Expr | Name):
        return _quoted(text, taken.subject)
    return f"the proof of {_quoted(text, taken.type)}" if taken.type else "a hypothesis"


def _quoted(text: Callable[[Expr], str], term: Expr | Name) -> str:
    return f"`{term.text if isinstance(term, Name) else text(term)}`"


def _known(goal: Goal) -> Iterator[tuple[str, Expr]]:
    for fact in (*goal.equations, *goal.facts):
        made_by = fact.proof.head if isinstance(fact.proof, Call) else fact.proof
        is_value = isinstance(made_by, Expr) and made_by.head in goal.mentioned
        has_replaced_a_variable = fact in goal.equations and fact.formula.arguments[0].is_variable
        is_remote = fact.age > OLDEST_TO_INVERT and not has_replaced_a_variable
        if not (
            fact.at or is_value or is_remote or goal.logic.is_data(fact.formula) or fact.origin in goal.split
        ):
            yield f"{fact.proof.head.name}: " if isinstance(fact.proof, Expr) else "", fact.formula
