"""First-order matching, which proposes the type arguments that an application leaves out.

It is not trusted: `application.py` compares every type again by conversion once the unknowns are filled.
"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.check.classifiers import kind_of
from cedille.check.context import Context
from cedille.core.erasure import sort_of, variables_of
from cedille.core.evaluation import Neutral, Value, apply, domain, instantiate, is_hole
from cedille.core.readback import Unfolding, normalise
from cedille.core.terms import Binding, Definition, Hole, Sort, Thunk, Variable


def placeholder(name: str, sort: Sort, classifier: Thunk | None = None) -> Thunk:
    """A thunk to `fill` later. Until then it is an unknown variable."""
    variable = Variable(name, sort, classifier=classifier)
    variable.unknown = True
    return Thunk(variable)


def fill(slot: Thunk, value: Thunk) -> None:
    slot.term, slot.environment = value.term, value.environment


class Matcher:
    """The unknown types of one application."""

    def __init__(self, ctx: Context) -> None:
        self.ctx = ctx
        self.unsolved: dict[Variable, Thunk] = {}
        self._solved: list[tuple[Variable, Thunk]] = []
        self._bound: set[Variable] = set()
        self._unmatched_families: set[Variable] = set()

    def unknown(self, name: str, kind: Thunk) -> Thunk:
        slot = placeholder(f"?{name}", Sort.TYPE, kind)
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
            fill(self.unsolved.pop(variable), Thunk(Hole(Sort.TYPE, variable.name)))

    def match(self, pattern: Thunk, target: Thunk) -> bool:
        """Try both as written, then both head-normalised, then both unfolded only as far as a name that
        they share. A failure solves nothing."""
        if not self.is_open(pattern):
            return True
        self.ctx.machine.budget.tick()
        mark = len(self._solved)
        for a, b in self._forms(pattern, target):
            if self._same_shape(a, b, target):
                return True
            self._undo(mark)
        return False

    def _forms(self, pattern: Thunk, target: Thunk) -> Iterator[tuple[Value, Value]]:
        machine = self.ctx.machine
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
        machine = self.ctx.machine
        while isinstance(value, Neutral) and isinstance(head := value.head, Definition):
            if head.body is None or not machine.view.unfolds(head):
                return
            yield value
            value = machine.whnf(apply(Thunk(head.body), *value.arguments()), unfold=False)

    def _undo(self, mark: int) -> None:
        if len(self._solved) > mark:
            self.ctx.machine.forget()
        while len(self._solved) > mark:
            variable, slot = self._solved.pop()
            fill(slot, Thunk(variable))
            self.unsolved[variable] = slot

    def _same_shape(self, a: Value, b: Value, target: Thunk) -> bool:
        if is_hole(b):
            if isinstance(a, Neutral):
                for part in [*a.arguments(), *([Thunk(a.head)] if isinstance(a.head, Variable) else [])]:
                    self.give_up(part)
            else:
                self.give_up(a)
            return True
        if isinstance(a, Neutral):
            if isinstance(a.head, Variable) and a.head in self.unsolved:
                is_solved = self._flexible(a.head, a.arguments(), b, target)
                if a.count and not is_solved and not any(map(self.is_open, a.arguments())):
                    self._unmatched_families.add(a.head)
                return is_solved
            if not isinstance(b, Neutral) or a.head is not b.head or a.count != b.count:
                return is_hole(a)
            return self._arguments(a.arguments(), b.arguments())
        if isinstance(b, Neutral) or type(a.term) is not type(b.term):
            return False
        if isinstance(a.term, Binding) and isinstance(b.term, Binding):
            if a.term.quantifier is not b.term.quantifier or a.term.variable.sort is not b.term.variable.sort:
                return False
            x = a.term.variable.fresh()
            self._bound.add(x)
            return self.match(domain(a), domain(b)) and self.match(
                instantiate(a, Thunk(x)), instantiate(b, Thunk(x))
            )
        return True

    def _flexible(self, unknown: Variable, arguments: list[Thunk], b: Value, target: Thunk) -> bool:
        if not arguments:
            return self._solve(unknown, target)
        if (
            not isinstance(b, Neutral)
            or b.count < len(arguments)
            or not isinstance(b.head, Variable | Definition)
        ):
            return False
        if any(each.unknown and each.sort is Sort.TERM for part in arguments for each in variables_of(part)):
            return False  # only a term that is not checked yet could confirm this guess
        given = b.arguments()
        split = b.count - len(arguments)
        return self._solve(unknown, apply(Thunk(b.head), *given[:split])) and self._arguments(
            arguments, given[split:]
        )

    def _arguments(self, patterns: list[Thunk], targets: list[Thunk]) -> bool:
        for pattern, target in zip(patterns, targets, strict=True):
            if (sort_of(pattern.term) is Sort.TERM) != (sort_of(target.term) is Sort.TERM):
                return False
            if not self._agree(pattern, target):
                return False
        return True

    def _agree(self, pattern: Thunk, target: Thunk) -> bool:
        """What has no unknown left is compared by conversion."""
        if any(variable.unknown for variable in variables_of(pattern)):
            return self.match(pattern, target)
        return self.ctx.equal(pattern, target)

    def _solve(self, unknown: Variable, solution: Thunk) -> bool:
        """A solution has the unknown's kind, and mentions no variable bound inside the matched type."""
        if self._escapes(solution):
            solution = Thunk(normalise(self.ctx.machine, solution, Unfolding.NOWHERE))
            if self._escapes(solution):
                return False
        kind = kind_of(self.ctx, solution)
        assert unknown.classifier is not None
        if kind is None or not self._agree(unknown.classifier, kind):
            return False
        slot = self.unsolved.pop(unknown)
        fill(slot, solution)
        self._solved.append((unknown, slot))
        return True

    def _escapes(self, solution: Thunk) -> bool:
        return bool(self._bound) and not self._bound.isdisjoint(variables_of(solution))
