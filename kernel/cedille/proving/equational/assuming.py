"""Drawing out what hypotheses say: each simplifies the others, constructors are injective, and may clash."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from cedille.proving.equational.claims import (
    Claim,
    Given,
    KnownClaim,
    Moved,
    Proof,
    ProofStep,
    RecursiveCall,
    Shown,
    Stated,
    flipped,
    source_of,
)
from cedille.proving.equational.first_order import Expr, HeadKind
from cedille.proving.equational.injectivity import differing_arguments
from cedille.proving.equational.rewriter import Rewriter, Subgoal, rules_of
from cedille.proving.equational.simple_types import type_of

_MOST_ROUNDS = 40


def assume(rewriter: Rewriter, goal: Subgoal, new: Iterable[KnownClaim]) -> Subgoal | Shown:
    """The goal with these hypotheses too, or else the contradiction in them."""
    facts, rules, pending = list(goal.facts), list(goal.rules), list(new)
    derived: set[tuple[Expr, Expr]] = set()
    for _ in range(_MOST_ROUNDS):
        if not pending:
            known = Subgoal(goal.left, goal.right, tuple(facts), tuple(rules))
            pending = list(_consequences(rewriter, known, rules, derived))
            if not pending:
                break
        hypothesis = _simplified(rewriter, pending.pop(0), facts)
        claim = hypothesis.claim
        left, right = claim.left, claim.right
        if left is right:
            continue
        if claim.binders:
            rules.append(hypothesis)
        elif claim.is_clash:
            return Shown(hypothesis.evidence, claim)
        elif left.is_constructed and right.is_constructed:
            pending += _injections(rewriter, hypothesis)
        elif fact := _oriented(rewriter, hypothesis):
            stale = [each for each in (*facts, *rules) if _has(each.claim, fact.claim.left)]
            facts = [each for each in facts if each not in stale] + [fact]
            rules = [each for each in rules if each not in stale]
            pending += stale
        else:
            rules.append(hypothesis)
    return Subgoal(goal.left, goal.right, tuple(facts), tuple(rules))


def by_assuming(rewriter: Rewriter, claim: Claim, goal: Subgoal) -> Proof | None:
    """A claim that follows at once from its own premises and the goal's hypotheses."""
    # Only rules with simpler premises help, so that this ends.
    simpler = tuple([each for each in goal.rules if not any(p.binders for p in each.claim.premises)])
    given = [Given(erased=each.erased) for each in claim.premises]
    start = Subgoal(claim.left, claim.right, goal.facts, simpler)
    inner = assume(rewriter, start, map(KnownClaim, claim.premises, given))
    if isinstance(inner, Shown):
        return Proof([], inner, given)
    result, steps = rewriter.simplify(inner, rules_of(*inner.rules), conditional=False)
    return Proof(steps, None, given) if result.is_trivial else None


def _has(claim: Claim, node: Expr) -> bool:
    """In its conclusion. The premises are left as they are, for the facts can prove them when it is used."""
    return node in claim.left.parts or node in claim.right.parts


def _simplified(rewriter: Rewriter, hypothesis: KnownClaim, facts: list[KnownClaim]) -> KnownClaim:
    claim, evidence, hole = hypothesis.claim, hypothesis.evidence, rewriter.hole
    rewriter.budget.tick(20)
    for _ in range(_MOST_ROUNDS):
        step = next((each.as_step() for each in facts if _has(claim, each.claim.left)), None)
        if step is None and not claim.binders:
            # A premise that is no outcome of a test may show constructors once it is in normal form.
            is_kept = isinstance(source_of(evidence), RecursiveCall) or claim.right.is_constructed
            steps = rewriter.simplify(Subgoal(claim.left, claim.right, tuple(facts)), shrinking=is_kept)[1]
            step = next(iter(steps), None)
        if step is None:
            break
        sides = claim.equation
        guide = claim.concluding(*[rewriter.algebra.abstract(side, step.old, hole) for side in sides])
        claim = claim.concluding(*[rewriter.replaced(side, step.old, step.new) for side in sides])
        evidence = Moved(evidence, step.by, guide)
    return hypothesis if claim is hypothesis.claim else KnownClaim(claim, evidence)


def _oriented(rewriter: Rewriter, hypothesis: KnownClaim) -> KnownClaim | None:
    """None for an equation that is no use as a plain rewrite, in either direction."""
    left, right = hypothesis.claim.left, hypothesis.claim.right

    def urgency(old: Expr, new: Expr) -> int:
        if old in new.parts or old.is_constructed:
            return 0
        if old.is_variable and not old.head.fixed and (new.is_variable or new.is_constructed):
            return 3 if old.head.subterm_of else 4
        return 2 if new.is_constructed else 0

    forwards, backwards = urgency(left, right), urgency(right, left)
    if not forwards and not backwards:
        if any(each.head.role is HeadKind.VARIABLE for each in (left, right)):
            forwards, backwards = (not side.is_variable and not side.is_constructed for side in (left, right))
        if not forwards and not backwards:
            return None
    if forwards >= backwards:
        return hypothesis
    return KnownClaim(Claim((), right, left), flipped(hypothesis.evidence))


def _injections(rewriter: Rewriter, hypothesis: KnownClaim) -> Iterator[KnownClaim]:
    left, right = hypothesis.claim.equation
    if (type_ := type_of(left)) and (siblings := type_[0].constructors):
        for a, b, taken in differing_arguments(rewriter.algebra, left, right, siblings, rewriter.hole):
            claim, step = (
                Claim((), a, b),
                ProofStep(hypothesis.evidence, left, right, guide=Claim((), taken, b)),
            )
            yield KnownClaim(claim, Stated(claim, Proof([step])))


def _consequences(
    rewriter: Rewriter, goal: Subgoal, rules: list[KnownClaim], derived: set[tuple[Expr, Expr]]
) -> Iterator[KnownClaim]:
    """What the rules with premises give, where the facts prove those."""
    evaluate = rewriter.algebra.evaluate
    for rule in list(rules):
        claim = rule.claim
        if not claim.premises:
            continue
        for values in rewriter.completions(claim, {}, goal, False):
            sides = evaluate(claim.left, values), evaluate(claim.right, values)
            if sides not in derived and (evidence := rewriter.applied(rule, values, goal)):
                derived.add(sides)
                if not claim.variables:
                    rules.remove(rule)
                yield KnownClaim(Claim((), *sides), evidence)
