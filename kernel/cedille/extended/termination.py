"""Finding the order in which the calls of a function go down, or saying why there is none.

This only has to find the order. It is the type of `ih` that proves that the recursion ends.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from cedille.check.cases import as_subject
from cedille.check.context import Context
from cedille.check.problems import Code, Problem
from cedille.core.terms import FAILED_TERM, Term, Variable
from cedille.extended.building import dependencies
from cedille.extended.function import Function
from cedille.extended.patterns import Abandoned, Row
from cedille.extended.recursion import Recursion
from cedille.extended.recursive_calls import Callee, is_unchanged
from cedille.extended.state import Given, head_of_call, replaying
from cedille.syntax import surface

_Nodes = set[surface.Node]
_Decreasing = Callable[[Variable], _Nodes]  # the calls that go down on an argument


@dataclass(slots=True, eq=False)
class _Call:
    """`unchanged` has the parameters that it passes on as they are, in every case that it is in."""

    ctx: Context
    arguments: dict[Variable, Term]
    unchanged: set[Variable]


@dataclass(eq=False)
class Calls:
    """The function while its clauses are first checked, as a variable of its type. It notes each call."""

    parameters: list[Variable]
    found: dict[surface.Node, _Call] = field(default_factory=dict)

    def expanded(self, node: surface.Node, given: int) -> surface.Node:
        return node

    def call(self, ctx: Context, node: surface.Node, arguments: Sequence[Given]) -> None:
        if node.start < node.end:  # or inference made it up, from a call that is written
            given = {
                parameter: each.term for parameter, each in zip(self.parameters, arguments, strict=False)
            }
            unchanged = {parameter for parameter, each in given.items() if is_unchanged(ctx, each, parameter)}
            self.found.setdefault(node, _Call(ctx, given, unchanged)).unchanged &= unchanged


@dataclass(slots=True, eq=False)
class _Outcome:
    """Of elaborating the clauses again, under one order."""

    term: Term | None
    decreasing: set[surface.Node]
    faults: list[Problem]


def require_only_calls(ctx: Context, function: Variable, calls: Iterable[surface.Node]) -> None:
    """Where it is named though it is not called, it is in an untyped term."""
    heads = {head_of_call(node)[0] for node in calls}
    for name, meaning in ctx.session.trace.references.items():
        if isinstance(meaning, Variable) and ctx.session.original(meaning) is function and name not in heads:
            summary = f"`{name.text}` cannot stand in an equation or a guide inside its own definition"
            ctx.report(name, Code.TERMINATION, summary)
            return


class Termination:
    def __init__(self, function: Function, calls: Calls) -> None:
        self.function, self.ctx, self.calls = function, function.branch.root, calls
        self.candidates = function.candidates
        self._outcomes: dict[Variable, _Outcome] = {}

    def term(self) -> Term:
        """The leftmost argument that will do alone, or else a lexicographic order."""
        found = self.calls.found
        for parameter in self.candidates:
            if self._changing(parameter) == set(found) and (term := self._alone(parameter).term):
                return term
        holes = [each.start for each in self.ctx.session.problems if each.code is Code.HOLE]
        unfinished = {node for node in found if any(node.start <= at < node.end for at in holes)}
        # Finding out which calls go down takes an elaboration for each argument, so a guess goes first.
        order, remaining = self._order(set(found), self._likely_decreasing)
        is_worth_trying = len(order) > 1 and not (remaining or unfinished)
        if is_worth_trying and (term := self._elaborated(order, self._likely_decreasing).term):
            return term
        order, remaining = self._order(set(found) - unfinished, self._decreasing)
        if remaining:
            self._report(min(remaining, key=self._merit))
            return FAILED_TERM
        if unfinished:  # what fills the holes may yet go down
            return FAILED_TERM
        outcome = self._elaborated(order, self._decreasing)
        if outcome.term is None:
            stuck = sorted(set(found) - outcome.decreasing, key=lambda node: node.start)
            at = [*(surface.Node(it.start, it.end) for it in outcome.faults), *stuck, *found][0]
            summary = (
                "the recursion cannot be shown to end, since this may not be a subterm; "
                "call the function directly on a variable of a pattern"
            )
            self.ctx.report(at, Code.TERMINATION, summary)
        return outcome.term or FAILED_TERM

    def _merit(self, call: surface.Node) -> tuple[int, list[bool], int]:
        """The call to blame goes down on the fewest arguments, and spoils the leftmost."""
        goes_down = [call in self._decreasing(each) for each in self.candidates]
        return sum(goes_down), goes_down, call.start

    def _order(self, calls: _Nodes, decreasing: _Decreasing) -> tuple[list[Variable], _Nodes]:
        """With the calls that it leaves. Each argument goes down in all that are left and change it."""

        def makes_progress(parameter: Variable) -> bool:
            changed = calls & self._changing(parameter)
            return bool(changed) and changed <= decreasing(parameter)

        order = []
        while parameter := next(filter(makes_progress, self.candidates), None):
            order.append(parameter)
            calls = calls - decreasing(parameter)
        return order, calls

    def _changing(self, parameter: Variable) -> _Nodes:
        return {node for node, call in self.calls.found.items() if parameter not in call.unchanged}

    def _decreasing(self, parameter: Variable) -> _Nodes:
        return self._alone(parameter).decreasing

    def _likely_decreasing(self, parameter: Variable) -> _Nodes:
        return self._decreasing(parameter) if parameter in self._outcomes else self._changing(parameter)

    def _alone(self, parameter: Variable) -> _Outcome:
        if parameter not in self._outcomes:
            self._outcomes[parameter] = self._elaborated([parameter], self._decreasing)
        return self._outcomes[parameter]

    def _elaborated(self, order: list[Variable], decreasing: _Decreasing) -> _Outcome:
        def next_subject(rows: Sequence[Row], above: Sequence[Variable]) -> Variable | None:
            """A further one only where some call needs it."""
            if not above or len(order) == 1:
                return None if above else order[0]
            calls = {
                it for it in self.calls.found for row in rows if row.clause.start <= it.start < row.clause.end
            }
            calls -= {it for each in above for it in decreasing(each)}
            return next((each for each in order if each not in above and calls & decreasing(each)), None)

        function, term, fixed = self.function, None, self._fixed(order)
        recursion = Recursion(function.leaves, next_subject)
        callee = Callee(function.parameters, recursion.levels)
        with replaying(self.ctx, {function.variable: callee}) as replay, suppress(Abandoned):
            changing = [each for each in function.parameters if each not in fixed]
            term = recursion.term(function.branch, function.rows, changing)
        whole = term if term and replay.is_whole(term) else None
        return _Outcome(whole, callee.decreasing - set(replay.stuck_calls), replay.faults)

    def _fixed(self, order: list[Variable]) -> set[Variable]:
        """The parameters that no call changes, but for erased indices, which a motive can simply bind."""
        ctx, parameters = self.ctx, self.calls.parameters
        subjects = [
            as_subject(self.ctx.session, ctx.machine.whnf(each.classifier))
            for each in order
            if each.classifier
        ]
        indices = [ctx.quote(it) for each in subjects if each for it in each.indices]
        steady = {
            each for each in parameters if all(each in call.unchanged for call in self.calls.found.values())
        }
        steady -= {*order, *(each for each in steady if each.erased and each in indices)}
        return {each for each in steady if dependencies(ctx, [each]) & set(parameters) <= steady}

    def _report(self, node: surface.Node) -> None:
        call, details = self.calls.found[node], []
        unerased = [each for each in self.calls.parameters if not each.erased]
        for number, parameter in enumerate(unerased, 1):
            if parameter not in call.arguments:
                why = "is not given here, and is no subterm"
            elif parameter not in self.candidates:
                why = "is of no recursive datatype"
            elif parameter in call.unchanged:
                why = "is the same as before"
            elif node in self._decreasing(parameter):
                why = "goes down here, but not in another call"
            else:
                why = "is no subterm of its pattern"
            details.append((f"argument {number} {why}", call.arguments.get(parameter, _MISSING)))
        summary = "this call does not go down on a subterm, so the recursion may never end"
        call.ctx.report(node, Code.TERMINATION, summary, *details)


_MISSING = Variable("_")
