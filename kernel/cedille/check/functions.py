"""Variables, abstractions, ascription, local definitions, and `open` and `close`."""

from __future__ import annotations

from cedille.check import judgements as judge
from cedille.check.aliases import Alias
from cedille.check.context import Context, Typing, anything
from cedille.check.judgements import Typed, term_rule
from cedille.check.problems import Code
from cedille.check.shapes import as_binding, bound_sort, needs_goal
from cedille.core.erasure import free_variables
from cedille.core.evaluation import View, domain, instantiate, is_hole
from cedille.core.terms import (
    FAILED_TERM,
    FAILED_TYPE,
    TERM_HOLE,
    TOP,
    Annotated,
    Binding,
    Definition,
    Form,
    Lambda,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.syntax import surface

# The context for the body of a let, and its variable, classifier and value.
Local = tuple[Context, Variable, Term, Term]


@term_rule(surface.Name)
def variable(ctx: Context, node: surface.Name, goal: Thunk | None) -> Typed:
    """x ⇒ T   when   (x : T) ∈ Γ."""
    core, type_ = ctx.resolve_as(node, Sort.TERM)
    assert type_ is not None, "a variable of an untyped term is never in scope of a typed one"
    return core, type_


@term_rule(surface.Hole)
def hole(ctx: Context, node: surface.Hole, goal: Thunk | None) -> Typed:
    from cedille.check.holes import report_hole

    report_hole(ctx, node, Sort.TERM, goal)
    return TERM_HOLE, goal or anything()


@term_rule(surface.Parens)
def parenthesised(ctx: Context, node: surface.Parens, goal: Thunk | None) -> Typed:
    return judge.term(ctx, node.inner, goal)


@term_rule(surface.Abstraction)
def abstraction(ctx: Context, node: surface.Abstraction, goal: Thunk | None) -> Typed:
    """λ x. t ⇐ Π x: A. B   when   Γ, x: A ⊢ t ⇐ B.
    Λ x. t ⇐ ∀ x: A. B   when also   x ∉ FV(|t|);   likewise for a type. With `x: A` they synthesize."""
    if node.symbol not in "λΛ":
        return judge.misplaced(ctx, node, Sort.TERM)
    erased, synthesizing = node.symbol == "Λ", goal is None
    faults = ctx.session.faults
    annotation, sort = judge.classifier(ctx, node.classifier) if node.classifier else (None, None)
    if node.classifier and sort is Sort.TYPE and not erased:
        ctx.report(node.classifier, Code.KIND, "this is a kind, and in a term only `Λ` can bind a type")
        goal = anything()
    product = _product_for(ctx, node, goal)
    if product is not None:
        assumed, expected = domain(product), bound_sort(product)
        if node.classifier and annotation:
            summary = "this is not the domain of the expected type"
            agrees = ctx.require_classifier(node.classifier, assumed, Thunk(annotation), Code.TYPE, summary)
            assumed = Thunk(annotation) if agrees else anything()
        inner, x = ctx.bind(node.binder, expected, assumed, erased)
        body, _ = judge.term(inner, node.body, instantiate(product, Thunk(x)))
    else:
        sound = goal is None and annotation is not None
        inner, x = ctx.bind(node.binder, sort, Thunk(annotation or FAILED_TYPE), erased)
        body, found = judge.term(inner, node.body, None if sound else anything())
        if goal is None and annotation is not None:
            quantifier = Quantifier.FORALL if erased else Quantifier.PI
            goal = Thunk(Binding(quantifier, x, annotation, ctx.quote(found)))
        elif ctx.session.faults > faults:
            return FAILED_TERM, goal or anything()
    goal = goal or anything()
    if erased and not ctx.require_erased(x, body, node.body):
        return FAILED_TERM, goal
    if annotation is None:
        return Annotated(Form.ERASED_LAMBDA, (body,), x) if erased else Lambda(x, body), goal
    if type(body) is Annotated and body.form is Form.INFERRED_CHI and synthesizing:
        body = body.kept  # the type of the whole includes it
    core = Annotated(Form.TYPED_ERASED_LAMBDA if erased else Form.TYPED_LAMBDA, (annotation, body), x)
    return Annotated(Form.INFERRED_CHI, (goal.term, core)) if synthesizing else core, goal


def _product_for(ctx: Context, node: surface.Abstraction, goal: Thunk | None) -> Thunk | None:
    """The `Π` or `∀` that an abstraction is checked against."""
    binder = surface.Node(node.start, node.binder.end)
    if goal is None:
        if node.classifier is None:
            name = node.binder.text
            needs_goal(
                ctx, binder, f"`{name}`", f"write `{node.symbol} {name}: …`, or give the type arguments"
            )
        return None
    value = ctx.machine.whnf(goal)
    explicit, implicit = as_binding(value, Quantifier.PI), as_binding(value, Quantifier.FORALL)
    wanted, other = (explicit, implicit) if node.symbol == "λ" else (implicit, explicit)
    if wanted is None and not is_hole(value):
        if other is None:
            summary = f"`{node.symbol}` makes a function, but none is expected; drop this binder"
        else:
            summary = f"the expected type asks for `{'λ' if explicit else 'Λ'}`, not `{node.symbol}`"
        ctx.report(binder, Code.TYPE, summary, ("expected", goal))
    return wanted


@term_rule(surface.Chi)
def ascription(ctx: Context, node: surface.Chi, goal: Thunk | None) -> Typed:
    """χ T - t ⇒ T   when   T ⇒ ★   and   t ⇐ T.   Without T it synthesizes the type of t."""
    if node.type is None:
        return judge.synthesize(ctx, node.body)
    type_ = judge.proper_type(ctx, node.type)
    return Annotated(Form.CHI, (type_, judge.check(ctx, node.body, Thunk(type_)))), Thunk(type_)


@term_rule(surface.Let)
def let(ctx: Context, node: surface.Let, goal: Thunk | None) -> Typed:
    """[x ◂ A = t] - u ⇐ B   when   A ⇒ ★,   t ⇐ A   and   Γ, x: A = t ⊢ u ⇐ B.
    {x ◂ A = t} - u   when also   x ∉ FV(|u|)."""
    return let_body(ctx, node, local_definition(ctx, node), goal)


def let_body(ctx: Context, node: surface.Let, local: Local, goal: Thunk | None) -> Typed:
    inner, x, classifier, value = local
    body, found = judge.term(inner, node.body, goal)
    return finish_let(ctx, node, x, (classifier, value, body)), goal or substitute(ctx, x, found)


def local_definition(ctx: Context, node: surface.Let) -> Local:
    local = node.definition
    declared, sort = judge.classifier(ctx, local.classifier) if local.classifier else (None, Sort.TERM)
    goal = Thunk(declared) if declared else None
    if isinstance(local.body, surface.Clauses) and goal and ctx.session.extension:
        value, found = ctx.session.extension.by_clauses(ctx, local, goal, sort), goal
        definition = Thunk(value)
    elif sort is Sort.TYPE:
        value, found = judge.type_(ctx, local.body, goal)
        definition = Thunk(value)
    else:
        value, found, definition = judge.operand(ctx, local.body, goal)
    typed = ctx.typing is Typing.FULL
    inner, x = ctx.bind(local.name, sort, goal or (found if typed else None), node.erased)
    x.definition = definition
    return inner, x, declared or (ctx.quote(found) if typed else TOP), value


def finish_let(ctx: Context, node: surface.Let, x: Variable, parts: tuple[Term, Term, Term]) -> Term:
    """|[x = t] - u| is (λ x. |u|) |t|, or |u| when x is not in it."""
    if x not in free_variables(parts[2]):
        ctx.session.trace.unused_lets.add(node)
        return Annotated(Form.ERASED_LET, parts, x)
    if x.erased and not ctx.require_erased(x, parts[2], node.body):
        return FAILED_TERM
    return Annotated(Form.ERASED_LET if x.erased else Form.LET, parts, x)


def substitute(ctx: Context, x: Variable, classifier: Thunk) -> Thunk:
    """A classifier that leaves the scope of a let takes the let's value with it."""
    assert x.definition is not None
    return Thunk(ctx.quote(classifier), (x, x.definition, None))


@term_rule(surface.Open)
def opening(ctx: Context, node: surface.Open, goal: Thunk | None) -> Typed:
    """open x - t   is t with the body of x shown to conversion;   close x - t   hides it."""
    name = defined_name(ctx, node)
    if name is None:
        return judge.term(ctx, node.body, anything())[0], goal or anything()
    machine, outer = ctx.machine, ctx.machine.view
    machine.view = View(outer.overrides | {name: node.opens})
    try:
        body, found = judge.term(Context(ctx.session, ctx), node.body, goal)
    finally:
        machine.view = outer
    if node.opens:
        return Annotated(Form.OPEN, (name, body)), found
    # The second kernel may have this type in another spelling, which is the same only outside the `close`.
    return Annotated(Form.INFERRED_CHI, (ctx.quote(found), Annotated(Form.CLOSE, (name, body)))), found


def defined_name(ctx: Context, node: surface.Open) -> Term | None:
    found = ctx.resolve(node.name)
    if found is None:
        return None
    target = found.target if isinstance(found, Alias) else found
    if isinstance(found, Alias):
        ctx.record(node.name, found.term, found.classifier())
    else:
        ctx.record(node.name, found, found.classifier)
    if isinstance(target, Definition):
        if target.body is not None and target.sort is not Sort.KIND and target.datatype is None:
            return target
    elif target.definition is not None:
        return target
    verb = "open" if node.opens else "close"
    ctx.report(node.name, Code.SCOPE, f"`{node.name.text}` has no definition to {verb}")
    return None
