"""Finding the argument on which each of some mutual functions goes down, or saying why there is none."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from cedille.check.context import Context
from cedille.check.problems import Code
from cedille.core.terms import Term, Variable
from cedille.extended.function import Function
from cedille.extended.patterns import Abandoned
from cedille.extended.recursion import Recursion
from cedille.extended.recursive_calls import Callee
from cedille.extended.state import Given, replaying, state_of
from cedille.syntax import surface

Choice = dict[Function, Variable]
_Options = dict[Function, list[Variable]]


@dataclass(eq=False)
class Call:
    """For each argument of the caller, `subterms` has the callee's parameters that get a subterm of it."""

    ctx: Context
    caller: Function
    callee: Function
    arguments: dict[Variable, Term]
    subterms: dict[Variable, set[Variable]] = field(default_factory=dict)

    def prune(self, options: _Options) -> bool:
        """Drop the arguments that cannot make this call go down. Whether there were any."""
        pairs = [
            (own, its)
            for own in options[self.caller]
            for its in self.subterms.get(own, ())
            if its in options[self.callee] and (own is its or self.caller is not self.callee)
        ]
        before = options[self.caller], options[self.callee]
        for function, kept in (self.caller, {it for it, _ in pairs}), (self.callee, {it for _, it in pairs}):
            options[function] = [each for each in options[function] if each in kept]
        return before != (options[self.caller], options[self.callee])


@dataclass(eq=False)
class Noting:
    """The callee while the clauses of the caller are first checked."""

    caller: Function
    callee: Function
    calls: dict[surface.Node, Call]

    def __post_init__(self) -> None:
        self.parameters: Sequence[Variable] = self.callee.parameters

    def expanded(self, node: surface.Node, given: int) -> surface.Node:
        return node

    def call(self, ctx: Context, node: surface.Node, arguments: Sequence[Given]) -> None:
        if node.start < node.end:  # or inference made it up, from a call that is written
            given = {it: each.term for it, each in zip(self.parameters, arguments, strict=False)}
            self.calls.setdefault(node, Call(ctx, self.caller, self.callee, given))


@dataclass(eq=False)
class _Probe(Callee):
    """Under a `μ` on one argument of the caller, it only notes which arguments are subterms."""

    calls: Mapping[surface.Node, Call] = field(default_factory=dict)

    def call(self, ctx: Context, node: surface.Node, arguments: Sequence[Given]) -> None:
        if call := self.calls.get(self.sources.get(node, node)):
            level, given = self.levels[0], zip(self.parameters, arguments, strict=False)
            found = {it for it, each in given if it in call.callee.candidates and level.at_subterm(ctx, each)}
            call.subterms.setdefault(level.induction.column, set()).update(found)
            state_of(ctx).stuck_calls += (
                [] if found else [node]
            )  # so that a local function looks for subterms


def subjects(functions: Sequence[Function], calls: Mapping[surface.Node, Call]) -> Choice | None:
    """The leftmost arguments that will do. The first call that leaves none gets the error."""
    for caller in functions:
        for column in caller.candidates:
            _probe(caller, column, functions, calls)
    if (choice := _chosen({it: it.candidates for it in functions}, list(calls.values()))) is not None:
        return choice
    nodes = sorted(calls, key=lambda node: (any(calls[node].subterms.values()), node.start))
    for count, node in enumerate(nodes, 1):
        some = [calls[each] for each in nodes[:count]]
        if _chosen({it: it.candidates for each in some for it in (each.caller, each.callee)}, some) is None:
            report_call(node, calls[node])
            break
    return None


def _probe(
    caller: Function, column: Variable, functions: Sequence[Function], calls: Mapping[surface.Node, Call]
) -> None:
    recursion = Recursion(caller.leaves, lambda _, above: None if above else column)
    probes = {each.variable: _Probe(each.parameters, recursion.levels, calls=calls) for each in functions}
    with replaying(caller.ctx, probes), suppress(Abandoned):
        recursion.term(caller.branch, caller.rows, caller.parameters)


def _chosen(options: _Options, calls: Sequence[Call]) -> Choice | None:
    while any([each.prune(options) for each in calls]):
        calls[0].ctx.machine.budget.tick(10 * len(calls))
    if not all(options.values()):
        return None
    function = next((it for it, columns in options.items() if columns[1:]), None)
    if function is None:
        return {it: columns[0] for it, columns in options.items()}
    return next(filter(None, (_chosen({**options, function: [it]}, calls) for it in options[function])), None)


def report_call(node: surface.Node, call: Call) -> None:
    details = []
    for number, parameter in enumerate(call.callee.columns, 1):
        if parameter not in call.arguments:
            why = "is not given here, and is no subterm"
        elif parameter not in call.callee.candidates:
            why = "is of no recursive datatype"
        elif any(parameter in each for each in call.subterms.values()):
            why = "goes down here, but not in every call and case"
        else:
            why = "is no subterm of a pattern"
        details.append((f"argument {number} {why}", call.arguments.get(parameter, Variable("_"))))
    summary = (
        "this call does not go down on a subterm, so the recursion may never end; "
        "each of the functions that `&` joins goes down on one argument, in every call"
    )
    call.ctx.report(node, Code.TERMINATION, summary, *details)
