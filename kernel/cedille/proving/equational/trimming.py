"""Taking out of a proof the steps, splits and lemmas that it can do without."""

from __future__ import annotations

import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from cedille.proving.equational.algebra import TooLarge
from cedille.proving.equational.claims import (
    Applied,
    CaseSplit,
    Claim,
    Flipped,
    Given,
    KnownClaim,
    Lemma,
    Moved,
    Proof,
    ProofCase,
    ProofStep,
    RecursiveCall,
    Shown,
    Side,
    Stated,
    lemmas_of,
    source_of,
    used_by,
)
from cedille.proving.equational.first_order import Expr
from cedille.proving.equational.rewriter import Rewriter, RewriteRule, Subgoal, rules_of
from cedille.proving.equational.search import ProofSearch

_STEPS = 30_000  # for each new try at a proof
_MOST_LEMMAS = 6
_SHORT, _FEW = 2, 4  # rewrites
_LEEWAY = 3  # how much longer a proof may get, to do without a lemma


_Ways = dict[Expr, list[ProofStep]]


def case_goal(rewriter: Rewriter, goal: Subgoal, split: CaseSplit, value: Expr) -> Subgoal:
    return goal.at(rewriter.algebra, {split.subject.head: value}) if split.subject.is_variable else goal


def _holds(rewriter: Rewriter, goal: Subgoal, steps: list[ProofStep], end: Shown | CaseSplit | None) -> bool:
    with suppress(TooLarge):
        goal = rewriter.after(goal, *steps)
        if isinstance(end, CaseSplit):
            return all(
                _holds(rewriter, case_goal(rewriter, goal, end, case.value), case.proof.steps, case.proof.end)
                for case in end.cases
            )
        if end is None:
            return goal.is_trivial
        return (end.claim.is_clash and not end.claim.binders) or goal[:2] == (end.claim.left, end.claim.right)
    return False


def trim(rewriter: Rewriter, goal: Subgoal, proof: Proof) -> None:
    """A step goes if the rest still ends the proof, and a split if one of its cases does."""
    if any(step.guide for step in proof.steps):
        return
    while isinstance(end := proof.end, CaseSplit) and not end.induction:
        for case in end.cases:
            steps = proof.steps + case.proof.steps
            if _is_apart(case) and _holds(rewriter, goal, steps, case.proof.end):
                proof.steps, proof.end = steps, case.proof.end
                break
        else:
            break
    for step in list(proof.steps):
        others = [each for each in proof.steps if each is not step]
        everywhere = [replace(step, side=Side.BOTH) if each is step else each for each in proof.steps]
        for steps in (others, everywhere) if step.side is not Side.BOTH else (others,):
            if _holds(rewriter, goal, steps, end):
                proof.steps = steps
                break
    if not isinstance(end, CaseSplit):
        return
    goal = rewriter.after(goal, *proof.steps)
    for case in end.cases:
        trim(rewriter, case_goal(rewriter, goal, end, case.value), case.proof)
    if end.subject.is_variable and not (end.induction and _recurs(end)):
        used, places = end.used(), range(len(end.along))
        kept = [place for place in places if any(case.hypotheses[place] in used for case in end.cases)]
        end.along, end.generalised = [end.along[place] for place in kept], []
        for case in end.cases:
            case.hypotheses = [case.hypotheses[place] for place in kept]
        if end.induction:
            _forget_induction(end)


def _recurs(split: CaseSplit) -> bool:
    recursions = [each for each in split.used() if isinstance(each, RecursiveCall)]
    return any(each.induction is split.induction for each in recursions)


def _forget_induction(split: CaseSplit) -> None:
    """It is a plain case analysis, so its subterms are plain values."""
    induction, split.induction = split.induction, None
    pending = [split]
    for each in pending:
        for case in each.cases:
            for field in case.value.arguments:
                if field.head.subterm_of is induction:
                    field.head.subterm_of = None
            pending += [case.proof.end] if isinstance(case.proof.end, CaseSplit) else []


def _is_apart(case: ProofCase) -> bool:
    """Whether a case uses nothing that its split gave it."""
    return not case.value.arguments and not any(each in case.hypotheses for each in used_by(case.proof))


def _specialise(proof: Proof) -> None:
    """An induction need not generalise a variable at which its hypothesis is only ever used."""
    split = proof.end
    if isinstance(split, CaseSplit) and split.induction:
        uses = [each.values for each in used_by(proof) if isinstance(each, Applied)]
        for copy, old in list(zip(split.induction.claim.variables, split.generalised, strict=True)):
            if all(values.get(copy.head, old) is old for values in uses):
                copy.head.stands_for = old.head
                split.generalised.remove(old)
        for premise, hypothesis in list(zip(split.induction.claim.premises, split.along, strict=True)):
            if premise.given and not any(map(hypothesis.claim.mentions, (split.subject, *split.generalised))):
                place, premise.given.stands_for = split.along.index(hypothesis), hypothesis.evidence
                del split.along[place]
                for case in split.cases:
                    case.hypotheses.pop(place).stands_for = hypothesis.evidence


def _length(proof: Proof) -> int:
    cases = proof.end.cases if isinstance(proof.end, CaseSplit) else []
    return len(proof.steps) + sum(1 + _length(case.proof) for case in cases)


def _rules(known: Iterable[KnownClaim]) -> list[RewriteRule]:
    rules = rules_of(*[each for each in known if not each.claim.premises])
    return [each for each in rules if each.old.head not in each.hypothesis.claim.unknowns]


