"""Guessing the arguments of a stuck call, by laying its match over the one in the definition."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, product

from cedille.core.evaluation import apply
from cedille.core.terms import (
    Case,
    Environment,
    Lambda,
    Match,
    Term,
    Thunk,
    Variable,
    delay,
    renew,
)
from cedille.printing.refolding import UNUSED, Refolder, written_spine
from cedille.printing.stuck_matches import StuckCall

_MOST_GUESSES = 12


class Overlay:
    """What the variables of a place may stand for. With the original's own `environment`, that says most."""

    def __init__(self, refolder: Refolder, place: StuckCall, environment: Environment) -> None:
        self.refolder = refolder
        self.place = place
        self.environment = environment
        self.found: dict[Variable, list[Thunk]] = {}
        self.recursions = {m.recursion[0]: m for m, _ in place.route if isinstance(m, Match) and m.recursion}

    def guesses(self, original: Match, copy: Thunk, taken: Sequence[Thunk]) -> Iterator[tuple[Thunk, ...]]:
        assert isinstance(copy.term, Match)
        self._lay(original.scrutinee, delay(copy.term.scrutinee, copy.environment))
        for pattern, argument in zip(self.place.pending, taken, strict=False):
            self._lay(pattern, argument)
        if self.environment is None:
            self._lay_cases(original, copy.term, copy.environment, frozenset())
        for step, given in reversed(self.place.route):
            if isinstance(step, Match) and isinstance(given, Case):
                if isinstance(step.scrutinee, Variable):
                    self.found.setdefault(step.scrutinee, []).insert(0, self._built(given))
            elif isinstance(step, Variable) and isinstance(given, Term):
                self._lay(given, self._options(step)[0])
        count = len(self.place.parameters) - (len(self.place.pending) - len(taken))  # η may have dropped some
        return islice(product(*map(self._options, self.place.parameters[:count])), _MOST_GUESSES)

    def _options(self, variable: Variable) -> list[Thunk]:
        options = self.found.get(variable, [])
        if self.environment is not None:
            options = [*options, delay(variable, self.environment)]
        return list({(each.term, id(each.environment)): each for each in options}.values()) or [Thunk(UNUSED)]

    def _built(self, case: Case) -> Thunk:
        return apply(Thunk(case.constructor), *[self._options(each)[0] for each in case.kept])

    def _lay(self, pattern: Term, copy: Thunk, bound: frozenset[Variable] = frozenset()) -> None:
        """Where the two differ in shape, nothing is learnt."""
        self.refolder.budget.tick(1)
        if type(pattern) is Variable and (pattern in bound or pattern not in self.recursions):
            if pattern not in bound and copy.term is not UNUSED:
                self.found.setdefault(pattern, []).append(copy)
            return
        expected, written = written_spine(Thunk(pattern))
        head, arguments = written_spine(copy)
        original, term, environment = expected.term, head.term, head.environment
        patterns = [each.term for each in written]
        if type(original) is Variable and original in self.recursions and original not in bound:
            inner = term.body if type(term) is Lambda else term
            if type(inner) is Match:
                self._lay_cases(self.recursions[original], inner, environment, bound)
            if type(term) is Match:
                arguments.insert(0, delay(term.scrutinee, environment))
        elif type(original) is Match:
            self._lay_match(original, copy, head, bound)
        elif type(original) is Lambda and not patterns:
            x = Thunk(original.variable.fresh())
            is_lambda = type(term) is Lambda and not arguments
            body = delay(term.body, (term.variable, x, environment)) if is_lambda else apply(copy, x)  # type: ignore[attr-defined]
            return self._lay(original.body, body, bound | {original.variable})
        elif type(original) is Lambda and type(term) is not Lambda:  # a let that has been contracted
            return self._lay(original.body, copy, bound | {original.variable})
        elif type(original) is Lambda:
            self._lay(original, head, bound)
        elif type(original) is Variable:
            self._lay(original, apply(head, *arguments[: max(len(arguments) - len(patterns), 0)]), bound)
        elif type(term) is Match and (call := self.refolder.call(term, environment, arguments)):
            arguments = call[1]
        for part, argument in zip(reversed(patterns), reversed(arguments), strict=False):
            self._lay(part, argument, bound)

    def _lay_match(self, original: Match, copy: Thunk, head: Thunk, bound: frozenset[Variable]) -> None:
        term, subject = head.term, original.scrutinee
        if type(term) is Match and term.origin is original.origin:
            self._lay(subject, delay(term.scrutinee, head.environment), bound)
            self._lay_cases(original, term, head.environment, bound)
        elif type(subject) is Variable and subject not in bound:
            for case in original.cases:  # the copy has taken one of them
                self._lay(case.body, copy, bound.union(original.recursion))
                self.found.setdefault(subject, []).append(self._built(case))

    def _lay_cases(
        self, original: Match, copy: Match, outer: Environment, bound: frozenset[Variable]
    ) -> None:
        for shape, case in original.by_shape.items():
            if other := copy.by_shape.get(shape):
                _, inner = renew(copy.recursion[:1] + other.kept, outer)
                self._lay(case.body, delay(other.body, inner), bound.union(original.recursion, case.kept))
