"""θ: an elimination whose motive is made from the goal."""

from __future__ import annotations

from cedille.check import judgements as judge
from cedille.check.aliases import Alias
from cedille.check.application import Spine
from cedille.check.classifiers import kind_of, require_well_kinded
from cedille.check.context import Context, anything
from cedille.check.equality import equation_of
from cedille.check.judgements import Typed, term_rule
from cedille.check.problems import Code
from cedille.check.shapes import as_binding, bound_sort, expect_binding, needs_goal
from cedille.core.erasure import erase
from cedille.core.evaluation import domain, instantiate
from cedille.core.readback import Unfolding, normalise
from cedille.core.terms import (
    IDENTITY,
    TYPE_HOLE,
    Annotated,
    Binding,
    Equation,
    Form,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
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
    eliminator = Annotated(Form.TYPE_APPLY, (subject, motive or TYPE_HOLE))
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
    """None after an error."""
    kind = domain(product)
    over = as_binding(ctx.machine.whnf(kind), Quantifier.PI) if bound_sort(product) is Sort.TYPE else None
    if over is None or (not node.variables and bound_sort(over) is not Sort.TERM):
        ctx.report(node.subject, Code.TYPE, "`θ` needs a term that takes a motive", ("found", product))
        return None
    motive = ctx.quote(goal)
    if node.with_equation:
        x = Variable("x")
        guarded = Binding(Quantifier.FORALL, Variable("_"), Equation(erase(subject), x), motive)
        motive = Binding(Quantifier.LAMBDA, x, ctx.quote(domain(over)), guarded)
    elif not node.variables:
        erasure = normalise(ctx.machine, Thunk(subject), Unfolding.NOWHERE)
        x = erasure if isinstance(erasure, Variable) else Variable("x")
        return _abstract(ctx, x, domain(over), motive)
    for name in reversed(node.variables):
        variable = abstracted_variable(ctx, name)
        if variable is None:
            return None
        assert variable.classifier is not None
        motive = _abstract(ctx, variable, variable.classifier, motive)
    found = kind_of(ctx, Thunk(motive))
    summary = "the motive made from these variables has the wrong kind"
    at = surface.Node(node.start, node.subject.end)
    assert found is not None
    if not ctx.require_classifier(at, kind, found, Code.KIND, summary):
        return None
    return motive if require_well_kinded(ctx, at, Thunk(motive), goal) else None


def _abstract(ctx: Context, variable: Variable, classifier: Thunk, body: Term) -> Term:
    return Binding(Quantifier.LAMBDA, variable, ctx.quote(classifier), body)


def abstracted_variable(ctx: Context, name: surface.Name) -> Variable | None:
    found = ctx.resolve(name)
    target = found.target if isinstance(found, Alias) else found
    if isinstance(target, Variable):
        ctx.record(name, target, target.classifier)
        return target
    if target is not None:
        ctx.report(name, Code.SCOPE, f"`θ` can abstract only a variable, and `{name.text}` is a definition")
    return None
