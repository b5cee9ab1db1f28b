"""The arguments that an application leaves out, and finding them by unification.

It only proposes: each type is compared again once they are filled in, and each solution is typed again.
"""

from __future__ import annotations

from cedille.check.aliases import quantify
from cedille.check.classifiers import is_ill_kinded, kind_of
from cedille.check.shapes import as_binding, bound_sort
from cedille.check.unknown_types import UnknownTypes, fill
from cedille.core.erasure import variables_of
from cedille.core.evaluation import Neutral, Stuck, Value, domain, instantiate, is_hole
from cedille.core.matching import Mark, Pair, guess_family
from cedille.core.readback import Unfolding, normalise
from cedille.core.terms import Definition, Parameter, Quantifier, Sort, Thunk, Variable, bind, delay


def is_open(value: Thunk) -> bool:
    """Whether it waits for an unknown, or for an argument that has not been elaborated yet."""
    return any(each.unknown for each in variables_of(value))


def is_flexible(value: Value) -> bool:
    return isinstance(value, Neutral) and isinstance(value.head, Variable) and value.head.unknown


class Unknowns(UnknownTypes):
    """Types and erased terms, on either side. A pair that only a guess could solve is put off.

    `add ?m ?n` against `add a b` is such a pair, since `add` is not injective.
    """

    _is_guessing = False

    def solved_since(self, mark: Mark) -> list[Thunk]:
        return list(self.solutions.values())[mark[0] :]

    def retry(self, *, guessing: bool) -> bool:
        """Whether a pair that was put off now solves something. It makes one guess at most."""
        pairs, self._put_off, before = self._put_off, [], len(self.solutions)
        for pair in pairs:
            self._is_guessing = guessing and len(self.solutions) == before
            if any(map(is_open, pair)):
                self.match(*pair)
        self._is_guessing = False
        return len(self.solutions) > before

    def guess_motive(self) -> bool:
        """Whether it solves a pair `?P x…` and `T` that was put off, with `λ x…. T` for `?P`."""
        for pair in list(self._put_off):
            for flexible, other in (pair, pair[::-1]):
                family = self.machine.whnf(flexible)
                if isinstance(family, Neutral) and not is_open(other) and self._abstract(family, other):
                    return True
        return False

    def _abstract(self, family: Neutral, type_: Thunk) -> bool:
        """An argument that is no variable stays as it is in the type."""
        unknown, whnf, quote = family.head, self.machine.whnf, self.ctx.quote
        if not isinstance(unknown, Variable) or unknown not in self.unsolved or not unknown.classifier:
            return False
        kind, body, binders = unknown.classifier, quote(type_), list[Parameter]()
        for argument in map(quote, family.arguments()):
            over = as_binding(whnf(kind), Quantifier.PI)
            if over is None or bound_sort(over) is not Sort.TERM or is_open(domain(over)):
                return False
            x = Variable("x")
            if isinstance(argument, Variable):
                body = quote(Thunk(body, bind([argument], [Thunk(x)])))
            binders.append(Parameter(x, quote(domain(over))))
            kind = instantiate(over, Thunk(x))
        motive = Thunk(quantify(binders, body, Quantifier.LAMBDA))
        return not is_ill_kinded(self.ctx, motive) and self._solve(unknown, motive)

    def match(self, pattern: Thunk, target: Thunk) -> bool:
        if not (is_open(pattern) or is_open(target)):
            return self.ctx.equal(pattern, target)
        self.machine.budget.tick()
        return self._agree_in_some_form((pattern, target), self._forms(pattern, target))

    def match_what_agrees(self, pattern: Thunk, target: Thunk) -> None:
        """Of two types that clash, so that a message shows only their real difference."""
        whnf = self.machine.whnf
        for pair in self._rigid_parts(whnf(pattern, unfold=False), whnf(target, unfold=False)) or ():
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
        return self._match_all(self._rigid_parts(a, b))

    def _unfolds(self, value: Value) -> bool:
        """Whether it is a term with a definition at its head."""
        head = value.head if isinstance(value, Neutral) else None
        if not isinstance(head, Definition | Variable) or head.sort is not Sort.TERM:
            return False
        body = head.body if isinstance(head, Definition) else head.definition
        return body is not None and self.machine.view.unfolds(head)

    def _is_blocked(self, value: Value, whole: Thunk) -> bool:
        """Whether it may reduce further once more is known."""
        return is_flexible(value) or (
            isinstance(value, Neutral) and isinstance(value.head, Stuck) and is_open(whole)
        )

    def _guess_family(self, flexible: Value, other: Value) -> bool:
        if not isinstance(flexible, Neutral) or flexible.head not in self.unsolved:
            return False
        if isinstance(other, Neutral) and other.head is flexible.head:
            return False
        assert isinstance(flexible.head, Variable)
        guess, mark = guess_family(flexible, other), self.mark()
        if guess is not None and self._solve(flexible.head, guess[0]) and self._match_all(guess[1]):
            return True
        self.go_back(mark)
        return False

    def _solve(self, unknown: Variable, solution: Thunk) -> bool:
        if self._escapes(solution) and not is_open(solution):
            solution = Thunk(normalise(self.machine, solution, Unfolding.NOWHERE))
        if self._escapes(solution) or unknown in variables_of(solution):
            return False
        if unknown.sort is Sort.TYPE:
            kind = kind_of(self.ctx, solution)
            if kind is None or unknown.classifier is None or not self.match(unknown.classifier, kind):
                return False
        while isinstance(solution.term, Variable) and solution.environment is not None:
            solution = delay(solution.term, solution.environment)  # or nested calls make a chain of links
        slot, link = self.unsolved.pop(unknown), Variable("solution", unknown.sort)
        fill(slot, Thunk(link, (link, solution, None)))  # not a copy, since the solution may yet be filled
        self.solutions[unknown] = slot
        return True
