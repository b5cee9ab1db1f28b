"""Definitions by clauses.

The clauses are first checked with the function as a variable of its type, and that gives the errors and the
trace. If it is called, they are then elaborated again under a `μ`, in silence. So no user meets a `Type/ih`.
"""

from __future__ import annotations

from cedille.check.aliases import abstracted
from cedille.check.context import Context
from cedille.core.terms import FAILED_TERM, Sort, Term, Thunk
from cedille.extended.function import Function
from cedille.extended.state import calling, state_of
from cedille.extended.termination import Calls, Termination, require_only_calls
from cedille.syntax import surface


def by_clauses(ctx: Context, name: surface.Name, node: surface.Clauses, type_: Thunk) -> Term:
    """f : T | p, … ➔ t | …   when each   t ⇐ B,   with what its patterns tell, where   T = Π x…: A…. B."""
    session, faults, stuck = ctx.session, ctx.session.faults, len(state_of(ctx).stuck_calls)
    inner, variable = ctx.bind(name, Sort.TERM, type_)
    function = Function(inner, name, node, variable)
    calls = Calls(function.parameters)
    with calling(ctx, {variable: calls}):
        term = function.checked()
    if session.faults == faults:
        require_only_calls(ctx, variable, calls.found)
    if session.faults > faults or term is FAILED_TERM or state_of(ctx).stuck_calls[stuck:]:
        return FAILED_TERM  # those are calls of a function around this one, which reports them
    if calls.found:
        term = Termination(function, calls).term()
    return abstracted(function.parameters, term) if session.faults == faults else FAILED_TERM
