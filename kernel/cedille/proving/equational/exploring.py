"""Lemmas that no goal points to: small terms over the goal's functions, grouped by their values in tests."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import product

from cedille.proving.equational.algebra import TooLarge
from cedille.proving.equational.claims import Claim
from cedille.proving.equational.first_order import Expr, Head, HeadKind, Type
from cedille.proving.equational.rewriter import Subgoal
from cedille.proving.equational.search import ProofSearch
from cedille.proving.equational.simple_types import (
    constructors_of,
    is_known,
    is_recursive,
    substituted,
    type_of,
)
from cedille.proving.equational.testing import SMALL_TRIALS, tuples_of_size

_MOST_TYPES = 6
_MOST_FUNCTIONS = 9
_STEPS = 25_000  # for one conjecture


class Explorer:
    def __init__(self, search: ProofSearch, sides: Sequence[Expr]) -> None:
        self.search, self.algebra, self.tester = search, search.algebra, search.tester
        self.size = 0
        self._terms: dict[tuple[Type, int], list[Expr]] = {}
        self._classes: dict[object, list[Expr]] = {}
        self._open: list[Claim] = []
        self._wanted: set[Claim] = set()
        functions = _functions(sides)[:_MOST_FUNCTIONS]
        found = [type_of(part) for side in sides for part in side.parts]
        schemes = [each.scheme for each in functions if each.scheme]
        found += [type_ for each in schemes if not each.variables for type_ in each.domains]
        self._types = [each for each in dict.fromkeys(found) if is_known(each)][:_MOST_TYPES]
        self._types += [f for t in self._types for _, fields in constructors_of(t) or () for f in fields]
        self._types = list(dict.fromkeys(self._types))
        self._signature = [
            (c, fields, type_) for type_ in self._types for c, fields in constructors_of(type_) or ()
        ]
        self._signature += [found for each in functions for found in self._instances(each)]

    def _instances(self, function: Head) -> Iterator[tuple[Head, list[Type], Type]]:
        scheme = function.scheme
        assert scheme is not None
        for chosen in product(self._types, repeat=len(scheme.variables)):
            self.algebra.budget.tick()
            assignment = dict(zip(scheme.variables, chosen, strict=True))
            types = [
                substituted(each, scheme.variables, assignment) for each in (*scheme.domains, scheme.result)
            ]
            if all(each in self._types for each in types):
                yield function, types[:-1], types[-1]

    def conjecture(self) -> None:
        """Go on to the terms of the next size."""
        self.size += 1
        found: dict[Claim, None] = {}
        for left, right in self._laws() if self.size == 1 else ():
            if self.tester.is_plausible((), left, right):
                self._open.append(claim := self.search.conjecturer.closed((), left, right)[0])
                self._wanted.add(claim)
        try:
            for type_, term in self._new_terms():
                if equal := self._classify(type_, term):
                    found[self.search.conjecturer.closed((), term, equal)[0]] = None
        finally:
            new = [each for each in found if each not in self._open]
            self._open += sorted(new, key=lambda claim: claim.right.size - 2 * len(claim.variables))

    def _laws(self) -> Iterator[tuple[Expr, Expr]]:
        """With all of these the order sorts any sum or product, so none is dropped as following."""
        operators = [
            (head, result) for head, domains, result in self._signature if domains == [result, result]
        ]

        def call(head: Head, *arguments: Expr) -> Expr:
            return self.algebra.call(head, head.prefix + arguments)

        for f, type_ in reversed(operators):
            x, y, z = (self.search.conjecturer.variable(type_, number) for number in range(3))
            yield call(f, call(f, x, y), z), call(f, x, call(f, y, z))
            yield call(f, x, y), call(f, y, x)
            yield call(f, x, call(f, y, z)), call(f, y, call(f, x, z))
            for g in [head for head, result in operators if result == type_ and head.height < f.height]:
                yield call(f, call(g, x, y), z), call(g, call(f, x, z), call(f, y, z))
                yield call(f, z, call(g, x, y)), call(g, call(f, z, x), call(f, z, y))

    def _new_terms(self) -> Iterator[tuple[Type, Expr]]:
        for type_ in self._types if self.size == 1 else ():
            for number in range(3 if is_recursive(type_) else 2):
                yield type_, self.search.conjecturer.variable(type_, number)
        rewriter = self.search.rewriter
        for head, domains, result in self._signature:
            for arguments in tuples_of_size(domains, self.size - 1, self._of_size):
                with suppress(TooLarge):
                    self.algebra.budget.tick(2)
                    term = self.algebra.call(head, head.prefix + arguments)
                    if term.head is not head or term.arguments[len(head.prefix) :] != arguments:
                        continue
                    steps = rewriter.lemma_steps(term)
                    if not any(
                        step.new.size <= term.size and rewriter.order.greater(term, step.new)
                        for step in steps
                    ):
                        yield result, term

    def _of_size(self, type_: Type, size: int) -> list[Expr]:
        return self._terms.get((type_, size), [])

    def _classify(self, type_: Type, term: Expr) -> Expr | None:
        """An earlier term that seems equal. If there is none, larger terms are built on this one."""
        column = self.tester.column(term)
        key = type_, *[column[place] for place in SMALL_TRIALS]
        if None in key:
            return None
        alike = self._classes.setdefault(key, [])
        for other in alike:
            if not self.tester.compare(term, other)[1]:
                return None if term.head is other.head and term.is_constructed else other
        alike.append(term)
        self._terms.setdefault((type_, self.size), []).append(term)
        return None

    def lemmas(self, depth: int) -> Iterator[Claim]:
        """Prove what can be of the conjectures so far, and yield each that is new."""
        failed: list[Claim] = []
        for claim in sorted(self._open, key=self._height):
            with suppress(TooLarge):
                goal = Subgoal(claim.left, claim.right)
                if claim not in self._wanted and self.search.rewriter.simplify(goal)[0].is_trivial:
                    self._open.remove(claim)
                elif any(self._is_instance(claim, other) for other in failed):
                    continue
                elif self.search.lemma(claim, depth, _STEPS * 3**depth):
                    self._open.remove(claim)
                    yield claim
                else:
                    failed.append(claim)

    def _height(self, claim: Claim) -> tuple[float, bool]:
        """What is known of a function helps with those that it defines."""
        height = max(part.head.height for side in claim.sides() for part in side.parts)
        return height, claim not in self._wanted

    def _is_instance(self, claim: Claim, of: Claim) -> bool:
        self.algebra.budget.tick(2)
        return self.algebra.match_all(of.equation, claim.equation, of.unknowns, {})


def _functions(sides: Sequence[Expr]) -> list[Head]:
    """The named functions that these are about, the nearest first."""
    heads = list(dict.fromkeys(part.head for side in sides for part in side.occurrences()))
    for head in heads:
        bodies = [head.body] if head.body else [branch.body for branch in head.branches.values()]
        inner = dict.fromkeys(part.head for body in bodies for part in body.occurrences())
        heads += [each for each in inner if each not in heads]
    return [each for each in heads if each.role is HeadKind.NAMED and each.is_nameable and each.arity]
