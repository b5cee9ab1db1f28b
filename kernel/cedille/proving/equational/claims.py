"""Statements, and the proofs that the search builds for them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import Flag
from typing import TypeAlias

from cedille.proving.equational.algebra import Algebra
from cedille.proving.equational.first_order import Descent, Expr, Former, Head, Type


class Claim:
    """An equation under binders: type variables, variables and premises. As a premise it is `given`."""

    __slots__ = ("binders", "given", "left", "premises", "right", "types", "unknowns", "variables")

    def __init__(
        self, binders: tuple[Binder, ...], left: Expr, right: Expr, given: Given | None = None
    ) -> None:
        self.binders, self.left, self.right, self.given = binders, left, right, given
        self.variables = [each for each in binders if isinstance(each, Expr)]
        self.premises = [each for each in binders if isinstance(each, Claim)]
        self.types = [each for each in binders if isinstance(each, Former)]
        self.unknowns: frozenset[Head] = frozenset([each.head for each in self.variables])

    def __repr__(self) -> str:
        return " ➔ ".join([*[f"({each})" for each in self.premises], f"{self.left} ≃ {self.right}"])

    def map(self, change: Callable[[Expr], Expr]) -> Claim:
        binders = tuple([each.map(change) if isinstance(each, Claim) else each for each in self.binders])
        left, right = change(self.left), change(self.right)
        if left is self.left and right is self.right and binders == self.binders:
            return self
        return Claim(binders, left, right, self.given)

    def at(self, algebra: Algebra, values: Mapping[Head, Expr]) -> Claim:
        return self.map(lambda side: algebra.evaluate(side, values))

    def concluding(self, left: Expr, right: Expr) -> Claim:
        return Claim(self.binders, left, right, self.given)

    def as_premise(self, name: str = "", *, erased: bool) -> Claim:
        return Claim(self.binders, self.left, self.right, Given(name, erased))

    @property
    def erased(self) -> bool:
        return self.given is not None and self.given.erased

    @property
    def equation(self) -> tuple[Expr, Expr]:
        return self.left, self.right

    def sides(self) -> list[Expr]:
        """Those of the premises too."""
        return [self.left, self.right, *[side for each in self.premises for side in each.sides()]]

    def mentions(self, node: Expr) -> bool:
        return any(part.head is node.head for side in self.sides() for part in side.parts)

    @property
    def is_clash(self) -> bool:
        left, right = self.left, self.right
        return left.is_constructed and right.is_constructed and left.head.shape != right.head.shape


Binder: TypeAlias = Former | Expr | Claim


@dataclass(eq=False)
class Given:
    """A hypothesis, or a lemma in scope. One without a `name` gets it when it is written."""

    name: str = ""
    erased: bool = False
    stands_for: Evidence | None = None  # the hypothesis that an induction turned out not to take along


@dataclass(eq=False)
class Lemma:
    claim: Claim
    proof: Proof


@dataclass(eq=False)
class Induction(Descent):
    """`claim` holds at each subterm, put for `variable`."""

    variable: Expr
    claim: Claim
    name: str = ""


@dataclass(eq=False)
class RecursiveCall:
    induction: Induction
    subterm: Expr


@dataclass(eq=False)
class Applied:
    """`of` at values for the variables of its `claim`, and at proofs of the premises, if there are any."""

    of: Evidence
    claim: Claim
    values: dict[Head, Expr]
    premises: list[Stated] = field(default_factory=list)


@dataclass(eq=False)
class Flipped:
    of: Evidence


@dataclass(eq=False)
class Moved:
    """`of` proves `guide` at the left side of the equation `by`, and this proves it at the right."""

    of: Evidence
    by: Evidence
    guide: Claim


@dataclass(eq=False)
class Stated:
    claim: Claim
    proof: Proof


Evidence: TypeAlias = Given | Lemma | RecursiveCall | Applied | Flipped | Moved | Stated


def source_of(evidence: Evidence) -> Evidence:
    while isinstance(evidence, Applied | Flipped | Moved):
        evidence = evidence.of
    return evidence


def flipped(evidence: Evidence) -> Evidence:
    return evidence.of if isinstance(evidence, Flipped) else Flipped(evidence)


@dataclass(eq=False)
class KnownClaim:
    claim: Claim
    evidence: Evidence

    def as_step(self) -> ProofStep:
        """From left to right."""
        return ProofStep(self.evidence, self.claim.left, self.claim.right)


class Side(Flag):
    LEFT = 1
    RIGHT = 2
    BOTH = 3


@dataclass(eq=False)
class ProofStep:
    """Each `old` on a side of the goal becomes `new`. A `guide` says where, if that is not everywhere."""

    by: Evidence
    old: Expr
    new: Expr
    side: Side = Side.BOTH
    guide: Claim | None = None


@dataclass(eq=False)
class Shown:
    """The goal is `claim`, or else `claim` is a clash of constructors, from which anything follows."""

    evidence: Evidence
    claim: Claim


@dataclass(eq=False)
class ProofCase:
    """`hypotheses` stand for those that the split takes along, or for the premises that an induction does."""

    value: Expr
    hypotheses: list[Given]
    proof: Proof


@dataclass(eq=False)
class CaseSplit:
    """A variable is replaced, in the hypotheses `along` too. Any other subject gives an equation."""

    subject: Expr
    type: Type
    along: list[KnownClaim]
    cases: list[ProofCase]
    induction: Induction | None = None
    generalised: list[Expr] = field(default_factory=list)

    def used(self) -> set[Evidence]:
        """By its cases."""
        return set(used_by(*[case.proof for case in self.cases]))


@dataclass(eq=False)
class Proof:
    """It introduces a claim's `premises`, rewrites, and ends: with no `end`, by β."""

    steps: list[ProofStep] = field(default_factory=list)
    end: Shown | CaseSplit | None = None
    premises: list[Given] = field(default_factory=list)

    def after(self, steps: list[ProofStep]) -> Proof:
        return Proof(steps + self.steps, self.end)


def used_by(*proofs: Proof) -> Iterator[Evidence]:
    """All their evidence, but for that inside their lemmas."""
    pending: list[Evidence | Proof] = [*proofs]
    seen: set[Evidence | Proof] = set()
    while pending:
        each = pending.pop()
        if each in seen:
            continue
        seen.add(each)
        if not isinstance(each, Proof):
            yield each
        match each:
            case Proof(steps, end):
                if isinstance(end, CaseSplit):
                    pending += [case.proof for case in reversed(end.cases)] + [h.evidence for h in end.along]
                elif end:
                    pending.append(end.evidence)
                pending += [step.by for step in reversed(steps)]
            case Applied():
                pending += [*each.premises, each.of]
            case Given(stands_for=other) if other:
                pending.append(other)
            case Flipped():
                pending.append(each.of)
            case Moved():
                pending += [each.by, each.of]
            case Stated():
                pending.append(each.proof)


def lemmas_of(proof: Proof, found: dict[Lemma, None] | None = None) -> dict[Lemma, None]:
    """Each after those that it uses."""
    found = {} if found is None else found
    for each in used_by(proof):
        if isinstance(each, Lemma) and each not in found:
            lemmas_of(each.proof, found)
            found[each] = None
    return found
