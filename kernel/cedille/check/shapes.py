"""T ⇝ Π, ∀, ι or an equation: reducing a classifier until it shows the shape that a rule needs."""

from __future__ import annotations

from cedille.check.context import Context
from cedille.check.problems import Code
from cedille.core.evaluation import Value, is_hole, sides
from cedille.core.terms import Binding, Equation, Quantifier, Sort, Thunk
from cedille.syntax import surface


def as_binding(value: Value, quantifier: Quantifier) -> Thunk | None:
    if type(value) is Thunk and type(value.term) is Binding and value.term.quantifier is quantifier:
        return value
    return None


def is_function(value: Value) -> bool:
    return bool(as_binding(value, Quantifier.PI) or as_binding(value, Quantifier.FORALL))


def bound_sort(closure: Thunk) -> Sort:
    assert isinstance(closure.term, Binding)
    return closure.term.variable.sort or Sort.TERM


def expect_binding(
    ctx: Context, at: surface.Node, type_: Thunk, quantifier: Quantifier, summary: str, label: str
) -> Thunk | None:
    """None if the type has another shape, which is reported unless the type is a hole."""
    value = ctx.machine.whnf(type_)
    closure = as_binding(value, quantifier)
    if closure is None and not is_hole(value):
        ctx.report(at, Code.TYPE, summary, (label, type_))
    return closure


def expect_equation(
    ctx: Context, at: surface.Node, type_: Thunk, construct: str, *, is_goal: bool
) -> tuple[Thunk, Thunk] | None:
    """The two sides. None if the type is no equation, which is reported unless it is a hole."""
    value = ctx.machine.whnf(type_)
    if type(value) is Thunk and type(value.term) is Equation:
        return sides(value)
    if is_hole(value):
        return None
    if is_goal:
        advice = "; bind the goal's variables first, with `λ` or `Λ`" * is_function(value)
        summary = f"`{construct}` proves an equation, but none is expected{advice}"
        ctx.report(at, Code.TYPE, summary, ("expected", type_))
    else:
        advice = "; give this its arguments, in parentheses" * is_function(value)
        summary = f"`{construct}` needs a proof of an equation here{advice}"
        ctx.report(at, Code.TYPE, summary, ("found", type_))
        ctx.session.problems[-1].lacks_arguments = is_function(value)
    return None


def needs_goal(ctx: Context, at: surface.Node, what: str, remedy: str) -> None:
    ctx.report(at, Code.INFERENCE, f"the type of {what} cannot be inferred here; {remedy}")
