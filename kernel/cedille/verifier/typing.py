"""Γ ⊢ t ⇐ T and Γ ⊢ t ⇒ T. A rule gets the goal, or None to synthesize, and concludes |t| and the type."""

from __future__ import annotations

from typing import assert_never

from cedille.verifier import terms
from cedille.verifier.budget import Budget
from cedille.verifier.context import Classifying, Context, Judged, publish, require_erased
from cedille.verifier.conversion import Conversion
from cedille.verifier.kinding import classifier, of_shape, pure
from cedille.verifier.matches import analysis
from cedille.verifier.refusal import Refused, require
from cedille.verifier.separation import separate
from cedille.verifier.shapes import STAR, TERM
from cedille.verifier.syntax import (
    IDENTITY,
    All,
    App,
    Definition,
    Equation,
    Iota,
    Kind,
    Lambda,
    Node,
    Pi,
    Polymorphic,
)
from cedille.verifier.values import Closure, Pair, Thunk, View, delay, equation, instantiate


def define(
    label: terms.Label, stated: terms.Node, body: terms.Node, opaque: bool, budget: Budget
) -> terms.Global:
    """x ◂ T = t if T ⇒ ★ and t ⇐ T, and X ◂ κ = T if ⊢ κ and T ⇒ κ"""
    cx = Context(budget)
    statement = classifier(cx, stated)
    value = _classified(cx, body, statement)
    return publish(Definition(label, statement.shape, statement.node, value, cx.next_height(), opaque))


def _classified(cx: Context, node: terms.Node, by: Classifying) -> Node:
    """|t| if t ⇐ T, and T if T ⇒ κ"""
    if isinstance(by.node, Kind):
        return of_shape(cx, node, by.shape)
    return judge(cx, node, Thunk(by.node)).erasure


def judge(cx: Context, t: terms.Node, goal: Thunk | None = None) -> Judged:
    """t ⇐ T if t ⇒ T′ and T′ ≅ T"""
    cx.budget.spend(1)
    judged = _by_its_rule(cx, t, goal)
    if goal is None or judged.type is goal:
        return judged
    require(cx.equal(judged.type, goal), "conversion: the term's type is the goal")
    return Judged(judged.erasure, goal)


def _by_its_rule(cx: Context, t: terms.Node, goal: Thunk | None) -> Judged:
    match t:
        case terms.Var() | terms.Global():
            return _variable(cx, t)
        case terms.App():
            return _application(cx, t)
        case terms.TypeApp():
            return _type_application(cx, t)
        case terms.ErasedApp():
            return _erased_application(cx, t)
        case terms.Lam():
            return _abstraction(cx, t, goal)
        case terms.ErasedLam():
            return _erased_abstraction(cx, t, goal)
        case terms.Domain():
            return _annotated_abstraction(cx, t, goal)
        case terms.Ascribe():
            return _ascription(cx, t)
        case terms.Let():
            return _let(cx, t, goal)
        case terms.Pair():
            return _pair(cx, t, goal)
        case terms.First() | terms.Second():
            return _projection(cx, t)
        case terms.Beta():
            return _reflexivity(cx, t, goal)
        case terms.Symmetry():
            return _symmetry(cx, t, goal)
        case terms.Rho():
            return _rewrite(cx, t)
        case terms.Phi():
            return _cast(cx, t, goal)
        case terms.Delta():
            return _contradiction(cx, t, goal)
        case terms.Open() | terms.Close():
            return _opening(cx, t, goal)
        case terms.Match():
            return analysis(cx, t, judge)
        case terms.Hole() | terms.Switch() | terms.Star() | terms.KindPi() | terms.Equal():
            raise Refused("term: it has the form of one")
        case terms.Pi() | terms.All() | terms.Iota() | terms.Family():
            raise Refused("term: it has the form of one")
        case _:
            assert_never(t)


def _form(cx: Context, type_: Thunk | None) -> Closure | None:
    """T ⇝* T′, where T′ is a Π, a ∀, an ι or an equation. None if there is no such T′, or no T."""
    value = None if type_ is None else cx.whnf(type_)
    return value if isinstance(value, Closure) else None


# Functions


def _variable(cx: Context, t: terms.Name) -> Judged:
    """x ⇒ T if (x: T) ∈ Γ"""
    name = cx.find(t)
    return Judged(name, cx.type_of(name))


def _abstraction(cx: Context, t: terms.Lam, goal: Thunk | None) -> Judged:
    """λ x. t ⇐ Π x: A. T if Γ, x: A ⊢ t ⇐ T"""
    form = _form(cx, goal)
    if goal is None or form is None or not isinstance(form.node, Pi):
        raise Refused("abstraction: the goal is a Π for λ, a ∀ for Λ")
    x = cx.enter(t.name, TERM, delay(form.node.domain, form.environment))
    body = judge(cx, t.body, instantiate(form.node, form.environment, Thunk(x)))
    cx.leave(x)
    return Judged(Lambda(x, body.erasure), goal)


