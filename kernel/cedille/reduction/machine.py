"""Normal order, call-by-name and call-by-value, as one environment machine with an explicit stack.

The counts are those of substitution, which shares nothing. The machine does share: it remembers what an
argument cost the first time, and for each later copy adds that to the count without doing the work.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import StrEnum

from cedille.core.budget import MATCH_COST, Budget
from cedille.core.evaluation import constructor_of
from cedille.core.terms import Apply, Definition, Lambda, Match, Term, Variable
from cedille.reduction.endless import EndlessMatches
from cedille.reduction.names import Unfolder, run_time_parameters
from cedille.reduction.reading import Reader
from cedille.reduction.values import (
    Atom,
    Build,
    Call,
    Delayed,
    Environment,
    Function,
    Stuck,
    Value,
    bind,
    delay,
    look_up,
    pay_for,
    take_apart,
)


class Strategy(StrEnum):
    NORMAL = "normal"
    BY_NAME = "cbn"
    BY_VALUE = "cbv"


@dataclass(slots=True)
class _Operand:
    """function □"""

    function: Value


@dataclass(slots=True)
class _Scrutinee:
    """σ □ { … }"""

    match: Match
    environment: Environment


@dataclass(slots=True)
class _Shared:
    """□, which is the value of `delayed`, begun at step `start`."""

    delayed: Delayed
    start: int


@dataclass(slots=True)
class _Part:
    """A λ, an application or a match that will stay: `done` is normal, and □ was begun at step `start`."""

    build: Build
    parts: list[Value]
    done: list[Term]
    start: int = 0


# A value on the stack is an argument: □ argument.
_Frame = Value | _Operand | _Scrutinee | _Shared | _Part


class Reduction:
    """An erased term on its way to a result. With a `reader`, a name that takes no step stays folded."""

    def __init__(
        self, term: Term, strategy: Strategy, unfolder: Unfolder, budget: Budget, reader: Reader | None = None
    ) -> None:
        self.strategy = strategy
        self.steps = 0
        self._unfolder = unfolder
        self._budget = budget
        self._reader = reader
        self._endless = EndlessMatches(budget)
        self._until = math.inf
        self._normal_form: Term | None = None
        self._stack: list[_Frame] = []
        self._focus: Value = Delayed(term, None)
        if strategy is Strategy.NORMAL:
            self._stack.append(_Part(lambda parts: parts[0], [self._focus], []))

    def run(self, until: int | None = None) -> None:
        """Go on to the result, or stop at the next redex once `until` steps have been taken."""
        self._until = stop = math.inf if until is None else until
        stack, budget, focus = self._stack, self._budget, self._force(self._focus)
        by_value = self.strategy is Strategy.BY_VALUE
        while stack:
            budget.tick(1)
            frame = stack[-1]
            if isinstance(frame, Value):
                if by_value:
                    stack[-1] = _Operand(focus)
                    focus = self._force(frame)
                    continue
                function, argument = focus, frame
            elif type(frame) is _Operand:
                function, argument = frame.function, focus
            elif type(frame) is _Shared:
                stack.pop()
                frame.delayed.weak = focus, self.steps - frame.start
                continue
            elif type(frame) is _Scrutinee:
                chosen = _choose_case(focus, frame.match, frame.environment)
                if chosen and self.steps >= stop:
                    break
                stack.pop()
                focus = self._contract(*chosen) if chosen else Stuck(focus, frame.match, frame.environment)
                continue
            else:
                focus = self._go_inside(focus)
                continue
            if type(function) is not Function:
                stack.pop()
                focus = Call(function, argument)
            elif self.steps >= stop:
                break
            else:
                stack.pop()
                term = function.term
                focus = self._contract(term.body, (term.variable, argument, function.environment))
        self._focus = focus

    def result(self, reader: Reader) -> Term:
        """Once `run` has gone all the way."""
        return self._normal_form or reader.contents(self._focus)

    def snapshot(self, reader: Reader) -> tuple[Term, Term | None]:
        """The whole term where `run` stopped, and the redex within it."""
        if self._normal_form:
            return self._normal_form, None
        term, redex = reader.read(self._focus), None
        for frame in reversed(self._stack):
            reader.budget.tick(1)
            if isinstance(frame, Value):
                term = Apply(term, reader.read(frame))
            elif isinstance(frame, _Operand):
                term = Apply(reader.read(frame.function), term)
            elif isinstance(frame, _Scrutinee):
                build, parts = take_apart(Stuck(Atom(term), frame.match, frame.environment), reader.budget)
                term = build([reader.read(part) for part in parts])
            elif isinstance(frame, _Part):
                rest = [reader.read(part) for part in frame.parts[len(frame.done) + 1 :]]
                term = frame.build([*frame.done, term, *rest])
            redex = redex or term
        return term, redex

    def _contract(self, body: Term, environment: Environment) -> Value:
        self.steps += 1
        return self._descend(body, environment)

    def _force(self, value: Value) -> Value:
        if type(value) is not Delayed:
            return value
        return self._recall(value) or self._descend(value.term, value.environment)

    def _recall(self, delayed: Delayed) -> Value | None:
        """Its value, if that is known. Otherwise the stack is made to wait for it."""
        if delayed.weak and self._charge(delayed.weak[1]):
            return delayed.weak[0]
        self._stack.append(_Shared(delayed, self.steps))
        return None

    def _charge(self, steps: int) -> bool:
        """Count steps that were taken before, unless the run must stop among them."""
        if self.steps + steps > self._until:
            return False
        self.steps += steps
        pay_for(self.steps, self._budget)
        return True

    def _descend(self, term: Term, environment: Environment) -> Value:
        """Go down to the head of a term, leaving what is around it on the stack."""
        stack, budget, unfolder = self._stack, self._budget, self._unfolder
        while True:
            target = None
            if type(term) is Variable:
                target = look_up(term, environment, budget)
                target = target or unfolder.unfold(term, None, budget)
            elif type(term) is Apply:
                argument = term.argument
                if type(argument) is Variable and argument.module:
                    target = unfolder.unfold(term, environment, budget)
                if target is None:
                    budget.tick(1)
                    stack.append(delay(argument, environment, budget))
                    term = term.function
                    continue
            elif type(term) is Lambda:
                return Function(term, environment)
            elif type(term) is Match:
                budget.tick(MATCH_COST)
                stack.append(_Scrutinee(term, environment))
                term = term.scrutinee
                continue
            elif type(term) is Definition:
                target = unfolder.unfold(term, None, budget)
            if type(target) is not Delayed:
                return target or Atom(term)
            if known := self._recall(target):
                return known
            term, environment = target.term, target.environment

    def _go_inside(self, value: Value) -> Value:
        """Normal order, when the head of `value` is done: find the leftmost part that is not yet normal."""
        stack = self._stack
        normal = value.term if type(value) is Atom else None
        if normal is None:
            stack.append(self._opened(value))
        while stack:
            frame = stack[-1]
            assert type(frame) is _Part
            if normal is not None:
                self._finish_part(frame, normal)
            if len(frame.done) == len(frame.parts):
                normal = frame.build(frame.done)
                stack.pop()
                continue
            part = frame.parts[len(frame.done)]
            frame.start = self.steps
            known = self._behind_name(part).normal
            if known is None or not self._charge(known[1]):
                self._budget.tick(1)
                return self._force(part)
            normal = known[0]
        self._normal_form = normal
        return value

    def _opened(self, value: Value) -> _Part:
        """The cases of a match that would unfold for ever stay as they are."""
        build, parts = take_apart(value, self._budget)
        if not (type(value) is Stuck and self._endless.has(value)):
            return _Part(build, parts, [])
        reader = self._reader or Reader(self._unfolder, None, self._budget)
        cases = [reader.read(each) for each in parts[1:]]
        return _Part(lambda subject: build([*subject, *cases]), parts[:1], [])

    def _finish_part(self, frame: _Part, normal: Term) -> None:
        part, steps = frame.parts[len(frame.done)], self.steps - frame.start
        pay_for(steps, self._budget)
        body = self._behind_name(part)
        body.normal = normal, steps
        is_name = body is not part or (type(part) is Function and part.name)
        frame.done.append(self._reader.read(part) if self._reader and is_name and not steps else normal)

    def _behind_name(self, value: Value) -> Value:
        if type(value) is not Delayed:
            return value
        return self._unfolder.unfold(value.term, value.environment, self._budget) or value


def _choose_case(value: Value, match: Match, environment: Environment) -> tuple[Term, Environment] | None:
    """σ and μ reduce on a constructor with all its arguments; `ih` becomes `λ x. μ ih. x { … }`."""
    head, count = (value.head, value.count) if type(value) is Call else (value, 0)
    if type(head) is not Atom or type(head.term) is not Definition:
        return None
    constructor = constructor_of(head.term)
    case = match.by_shape.get(constructor.shape) if constructor else None
    if case is None or count != len(run_time_parameters(head.term)) + len(case.kept):
        return None
    if match.recursion:
        again = match.as_function()
        if environment is not None and environment[0] is again.variable:
            environment = environment[2]  # or the environment would grow with each call
        environment = (match.recursion[0], Function(again, environment), environment)
    fields: list[Value] = []
    while len(fields) < len(case.kept):
        assert type(value) is Call
        fields.append(value.argument)
        value = value.function
    return case.body, bind(case.kept, reversed(fields), environment)
