"""When no proof is found: the attempt that came nearest, and the first case of it that is left open."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from cedille.analysis.heads import classifier_of
from cedille.proving.equational.first_order import Expr
from cedille.proving.goal import Goal
from cedille.proving.judgement import Judgement
from cedille.proving.predicates.formula_text import FormulaText
from cedille.proving.proofs import (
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
from cedille.proving.search import Search

_DEEPEST = 3
_MOST_FACTS = 12


def sketch(search: Search, subgoal: Subgoal, depth: int = _DEEPEST) -> float:
    """Give it an `attempt`, of matches that each close a case. The result is the share that is closed."""
    if subgoal.proof:
        return 1
    best, tried = 0.0, search.tried(subgoal)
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


def open_goals(root: Subgoal) -> list[Goal]:
    return [it.goal for it in parts(root) if isinstance(it, Subgoal) and not (it.proof or it.attempt)]


def described(goal: Goal) -> str:
    """The goal, the cases that lead to it, and what is known there."""
    text = FormulaText(goal.logic, for_display=True).text
    if goal.judgement:
        target, known = _as_terms(goal.judgement)
    else:
        target, known = text(goal.normal_target), [f"{name}{text(it)}" for name, it in _known(goal)]
    cases = [_case(text, each) for each in goal.way]
    return "\n".join([target, *cases, *[f"knowing {each}" for each in known[:_MOST_FACTS]]])


def _as_terms(goal: Judgement) -> tuple[str, list[str]]:
    """As a formula, λ-encoded data would be unfolded."""
    text = goal.here.short_text
    return text(goal.type), [f"{each.name}: {text(classifier_of(each))}" for each in derivations(goal)]


def _case(text: Callable[[Expr], str], taken: Taken) -> str:
    name, pattern = (
        f"`{it.text if isinstance(it, Name) else text(it)}`"
        if isinstance(it, Expr | Name)
        else "a hypothesis"
        for it in (taken.subject, taken.pattern)
    )
    if taken.is_induction:
        return f"by induction on {name}, in the case {pattern}"
    return f"where {name} is {pattern}"


def _known(goal: Goal) -> Iterator[tuple[str, Expr]]:
    for fact in (*goal.equations, *goal.facts):
        is_value = isinstance(fact.proof, Expr) and fact.proof.head in goal.mentioned
        if not (
            fact.at
            or is_value
            or goal.logic.is_data(fact.formula)
            or fact.origin in goal.split
            or fact.age > 3
        ):
            yield f"{fact.proof.head.name}: " if isinstance(fact.proof, Expr) else "", fact.formula