def _erased_abstraction(cx: Context, t: terms.ErasedLam, goal: Thunk | None) -> Judged:
    """Λ x. t ⇐ ∀ x: A. T if Γ, x: A ⊢ t ⇐ T and x ∉ FV(|t|), and Λ X. t ⇐ ∀ X: κ. T if Γ, X: κ ⊢ t ⇐ T"""
    form = _form(cx, goal)
    if goal is None or form is None or not isinstance(form.node, All | Polymorphic):
        raise Refused("abstraction: the goal is a Π for λ, a ∀ for Λ")
    type_ = delay(form.node.domain, form.environment) if isinstance(form.node, All) else None
    x = cx.enter(t.name, form.node.variable.shape, type_)
    body = judge(cx, t.body, instantiate(form.node, form.environment, Thunk(x)))
    cx.leave(x)
    require_erased(x, body.erasure)
    return Judged(body.erasure, goal)


def _annotated_abstraction(cx: Context, t: terms.Domain, goal: Thunk | None) -> Judged:
    """λ x: A. t and Λ x: A. t are checked as without A, which is the goal's domain"""
    require(isinstance(t.abstraction, terms.Lam | terms.ErasedLam), "domain: it is that of a λ or a Λ")
    written, judged = classifier(cx, t.classifier), judge(cx, t.abstraction, goal)
    form = _form(cx, goal)
    assert form is not None and isinstance(form.node, Pi | All | Polymorphic)
    require(written.shape == form.node.variable.shape, "domain: it has the sort and kind of the goal's")
    if isinstance(form.node, Pi | All) and not isinstance(written.node, Kind):
        domain = delay(form.node.domain, form.environment)
        require(cx.equal(Thunk(written.node), domain), "domain: it is the goal's")
    return judged


def _application(cx: Context, t: terms.App) -> Judged:
    """t t′ ⇒ [t′/x]T if t ⇒ Π x: A. T and t′ ⇐ A"""
    function = judge(cx, t.function)
    form = _form(cx, function.type)
    if form is None or not isinstance(form.node, Pi):
        raise Refused("application: the function has a Π, or a ∀ if erased")
    argument = judge(cx, t.argument, delay(form.node.domain, form.environment)).erasure
    return Judged(App(function.erasure, argument), instantiate(form.node, form.environment, Thunk(argument)))


def _erased_application(cx: Context, t: terms.ErasedApp) -> Judged:
    """t -t′ ⇒ [t′/x]T if t ⇒ ∀ x: A. T and t′ ⇐ A"""
    function = judge(cx, t.function)
    form = _form(cx, function.type)
    if form is None or not isinstance(form.node, All):
        raise Refused("application: the function has a Π, or a ∀ if erased")
    argument = judge(cx, t.argument, delay(form.node.domain, form.environment)).erasure
    return Judged(function.erasure, instantiate(form.node, form.environment, Thunk(argument)))


def _type_application(cx: Context, t: terms.TypeApp) -> Judged:
    """t ·T′ ⇒ [T′/X]T if t ⇒ ∀ X: κ. T and T′ ⇒ κ"""
    function = judge(cx, t.function)
    form = _form(cx, function.type)
    if form is None or not isinstance(form.node, Polymorphic):
        raise Refused("type application: the function takes a type")
    argument = of_shape(cx, t.argument, form.node.variable.shape)
    return Judged(function.erasure, instantiate(form.node, form.environment, Thunk(argument)))


# Annotations and definitions


def _ascription(cx: Context, t: terms.Ascribe) -> Judged:
    """χ T - t ⇒ T if T ⇒ ★ and t ⇐ T"""
    return judge(cx, t.term, Thunk(of_shape(cx, t.type, STAR)))


def _let(cx: Context, t: terms.Let, goal: Thunk | None) -> Judged:
    """[x ◂ A = t] - t′ has the type of t′ if t ⇐ A, where x: A unfolds to t. In braces, x ∉ FV(|t′|)."""
    stated = classifier(cx, t.classifier)
    require(stated.shape is TERM or t.erased, "let: a type is erased")
    value = _classified(cx, t.value, stated)
    x = cx.enter(t.name, stated.shape, None if isinstance(stated.node, Kind) else Thunk(stated.node))
    x.body, x.height = value, cx.next_height()
    body = judge(cx, t.body, goal)
    cx.leave(x)
    if t.erased:
        require_erased(x, body.erasure)
        return body
    return Judged(App(Lambda(x, body.erasure), value), body.type)


