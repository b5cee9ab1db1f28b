"""Lemmas that a stuck goal suggests: an equation between two of its parts, made as general as tests allow."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, count
from typing import NamedTuple

from cedille.proving.equational.claims import Claim, KnownClaim
from cedille.proving.equational.first_order import Expr, Head, HeadKind, Type, variables_in
from cedille.proving.equational.rewriter import Rewriter, Subgoal
from cedille.proving.equational.simple_types import formers, is_known, type_of
from cedille.proving.equational.testing import ALL, Tester, is_borne_out

_MOST_OCCURRENCES = 6
_MOST_PREMISES = 3


class Conjecture(NamedTuple):
    """At `values` the claim's sides are parts of the goal, and its premises are `premises`."""

    claim: Claim
    values: dict[Head, Expr]
    premises: list[KnownClaim]

    @property
    def size(self) -> int:
        """A premise that is more than the outcome of a test seldom makes a lemma worth having."""
        awkward = [each for each in self.claim.premises if not each.right.is_constructed]
        return sum(each.size for each in self.claim.sides()) + 10 * len(awkward)


class _Draft(NamedTuple):
    """`premises` pairs each hypothesis with its generalised claim, and `values` undoes the generalising."""

    left: Expr
    right: Expr
    premises: tuple[tuple[KnownClaim, Claim], ...]
    values: dict[Head, Expr]


