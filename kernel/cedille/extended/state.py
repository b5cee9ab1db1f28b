"""What the rules of the extended language share while they elaborate one declaration."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Protocol

from cedille.check.context import Context, Extension, Trace
from cedille.check.problems import Code, Problem
from cedille.core.erasure import free_variables
from cedille.core.terms import Term, Thunk, Variable
from cedille.syntax import surface


@dataclass(slots=True, eq=False)
class Given:
    """An argument of a call, written (as `node`) or inferred, with the type that the call has after it."""

    node: surface.Node | None
    term: Term
    type: Thunk
    result: Thunk


class Called(Protocol):
    """A function whose clauses are being elaborated, as the calls in them see it."""

    @property
    def parameters(self) -> Sequence[Variable]: ...

    def expanded(self, node: surface.Node, given: int) -> surface.Node:
        """A call with too few unerased arguments may have to become a λ."""

    def call(self, ctx: Context, node: surface.Node, arguments: Sequence[Given]) -> Term | None:
        """What stands for it at the arguments for its `parameters`, if not the call itself."""


@dataclass(eq=False)
class Elaboration(Extension):
    """While it `is_replaying`, the clauses have been checked, and are elaborated again under their `μ`."""

    functions: Mapping[Variable, Called] = field(default_factory=dict)
    is_replaying: bool = False
    stuck_calls: list[surface.Node] = field(default_factory=list)  # that no `ih` can stand for
    types: dict[Term, Thunk] = field(default_factory=dict)  # of terms that inference may meet again
    pattern_names: dict[Variable, str] = field(default_factory=dict)  # the first that each original was given
    groups: dict[surface.Node, surface.Node] = field(default_factory=dict)  # operators, as applications
    rebuilt: set[Variable] = field(default_factory=set)  # subjects, which stand for their pattern at run time


def state_of(ctx: Context) -> Elaboration:
    assert isinstance(ctx.session.extension, Elaboration)
    return ctx.session.extension


@contextmanager
def silently(ctx: Context) -> Iterator[list[Problem]]:
    """What is elaborated inside leaves no trace and no error. Afterwards the list has all but its holes."""
    session, faults = ctx.session, list[Problem]()
    before = session.problems, session.warnings, session.faults, session.trace, session.tracing
    session.problems, session.warnings, session.trace, session.tracing = [], [], Trace(), False
    try:
        yield faults
    finally:
        faults += [each for each in session.problems if each.code is not Code.HOLE]
        session.problems, session.warnings, session.faults, session.trace, session.tracing = before


def attempt(ctx: Context, elaborate: Callable[[], Term], *, keeps_trace: bool = False) -> Term | None:
    """None if it has an error, which is not reported. With its trace it also keeps its holes."""
    if keeps_trace:
        session = ctx.session
        count, problems, warnings = session.faults, len(session.problems), len(session.warnings)
        term = elaborate()
        if session.faults == count:
            return term
        session.faults = count
        del session.problems[problems:], session.warnings[warnings:]
        return None
    with silently(ctx) as faults:
        term = elaborate()
    return None if faults else term


@contextmanager
def calling(ctx: Context, functions: Mapping[Variable, Called]) -> Iterator[None]:
    """The functions around a local one stay."""
    state = state_of(ctx)
    outer, state.functions = state.functions, {**state.functions, **functions}
    try:
        yield
    finally:
        state.functions = outer


@dataclass(slots=True, eq=False)
class Replay:
    """What went wrong when the clauses of these functions were elaborated again."""

    functions: set[Variable]
    faults: list[Problem]
    stuck_calls: list[surface.Node]

    def is_whole(self, *terms: Term) -> bool:
        is_called = any(self.functions & free_variables(each, erased=False) for each in terms)
        return not (self.faults or self.stuck_calls or is_called)


@contextmanager
def replaying(ctx: Context, functions: Mapping[Variable, Called]) -> Iterator[Replay]:
    state = state_of(ctx)
    before, state.is_replaying, state.stuck_calls = (state.is_replaying, state.stuck_calls), True, []
    try:
        with calling(ctx, functions), silently(ctx) as faults:
            yield Replay(set(functions), faults, state.stuck_calls)
    finally:
        state.is_replaying, state.stuck_calls = before


def function_of(ctx: Context, head: object) -> Called | None:
    return state_of(ctx).functions.get(ctx.session.original(head)) if isinstance(head, Variable) else None


def head_of_call(node: surface.Node) -> tuple[surface.Node, int]:
    """With the number of plain arguments that it is given."""
    given = 0
    while isinstance(node := surface.unparenthesised(node), surface.Application):
        given += sum(each.mode is surface.Mode.PLAIN for each in node.arguments)
        node = node.head
    return node, given


def expanded_call(ctx: Context, node: surface.Node) -> surface.Node:
    head, given = head_of_call(node)
    is_named = isinstance(head, surface.Name) and state_of(ctx).functions
    function = function_of(ctx, ctx.find(head.text)) if isinstance(head, surface.Name) and is_named else None
    return function.expanded(node, given) if function else node


def names_a_function(ctx: Context, node: surface.Node) -> bool:
    names = {each.name for each in state_of(ctx).functions}
    return any(isinstance(each, surface.Name) and each.text in names for each in surface.walk(node))


class Aside(Context):
    """A variable that is in scope for the elaborator alone. No name finds it, and no goal lists it."""

    __slots__ = ("held",)

    def __init__(self, outer: Context, held: Variable) -> None:
        super().__init__(outer.session, outer)
        self.held = held


def all_locals(ctx: Context) -> Iterator[tuple[Variable, bool]]:
    """Innermost first, each with whether the user sees it."""
    context: Context | None = ctx
    while context is not None:
        if isinstance(context, Aside):
            yield context.held, False
        elif context.variable is not None:
            yield context.variable, True
        context = context.outer


def current(ctx: Context, original: Variable) -> Variable:
    """The copy of it that has all that matches have found out here."""
    return next(each for each, _ in all_locals(ctx) if ctx.session.original(each) is original)
