"""Numerals, and a `Λ` or the classifier of a `λ` in a type that is left out."""

from __future__ import annotations

from cedille.check import functions, kinding
from cedille.check import judgements as judge
from cedille.check.context import Context, anything
from cedille.check.judgements import Typed
from cedille.check.problems import Code
from cedille.check.shapes import as_binding, bound_sort
from cedille.core.evaluation import domain, instantiate
from cedille.core.terms import (
    FAILED_TERM,
    HIDDEN,
    Annotated,
    Binding,
    Form,
    Quantifier,
    Term,
    Thunk,
    Variable,
)
from cedille.extended.state import silently, state_of
from cedille.syntax import surface

LARGEST_NUMERAL = 5_000
NAMELESS = "x" + HIDDEN


def spelled_out(ctx: Context, node: surface.Numeral) -> surface.Node | None:
    """`suc (suc zero)` for `2`, all at the numeral's place. None after an error."""
    if len(node.digits) > 20 or int(node.digits) > LARGEST_NUMERAL:
        ctx.report(node, Code.LIMIT, f"a numeral may be at most {LARGEST_NUMERAL:,}; compute a larger number")
        return None
    count, start, end = int(node.digits), node.start, node.end
    if missing := [name for name in ("zero", "suc")[: 1 + bool(count)] if ctx.find(name) is None]:
        summary = f"a numeral stands for `suc (… zero)`, but `{missing[0]}` is not in scope"
        ctx.report(node, Code.SCOPE, summary)
        return None
    result: surface.Node = surface.Name(start, end, "zero")
    for _ in range(count):
        argument = surface.Argument(start, end, surface.Mode.PLAIN, result)
        result = surface.Application(start, end, surface.Name(start, end, "suc"), [argument])
    return result


def numeral(ctx: Context, node: surface.Numeral, goal: Thunk | None) -> Typed:
    """The names that it stands for leave no trace, and the first of their errors is the numeral's."""
    spelled = spelled_out(ctx, node)
    if spelled is None:
        return FAILED_TERM, anything()
    with silently(ctx) as faults:
        typed = judge.term(ctx, spelled, goal)
    if faults:
        ctx.session.problems.append(faults[0])
        ctx.session.faults += 1
    return typed


def untyped_numeral(ctx: Context, node: surface.Numeral) -> Term:
    spelled = spelled_out(ctx, node)
    with silently(ctx) as faults:
        term = judge.untyped(ctx, spelled) if spelled else FAILED_TERM
    ctx.session.problems += faults[:1]
    ctx.session.faults += bool(faults)
    return term


def unnamed(variable: Variable, classifier: Thunk, *, erased: bool) -> Variable:
    """One like it, which the user sees and cannot write."""
    name = variable.name.rstrip(HIDDEN)
    return Variable(NAMELESS if name == "_" else name + HIDDEN, variable.sort, erased, classifier)


def abstraction(ctx: Context, node: surface.Abstraction, goal: Thunk | None) -> Typed:
    """λ x. t ⇐ ∀ y: A. B   when   Γ, y: A ⊢ λ x. t ⇐ B."""
    product = as_binding(ctx.machine.whnf(goal), Quantifier.FORALL) if goal and node.symbol == "λ" else None
    if goal is None or product is None:
        return functions.abstraction(ctx, node, goal)
    assert isinstance(product.term, Binding)
    y = unnamed(product.term.variable, domain(product), erased=True)
    left_out = state_of(ctx).left_out
    left_out[y] = (*left_out.get(ctx.variable or y, ()), product.term.variable.name.rstrip(HIDDEN))
    body, _ = abstraction(ctx.extend(y), node, instantiate(product, Thunk(y)))
    return Annotated(Form.INFERRED_LAMBDA, (body,), y), goal


def type_abstraction(ctx: Context, node: surface.Abstraction, goal: Thunk | None) -> Typed:
    """λ x. T ⇐ Π x: A. K   when   Γ, x: A ⊢ T ⇐ K."""
    is_bare = node.symbol == "λ" and node.classifier is None
    product = as_binding(ctx.machine.whnf(goal), Quantifier.PI) if goal and is_bare else None
    if goal is None or product is None:
        return kinding.quantified_type(ctx, node, goal)
    inner, x = ctx.bind(node.binder, bound_sort(product), domain(product))
    body, _ = judge.type_(inner, node.body, instantiate(product, Thunk(x)))
    return Binding(Quantifier.LAMBDA, x, ctx.quote(domain(product)), body), goal
