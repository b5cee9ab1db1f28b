"""θ: an elimination whose motive is made from the goal."""

from __future__ import annotations

from cedille.check import judgements as judge
from cedille.check.aliases import Alias, quantify, variables
from cedille.check.application import Spine
from cedille.check.classifiers import require_well_kinded
from cedille.check.context import Context, Reading, anything
from cedille.check.equality import equation_of
from cedille.check.judgements import Typed, term_rule
from cedille.check.problems import Code
from cedille.check.rewriting import searched_form
from cedille.check.shapes import as_binding, bound_sort, expect_binding, needs_goal
from cedille.core.erasure import erase
from cedille.core.evaluation import domain, instantiate
from cedille.core.readback import Unfolding, normalise
from cedille.core.terms import (
    FAILED_TYPE,
    IDENTITY,
    STAR,
    Annotated,
    Binding,
    Equation,
    Form,
    Parameter,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
    bind,
)
from cedille.syntax import surface


@term_rule(surface.Theta)
def theta(ctx: Context, node: surface.Theta, goal: Thunk | None) -> Typed:
    """θ t a… ⇐ G   when   t ·M a… ⇐ G,   where M is G with some variables abstracted.
    θ+ t a… ⇐ G   when   t ·(λ x: A. {t ≃ x} ➾ G) a… -β ⇐ G."""
    subject, type_ = judge.synthesize(ctx, node.subject)
    if goal is None:
        needs_goal(ctx, node, "`θ`", "give it with `χ`")
    summary = "`θ` needs a term that takes a motive"
    product = expect_binding(ctx, node.subject, type_, Quantifier.FORALL, summary, "found")
    motive = _motive(ctx, node, subject, product, goal) if product and goal else None
    eliminator = Annotated(Form.TYPE_APPLY, (subject, motive or FAILED_TYPE))
    instance = instantiate(product, Thunk(motive)) if product and motive else anything()
    spine = Spine(ctx, node.subject, eliminator, instance)
    core, found = spine.apply(node.arguments, None if node.with_equation else goal)
    if not node.with_equation:
        return core, found
    summary = "`θ+` needs all the branches here"
    guarded = expect_binding(ctx, node, found, Quantifier.FORALL, summary, "found")
    if guarded is None or not ctx.require_classifier(
        node, equation_of(Thunk(subject), Thunk(subject)), domain(guarded)
    ):
        return core, anything()
    beta = Annotated(Form.BETA, (IDENTITY,))
    return Annotated(Form.ERASED_APPLY, (core, beta)), instantiate(guarded, Thunk(beta))


def _motive(ctx: Context, node: surface.Theta, subject: Term, product: Thunk, goal: Thunk) -> Term | None:
    """The binders take their classifiers from the kind that the motive must have. None after an error."""
    body = ctx.quote(searched_form(ctx, goal))
    if node.variables:
        abstracted = [abstracted_variable(ctx, name) for name in node.variables]
    elif node.with_equation:
        x = Variable("x")
        abstracted, body = [x], Binding(Quantifier.FORALL, Variable("_"), Equation(erase(subject), x), body)
    else:
        erasure = normalise(ctx.machine, Thunk(subject), Unfolding.HEAD_ALONE)
        abstracted = [erasure if isinstance(erasure, Variable) else Variable("x")]
    if None in abstracted:
        return None
    at, kind = surface.Node(node.start, node.subject.end), domain(product)
    binders: list[Parameter] = []
    for variable in filter(None, abstracted):
        over = as_binding(ctx.machine.whnf(kind), Quantifier.PI)
        if over is None or bound_sort(over) is not variable.sort:
            break
        binders.append(Parameter(variable.fresh(), ctx.quote(domain(over))))
        kind = instantiate(over, Thunk(binders[-1].variable))
    if len(binders) < len(abstracted) or not ctx.equal(kind, Thunk(STAR)):
        summary = "`θ` cannot make a motive of the right kind from these variables"
        ctx.report(at, Code.KIND, summary, ("expected", domain(product)))
        return None
    renamed = bind(filter(None, abstracted), [Thunk(each) for each in variables(binders)])
    motive = quantify(binders, ctx.quote(Thunk(body, renamed)), Quantifier.LAMBDA)
    if not _require_own_kinds(ctx, at, list(filter(None, abstracted)), domain(product)):
        return None
    # Release 1.1.2 lets a term in the motive have another type, as a guide does.
    typed = ctx.session.reading is not Reading.RELEASE
    return motive if require_well_kinded(ctx, at, Thunk(motive), goal, typed=typed) else None


def _require_own_kinds(ctx: Context, at: surface.Node, abstracted: list[Variable], kind: Thunk) -> bool:
    """A type variable is abstracted only at its own kind, or the motive would have no meaning."""
    for variable in abstracted:
        over = ctx.machine.whnf(kind)
        assert isinstance(over, Thunk)
        summary = f"`θ` would abstract `{variable.name}` at a kind that is not its own"
        if variable.sort is Sort.TYPE and not ctx.require_classifier(
            at, domain(over), variable.classifier or anything(), Code.KIND, summary
        ):
            return False
        kind = instantiate(over, Thunk(variable))
    return True


def abstracted_variable(ctx: Context, name: surface.Name) -> Variable | None:
    found = ctx.resolve(name)
    target = found.target if isinstance(found, Alias) else found
    if isinstance(target, Variable):
        ctx.record(name, target, target.classifier)
        return target
    if target is not None:
        ctx.report(name, Code.SCOPE, f"`θ` can abstract only a variable, and `{name.text}` is a definition")
    return None