class Conjecturer:
    def __init__(self, rewriter: Rewriter, tester: Tester) -> None:
        self.rewriter, self.tester, self.algebra = rewriter, tester, rewriter.algebra
        self._variables: dict[Type, list[Expr]] = {}
        self._spares: dict[Type, list[Expr]] = {}
        self._claims: dict[object, Claim] = {}

    def variable(self, type_: Type, number: int) -> Expr:
        """Claims share their variables, so that two which are alike are one."""
        known = self._variables.setdefault(type_, [])
        while len(known) <= number:
            known.append(self.algebra.variable("", type_))
            known[-1].head.is_nameable = True
        return known[number]

    def closed(self, premises: Sequence[Claim], left: Expr, right: Expr) -> tuple[Claim, dict[Head, Expr]]:
        """The claim over all the variables, and the values that give back this instance."""
        sides = [left, right, *[side for each in premises for side in each.sides()]]
        renaming: dict[Head, Expr] = {}
        for each in variables_in(sides):
            if not each.head.fixed:
                number = sum(other.type == each.head.type for other in renaming)
                renaming[each.head] = self.variable(each.head.type, number)
        left, right, *rest = [self.algebra.evaluate(each, renaming) for each in sides]
        key = left, right, *rest
        if key not in self._claims:
            types = dict.fromkeys(former for each in renaming for former in formers(each.type))
            general = [each for each in types if each.is_variable and not each.fixed]
            assumed = [Claim(each.binders, *each.equation).at(self.algebra, renaming) for each in premises]
            self._claims[key] = Claim((*general, *renaming.values(), *assumed), left, right)
        return self._claims[key], {new.head: old.nodes[()] for old, new in renaming.items()}

    def about(self, goal: Subgoal, left: Expr, right: Expr) -> Iterator[Conjecture]:
        """The most general first."""
        assumed = [each for each in (*goal.facts, *goal.rules) if not each.claim.variables]
        assumed = [each for each in assumed if not each.claim.premises or each.claim.is_clash]
        plain = [each for each in assumed if each.claim.right.is_constructed]
        drafts = [
            _Draft(left, right, tuple([(each, each.claim) for each in some]), {}) for some in (plain, assumed)
        ]
        draft = next((each for each in drafts if self._needed(each) is not None), None)
        if draft is None:
            return
        general = self._generalised(draft)
        apart = self._apart(general) or self._apart(draft)
        seen: list[Claim] = []
        for each in (apart and self._generalised(apart), general, draft):
            if each and (found := self._conjecture(each)) and found.claim not in seen:
                seen.append(found.claim)
                yield found

    def _conjecture(self, draft: _Draft) -> Conjecture | None:
        premises = self._needed(draft)
        if premises is None:
            return None
        claim, values = self.closed([claim for _, claim in premises], draft.left, draft.right)
        if not all(is_known(each.head.type) for each in claim.variables):
            return None
        if not self.tester.is_plausible(claim.premises, claim.left, claim.right):
            return None
        values = {variable: self.algebra.evaluate(value, draft.values) for variable, value in values.items()}
        return Conjecture(claim, values, [hypothesis for hypothesis, _ in premises])

    def _needed(self, draft: _Draft) -> Sequence[tuple[KnownClaim, Claim]] | None:
        """The fewest premises with which it seems to hold."""
        same, differ = self.tester.compare(draft.left, draft.right)
        if not differ:
            return () if same else None
        # A premise that only says what a variable is would undo a generalisation.
        useful = [each for each in draft.premises if not _defines_a_variable(each[1])]
        trials = [self.tester.satisfying([claim]) for _, claim in useful]
        for size in range(1, _MOST_PREMISES + 1):
            for chosen in combinations(range(len(trials)), size):
                self.algebra.budget.tick(1)
                holding = ALL
                for each in chosen:
                    holding &= trials[each]
                if is_borne_out(holding, same, differ):
                    return [useful[each] for each in chosen]
        return None

    def _fresh(self, draft: _Draft, node: Expr) -> Expr | None:
        type_ = type_of(node)
        if not is_known(type_):
            return None
        spares = self._spares.setdefault(type_, [])
        if all(each.head in draft.values for each in spares):
            spares.append(self.algebra.variable("fresh", type_))
        return next(each for each in spares if each.head not in draft.values)

    def _generalised(self, draft: _Draft) -> _Draft:
        """A variable for each part that can do without its structure, the largest first."""
        tried = {draft.left, draft.right}
        while parts := [
            each
            for each in (*draft.left.parts, *draft.right.parts)
            if each not in tried and not each.is_variable and len(each.arguments) >= each.head.arity
        ]:
            part = max(parts, key=lambda each: each.size)
            tried.add(part)
            fresh = self._fresh(draft, part)
            if fresh is None:
                continue

            def change(side: Expr, old: Expr = part, new: Expr = fresh) -> Expr:
                return self.rewriter.replaced(side, old, new)

            left, right = change(draft.left), change(draft.right)
            new = [each for each in (*left.parts, *right.parts) if each not in parts]
            if any(each.head.role is HeadKind.CASES for each in new):
                continue
            premises = tuple([(each, claim.map(change)) for each, claim in draft.premises])
            values = {**draft.values, fresh.head: self.algebra.evaluate(part, draft.values)}
            wider = _Draft(left, right, premises, values)
            if self._needed(wider) is not None:
                draft = wider
        return draft

    def _apart(self, draft: _Draft) -> _Draft | None:
        """Two variables for one that stands in several places."""
        occurrences = [*draft.left.occurrences(), *draft.right.occurrences()]
        variables = [each for each in occurrences if each.is_variable and not each.head.fixed]
        for variable in dict.fromkeys(variables):
            total, fresh = occurrences.count(variable), self._fresh(draft, variable)
            if fresh is None or not 2 < total <= _MOST_OCCURRENCES:
                continue
            for places in range(1, 1 << (total - 1)):
                bits = (places >> each & 1 for each in count())
                left, right = (self._at(side, variable, fresh, bits) for side in (draft.left, draft.right))
                same, differ = self.tester.compare(left, right)
                if same and not differ:
                    values = {**draft.values, fresh.head: self.algebra.evaluate(variable, draft.values)}
                    wider = _Draft(left, right, (), values)
                    return self._apart(wider) or wider
        return None

    def _at(self, node: Expr, old: Expr, new: Expr, bits: Iterator[int]) -> Expr:
        if node is old:
            return new if next(bits) else old
        return self.algebra.call(
            node.head, tuple([self._at(each, old, new, bits) for each in node.arguments])
        )

    def pairs(self, goal: Subgoal) -> Iterator[tuple[Expr, Expr]]:
        """Where the sides differ, from the inside out, and then parts that are a smaller part in disguise."""
        trials = self.tester.satisfying([each.claim for each in goal.facts])

        def agree(a: Expr, b: Expr) -> bool:
            same, differ = self.tester.compare(a, b)
            return not differ & trials and (bool(same & trials) or not differ)

        def differences(a: Expr, b: Expr) -> Iterator[tuple[Expr, Expr]]:
            unlike = [(x, y) for x, y in zip(a.arguments, b.arguments, strict=False) if x is not y]
            if a.head is b.head and unlike and (a.is_constructed or all(agree(x, y) for x, y in unlike)):
                yield from differences(*unlike[0])
            if not (a.head is b.head and a.is_constructed):
                yield (b, a) if a.is_constructed or a.is_variable else (a, b)

        yield from differences(goal.left, goal.right)
        parts = [each for each in dict.fromkeys(goal.parts) if each not in (goal.left, goal.right)]
        for part in parts:
            if part.subject:
                for other in parts:
                    if other.size < part.size and type_of(other) == type_of(part):
                        same, differ = self.tester.compare(part, other)
                        if same and not differ:
                            yield part, other


def _defines_a_variable(claim: Claim) -> bool:
    sides = claim.equation
    return any(one.is_variable and one not in other.parts for one, other in (sides, sides[::-1]))
