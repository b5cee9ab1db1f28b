"""The type arguments that an application leaves out, and finding them by matching.

It is not trusted: `application.py` compares every type again by conversion once the unknowns are filled.
"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.check.classifiers import kind_of
from cedille.check.context import Context
from cedille.core.erasure import sort_of, variables_of
from cedille.core.evaluation import Neutral, Value, apply, is_hole
from cedille.core.matching import Matcher, Pair, guess_family
from cedille.core.readback import Unfolding, normalise
from cedille.core.terms import Definition, Hole, Sort, Thunk, Variable


def placeholder(name: str, sort: Sort, classifier: Thunk | None = None) -> Thunk:
    """A thunk to `fill` later. Until then it is an unknown variable."""
    variable = Variable(name, sort, classifier=classifier)
    variable.unknown = True
    return Thunk(variable)


def fill(slot: Thunk, value: Thunk) -> None:
    slot.term, slot.environment = value.term, value.environment


class UnknownTypes(Matcher):
    """Those of one application. They stand only in the pattern, and each is filled in where it stands."""

    def __init__(self, ctx: Context) -> None:
        super().__init__(ctx.machine)
        self.ctx = ctx
        self.unsolved: dict[Variable, Thunk] = {}
        self._unmatched_families: set[Variable] = set()

    def unknown(self, name: str, classifier: Thunk, sort: Sort = Sort.TYPE) -> Thunk:
        slot = placeholder(f"?{name}", sort, classifier)
        assert isinstance(slot.term, Variable)
        self.unsolved[slot.term] = slot
        return slot

    def is_open(self, pattern: Thunk) -> bool:
        return bool(self.unsolved) and not self.unsolved.keys().isdisjoint(variables_of(pattern))

    def unmatched_family(self, pattern: Thunk) -> Variable | None:
        """An unknown in `pattern` that is applied to known arguments, and that matching could not find."""
        failed = self._unmatched_families & variables_of(pattern)
        return next((each for each in self.unsolved if each in failed), None)

    def give_up(self, pattern: Thunk | None = None) -> None:
        """After an error: make holes of the unknowns in `pattern`, or of all."""
        for variable in list(self.unsolved.keys() & variables_of(pattern) if pattern else self.unsolved):
            fill(self.unsolved.pop(variable), Thunk(Hole(variable.sort or Sort.TERM, variable.name)))

    def match(self, pattern: Thunk, target: Thunk) -> bool:
        if not self.is_open(pattern):
            return True
        self.machine.budget.tick()
        return self._agree_in_some_form((pattern, target), self._forms(pattern, target))

    def _forms(self, pattern: Thunk, target: Thunk) -> Iterator[tuple[Value, Value]]:
        """Both as written, then both head-normalised, then both unfolded only as far as a shared name."""
        machine = self.machine
        a, b = machine.whnf(pattern, unfold=False), machine.whnf(target, unfold=False)
        yield a, b
        if isinstance(a, Neutral) or isinstance(b, Neutral):
            yield machine.whnf(pattern), machine.whnf(target)
            names = {each.head: each for each in self._unfoldings(a)}
            shared = next((each for each in self._unfoldings(b) if each.head in names), None)
            if shared is not None and not (shared is b and names[shared.head] is a):
                yield names[shared.head], shared

    def _unfoldings(self, value: Value) -> Iterator[Neutral]:
        """`value`, and what it becomes as the definitions at its head unfold in turn."""
        while isinstance(value, Neutral) and isinstance(head := value.head, Definition):
            if head.body is None or not self.machine.view.unfolds(head):
                return
            yield value
            value = self.machine.whnf(apply(Thunk(head.body), *value.arguments()), unfold=False)

    def _take_back_last(self) -> None:
        self.machine.forget()
        variable, slot = self.solutions.popitem()
        fill(slot, Thunk(variable))
        self.unsolved[variable] = slot

    def _agree_at_the_head(self, a: Value, b: Value, pair: Pair) -> bool:
        if is_hole(b):
            if isinstance(a, Neutral):
                for part in [*a.arguments(), *([Thunk(a.head)] if isinstance(a.head, Variable) else [])]:
                    self.give_up(part)
            else:
                self.give_up(a)
            return True
        if not isinstance(a, Neutral):
            return self._match_all(self._rigid_parts(a, b))
        if isinstance(a.head, Variable) and a.head in self.unsolved:
            is_solved = self._solve_family(a.head, a, b) if a.count else self._solve(a.head, pair[1])
            if a.count and not is_solved and not any(map(self.is_open, a.arguments())):
                self._unmatched_families.add(a.head)
            return is_solved
        arguments = self._rigid_parts(a, b)
        return is_hole(a) if arguments is None else self._arguments_agree(arguments)

    def _solve_family(self, unknown: Variable, a: Neutral, b: Value) -> bool:
        if any(it.unknown and it.sort is Sort.TERM for part in a.arguments() for it in variables_of(part)):
            return False  # only a term that is not checked yet could confirm a guess
        guess = guess_family(a, b)
        return guess is not None and self._solve(unknown, guess[0]) and self._arguments_agree(guess[1])

    def _arguments_agree(self, pairs: list[Pair]) -> bool:
        return all(
            (sort_of(a.term) is Sort.TERM) == (sort_of(b.term) is Sort.TERM) and self._agree(a, b)
            for a, b in pairs
        )

    def _agree(self, pattern: Thunk, target: Thunk) -> bool:
        """What has no unknown left is compared by conversion."""
        if any(variable.unknown for variable in variables_of(pattern)):
            return self.match(pattern, target)
        return self.ctx.equal(pattern, target)

    def _solve(self, unknown: Variable, solution: Thunk) -> bool:
        """A solution has the unknown's kind, and mentions no variable bound inside the matched type."""
        if self._escapes(solution):
            solution = Thunk(normalise(self.machine, solution, Unfolding.NOWHERE))
            if self._escapes(solution):
                return False
        kind = kind_of(self.ctx, solution)
        assert unknown.classifier is not None
        if kind is None or not self._agree(unknown.classifier, kind):
            return False
        self.solutions[unknown] = self.unsolved.pop(unknown)
        fill(self.solutions[unknown], solution)
        return True

    def _escapes(self, solution: Thunk) -> bool:
        return bool(self._bound) and not self._bound.isdisjoint(variables_of(solution))
