"""What the rules of the extended language share while they elaborate one declaration."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Protocol

from cedille.check.context import Context, Extension, Trace
from cedille.check.problems import Code, Problem
from cedille.core.terms import Term, Thunk, Variable
from cedille.syntax import surface


@dataclass(slots=True, eq=False)
class Given:
    """An argument of a call, written (as `node`) or inferred, with the type that the call has after it."""

    node: surface.Node | None
    term: Term
    type: Thunk
    result: Thunk


class Function(Protocol):
    """The function whose clauses are being elaborated. It is a `variable` in them."""

    variable: Variable
    binders: int

    def expanded(self, ctx: Context, node: surface.Node) -> surface.Node:
        """A call of it with too few arguments may have to become a λ. Any other node stays."""

    def call(self, ctx: Context, node: surface.Node, arguments: Sequence[Given]) -> Term | None:
        """What stands for it at its first `binders` arguments, if not the call itself."""


@dataclass(eq=False)
class Elaboration(Extension):
    """While it `is_replaying`, the clauses have been checked, and are elaborated again under their `μ`."""

    function: Function | None = None
    is_replaying: bool = False
    stuck_calls: list[surface.Node] = field(default_factory=list)  # that no `ih` can stand for
    types: dict[Term, Thunk] = field(default_factory=dict)  # of terms that inference may meet again
    pattern_names: dict[Variable, str] = field(default_factory=dict)  # the first that each original was given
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


def is_named_in(node: surface.Node, function: Variable) -> bool:
    return any(isinstance(each, surface.Name) and each.text == function.name for each in surface.walk(node))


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
