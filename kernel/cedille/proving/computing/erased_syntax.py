"""Erased terms as syntax: telling them apart, matching them, and replacing their parts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from functools import reduce
from typing import TypeAlias

from cedille.core.erasure import free_variables
from cedille.core.terms import (
    Apply,
    Case,
    Constructor,
    Definition,
    Lambda,
    Match,
    Term,
    Thunk,
    Variable,
    bind,
)
from cedille.core.traversal import scopes
from cedille.core.unifier import Reducing, Unifier
from cedille.editing.vocabulary import Vocabulary
from cedille.printing.naming import spine_of
from cedille.proving.computing.briefly import briefly

Solution: TypeAlias = dict[Variable, Term]
HeadKey: TypeAlias = tuple[Term, int]
Nesting: TypeAlias = tuple[Term, int, Term]


def called(function: Term, arguments: Sequence[Term]) -> Term:
    return reduce(Apply, arguments, function)


def parts_of(term: Term) -> Iterator[Term]:
    """Outside in and from the left. The function of an application counts only as its head."""
    pending = [term]
    while pending:
        yield (term := pending.pop())
        head, arguments = spine_of(term)
        inner = [head, *(each for _, each in arguments)] if arguments else [p for _, p in scopes(head, True)]
        pending += reversed(inner)


def head_name(term: Term) -> Term:
    """A constructor counts as its name."""
    head = spine_of(term)[0]
    return head.definition if isinstance(head, Constructor) else head


def nestings(term: Term) -> frozenset[Nesting]:
    """Each name that heads an argument of a name, with the argument's position from the right."""
    return frozenset(
        (head_name(part), position, head_name(argument))
        for part in parts_of(term)
        for position, (_, argument) in enumerate(reversed(spine_of(part)[1]))
        if isinstance(head_name(part), Definition) and isinstance(head_name(argument), Definition)
    )


def names_in(term: Term) -> frozenset[Definition]:
    found = (each.definition if isinstance(each, Constructor) else each for each in parts_of(term))
    return frozenset(each for each in found if isinstance(each, Definition))


def head_of(term: Term) -> HeadKey:
    """With the number of its arguments."""
    return head_name(term), len(spine_of(term)[1])


def mapped(term: Term, change: Callable[[Term], Term]) -> Term:
    """With `change` applied to each immediate part."""
    if isinstance(term, Apply):
        function, argument = change(term.function), change(term.argument)
        return term if function is term.function and argument is term.argument else Apply(function, argument)
    if isinstance(term, Lambda):
        return term if (body := change(term.body)) is term.body else Lambda(term.variable, body)
    if isinstance(term, Match):
        subject = change(term.scrutinee)
        cases = tuple([Case(case.constructor, case.kept, change(case.body)) for case in term.cases])
        return Match(subject, cases, term.recursion[:1], origin=term.origin)
    return term


class Patterns:
    def __init__(self, here: Vocabulary) -> None:
        self._here = here
        self._numbers: dict[object, int] = {}
        self._keys: dict[Term, int] = {}
        self._censuses: dict[int, Counter[int]] = {}
        self._equal: dict[tuple[int, int], bool] = {}

    def key(self, term: Term, bound: tuple[Variable, ...] = ()) -> int:
        """The same for terms that differ only in the names of their binders."""
        if bound and free_variables(term).isdisjoint(bound):
            bound = ()
        if not bound and term in self._keys:
            return self._keys[term]
        self._here.machine.budget.tick(4)
        label: object = term.definition if isinstance(term, Constructor) else term
        if parts := scopes(term, erased=True):
            label = type(term), *[self.key(part, inner + bound) for inner, part in parts]
        elif bound:
            label = bound.index(term)
        key = self._numbers.setdefault(label, len(self._numbers))
        if not bound:
            self._keys[term] = key
        return key

    def subterms(self, term: Term, bound: tuple[Variable, ...] = ()) -> Iterator[Term]:
        """Those that use no variable bound in it, from the outside in."""
        pending = [(term, bound)]
        while pending:
            self._here.machine.budget.tick(2)
            term, bound = pending.pop()
            if not bound or free_variables(term).isdisjoint(bound):
                yield term
            pending += [(part, inner + bound) for inner, part in reversed(scopes(term, erased=True))]

    def census(self, term: Term) -> Counter[int]:
        """How often each subterm's key occurs."""
        self._here.machine.budget.tick(10)
        if (key := self.key(term)) not in self._censuses:
            self._censuses[key] = Counter(map(self.key, self.subterms(term)))
        return self._censuses[key]

    def equal(self, left: Term, right: Term) -> bool:
        """Conversion, as far as a few steps show."""
        pair = self.key(left), self.key(right)
        if pair[0] != pair[1] and pair not in self._equal:
            self._here.machine.budget.tick(20)
            self._equal[pair] = bool(briefly(self._here, lambda: self._here.equal(Thunk(left), Thunk(right))))
        return pair[0] == pair[1] or self._equal[pair]

    def matched(
        self, pairs: Iterable[tuple[Term, Term]], unknowns: Set[Variable], known: Mapping[Variable, Term] = {}
    ) -> Solution | None:
        """`known`, with what makes each pattern its term as they are written."""
        unifier = Unifier(self._here.machine, unknowns, known, self._same)
        if all(unifier.unify(Thunk(a), Thunk(b), Reducing.NOWHERE) for a, b in pairs):
            return {unknown: unifier.resolved(value) for unknown, value in unifier.solutions.items()}
        return None

    def _same(self, left: Thunk, right: Thunk) -> bool:
        """Conversion, tried only if they have the same variables."""
        a, b = self._here.ctx.quote(left), self._here.ctx.quote(right)
        return free_variables(a) == free_variables(b) and self.equal(a, b)

    def substituted(self, term: Term, values: Mapping[Variable, Term]) -> Term:
        return self._here.ctx.quote(Thunk(term, bind(values, map(Thunk, values.values()))))

    def replaced(self, term: Term, change: Callable[[Term], Term | None]) -> Term:
        """With the outermost parts replaced for which `change` gives something."""
        self._here.machine.budget.tick(3)
        return change(term) or mapped(term, lambda part: self.replaced(part, change))

    def without(self, term: Term, part: Term, other: Term) -> Term:
        """With `other` for each occurrence of `part`."""
        return self.replaced(term, lambda each: other if self.key(each) == self.key(part) else None)
