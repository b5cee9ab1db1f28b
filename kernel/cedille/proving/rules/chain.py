"""ρ e - ρ e' - β     for an equation. The goal whose sides have the least apart is looked at first."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from heapq import heappop, heappush
from itertools import count

from cedille.core.erasure import erase, free_variables
from cedille.core.terms import Apply, Equation, Term, Thunk, Variable
from cedille.proving.computing.briefly import abstracted
from cedille.proving.computing.erased_syntax import HeadKey, Solution, head_of
from cedille.proving.facts.fact import Fact, Sides
from cedille.proving.judgement import Judgement, Prove
from cedille.proving.rules.arguments import calls, suggested, typed
from cedille.proving.text.script import Script, Tight, Wordings

_STEP = 3  # what a step costs, in subterms that the sides do not share
_HIDDEN_STEPS = 8_000
_LONGEST = 10
_LARGEST = 300
_MOST_SINGLED_OUT = 4


@dataclass(frozen=True, slots=True)
class _Link:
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
class _Reached:
    """One that is not `computing` is kept as it was written."""

    sides: Sides
    computing: bool
    steps: tuple[_Link, ...] = ()
    cost: int = 0


def chain(goal: Judgement, prove: Prove) -> Iterator[Script]:
    """The subgoals are the premises of the equations that it uses."""
    if goal.sides and (proof := _Chain(goal, prove).proof(*goal.sides, goal.reflexivity)):
        yield proof


class _Chain:
    def __init__(self, goal: Judgement, prove: Prove) -> None:
        self._goal, self._prove, self._known, self._reach = goal.erased(), prove, goal.known, goal.reach
        self._patterns, self._computer = goal.known.library.patterns, goal.known.library.computer
        self._x = Variable(goal.here.fresh("x"))
        self._proofs: dict[object, Script | None] = {}

    def proof(self, left: Thunk, right: Thunk, end: str) -> Script | None:
        """When it has looked at as many goals as it may, it still tries to close as many again."""
        computer, key = self._computer, self._patterns.key
        written = computer.written(left), computer.written(right)
        order, seen, room = count(), set[tuple[int, int]](), self._reach.goals
        pending = [(0, next(order), _Reached(written, computing)) for computing in (True, False)]
        while pending and room > -self._reach.goals:
            goal = heappop(pending)[2]
            a, b = map(computer.computed, goal.sides) if goal.computing else goal.sides
            if (key(a), key(b)) in seen or (goal.steps and self._justified(goal.steps[-1]) is None):
                continue
            seen.add((key(a), key(b)))
            if self._patterns.equal(a, b):
                return self._script(goal.steps, end)
            room -= bool(goal.steps)
            if room >= 0 and len(goal.steps) < _LONGEST:
                for step in self._steps((a, b), is_first=goal.computing and not goal.steps):
                    after = self._after(goal, step)
                    if (distance := self._distance(*after.sides)) < _LARGEST:
                        heappush(pending, (distance and after.cost + distance, next(order), after))
        return None

    def _after(self, goal: _Reached, step: _Link) -> _Reached:
        """The first use of a hypothesis costs nothing."""
        a, b = [self._patterns.substituted(each, {self._x: step.new}) for each in step.guide]
        if not goal.computing:
            a, b = self._computer.written(Thunk(a)), self._computer.written(Thunk(b))
        is_new = step.fact.is_local and all(each.fact is not step.fact for each in goal.steps)
        cost = goal.cost + _STEP * (step.is_contrived + (not is_new)) + step.backwards
        return _Reached((a, b), goal.computing, (*goal.steps, step), cost)

    def _distance(self, left: Term, right: Term) -> int:
        a, b = self._patterns.census(left), self._patterns.census(right)
        return (a - b).total() + (b - a).total()

    def _steps(self, sides: Sides, *, is_first: bool) -> Iterator[_Link]:
        known, patterns = self._known, self._patterns
        parts = [part for side in sides for part in patterns.subterms(side)]
        distinct = list({patterns.key(each): each for each in parts}.values())
        by_head: dict[HeadKey, list[Term]] = {}
        for part in distinct:
            by_head.setdefault(head_of(part), []).append(part)
        tops = [head_of(each) for each in sides]
        for fact in (*known.equations, *known.library.equations):
            is_seen = False
            for rule in () if fact.premises and self._reach.calls <= 0 else fact.rules:
                known.here.machine.budget.tick(1)
                if fact.unknowns and not rule.backwards and (rule.head in tops or rule.head is None):
                    yield from self._closing(fact, rule.old, rule.new, sides)
                for part in distinct if rule.is_loose else by_head.get(rule.head, ()) if rule.head else ():
                    if (found := patterns.matched([(rule.old, part)], fact.unknowns)) is not None:
                        is_seen |= bool(free_variables(part))
                        for solution in self._completed(fact, found, rule.new):
                            result = patterns.substituted(rule.new, solution)
                            for number, guide in enumerate(self._guides(sides, part, parts)):
                                is_contrived = bool(number or not free_variables(part))
                                yield _Link(fact, solution, rule.backwards, guide, result, is_contrived)
            if is_first and fact.is_local and not (is_seen or fact.arguments or known.depth > 1):
                yield from self._hidden(fact, sides)

    def _completed(self, fact: Fact, found: Solution, new: Term) -> Iterator[Solution]:
        for solution in suggested(self._known, fact, found) if fact.premises else [found]:
            missing = (fact.unknowns & free_variables(new)) - solution.keys()
            if not missing:
                yield solution
            elif solution and missing <= fact.indices:
                unifier = fact.unifier(solution)
                if typed(self._goal.known, fact, unifier) and missing <= unifier.solutions.keys():
                    yield solution | {each: erase(unifier.resolved(Thunk(each))) for each in missing}

    def _closing(self, fact: Fact, old: Term, new: Term, sides: Sides) -> Iterator[_Link]:
        """Where the whole goal is an instance."""
        left, right = sides
        for a, b, guide in ((left, right, (self._x, right)), (right, left, (left, self._x))):
            if (found := self._patterns.matched([(old, a), (new, b)], fact.unknowns)) is not None:
                yield from (_Link(fact, each, False, guide, b) for each in self._completed(fact, found, new))

    def _hidden(self, fact: Fact, sides: Sides) -> Iterator[_Link]:
        """Where `ρ+` finds what the goal does not show."""
        here, goal = self._known.here, Equation(*sides)
        for backwards, (old, new) in enumerate((fact.forms[-1], fact.forms[-1][::-1])):
            if isinstance(old, Apply) and frozenset() < free_variables(old) <= free_variables(goal):
                search = partial(abstracted, here, Thunk(goal), Thunk(old), self._x, normalising=True)
                found = here.machine.budget.attempt(_HIDDEN_STEPS, search)
                if found and found[1] and isinstance(guide := found[0], Equation):
                    yield _Link(fact, {}, bool(backwards), (guide.left, guide.right), new)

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

    def _justified(self, step: _Link) -> Script | None:
        goal, fact = self._goal, step.fact
        key = fact, *[(unknown, self._patterns.key(term)) for unknown, term in step.solution.items()]
        if key not in self._proofs:
            goal.here.machine.budget.tick(100)
            self._proofs[key] = next(calls(goal, fact, fact.unifier(step.solution), self._prove), None)
        return self._proofs[key]

    def _script(self, steps: tuple[_Link, ...], end: str) -> Script:
        script: Script = end
        for step in reversed(steps):
            proof = self._justified(step)
            assert proof is not None
            written = ("ς " * step.backwards, Tight(proof))
            direct = [proof, ("ς ", Tight(proof))] if script == "β" else []
            script = Wordings(*direct, (self._rewrite(written, Equation(*step.guide)), script))
        return script

    def _rewrite(self, proof: Script, guide: Term) -> Script:
        here, x = self._known.here, self._x
        return Wordings(
            "",
            ("ρ ", proof, " - "),
            ("ρ+ ", proof, " - "),
            lambda: ("ρ ", proof, f" @{x.name}. {here.text(Thunk(guide), x)} - "),
        )
