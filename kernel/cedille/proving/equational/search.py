"""The search for a proof: simplify, use the induction hypotheses, split, and conjecture lemmas."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from cedille.proving.equational.algebra import TooLarge
from cedille.proving.equational.assuming import assume
from cedille.proving.equational.claims import (
    Applied,
    CaseSplit,
    Claim,
    Given,
    Induction,
    KnownClaim,
    Lemma,
    Proof,
    ProofCase,
    ProofStep,
    RecursiveCall,
    Shown,
    Stated,
)
from cedille.proving.equational.conjectures import Conjecture, Conjecturer
from cedille.proving.equational.first_order import Descent, Expr, Head, Type, variables_in
from cedille.proving.equational.rewriter import Rewriter, Subgoal, rules_of
from cedille.proving.equational.simple_types import constructors_of, is_known, is_recursive, type_of
from cedille.proving.equational.testing import Tester

# What nested splits may cost in all. One on a condition costs 1.
_SPLITS, _NEEDED_SPLIT, _IDLE_SPLIT = 8, 2, 5
_MOST_VARIANTS = 10
_MOST_CONJECTURES = 4
_MOST_CHOICES = 2
_LEMMA_STEPS = 120_000  # for a lemma that needs no other

Variant = tuple[Subgoal, list[ProofStep]]


class ProofSearch:
    """`depth` is how many levels of new lemmas a proof may have. `stuck` is the first goal left open."""

    def __init__(self, rewriter: Rewriter, tester: Tester) -> None:
        self.rewriter, self.tester, self.algebra = rewriter, tester, rewriter.algebra
        self.conjecturer = Conjecturer(rewriter, tester)
        self.stuck: Subgoal | None = None
        self.proved: dict[Claim, Lemma] = {}
        self.under_way: list[Claim] = []
        self._failed: dict[Claim, tuple[int, int]] = {}

    def lemma(self, claim: Claim, depth: int, steps: int = 0) -> Lemma | None:
        """Prove it, and keep it for rewriting."""
        if claim in self.proved:
            return self.proved[claim]
        effort = depth, len(self.rewriter.lemmas)
        tried = self._failed.get(claim, (-1, -1))
        if claim in self.under_way or (tried[0] >= depth and tried[1] == effort[1]):
            return None
        self._failed[claim] = effort
        self.under_way.append(claim)
        try:
            proof = self.algebra.budget.attempt(
                steps or _LEMMA_STEPS * 3**depth, lambda: self.prove(claim, (), depth)
            )
        finally:
            self.under_way.pop()
        if proof is None:
            return None
        lemma = self.proved[claim] = Lemma(claim, proof)
        self.rewriter.add(KnownClaim(claim, lemma))
        return lemma

    def prove(self, claim: Claim, context: Sequence[KnownClaim], depth: int) -> Proof | None:
        given = [Given(erased=each.erased) for each in claim.premises]
        hypotheses = [*context, *map(KnownClaim, claim.premises, given)]
        for level in range(depth + 1):
            with suppress(TooLarge):
                if proof := self._prove(claim, hypotheses, level):
                    proof.premises = given
                    return proof
        return None

    def _prove(self, claim: Claim, hypotheses: list[KnownClaim], depth: int) -> Proof | None:
        sides = [claim.left, claim.right, *[side for each in hypotheses for side in each.claim.sides()]]
        bound = {variable for each in hypotheses for variable in each.claim.variables}
        variables = [each for each in variables_in(sides) if each not in bound]
        variables = [each for each in dict.fromkeys([*claim.variables, *variables]) if not each.head.fixed]
        subterms = [each for each in variables if each.head.subterm_of]
        start = Subgoal(claim.left, claim.right)
        if depth == 0 or subterms:
            inductive = [found for each in subterms for found in self._hypotheses_at(each, [])]
            if proof := self._assuming(
                start, hypotheses + inductive, depth, _SPLITS if subterms else _IDLE_SPLIT - 1
            ):
                return proof
        elif proof := self._by_a_wider_lemma(start, hypotheses, depth):
            return proof
        for variable in self._blocking(sides) or [each for each in variables if self._can_split(each)]:
            if variable in variables and is_recursive(variable.head.type):
                others = [each for each in variables if each is not variable]
                if proof := self._induct(start, hypotheses, variable, others, depth):
                    return proof
        return None if subterms or depth == 0 else self._assuming(start, hypotheses, depth, _NEEDED_SPLIT + 1)

    def _by_a_wider_lemma(self, goal: Subgoal, hypotheses: list[KnownClaim], depth: int) -> Proof | None:
        settled = assume(self.rewriter, goal, hypotheses)
        if isinstance(settled, Shown):
            return None
        return self._by_lemma([self.rewriter.simplify(settled, shrinking=True)], depth, 0)

    def _blocking(self, sides: Iterable[Expr], *, outermost: bool = False) -> list[Expr]:
        """The variables that calls wait for, those that hold up the most first."""
        votes: Counter[Expr] = Counter()
        for side in sides:
            for part in [side] if outermost else side.parts:
                subject = part.subject
                while subject and subject.subject:
                    subject = subject.subject
                if subject and subject.is_variable and self._can_split(subject):
                    votes[subject] += 1
        return [each for each, _ in votes.most_common()]

    def _choices(self, goal: Subgoal, splits: int) -> list[tuple[Expr, int]]:
        """Variables to split, and the cost: little, if a call has taken one constructor and wants more, or
        is known to give one that is no mere verdict."""
        known = [each.claim for each in goal.facts]
        sides = goal.sides
        calls = [part for side in sides for part in side.parts if part.exposed]
        calls += [
            each.left for each in known if each.right.is_constructed and is_recursive(type_of(each.right))
        ]
        begun = self._blocking(calls, outermost=True)
        costs = [(each, _NEEDED_SPLIT if each in begun else _IDLE_SPLIT) for each in self._blocking(sides)]
        return sorted([each for each in costs if each[1] <= splits], key=lambda each: each[1])[:_MOST_CHOICES]

    def _can_split(self, subject: Expr) -> bool:
        type_ = type_of(subject)
        is_fixed = subject.is_variable and subject.head.fixed
        if is_fixed or constructors_of(type_) is None or not is_known(type_):
            return False
        return all(each.head.is_nameable and not each.head.erased for each in subject.variables())

    def _cases(self, subject: Expr, type_: Type, induction: Descent | None) -> Iterator[Expr]:
        for constructor, types in constructors_of(type_) or ():
            fields = tuple(
                [self.algebra.variable(f"{subject.head.name}'" * (each == type_), each) for each in types]
            )
            for field in fields:
                field.head.is_nameable = True
                field.head.subterm_of = induction if field.head.type == type_ else None
            yield self.algebra.call(constructor, fields)

    def _induct(
        self, goal: Subgoal, hypotheses: list[KnownClaim], variable: Expr, others: list[Expr], depth: int
    ) -> Proof | None:
        others = [each for each in others if not each.head.subterm_of and is_known(each.head.type)]
        along = [each for each in hypotheses if any(map(each.claim.mentions, (variable, *others)))]
        copies = {each.head: self.algebra.variable(each.head.name, each.head.type) for each in others}
        for old, new in copies.items():
            new.head.erased, new.head.is_nameable = old.erased, True
        premises = [each.claim.as_premise(erased=each.claim.erased) for each in along]
        motive = Claim((*copies.values(), *premises), goal.left, goal.right)
        induction = Induction(variable, motive.at(self.algebra, copies))
        kept = [each for each in hypotheses if each not in along]
        cases = self._each_case(goal, variable, kept, along, induction, others, depth, _SPLITS)
        if cases is None:
            return None
        return Proof([], CaseSplit(variable, variable.head.type, along, cases, induction, others))

    def _hypotheses_at(self, subterm: Expr, usual: list[Expr]) -> list[KnownClaim]:
        """The induction hypothesis, and its instance at the variables that were generalised."""
        induction = subterm.head.subterm_of
        if not isinstance(induction, Induction):
            return []
        claim = induction.claim.at(self.algebra, {induction.variable.head: subterm})
        general = KnownClaim(claim, RecursiveCall(induction, subterm))
        if not usual:
            return [general]
        values = {each.head: value for each, value in zip(claim.variables, usual, strict=True)}
        rest = Claim(tuple(claim.premises), claim.left, claim.right)
        instance = rest.at(self.algebra, values)
        return [KnownClaim(instance, Applied(general.evidence, claim, values)), general]

    def _each_case(
        self,
        goal: Subgoal,
        variable: Expr,
        kept: list[KnownClaim],
        along: list[KnownClaim],
        induction: Descent | None,
        usual: list[Expr],
        depth: int,
        splits: int,
    ) -> list[ProofCase] | None:
        cases = []
        for value in self._cases(variable, variable.head.type, induction):
            values, given = {variable.head: value}, [Given() for _ in along]
            new = list(map(KnownClaim, [each.claim.at(self.algebra, values) for each in along], given))
            for each in value.arguments:
                new += self._hypotheses_at(each, usual)
            refined = goal.at(self.algebra, values)
            if (proof := self._assuming(refined, kept + new, depth, splits)) is None:
                return None
            cases.append(ProofCase(value, given, proof))
        return cases

    def _assuming(self, goal: Subgoal, new: Iterable[KnownClaim], depth: int, splits: int) -> Proof | None:
        if goal.is_trivial:
            return Proof()
        settled = assume(self.rewriter, goal, new)
        return Proof([], settled) if isinstance(settled, Shown) else self._solve(settled, depth, splits)

    def _solve(self, goal: Subgoal, depth: int, splits: int) -> Proof | None:
        variants = []
        for variant, steps in self._variants(goal):
            if variant.is_trivial:
                return Proof(steps)
            variants.append((variant, steps))
        base, steps = variants[0]
        proof = None
        if splits > 0 and (condition := self._condition(base)):
            proof = self._split_on(base, condition, depth, splits)
            if not proof and depth and (proof := self._by_lemma(variants, depth, splits)):
                return proof
        else:
            choices = self._choices(base, splits)
            proof = self._split_some(base, choices, 0, splits)
            if not proof and depth:
                if proof := self._by_lemma(variants, depth, splits):
                    return proof
                proof = self._split_some(base, choices[:1], depth, splits)
        if proof is None and depth and splits > _SPLITS - _NEEDED_SPLIT and len(self.under_way) == 1:
            self.stuck = self.stuck or base
        return proof and proof.after(steps)

    def _variants(self, goal: Subgoal) -> Iterator[Variant]:
        """First the goal with the facts alone, and then with the other hypotheses used in various ways."""
        rewriter = self.rewriter
        base, steps = rewriter.simplify(goal, shrinking=True)
        yield base, steps
        rules = rules_of(*goal.rules)
        normal, more = rewriter.simplify(base)
        seen = {base[:2]}

        def found() -> Iterator[Variant]:
            yield rewriter.simplify(goal, rules)
            starts = {
                each[:2]: (each, way) for each, way in ((goal, []), (base, steps), (normal, steps + more))
            }
            for start, way in starts.values():
                for move, _ in zip(rewriter.moves(start, rules), range(_MOST_VARIANTS), strict=False):
                    with suppress(TooLarge):
                        moved, rest = rewriter.simplify(rewriter.after(start, move))
                        yield moved, [*way, move, *rest]
                        if len(goal.rules) > 1:
                            again, last = rewriter.simplify(moved, rules)
                            yield again, [*way, move, *rest, *last]
            yield normal, steps + more

        for variant in found():
            if variant[0][:2] not in seen:
                seen.add(variant[0][:2])
                yield variant

    def _condition(self, goal: Subgoal) -> Expr | None:
        """A subject that is no variable, of a type without recursion, such as a comparison."""
        for whole in goal.sides:
            for part in reversed(whole.parts):
                subject = part.subject
                if subject and not is_recursive(type_of(subject)) and self._can_split(subject):
                    inner = subject.subject
                    if inner is None or is_recursive(type_of(inner)) or not self._can_split(inner):
                        return subject
        return None

    def _split_on(self, goal: Subgoal, subject: Expr, depth: int, splits: int) -> Proof | None:
        if subject.is_variable:
            return self._split_some(goal, [(subject, 1)], depth, splits)
        outcomes = []
        for value in self._cases(subject, type_of(subject), None):
            given = Given()
            settled = assume(self.rewriter, goal, [KnownClaim(Claim((), subject, value), given)])
            outcomes.append((value, given, settled))
        is_forked = sum(isinstance(each, Subgoal) for *_, each in outcomes) > 1
        if is_forked and (proof := self._by_constancy(goal, subject, depth, splits)):
            return proof
        cases = []
        for value, given, each in outcomes:
            proof = (
                self._solve(each, depth, splits - is_forked) if isinstance(each, Subgoal) else Proof([], each)
            )
            if proof is None:
                return None
            cases.append(ProofCase(value, [given], proof))
        return Proof([], CaseSplit(subject, type_of(subject), [], cases))

    def _split_some(
        self, goal: Subgoal, choices: list[tuple[Expr, int]], depth: int, splits: int
    ) -> Proof | None:
        hypotheses = [*goal.facts, *goal.rules]
        for variable, cost in choices:
            along = [each for each in hypotheses if each.claim.mentions(variable)]
            kept = [each for each in hypotheses if each not in along]
            induction = variable.head.subterm_of
            cases = self._each_case(goal, variable, kept, along, induction, [], depth, splits - cost)
            if cases is not None:
                return Proof([], CaseSplit(variable, variable.head.type, along, cases))
        return None

    def _by_constancy(self, goal: Subgoal, condition: Expr, depth: int, splits: int) -> Proof | None:
        """A condition that the tests never see change is a lemma, and not a reason to split."""
        trials = self.tester.satisfying([each.claim for each in goal.facts])
        seen = {value for place, value in enumerate(self.tester.column(condition)) if trials >> place & 1}
        if depth and len(seen) == 1 and (value := seen.pop()) and value.is_value:
            for conjecture in self.conjecturer.about(goal, condition, value):
                if step := self._step_by(conjecture, depth):
                    proof = self._solve(self.rewriter.after(goal, step), depth, splits - 1)
                    return proof and proof.after([step])
        return None

    def _by_lemma(self, variants: list[Variant], depth: int, splits: int) -> Proof | None:
        found: dict[Claim, tuple[tuple[int, int], Conjecture, Variant]] = {}
        for variant in sorted(variants, key=lambda each: each[0].left.size + each[0].right.size)[:3]:
            for left, right in self.conjecturer.pairs(variant[0]):
                with suppress(TooLarge):
                    for rank, each in enumerate(self.conjecturer.about(variant[0], left, right)):
                        if not self._is_circular(each.claim):
                            found.setdefault(each.claim, ((each.size + 3 * rank, rank), each, variant))
        ranked = sorted(found.values(), key=lambda each: each[0])
        for _, conjecture, (goal, steps) in ranked[:_MOST_CONJECTURES]:
            if step := self._step_by(conjecture, depth):
                goal = self.rewriter.after(goal, step)
                if goal.is_trivial:
                    return Proof([*steps, step])
                proof = self._solve(goal, depth, splits - 2) if splits > -2 else None
                if proof:
                    return proof.after([*steps, step])
        return None

    def _is_circular(self, claim: Claim) -> bool:
        """Whether it is no more than an instance of what is being proved."""
        for outer in self.under_way:
            for sides in (outer.equation, outer.equation[::-1]):
                values: dict[Head, Expr] = {}
                if (
                    self.algebra.match_all(sides, claim.equation, outer.unknowns, values)
                    and len(claim.premises) == len(outer.premises)
                    and all(each.is_variable for each in values.values())
                ):
                    return True
        return False

    def _step_by(self, conjecture: Conjecture, depth: int) -> ProofStep | None:
        claim, values = conjecture.claim, conjecture.values
        lemma = self.lemma(claim, depth - 1)
        if lemma is None:
            return None
        premises = [
            Stated(each.claim, Proof([], Shown(each.evidence, each.claim))) for each in conjecture.premises
        ]
        old, new = (self.algebra.evaluate(side, values) for side in claim.equation)
        return ProofStep(Applied(lemma, claim, values, premises), old, new)
