"""Formation of kinds, and kinding of types."""

from __future__ import annotations

from cedille.check import judgements as judge
from cedille.check.context import Context, Typing, anything
from cedille.check.functions import local_definition, substitute
from cedille.check.judgements import Typed, kind_rule, type_rule
from cedille.check.problems import Code
from cedille.check.shapes import as_binding, bound_sort
from cedille.core.erasure import sort_of
from cedille.core.evaluation import domain, instantiate, is_hole
from cedille.core.terms import (
    BOX,
    FAILED_TYPE,
    STAR,
    TYPE_HOLE,
    Apply,
    Binding,
    Equation,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.syntax import surface
from cedille.syntax.surface import Mode


@kind_rule(surface.Star)
def star(ctx: Context, node: surface.Star) -> Term:
    """★ is a kind."""
    return STAR


@kind_rule(surface.Parens)
def parenthesised_kind(ctx: Context, node: surface.Parens) -> Term:
    return judge.kind(ctx, node.inner)


@kind_rule(surface.Abstraction, surface.Arrow)
def product_kind(ctx: Context, node: surface.Abstraction | surface.Arrow) -> Term:
    """Π x: T. K   when   T ⇒ ★   and   Γ, x: T ⊢ K.
    Π X: K′. K   when   Γ ⊢ K′   and   Γ, X: K′ ⊢ K."""
    if node.erased if isinstance(node, surface.Arrow) else node.symbol != "Π":
        ctx.report(node, Code.SYNTAX, "a kind is built with `Π` or `➔`")
    inner, variable, classifier = _binder(ctx, node)
    return Binding(Quantifier.PI, variable, classifier, judge.kind(inner, node.body))


@kind_rule(surface.Name, surface.Application)
def named_kind(ctx: Context, node: surface.Name | surface.Application) -> Term:
    """𝒌 a…   when each parameter of 𝒌 has an argument, and each argument checks."""
    head, arguments = (node, []) if isinstance(node, surface.Name) else (node.head, node.arguments)
    if not isinstance(head, surface.Name):
        ctx.report(node, Code.SYNTAX, "only the name of a kind takes arguments")
        return FAILED_TYPE
    core, classifier = ctx.resolve_as(head, Sort.KIND)
    ctx.record(head, core, classifier)
    core, rest = _apply(ctx, core, classifier or anything(), arguments)
    value = ctx.machine.whnf(rest)
    if isinstance(value, Thunk) and value.term is BOX:
        return core
    if not is_hole(value):
        ctx.report(node, Code.KIND, f"`{head.text}` needs more arguments")
    return FAILED_TYPE


@type_rule(surface.Name)
def type_variable(ctx: Context, node: surface.Name, goal: Thunk | None) -> Typed:
    """X ⇒ K   when   (X : K) ∈ Γ."""
    core, kind = ctx.resolve_as(node, Sort.TYPE)
    return core, kind or anything()


@type_rule(surface.Hole)
def type_hole(ctx: Context, node: surface.Hole, goal: Thunk | None) -> Typed:
    from cedille.check.holes import report_hole

    report_hole(ctx, node, Sort.TYPE, goal)
    return TYPE_HOLE, goal or anything()


@type_rule(surface.Parens)
def parenthesised_type(ctx: Context, node: surface.Parens, goal: Thunk | None) -> Typed:
    return judge.type_(ctx, node.inner, goal)


@type_rule(surface.Abstraction, surface.Arrow)
def quantified_type(ctx: Context, node: surface.Abstraction | surface.Arrow, goal: Thunk | None) -> Typed:
    """Π x: T. T′,  ∀ x: T. T′,  ι x: T. T′ ⇒ ★   when   T ⇒ ★   and   Γ, x: T ⊢ T′ ⇒ ★.
    ∀ X: K. T ⇒ ★   when   Γ ⊢ K   and   Γ, X: K ⊢ T ⇒ ★."""
    if isinstance(node, surface.Arrow):
        quantifier = Quantifier.FORALL if node.erased else Quantifier.PI
    elif node.symbol == "λ":
        return type_abstraction(ctx, node, goal)
    elif node.symbol == "Λ":
        return judge.misplaced(ctx, node, Sort.TYPE)
    else:
        quantifier = Quantifier(node.symbol)
    if isinstance(node.body, surface.Star):
        return judge.misplaced(ctx, node, Sort.TYPE)
    inner, variable, classifier = _binder(ctx, node)
    body = judge.proper_type(inner, node.body)
    if variable.sort is Sort.TYPE and (
        quantifier is not Quantifier.FORALL or isinstance(node, surface.Arrow)
    ):
        at = node.domain if isinstance(node, surface.Arrow) else node.classifier or node
        is_product = isinstance(node, surface.Abstraction) and quantifier is Quantifier.PI
        ctx.report(
            at,
            Code.KIND if is_product else Code.SYNTAX,
            "this is a kind, and in a type only `∀` can bind a type",
        )
        return FAILED_TYPE, anything()
    return Binding(quantifier, variable, classifier, body), Thunk(STAR)


def type_abstraction(ctx: Context, node: surface.Abstraction, goal: Thunk | None) -> Typed:
    """λ x: T. T′ ⇒ Π x: T. K   when   T ⇒ ★   and   Γ, x: T ⊢ T′ ⇒ K;   likewise λ X: K′. T′."""
    inner, variable, classifier = _binder(ctx, node)
    if node.classifier is None:
        judge.type_(inner, node.body, None)
        return FAILED_TYPE, anything()
    product = (
        as_binding(ctx.machine.whnf(goal), Quantifier.PI) if goal and ctx.typing is Typing.FULL else None
    )
    if goal is None or product is None or bound_sort(product) is not variable.sort:
        body, kind = judge.type_(inner, node.body, None)
        goal = Thunk(Binding(Quantifier.PI, variable, classifier, ctx.quote(kind)))
    else:
        summary = "this is not the domain of the expected kind"
        if not ctx.require_classifier(
            node.classifier, domain(product), Thunk(classifier), Code.KIND, summary
        ):
            return FAILED_TYPE, goal
        body, _ = judge.type_(inner, node.body, instantiate(product, Thunk(variable)))
    return Binding(Quantifier.LAMBDA, variable, classifier, body), goal


@type_rule(surface.Application)
def type_application(ctx: Context, node: surface.Application, goal: Thunk | None) -> Typed:
    """T t ⇒ [t/x]K   when   T ⇒ Π x: T′. K   and   t ⇐ T′.
    T ·T′ ⇒ [T′/X]K   when   T ⇒ Π X: K′. K   and   T′ ⇐ K′."""
    head, kind = judge.type_(ctx, node.head, None)
    return _apply(ctx, head, kind, node.arguments)


@type_rule(surface.Equation)
def equation(ctx: Context, node: surface.Equation, goal: Thunk | None) -> Typed:
    """{t ≃ t′} ⇒ ★   when   FV(t t′) ⊆ dom(Γ)."""
    return Equation(judge.untyped(ctx, node.left), judge.untyped(ctx, node.right)), Thunk(STAR)


@type_rule(surface.Let)
def type_let(ctx: Context, node: surface.Let, goal: Thunk | None) -> Typed:
    """[x = t] - T ⇒ [t/x]K   when   Γ, x = t ⊢ T ⇒ K."""
    inner, variable, classifier, _ = local_definition(ctx, node)
    body, kind = judge.type_(inner, node.body, goal)
    assert variable.definition is not None
    core = Apply(Binding(Quantifier.LAMBDA, variable, classifier, body), variable.definition.term)
    return core, goal or substitute(ctx, variable, kind)


def _binder(ctx: Context, node: surface.Abstraction | surface.Arrow) -> tuple[Context, Variable, Term]:
    if isinstance(node, surface.Arrow):
        classifier, sort = judge.classifier(ctx, node.domain)
        return ctx, Variable("_", sort), classifier
    if node.classifier is None:
        ctx.report(
            node.binder,
            Code.SYNTAX,
            f"in a type or a kind, `{node.binder.text}` needs a classifier after `:`",
        )
        return *ctx.bind(node.binder, None, anything()), FAILED_TYPE
    classifier, sort = judge.classifier(ctx, node.classifier)
    return *ctx.bind(node.binder, sort, Thunk(classifier)), classifier


def _apply(ctx: Context, core: Term, kind: Thunk, arguments: list[surface.Argument]) -> Typed:
    for argument in arguments:
        value = ctx.machine.whnf(kind)
        product = as_binding(value, Quantifier.PI)
        sort = Sort.TYPE if argument.mode is Mode.TYPE else Sort.TERM
        kind_decides = ctx.session.extension is not None and argument.mode is Mode.PLAIN
        if kind_decides:
            sort = bound_sort(product) if product else Sort.TYPE if ctx.is_type(argument.value) else sort
        if argument.mode is Mode.ERASED:
            ctx.report(
                argument,
                Code.KIND if sort_of(core) is Sort.KIND else Code.SYNTAX,
                "a type or a kind takes no erased argument; drop the `-`",
            )
        if product is None or bound_sort(product) is not sort:
            if not is_hole(value) and ctx.typing is not Typing.NONE:
                _report_unwanted(ctx, argument, core, kind, product)
            elif sort is Sort.TYPE:
                judge.type_(ctx, argument.value, None)
            else:
                judge.untyped(ctx, argument.value)
            core, kind = FAILED_TYPE, anything()
            continue
        problems = len(ctx.session.problems)
        if sort is Sort.TYPE:
            given = Thunk(judge.type_(ctx, argument.value, domain(product))[0])
        else:
            given = judge.operand(ctx, argument.value, domain(product))[2]
        if kind_decides:
            _blame_the_kind(ctx, argument, problems)
        core, kind = Apply(core, given.term), instantiate(product, given)
        if ctx.session.tracing:
            ctx.session.trace.prefixes[argument.value] = core, kind
    return core, kind


def _blame_the_kind(ctx: Context, argument: surface.Argument, first: int) -> None:
    """With no `·` to tell them apart, a term in the place of a type is no fault of syntax."""
    node = surface.unparenthesised(argument.value)
    for problem in ctx.session.problems[first:]:
        if problem.code is Code.SYNTAX and (problem.start, problem.end) == (node.start, node.end):
            problem.code = Code.KIND


def _report_unwanted(
    ctx: Context, argument: surface.Argument, head: Term, kind: Thunk, product: Thunk | None
) -> None:
    if product is None:
        summary = "this argument is one too many; remove it"
    elif bound_sort(product) is Sort.TYPE:
        summary = "a type is expected here, and a type argument takes a dot: `·`"
    else:
        summary = "a term is expected here, with no `·`"
    if isinstance(head, Variable) and head in ctx.session.declaring:
        summary += f"; inside its declaration, `{head.name}` is written without its parameters"
    ctx.report(argument, Code.KIND, summary, ("the kind so far", kind))
