"""The equality type: β, ς, ε, ρ, φ and δ."""

from __future__ import annotations

from cedille.check import judgements as judge
from cedille.check.context import Context, Reading, Typing, anything
from cedille.check.judgements import Typed, term_rule
from cedille.check.problems import Code
from cedille.check.rewriting import Search, contracted, head_normal_form, unfold_head
from cedille.check.shapes import expect_equation, needs_goal
from cedille.core.erasure import erase
from cedille.core.separation import Separation
from cedille.core.terms import (
    FAILED_TERM,
    FAILED_TYPE,
    IDENTITY,
    STAR,
    Annotated,
    Binding,
    Equation,
    Form,
    Hole,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.syntax import surface

_LEFT, _RIGHT, _X = Variable("l"), Variable("r"), Variable("X", Sort.TYPE)
_EQUATION = Equation(_LEFT, _RIGHT)
_EMPTY_TYPE = Binding(Quantifier.FORALL, _X, STAR, _X)


def equation_of(left: Thunk, right: Thunk) -> Thunk:
    return Thunk(_EQUATION, (_LEFT, left, (_RIGHT, right, None)))


@term_rule(surface.Beta)
def reflexivity(ctx: Context, node: surface.Beta, goal: Thunk | None) -> Typed:
    """β{t} ⇐ {t₁ ≃ t₂}   when   FV(t) ⊆ dom(Γ)   and   |t₁| =βη |t₂|.
    β<s>{t} ⇒ {s ≃ s}."""
    subject = judge.untyped(ctx, node.subject) if node.subject else None
    if node.erasure is None:
        core = Annotated(Form.BETA, (IDENTITY,))
    else:
        core = Annotated(Form.BETA_WITH, (judge.untyped(ctx, node.erasure),))
    if subject is not None:
        proved = Equation(subject, subject)
        return Annotated(Form.CHI, (proved, core)), Thunk(proved)
    if goal is None:
        needs_goal(ctx, node, "`β`", "say what it equates: `β<t>`")
    elif both := expect_equation(ctx, node, goal, "β", is_goal=True):
        summary = (
            "`β` cannot prove this: the two sides are not βη-equal; rewrite with `ρ`, or split a variable"
        )
        ctx.require_convertible(node, *both, summary)
    return core, goal or anything()


@term_rule(surface.Symmetry)
def symmetry(ctx: Context, node: surface.Symmetry, goal: Thunk | None) -> Typed:
    """ς t ⇒ {t₂ ≃ t₁}   when   t ⇒ {t₁ ≃ t₂},   and likewise when checking."""
    if goal is not None:
        both = expect_equation(ctx, node, goal, "ς", is_goal=True)
        body = judge.check(ctx, node.body, equation_of(both[1], both[0]) if both else anything())
        return Annotated(Form.SYMMETRY, (body,)), goal
    body, found = judge.synthesize(ctx, node.body)
    both = expect_equation(ctx, node.body, found, "ς", is_goal=False)
    return Annotated(Form.SYMMETRY, (body,)), equation_of(both[1], both[0]) if both else anything()


@term_rule(surface.Epsilon)
def head_normalisation(ctx: Context, node: surface.Epsilon, goal: Thunk | None) -> Typed:
    """ε t ⇐ {t₁ ≃ t₂}   when   t ⇐ {t₁′ ≃ t₂′},   with the chosen sides in head normal form."""

    def reduced(side: Thunk, chosen: bool) -> Thunk:
        if not chosen:
            return side
        if node.once:
            return Thunk(unfold_head(ctx.machine, erase(ctx.quote(side))))
        return Thunk(head_normal_form(ctx, side))

    def simplified(both: tuple[Thunk, Thunk] | None) -> Thunk:
        return equation_of(reduced(both[0], node.left), reduced(both[1], node.right)) if both else anything()

    if goal is not None:
        found = simplified(expect_equation(ctx, node, goal, "ε", is_goal=True))
        body = judge.check(ctx, node.body, found)
    else:
        body, found = judge.synthesize(ctx, node.body)
        found = simplified(expect_equation(ctx, node.body, found, "ε", is_goal=False))
    # The reduced type may show a body, and take it out of an `open` or into a `close`.
    if ctx.overrides or ctx.session.closes_a_name:
        body = Annotated(Form.INFERRED_CHI, (ctx.quote(found), body))
    return body, goal or found


@term_rule(surface.Rho)
def rewrite(ctx: Context, node: surface.Rho, goal: Thunk | None) -> Typed:
    """ρ e @x. T - t ⇐ G   when   e ⇒ {a ≃ b},   [a/x]T ≅ G   and   t ⇐ [b/x]T.
    ρ e @x. T - t ⇒ [a/x]T   when   t ⇒ G   and   [b/x]T ≅ G.   With no guide, T is found in G."""
    proof, proved = judge.synthesize(ctx, node.proof)
    both = expect_equation(ctx, node.proof, proved, "ρ", is_goal=False)
    if both and ctx.session.reading is Reading.DEVELOPMENT:
        left, right = [Thunk(term) if (term := contracted(ctx.machine, side)) else side for side in both]
        both = left, right
    if goal is not None:
        x, guide = _guide(ctx, node, goal, both)
        before, after = goal, Thunk(guide, (x, both[1] if both else Thunk(FAILED_TERM), None))
        body = judge.check(ctx, node.body, after)
    else:
        body, after = judge.synthesize(ctx, node.body)
        x, guide = _guide(ctx, node, after, both and (both[1], both[0]))
        before = Thunk(guide, (x, both[0] if both else Thunk(FAILED_TERM), None))
    if ctx.session.tracing and not isinstance(guide, Hole):
        ctx.session.trace.rewrites[node] = before, after
    return Annotated(Form.RHO, (proof, guide, body), x), before


def _guide(
    ctx: Context, node: surface.Rho, type_: Thunk, change: tuple[Thunk, Thunk] | None
) -> tuple[Variable, Term]:
    """x and T such that [old/x]T ≅ `type_`, where `change` is old and new. After an error T is a hole."""
    if node.guide is not None:
        inner, x = ctx.loosened(Typing.GUIDE).bind(node.guide.binder, Sort.TERM, None)
        guide = judge.proper_type(inner, node.guide.type)
        summary = "with the equation's side put in, the guide is not the type to be rewritten"
        fits = change and ctx.require_classifier(
            node.guide.type, type_, Thunk(guide, (x, change[0], None)), Code.REWRITE, summary
        )
        return x, guide if fits else FAILED_TYPE
    x = Variable("x")
    if change is None:
        return x, FAILED_TYPE
    old, new = change
    search = Search(ctx, old, x, normalising=node.normalising, occurrences=node.occurrences)
    guide = search.in_type(type_)
    absent = [number for number in node.occurrences or [1] if not 1 <= number <= search.matches]
    if not absent:
        return x, guide
    if not search.met_hole:
        count = search.matches
        summary = (
            f"there is no occurrence {absent[0]}, only {count}" if count else "there is nothing to rewrite"
        )
        at = surface.Node(node.start, node.proof.end)
        ctx.report(at, Code.REWRITE, summary, ("looking for", old), ("in", type_))
        if not count:
            from cedille.check.goal_advice import advise_on_rewrite  # only an error needs it

            advise_on_rewrite(ctx, old, new, type_)
    return x, FAILED_TYPE


@term_rule(surface.Phi)
def cast(ctx: Context, node: surface.Phi, goal: Thunk | None) -> Typed:
    """φ e - t {u} ⇐ T   when   t ⇐ T,   e ⇐ {t ≃ u}   and   FV(u) ⊆ dom(Γ);   likewise in synthesis."""
    typed, found, value = judge.operand(ctx, node.typed, goal)
    erasure = judge.untyped(ctx, node.erasure)
    proof = judge.check(ctx, node.proof, Thunk(Equation(erase(value.term), erasure)))
    return Annotated(Form.PHI, (proof, typed, erasure)), found


@term_rule(surface.Delta)
def contradiction(ctx: Context, node: surface.Delta, goal: Thunk | None) -> Typed:
    """δ - e ⇐ T   when   e ⇒ {t₁ ≃ t₂}   and t₁ and t₂ are separable.   δ T - e ⇒ T."""
    result = Thunk(judge.proper_type(ctx, node.type)) if node.type else goal or Thunk(_EMPTY_TYPE)
    proof, proved = judge.synthesize(ctx, node.proof)
    if both := expect_equation(ctx, node.proof, proved, "δ", is_goal=False):
        separation = Separation(ctx.machine)
        if not separation.separable(*both) and not separation.met_hole:
            summary = "`δ` needs a contradiction, but the sides of this equation may be equal"
            summary += "; rewrite it with `ρ` until they start with different constructors"
            ctx.report(node.proof, Code.CONVERSION, summary, ("found", proved))
    return Annotated(Form.DELTA, (ctx.quote(result), proof, IDENTITY)), result
