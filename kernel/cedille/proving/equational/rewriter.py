"""Goals, and rewriting them with facts, hypotheses and lemmas."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from cedille.proving.equational.algebra import Algebra
from cedille.proving.equational.claims import (
    Applied,
    Claim,
    Evidence,
    Given,
    KnownClaim,
    Proof,
    ProofStep,
    Side,
    Stated,
    flipped,
    source_of,
)
from cedille.proving.equational.first_order import Assignment, Expr, Head, variables_in
from cedille.proving.equational.ordering import Order
from cedille.proving.equational.simple_types import fits, type_of

_LONGEST = 60


class Subgoal(NamedTuple):
    """`facts` are plain equations, each to be used from left to right. `rules` are the other hypotheses."""

    left: Expr
    right: Expr
    facts: tuple[KnownClaim, ...] = ()
    rules: tuple[KnownClaim, ...] = ()

    @property
    def is_trivial(self) -> bool:
        return self.left is self.right

    @property
    def equations(self) -> list[KnownClaim]:
        return [*self.facts, *[each for each in self.rules if not each.claim.binders]]

    @property
    def sides(self) -> list[Expr]:
        """Its own, what the facts rewrite, and those of a premise that cannot be used to rewrite."""
        unused = [
            it.claim for it in self.equations[len(self.facts) :] if isinstance(source_of(it.evidence), Given)
        ]
        rewritten = [each.claim.left for each in self.facts]
        return [self.left, self.right, *rewritten, *[side for each in unused for side in each.equation]]

    @property
    def parts(self) -> tuple[Expr, ...]:
        return self.left.parts + self.right.parts

    def at(self, algebra: Algebra, values: Mapping[Head, Expr]) -> Subgoal:
        """Without its hypotheses."""
        return Subgoal(algebra.evaluate(self.left, values), algebra.evaluate(self.right, values))


class RewriteRule(NamedTuple):
    hypothesis: KnownClaim
    old: Expr
    new: Expr
    backwards: bool

    @property
    def rewrites_a_call(self) -> bool:
        return self.old.head not in self.hypothesis.claim.unknowns and not self.old.is_value


def rules_of(*hypotheses: KnownClaim) -> list[RewriteRule]:
    """Each in both directions."""
    rules = []
    for each in hypotheses:
        left, right = each.claim.equation
        if left is not right and not each.claim.is_clash:
            rules += [RewriteRule(each, left, right, False), RewriteRule(each, right, left, True)]
    return rules


PremiseProver = Callable[["Rewriter", Claim, Subgoal], Proof | None]


class Rewriter:
    """`hole` is the variable of every guide. `under_binders` proves a premise that has binders of its own."""

    def __init__(self, algebra: Algebra, under_binders: PremiseProver) -> None:
        self._under_binders = under_binders
        self.algebra, self.budget, self.order = algebra, algebra.budget, Order(algebra.budget)
        self.hole = algebra.variable("x", None)
        self.lemmas: list[KnownClaim] = []
        self._rules: dict[Head, list[RewriteRule]] = {}
        self._conditional: dict[Head, list[RewriteRule]] = {}
        self._redexes: dict[Expr, list[ProofStep]] = {}

    def use(self, lemmas: Iterable[KnownClaim]) -> None:
        """These lemmas, and no others."""
        self.lemmas, self._rules, self._conditional, self._redexes = [], {}, {}, {}
        for each in lemmas:
            self.add(each)

    def add(self, lemma: KnownClaim) -> None:
        self.lemmas.append(lemma)
        for rule in rules_of(lemma):
            if rule.rewrites_a_call:
                index = self._conditional if lemma.claim.premises else self._rules
                index.setdefault(rule.old.head, []).append(rule)
                self._redexes = {
                    node: steps for node, steps in self._redexes.items() if node.head is not rule.old.head
                }

    def replaced(self, node: Expr, old: Expr, new: Expr) -> Expr:
        if old not in node.parts:
            return node
        return self.algebra.evaluate(self.algebra.abstract(node, old, self.hole), {self.hole.head: new})

    def after(self, goal: Subgoal, *steps: ProofStep) -> Subgoal:
        left, right = goal.left, goal.right
        for step in steps:
            self.budget.tick(6)
            left = left if step.side is Side.RIGHT else self.replaced(left, step.old, step.new)
            right = right if step.side is Side.LEFT else self.replaced(right, step.old, step.new)
        return Subgoal(left, right, goal.facts, goal.rules)

    def simplify(
        self,
        goal: Subgoal,
        rules: Sequence[RewriteRule] = (),
        *,
        shrinking: bool = False,
        conditional: bool = True,
    ) -> tuple[Subgoal, list[ProofStep]]:
        """Rewrite while that goes down in the order: with the facts, then with `rules`, then with lemmas."""
        steps: list[ProofStep] = []
        while not goal.is_trivial and len(steps) < _LONGEST:
            step = self._next_step(goal, rules, shrinking, conditional)
            if step is None:
                break
            steps.append(step)
            goal = self.after(goal, step)
        return goal, steps

    def _next_step(
        self, goal: Subgoal, rules: Sequence[RewriteRule], shrinking: bool, conditional: bool
    ) -> ProofStep | None:
        parts = goal.parts
        self.budget.tick(4 + len(parts) // 2)
        for fact in goal.facts:
            if fact.claim.left in parts:
                return fact.as_step()
        for rule in rules:
            if rule.rewrites_a_call:
                for part in parts:
                    if part.head is rule.old.head:
                        for step in self.instances(rule, part, goal):
                            if self.order.greater(part, step.new):
                                return step
        for part in parts:
            if part.head in self._rules:
                for step in self.lemma_steps(part):
                    if (not shrinking or step.new.size < part.size) and self.order.greater(part, step.new):
                        return step
        for part in parts if conditional and self._conditional else ():
            for rule in self._conditional.get(part.head, ()):
                for step in self.instances(rule, part, goal):
                    if self.order.greater(part, step.new):
                        return step
        return None

    def lemma_steps(self, node: Expr) -> list[ProofStep]:
        """All that a lemma without premises makes of the whole node, the smallest first."""
        steps = self._redexes.get(node)
        if steps is None:
            rules, goal = self._rules.get(node.head, ()), Subgoal(node, node)
            found = [step for rule in rules for step in self.instances(rule, node, goal)]
            steps = self._redexes[node] = sorted(found, key=lambda step: step.new.size)
        return steps

    def moves(self, goal: Subgoal, rules: Sequence[RewriteRule]) -> Iterator[ProofStep]:
        """Each way to use one of the rules on one side, whatever the order says."""
        for side, whole in ((Side.LEFT, goal.left), (Side.RIGHT, goal.right)):
            for rule in rules:
                is_any = rule.old.head in rule.hypothesis.claim.unknowns
                for part in whole.parts:
                    if (part.head is rule.old.head or is_any) and (part is whole or not part.is_value):
                        for step in self.instances(rule, part, goal, guessing=True):
                            step.side = side
                            yield step

    def instances(
        self, rule: RewriteRule, node: Expr, goal: Subgoal, *, guessing: bool = False
    ) -> Iterator[ProofStep]:
        """With `guessing`, a variable that nothing determines is tried at each of the goal's own."""
        claim, matched = rule.hypothesis.claim, dict[Head, Expr]()
        self.budget.tick(3)
        if not self.algebra.match(rule.old, node, claim.unknowns, matched):
            return
        for values in self.completions(claim, matched, goal, guessing):
            new = self.algebra.evaluate(rule.new, values)
            if new is not node and (evidence := self.applied(rule.hypothesis, values, goal)):
                yield ProofStep(flipped(evidence) if rule.backwards else evidence, node, new)

    def completions(
        self, claim: Claim, values: dict[Head, Expr], goal: Subgoal, guessing: bool, start: int = 0
    ) -> Iterator[dict[Head, Expr]]:
        """Values for the other variables, from facts that match the premises."""
        if len(values) == len(claim.variables):
            yield values
        elif start < len(claim.premises):
            premise = claim.premises[start]
            is_open = any(each.head not in values and premise.mentions(each) for each in claim.variables)
            for fact in goal.equations if is_open and not premise.binders else ():
                self.budget.tick(4)
                for sides in (premise.equation, premise.equation[::-1]):
                    more = dict(values)
                    if self.algebra.match_all(sides, fact.claim.equation, claim.unknowns, more):
                        yield from self.completions(claim, more, goal, guessing, start + 1)
            if guessing or not is_open:
                yield from self.completions(claim, values, goal, guessing, start + 1)
        elif guessing:
            missing = next(each.head for each in claim.variables if each.head not in values)
            for each in variables_in([goal.left, goal.right]):
                if each.head.type == missing.type:
                    yield from self.completions(claim, {**values, missing: each}, goal, guessing, start)

    def applied(self, hypothesis: KnownClaim, values: dict[Head, Expr], goal: Subgoal) -> Evidence | None:
        """None unless the values have the right types, and the premises follow at once."""
        claim, assignment = hypothesis.claim, Assignment()
        self.budget.tick(4 + 3 * len(values))
        for variable, value in values.items():
            if variable.fixed or not fits(variable.type, type_of(value), claim.types, assignment):
                return None
        premises = []
        for each in claim.premises:
            premise = each.at(self.algebra, values)
            proof = self._at_once(premise, goal)
            if proof is None:
                return None
            premises.append(Stated(premise, proof))
        return Applied(hypothesis.evidence, claim, values, premises) if claim.binders else hypothesis.evidence

    def _at_once(self, claim: Claim, goal: Subgoal) -> Proof | None:
        if claim.binders:
            return self._under_binders(self, claim, goal)
        for each in goal.equations[len(goal.facts) :]:
            if {each.claim.left, each.claim.right} == {claim.left, claim.right}:
                return Proof([each.as_step()])
        result, steps = self.simplify(Subgoal(claim.left, claim.right, goal.facts), conditional=False)
        return Proof(steps) if result.is_trivial else None
