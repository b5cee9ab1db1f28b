"""Dependent intersections."""

from __future__ import annotations

from cedille.check import judgements as judge
from cedille.check.context import Context, anything
from cedille.check.judgements import Typed, term_rule
from cedille.check.problems import Code
from cedille.check.shapes import expect_binding, needs_goal
from cedille.core.evaluation import domain, instantiate
from cedille.core.terms import Annotated, Binding, Form, Quantifier, Sort, Term, Thunk
from cedille.syntax import surface


@term_rule(surface.Pair)
def pair(ctx: Context, node: surface.Pair, goal: Thunk | None) -> Typed:
    """[t₁, t₂] ⇐ ι x: A. B   when   t₁ ⇐ A,   t₂ ⇐ [t₁/x]B   and   |t₁| =βη |t₂|.
    [t₁, t₂ @x. B] ⇒ ι x: A. B   when   t₁ ⇒ A,   Γ, x: A ⊢ B ⇒ ★   and the same."""
    summary = "a pair has an intersection type, but none is expected"
    iota = expect_binding(ctx, node, goal, Quantifier.IOTA, summary, "expected") if goal else None
    if goal is None and node.guide is None:
        needs_goal(ctx, node, "this pair", "give it a guide: `[t, u @x. B]`")
    unguided = domain(iota) if iota else anything()
    first, first_type, first_value = judge.operand(
        ctx, node.first, None if node.guide and not goal else unguided
    )
    guide: Term | None = None
    found = goal or anything()
    if node.guide is not None:
        inner, x = ctx.bind(node.guide.binder, Sort.TERM, first_type)
        guide = Binding(Quantifier.IOTA, x, ctx.quote(first_type), judge.proper_type(inner, node.guide.type))
        if iota or not goal:
            found = Thunk(guide)
        iota = Thunk(guide)
    second, _, second_value = judge.operand(
        ctx, node.second, instantiate(iota, first_value) if iota else anything()
    )
    if iota:
        ctx.require_convertible(
            node, first_value, second_value, "the two components erase to different terms"
        )
    core = Annotated(Form.PAIR, (first, second))
    return Annotated(Form.CHI, (guide, core)) if guide else core, found


@term_rule(surface.Projection)
def projection(ctx: Context, node: surface.Projection, goal: Thunk | None) -> Typed:
    """t.1 ⇒ A   and   t.2 ⇒ [t.1/x]B   when   t ⇒ ι x: A. B."""
    subject, type_ = judge.synthesize(ctx, node.subject)
    if not valid_projection(ctx, node):
        return subject, anything()
    summary = f"`.{node.index}` needs an intersection"
    iota = expect_binding(ctx, node.subject, type_, Quantifier.IOTA, summary, "found")
    first = Annotated(Form.FIRST, (subject,))
    if node.index == "1":
        return first, domain(iota) if iota else anything()
    return Annotated(Form.SECOND, (subject,)), instantiate(iota, Thunk(first)) if iota else anything()


def valid_projection(ctx: Context, node: surface.Projection) -> bool:
    if node.index not in ("1", "2"):
        at = surface.Node(node.end - len(node.index) - 1, node.end)
        ctx.report(at, Code.TYPE, "the only projections are `.1` and `.2`")
    return node.index in ("1", "2")
