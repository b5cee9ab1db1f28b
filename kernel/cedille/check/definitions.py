"""Top-level definitions of terms, types and kinds, and the parameters of a declaration."""

from __future__ import annotations

from cedille.check import judgements as judge
from cedille.check.aliases import Alias, Explicit, define, variables
from cedille.check.context import Context
from cedille.check.judgements import Typed
from cedille.check.problems import Code
from cedille.core.erasure import erase
from cedille.core.terms import BOX, FAILED_TERM, Hole, Parameter, Sort, Term, Thunk
from cedille.syntax import surface


def definition(ctx: Context, node: surface.Definition) -> Explicit:
    """x ◂ T = t .   when   T ⇒ ★,   t ⇐ T,   and no erased parameter of the module is in FV(|t|)."""
    declared, sort = judge.classifier(ctx, node.classifier) if node.classifier else (None, Sort.TERM)
    if isinstance(declared, Hole | None) and sort is Sort.TERM and ctx.is_type(node.body):
        if declared is None:
            is_named = isinstance(node.body, surface.Name | surface.Application | surface.Operators)
            summary = f"this is a type, and a type's definition needs its kind: `{node.name.text} ◂ ★ = …`"
            ctx.report(node.body, Code.KIND if is_named else Code.SYNTAX, summary)
        declared, sort = None, Sort.TYPE
    goal = Thunk(declared) if declared else None
    if isinstance(node.body, surface.Clauses) and goal and ctx.session.extension:
        return defined(ctx, node, sort, (ctx.session.extension.by_clauses(ctx, node, goal, sort), goal))
    if sort is Sort.TYPE:
        return defined(ctx, node, sort, judge.type_(ctx, node.body, goal))
    ctx.session.declared = declared
    return defined(ctx, node, sort, judge.term(ctx, node.body, goal))


def defined(ctx: Context, node: surface.Definition, sort: Sort, typed: Typed) -> Explicit:
    (body, classifier), scope = typed, ctx.session.scope
    ctx.record(node.name, body, classifier)
    stored = body if sort is Sort.TYPE else run_time_part(ctx, body, node)
    result = define(node.name.text, scope.module, sort, scope.parameters, ctx.quote(classifier), stored)
    result.opaque = node.opaque
    return Explicit([result], body)


def run_time_part(ctx: Context, body: Term, node: surface.Definition) -> Term:
    erased = [each for each in variables(ctx.session.scope.parameters) if each.erased]
    return erase(body) if all([ctx.require_erased(each, body, node.body) for each in erased]) else FAILED_TERM


def kind_definition(ctx: Context, node: surface.KindDefinition) -> Explicit:
    """𝒌 p… = K .   when   Γ, p… ⊢ K."""
    scope, (inner, own) = ctx.session.scope, bind_parameters(ctx, node.parameters)
    kind = judge.kind(inner, node.body)
    result = define(node.name.text, scope.module, Sort.KIND, scope.parameters + own, BOX, kind)
    alias = Alias(result, variables(scope.parameters))
    ctx.record(node.name, alias.term, alias.classifier())
    return Explicit([result], kind)


def bind_parameters(ctx: Context, nodes: list[surface.Parameter]) -> tuple[Context, tuple[Parameter, ...]]:
    parameters = []
    for node in nodes:
        classifier, sort = judge.classifier(ctx, node.classifier)
        if node.erased and sort is Sort.TYPE:
            ctx.report(node, Code.SYNTAX, "a type parameter is always erased; write it in parentheses")
        ctx, variable = ctx.bind(node.binder, sort, Thunk(classifier), node.erased)
        parameters.append(Parameter(variable, classifier))
    return ctx, tuple(parameters)