def _opening(cx: Context, t: terms.Open | terms.Close, goal: Thunk | None) -> Judged:
    """open x - t has the type of t, judged with the body of x in sight, and close x - t with it hidden"""
    outer = cx.conversion
    overrides = {**outer.machine.view.overrides, cx.find(t.definition): isinstance(t, terms.Open)}
    cx.conversion = Conversion(cx.budget, View(overrides))
    judged = judge(cx, t.body, goal)
    cx.conversion = outer
    return judged


# Intersections


def _pair(cx: Context, t: terms.Pair, goal: Thunk | None) -> Judged:
    """[t₁, t₂] ⇐ ι x: T₁. T₂ if t₁ ⇐ T₁, t₂ ⇐ [t₁/x]T₂ and |t₁| =βη |t₂|"""
    form = _form(cx, goal)
    if goal is None or form is None or not isinstance(form.node, Iota):
        raise Refused("pair: the goal is an ι")
    first = judge(cx, t.first, delay(form.node.domain, form.environment)).erasure
    second = judge(cx, t.second, instantiate(form.node, form.environment, Thunk(first))).erasure
    require(cx.equal(Thunk(first), Thunk(second)), "pair: its components are equal")
    return Judged(first, goal)


def _projection(cx: Context, t: terms.First | terms.Second) -> Judged:
    """t.1 ⇒ T₁ and t.2 ⇒ [t/x]T₂ if t ⇒ ι x: T₁. T₂"""
    pair = judge(cx, t.pair)
    form = _form(cx, pair.type)
    if form is None or not isinstance(form.node, Iota):
        raise Refused("projection: the subject has an ι")
    if isinstance(t, terms.First):
        return Judged(pair.erasure, delay(form.node.domain, form.environment))
    return Judged(pair.erasure, instantiate(form.node, form.environment, Thunk(pair.erasure)))


# Equality


def _sides(cx: Context, type_: Thunk | None) -> Pair:
    """T ⇝* {t₁ ≃ t₂}"""
    form = _form(cx, type_)
    if form is None or not isinstance(form.node, Equation):
        raise Refused("β, ς, ρ and δ: the type is an equation")
    return delay(form.node.left, form.environment), delay(form.node.right, form.environment)


def _reflexivity(cx: Context, t: terms.Beta, goal: Thunk | None) -> Judged:
    """β{t′} ⇐ {t₁ ≃ t₂} if t₁ =βη t₂ and FV(t′) ⊆ dom(Γ)"""
    left, right = _sides(cx, goal)
    assert goal is not None
    require(cx.equal(left, right), "β: the sides are equal")
    return Judged(pure(cx, t.erasure), goal)


def _symmetry(cx: Context, t: terms.Symmetry, goal: Thunk | None) -> Judged:
    """ς e has the type {t₂ ≃ t₁} if e has {t₁ ≃ t₂}"""

    def flipped(type_: Thunk) -> Thunk:
        left, right = _sides(cx, type_)
        return equation(right, left)

    if goal is not None:
        return Judged(judge(cx, t.proof, flipped(goal)).erasure, goal)
    proof = judge(cx, t.proof)
    return Judged(proof.erasure, flipped(proof.type))


def _rewrite(cx: Context, t: terms.Rho) -> Judged:
    """ρ e @x. T - t ⇒ [t₁/x]T if e ⇒ {t₁ ≃ t₂}, Γ, x ⊢ T ⇒ ★ and t ⇐ [t₂/x]T"""
    left, right = _sides(cx, judge(cx, t.proof).type)
    x = cx.enter(t.name)
    guide = of_shape(cx, t.guide, STAR)
    cx.leave(x)
    body = judge(cx, t.body, delay(guide, (x, right, None)))
    return Judged(body.erasure, delay(guide, (x, left, None)))


def _cast(cx: Context, t: terms.Phi, goal: Thunk | None) -> Judged:
    """φ e - t {t′} has the type of t if e ⇐ {t ≃ t′} and FV(t′) ⊆ dom(Γ)"""
    typed, erasure = judge(cx, t.term, goal), pure(cx, t.erasure)
    judge(cx, t.proof, Thunk(Equation(typed.erasure, erasure)))
    return Judged(erasure, typed.type)


def _contradiction(cx: Context, t: terms.Delta, goal: Thunk | None) -> Judged:
    """δ - e ⇐ T if e ⇒ {t₁ ≃ t₂}, and t₁ and t₂ are separate"""
    if goal is None:
        raise Refused("δ: there is a goal")
    left, right = _sides(cx, judge(cx, t.proof).type)
    require(separate(cx.conversion.machine, left, right), "δ: the sides are separate")
    return Judged(IDENTITY, goal)
