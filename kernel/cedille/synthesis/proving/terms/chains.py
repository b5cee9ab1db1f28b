"""Proving an equation by a chain of `ρ`. The goal whose sides have the least apart is looked at first."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count

from cedille.core.erasure import erase, free_variables
from cedille.core.naming import spine_of
from cedille.core.terms import Constructor, Equation, Term, Thunk, Variable
from cedille.synthesis.proving.terms.calling import calls, suggested, typed, unifier_for
from cedille.synthesis.proving.terms.facts import Fact, Sides
from cedille.synthesis.proving.terms.frames import Frame, Reach
from cedille.synthesis.proving.terms.patterns import Solution
from cedille.synthesis.proving.terms.script import Choice, Script, Tight
from cedille.synthesis.tactics.goals import abstracted, briefly

_STEP = 3  # what a step costs, in subterms that the sides do not share
_LONGEST = 10
_LARGEST = 300
_MOST_SINGLED_OUT = 4


@dataclass(frozen=True, slots=True)
class _Step:
    """The goal is `guide` with the fact's left side, or if `backwards` its right, for its variable.

    One that `is_contrived` rewrites a constant, or only one occurrence.
    """

    fact: Fact
    solution: Solution
    backwards: bool
    guide: Sides
    new: Term
    is_contrived: bool = False


@dataclass(frozen=True, slots=True)
class _Goal:
    """One that is not `computing` is kept as it was written."""

    sides: Sides
    computing: bool
    steps: tuple[_Step, ...] = ()
    cost: int = 0


def _head(term: Term) -> tuple[Term, int]:
    head, arguments = spine_of(term)
    return head.definition if isinstance(head, Constructor) else head, len(arguments)


class Chain:
    def __init__(self, frame: Frame, reach: Reach) -> None:
        self._frame, self._reach = frame, reach
        self._patterns, self._computer = frame.library.patterns, frame.library.computer
        self._x = Variable(frame.here.fresh("x"))
        self._proofs: dict[object, Script | None] = {}

    def proof(self, left: Thunk, right: Thunk, end: str = "β") -> Script | None:
        computer, key = self._computer, self._patterns.key
        written = computer.written(left), computer.written(right)
        if self._patterns.equal(*written):
            return end
        order, seen, room = count(), set[tuple[int, int]](), self._reach.goals
        pending = [(0, next(order), _Goal(written, computing)) for computing in (True, False)]
        while pending:
            goal = heappop(pending)[2]
            a, b = map(computer.computed, goal.sides) if goal.computing else goal.sides
            if (key(a), key(b)) in seen or (goal.steps and self._justified(goal.steps[-1]) is None):
                continue
            seen.add((key(a), key(b)))
            if self._patterns.equal(a, b):
                return self._script(goal.steps, end)
            room -= bool(goal.steps)
            if room < -self._reach.goals:
                break
            for step in (
                self._steps((a, b), len(goal.steps)) if room >= 0 and len(goal.steps) < _LONGEST else ()
            ):
                c, d = [self._patterns.substituted(each, {self._x: step.new}) for each in step.guide]
                if not goal.computing:
                    c, d = computer.written(Thunk(c)), computer.written(Thunk(d))
                is_new = step.fact.is_local and all(each.fact is not step.fact for each in goal.steps)
                cost = goal.cost + (0 if is_new else _STEP) + step.backwards + _STEP * step.is_contrived
                if (distance := self._distance(c, d)) < _LARGEST:
                    after = _Goal((c, d), goal.computing, (*goal.steps, step), cost)
                    heappush(pending, (distance and cost + distance, next(order), after))
        return None

    def _distance(self, left: Term, right: Term) -> int:
        a, b = [Counter(map(self._patterns.key, self._patterns.subterms(each))) for each in (left, right)]
        return (a - b).total() + (b - a).total()

    def _steps(self, sides: Sides, depth: int) -> Iterator[_Step]:
        frame, patterns = self._frame, self._patterns
        parts = [part for side in sides for part in patterns.subterms(side)]
        distinct = list({patterns.key(each): each for each in parts}.values())
        by_head: dict[tuple[Term, int], list[Term]] = {}
        for part in distinct:
            by_head.setdefault(_head(part), []).append(part)
        for fact in (*frame.equations, *frame.library.equations):
            if fact.premises and self._reach.calls <= 0:
                continue
            frame.here.machine.budget.tick(12)
            forms = {(patterns.key(a), patterns.key(b)): (a, b) for a, b in fact.forms}.values()
            for backwards in (False, True):
                is_seen = False
                for old, new in [form[::-1] if backwards else form for form in forms]:
                    if not backwards and fact.unknowns:
                        yield from self._closing(fact, old, new, sides)
                    head, is_closed = _head(old), fact.unknowns.isdisjoint(free_variables(old))
                    is_loose = (is_closed and fact.is_local) or (head[0] in fact.unknowns and head[1])
                    for part in distinct if is_loose else by_head.get(head, ()):
                        found: Solution = {}
                        if patterns.match(old, part, fact.unknowns, found):
                            is_seen = True
                            for solution in self._completed(fact, found, new):
                                result = patterns.substituted(new, solution)
                                for number, guide in enumerate(self._guides(sides, part, parts)):
                                    is_contrived = bool(number or not free_variables(part))
                                    yield _Step(fact, solution, backwards, guide, result, is_contrived)
                if not (is_seen or fact.arguments) and depth < 2 and fact.is_local:
                    yield from self._hidden(fact, backwards, sides)

    def _completed(self, fact: Fact, found: Solution, new: Term) -> Iterator[Solution]:
        for solution in suggested(self._frame, fact, found) if fact.premises else [found]:
            missing = (fact.unknowns & free_variables(new)) - solution.keys()
            if not missing:
                yield solution
            elif solution and missing <= fact.indices:
                unifier = unifier_for(self._frame, fact, solution)
                if typed(self._frame.erased(), fact, unifier) and missing <= unifier.solutions.keys():
                    yield solution | {each: erase(unifier.resolved(Thunk(each))) for each in missing}

    def _closing(self, fact: Fact, old: Term, new: Term, sides: Sides) -> Iterator[_Step]:
        """Where the whole goal is an instance."""
        match, (left, right) = self._patterns.match, sides
        for a, b, guide in ((left, right, (self._x, right)), (right, left, (left, self._x))):
            found: Solution = {}
            if match(old, a, fact.unknowns, found) and match(new, b, fact.unknowns, found):
                yield from (_Step(fact, each, False, guide, b) for each in self._completed(fact, found, new))

    def _hidden(self, fact: Fact, backwards: bool, sides: Sides) -> Iterator[_Step]:
        """Where `ρ+` finds what the goal does not show."""
        here, x = self._frame.here, self._x
        old, new = fact.forms[-1][::-1] if backwards else fact.forms[-1]
        if free_variables(old) and free_variables(old) <= free_variables(goal := Equation(*sides)):
            found = briefly(here, lambda: abstracted(here, Thunk(goal), Thunk(old), x, normalising=True))
            if found and found[1] and isinstance(guide := found[0], Equation):
                yield _Step(fact, {}, backwards, (guide.left, guide.right), new)

    def _guides(self, sides: Sides, part: Term, parts: list[Term]) -> Iterator[Sides]:
        """Every occurrence, and then each alone."""
        patterns, key = self._patterns, self._patterns.key(part)

        def guide(only: int | None) -> Sides:
            numbers = count()

            def change(term: Term) -> Term | None:
                if patterns.key(term) != key:
                    return None
                return self._x if only in (None, next(numbers)) else term

            return patterns.replaced(sides[0], change), patterns.replaced(sides[1], change)

        yield guide(None)
        if 1 < (total := sum(patterns.key(each) == key for each in parts)) <= _MOST_SINGLED_OUT:
            yield from map(guide, range(total))

    def _justified(self, step: _Step) -> Script | None:
        frame, fact = self._frame.erased(), step.fact
        key = fact, *[(unknown, self._patterns.key(term)) for unknown, term in step.solution.items()]
        if key not in self._proofs:
            frame.here.machine.budget.tick(100)
            self._proofs[key] = next(
                calls(frame, fact, unifier_for(frame, fact, step.solution), self._reach), None
            )
        return self._proofs[key]

    def _script(self, steps: tuple[_Step, ...], end: str) -> Script:
        script: Script = end
        for step in reversed(steps):
            proof = self._justified(step)
            assert proof is not None
            written = ("ς " * step.backwards, Tight(proof))
            direct = [proof, ("ς ", Tight(proof))] if script == "β" else []
            script = Choice(*direct, (self._rewrite(written, Equation(*step.guide)), script))
        return script

    def _rewrite(self, proof: Script, guide: Term) -> Script:
        here, x = self._frame.here, self._x
        return Choice(
            "",
            ("ρ ", proof, " - "),
            ("ρ+ ", proof, " - "),
            lambda: ("ρ ", proof, f" @{x.name}. {here.text(Thunk(guide), x)} - "),
        )