def by_rewriting(rewriter: Rewriter, claim: Claim, known: list[KnownClaim]) -> Proof | None:
    """In a few steps with what is known, whatever the order says."""
    given = [Given(erased=each.erased) for each in claim.premises]
    rules = _rules([*map(KnownClaim, claim.premises, given), *known])
    steps = _met(rewriter, Subgoal(claim.left, claim.right), rules, _FEW + 1)
    return Proof(steps, None, given) if steps else None


def _as_first_known(rewriter: Rewriter, step: ProofStep) -> tuple[KnownClaim, int]:
    """Its equation before any rewrite of that, with how many those were."""
    by, moves = step.by, 0
    while isinstance(by, Moved | Flipped):
        by, moves = by.of, moves + isinstance(by, Moved)
    if moves and isinstance(by, Applied | RecursiveCall):
        claim, values = (
            (by.claim, by.values)
            if isinstance(by, Applied)
            else (by.induction.claim, {by.induction.variable.head: by.subterm})
        )
        return KnownClaim(Claim((), *claim.at(rewriter.algebra, values).equation), by), moves
    return KnownClaim(Claim((), step.old, step.new), step.by), 0


def shortened(rewriter: Rewriter, goal: Subgoal, proof: Proof, lemmas: list[RewriteRule]) -> None:
    """Sorting sums by the order takes many steps, where a search from both sides may meet in a few."""
    steps, end = proof.steps, proof.end
    used = [_as_first_known(rewriter, step) for step in steps]
    length = len(steps) + 2 * sum(moves for _, moves in used)
    if end is None and length > _SHORT:
        own = {it.evidence: it for it, _ in used if not isinstance(source_of(it.evidence), Lemma)}
        proof.steps = _met(rewriter, goal, rules_of(*own.values()) + lemmas, length) or steps
    elif isinstance(end, CaseSplit):
        goal = rewriter.after(goal, *steps)
        for case in end.cases:
            shortened(rewriter, case_goal(rewriter, goal, end, case.value), case.proof, lemmas)


def _met(
    rewriter: Rewriter, goal: Subgoal, rules: list[RewriteRule], fewer_than: int
) -> list[ProofStep] | None:
    found = rewriter.budget.attempt(_STEPS * 2, lambda: _meeting(rewriter, goal, rules, fewer_than))
    return found if found and _holds(rewriter, goal, found, None) else None


def _meeting(
    rewriter: Rewriter, goal: Subgoal, rules: list[RewriteRule], fewer_than: int
) -> list[ProofStep] | None:
    largest = 2 * max(goal.left.size, goal.right.size) + 4
    reached: dict[Side, _Ways] = {Side.LEFT: {goal.left: []}, Side.RIGHT: {goal.right: []}}
    latest = {side: list(nodes) for side, nodes in reached.items()}
    for _ in range(fewer_than - 1):
        side = min(latest, key=lambda each: len(latest[each]) or math.inf)
        nodes, latest[side] = latest[side], []
        for node in nodes:
            for step in rewriter.moves(Subgoal(node, rewriter.hole), rules):
                new, step.side = rewriter.replaced(node, step.old, step.new), side
                if new not in reached[side] and new.size <= largest:
                    reached[side][new] = [*reached[side][node], step]
                    latest[side].append(new)
                    if new in reached[~side]:
                        return reached[Side.LEFT][new] + reached[Side.RIGHT][new]
    return None


def improved(search: ProofSearch, claim: Claim, context: list[KnownClaim], proof: Proof) -> Proof:
    """Found again with fewer lemmas, and with fewer variables generalised, where that is quick."""
    rewriter, goal = search.rewriter, Subgoal(claim.left, claim.right)
    everything = rewriter.lemmas

    def again(without: Lemma | None) -> Proof | None:
        used = set(used_by(proof, *[lemma.proof for lemma in lemmas_of(proof)]))
        rewriter.use([each for each in everything if each.evidence in used and each.evidence is not without])
        found = search.algebra.budget.attempt(_STEPS, lambda: search.prove(claim, context, 0))
        if found:
            trim(rewriter, goal, found)
        return found if found and _length(found) <= _length(proof) + _LEEWAY * bool(without) else None

    try:
        proof = again(None) or proof
        for lemma in [each for each in used_by(proof) if isinstance(each, Lemma)][:_MOST_LEMMAS]:
            if lemma in used_by(proof):
                proof = again(lemma) or proof
    finally:
        rewriter.use(everything)
    used = set(used_by(proof))
    with suppress(TooLarge):
        shortened(rewriter, goal, proof, _rules(each for each in everything if each.evidence in used))
    trim(rewriter, goal, proof)
    for each in list(used_by(proof)):
        if isinstance(each, Stated):
            trim(rewriter, Subgoal(each.claim.left, each.claim.right), each.proof)
    return proof


def tidied(search: ProofSearch, claim: Claim, context: list[KnownClaim], proof: Proof, steps: int) -> Proof:
    """The proof and each of its lemmas: trimmed, and improved as far as `steps` allow."""
    budget = search.algebra.budget
    deadline, whole, done = budget.spent + steps, Lemma(claim, proof), set[Lemma]()
    while lemma := next(
        (each for each in (whole, *reversed(lemmas_of(whole.proof))) if each not in done), None
    ):
        done.add(lemma)
        trim(search.rewriter, Subgoal(lemma.claim.left, lemma.claim.right), lemma.proof)
        improve = partial(improved, search, lemma.claim, context if lemma is whole else [], lemma.proof)
        if budget.spent < deadline:
            lemma.proof = budget.attempt(deadline - budget.spent, improve) or lemma.proof
    for each in done:
        _specialise(each.proof)
    return whole.proof
