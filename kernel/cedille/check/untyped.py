"""Terms whose scope alone is checked: the sides of an equation, the braces of β and φ, and guides."""

from __future__ import annotations

from cedille.check import judgements as judge
from cedille.check.context import Context
from cedille.check.functions import defined_name, finish_let, local_definition
from cedille.check.intersections import valid_projection
from cedille.check.judgements import untyped_rule
from cedille.check.patterns import bind_recursion, constructors_of, pattern_sort
from cedille.check.problems import Code
from cedille.check.theta import abstracted_variable
from cedille.core.terms import (
    FAILED_TERM,
    IDENTITY,
    TERM_HOLE,
    Annotated,
    Apply,
    Case,
    Lambda,
    Match,
    Sort,
    Term,
)
from cedille.syntax import surface
from cedille.syntax.surface import Mode


@untyped_rule(surface.Name)
def name(ctx: Context, node: surface.Name) -> Term:
    core, type_ = ctx.resolve_as(node, Sort.TERM)
    ctx.record(node, core, type_)
    return core


@untyped_rule(surface.Hole)
def hole(ctx: Context, node: surface.Hole) -> Term:
    from cedille.check.holes import report_hole

    report_hole(ctx, node, Sort.TERM, None)
    return TERM_HOLE


@untyped_rule(surface.Abstraction)
def abstraction(ctx: Context, node: surface.Abstraction) -> Term:
    """|λ x. t| = λ x. |t|,   and   |Λ x. t| = |t|   when   x ∉ FV(|t|)."""
    if node.symbol not in "λΛ":
        return judge.misplaced(ctx, node, Sort.TERM)[0]
    if node.classifier:
        judge.classifier(ctx, node.classifier)
    erased = node.symbol == "Λ"
    inner, x = ctx.bind(node.binder, None if erased else Sort.TERM, None, erased)
    body = judge.untyped(inner, node.body)
    if not erased:
        return Lambda(x, body)
    return body if ctx.require_erased(x, body, node.body) else FAILED_TERM


@untyped_rule(surface.Application, surface.Theta)
def application(ctx: Context, node: surface.Application | surface.Theta) -> Term:
    """|t t′| = |t| |t′|,   and   |t -t′| = |t ·T| = |t|."""
    if isinstance(node, surface.Theta):
        for each in node.variables:
            abstracted_variable(ctx, each)
    core = judge.untyped(ctx, node.subject if isinstance(node, surface.Theta) else node.head)
    for argument in node.arguments:
        if isinstance(argument.value, surface.Placeholder):
            continue
        if argument.mode is Mode.TYPE:
            judge.type_(ctx, argument.value, None)
        else:
            value = judge.untyped(ctx, argument.value)
            core = Apply(core, value) if argument.mode is Mode.PLAIN else core
    return core


@untyped_rule(surface.Let)
def let(ctx: Context, node: surface.Let) -> Term:
    inner, x, classifier, value = local_definition(ctx, node)
    core = finish_let(ctx, node, x, (classifier, value, judge.untyped(inner, node.body)))
    return core.kept if isinstance(core, Annotated) else core


@untyped_rule(
    *(surface.Parens, surface.Open, surface.Rho, surface.Phi, surface.Chi, surface.Delta, surface.Beta),
    *(surface.Symmetry, surface.Epsilon, surface.Projection, surface.Pair),
)
def annotation(ctx: Context, node: surface.Node) -> Term:
    """Each of these erases to one of its parts, or to λ x. x. The other parts must be in scope."""
    kept = surface.kept_children(node)
    core: Term = IDENTITY
    for part in surface.children(node):
        if isinstance(part, surface.Guide):
            judge.type_(ctx.bind(part.binder, Sort.TERM, None)[0], part.type, None)
        elif isinstance(node, surface.Chi | surface.Delta) and part is node.type:
            judge.type_(ctx, part, None)
        elif isinstance(node, surface.Open) and part is node.name:
            defined_name(ctx, node)
        else:
            erasure = judge.untyped(ctx, part)
            core = erasure if part in kept else core
    if isinstance(node, surface.Projection):
        valid_projection(ctx, node)
    return core


@untyped_rule(surface.Match)
def match(ctx: Context, node: surface.Match) -> Term:
    """A match erases to itself without motive, witness and erased variables. It needs all its cases."""
    if node.witness:
        judge.untyped(ctx, node.witness)
    scrutinee = judge.untyped(ctx, node.scrutinee)
    outer = ctx
    ctx, recursion = bind_recursion(ctx, node.recursion) if node.recursion else (ctx, ())
    if node.motive:
        without_ih = outer.extend(recursion[1]).extend(recursion[2]) if recursion else outer
        judge.type_(without_ih, node.motive, None)
    signatures, sound = constructors_of(ctx, node, None)
    cases = []
    for case, signature in zip(node.cases, signatures, strict=True):
        inner, variables = ctx, []
        for pattern in case.patterns:
            inner, x = inner.bind(pattern.binder, pattern_sort(pattern), None, pattern.mode is not Mode.PLAIN)
            variables.append(x)
        body = judge.untyped(inner, case.body)
        kept = tuple(x for x in variables if not x.erased)
        sound &= all([ctx.require_erased(x, body, case.body) for x in (*recursion, *variables) if x.erased])
        if signature is None:
            continue
        arity = signature.constructor.shape[2]
        if len(kept) != arity:
            ctx.report(
                case.constructor, Code.CASE, f"the pattern needs {arity} unerased variables, not {len(kept)}"
            )
            sound = False
        cases.append(Case(signature.constructor, kept, body))
    return Match(scrutinee, tuple(cases), recursion[:1]) if sound else FAILED_TERM
