"""The arguments that an application leaves out, and finding them by unification.

It only proposes: each type is compared again once they are filled in, and each solution is typed again.
"""

from __future__ import annotations

from cedille.check.classifiers import kind_of
from cedille.check.context import Context
from cedille.check.matching import Matcher, fill, placeholder
from cedille.core.erasure import variables_of
from cedille.core.evaluation import Neutral, Stuck, Value, apply, is_hole
from cedille.core.matching import rigid_parts
from cedille.core.readback import Unfolding, normalise
from cedille.core.terms import (
    Definition,
    Hole,
    Sort,
    Thunk,
    Variable,
)

Pair = tuple[Thunk, Thunk]


def is_open(value: Thunk) -> bool:
    """Whether it waits for an unknown, or for an argument that has not been elaborated yet."""
    return any(each.unknown for each in variables_of(value))


def is_flexible(value: Value) -> bool:
    return isinstance(value, Neutral) and isinstance(value.head, Variable) and value.head.unknown


class Unknowns(Matcher):
    """Types and erased terms, on either side. A pair that only a guess could solve is put off.

    `add ?m ?n` against `add a b` is such a pair, since `add` is not injective.
    """

    def __init__(self, ctx: Context) -> None:
        super().__init__(ctx)
        self._put_off: list[Pair] = []
        self._is_guessing = False

    def new(self, name: str, sort: Sort, classifier: Thunk) -> Thunk:
        slot = placeholder(f"?{name}", sort, classifier)
        assert isinstance(slot.term, Variable)
        self.unsolved[slot.term] = slot
        return slot

    def give_up(self, pattern: Thunk | None = None) -> None:
        for variable in list(self.unsolved.keys() & variables_of(pattern) if pattern else self.unsolved):
            fill(self.unsolved.pop(variable), Thunk(Hole(variable.sort or Sort.TERM, variable.name)))

    def mark(self) -> tuple[int, int]:
        return len(self._solved), len(self._put_off)

    def solved_since(self, mark: tuple[int, int]) -> list[Thunk]:
        return [slot for _, slot in self._solved[mark[0] :]]

    def go_back(self, mark: tuple[int, int]) -> None:
        self._undo(mark[0])
        del self._put_off[mark[1] :]

    def retry(self, *, guessing: bool) -> bool:
        """Whether a pair that was put off now solves something. It makes one guess at most."""
        pairs, self._put_off, before = self._put_off, [], len(self._solved)
        for pair in pairs:
            self._is_guessing = guessing and len(self._solved) == before
            if any(map(is_open, pair)):
                self.match(*pair)
        self._is_guessing = False
        return len(self._solved) > before

    def match(self, pattern: Thunk, target: Thunk) -> bool:
        """False if they cannot agree, and then nothing is solved."""
        if not (is_open(pattern) or is_open(target)):
            return self.ctx.equal(pattern, target)
        self.ctx.machine.budget.tick()
        mark = self.mark()
        for a, b in self._forms(pattern, target):
            if self._agree_at_the_head(a, b, (pattern, target)):
                return True
            self.go_back(mark)
        return False

    def match_what_agrees(self, pattern: Thunk, target: Thunk) -> None:
        """Of two types that clash, so that a message shows only their real difference."""
        whnf = self.ctx.machine.whnf
        for pair in rigid_parts(whnf(pattern, unfold=False), whnf(target, unfold=False), self._fresh) or ():
            self.match(*pair)

    def _agree_at_the_head(self, a: Value, b: Value, pair: Pair) -> bool:
        if is_hole(a) or is_hole(b):
            for each in pair:
                self.give_up(each)
            return True
        for flexible, other in ((a, pair[1]), (b, pair[0])):
            if isinstance(flexible, Neutral) and flexible.head in self.unsolved and not flexible.count:
                assert isinstance(flexible.head, Variable)
                is_itself = isinstance(a, Neutral) and isinstance(b, Neutral) and a.head is b.head
                return is_itself or self._solve(flexible.head, other)
        if self._unfolds(a) or self._unfolds(b):
            if not self._is_guessing:
                return False  # the next form is unfolded
        elif any(map(self._is_blocked, (a, b), pair)):
            if self._is_guessing and (self._guess_family(a, b) or self._guess_family(b, a)):
                return True
            if not self._is_guessing or is_flexible(a) or is_flexible(b):
                self._put_off.append(pair)
                return True
        parts = rigid_parts(a, b, self._fresh)
        return parts is not None and all(self.match(*each) for each in parts)

    def _unfolds(self, value: Value) -> bool:
        """Whether it is a term with a definition at its head."""
        head = value.head if isinstance(value, Neutral) else None
        if not isinstance(head, Definition | Variable) or head.sort is not Sort.TERM:
            return False
        body = head.body if isinstance(head, Definition) else head.definition
        return body is not None and self.ctx.machine.view.unfolds(head)

    def _is_blocked(self, value: Value, whole: Thunk) -> bool:
        """Whether it may reduce further once more is known."""
        return is_flexible(value) or (
            isinstance(value, Neutral) and isinstance(value.head, Stuck) and is_open(whole)
        )

    def _guess_family(self, flexible: Value, other: Value) -> bool:
        """`?F a…` against `G b… c…` gives `?F = G b…`."""
        if not (
            isinstance(flexible, Neutral) and flexible.head in self.unsolved and isinstance(other, Neutral)
        ):
            return False
        extra, given = other.count - flexible.count, other.arguments()
        if extra < 0 or isinstance(other.head, Stuck) or other.head is flexible.head:
            return False
        assert isinstance(flexible.head, Variable)
        return self._solve(flexible.head, apply(Thunk(other.head), *given[:extra])) and all(
            map(self.match, flexible.arguments(), given[extra:])
        )

    def _fresh(self, variable: Variable) -> Thunk:
        self._bound.add(fresh := variable.fresh())
        return Thunk(fresh)

    def _solve(self, unknown: Variable, solution: Thunk) -> bool:
        if self._escapes(solution) and not is_open(solution):
            solution = Thunk(normalise(self.ctx.machine, solution, Unfolding.NOWHERE))
        if self._escapes(solution) or unknown in variables_of(solution):
            return False
        if unknown.sort is Sort.TYPE:
            kind = kind_of(self.ctx, solution)
            if kind is None or unknown.classifier is None or not self.match(unknown.classifier, kind):
                return False
        slot, link = self.unsolved.pop(unknown), Variable("solution", unknown.sort)
        fill(slot, Thunk(link, (link, solution, None)))  # not a copy, since the solution may yet be filled
        self._solved.append((unknown, slot))
        return True
