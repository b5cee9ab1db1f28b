"""Γ ⊢ t ⇐ T and Γ ⊢ t ⇒ T. A rule gets the goal, or None to synthesize, and gives |t| and the type."""

from typing import Any

from cedille.verifier import terms
from cedille.verifier.budget import Budget, require
from cedille.verifier.context import Context, publish
from cedille.verifier.conversion import Machine
from cedille.verifier.kinding import classifier, of_shape, pure
from cedille.verifier.reduction import EMPTY, Env, Thunk, delay, instantiate
from cedille.verifier.separation import separate
from cedille.verifier.symbols import IDENTITY, STAR, TERM, F, Symbol, X
from cedille.verifier.terms import All, App, Equal, Global, Iota, Lam, Node, Pi

Goal = Thunk | None
Judged = tuple[Node, Any]


def define(stated: Node, body: Node, opaque: bool, budget: Budget) -> Global:
    """x ◂ T = t if T ⇒ ★ and t ⇐ T, and X ◂ κ = T if ⊢ κ and T ⇒ κ"""
    cx = Context(budget)
    written, shape = classifier(cx, stated)
    value = judge(cx, body, Thunk(written))[0] if shape == TERM else of_shape(cx, body, shape)
    symbol = cx.give_body(Symbol(shape, Thunk(written)), value)
    symbol.opaque = opaque
    return publish(symbol)


def judge(cx: Context, t: Node, goal: Goal = None) -> Judged:
    """t ⇐ T if t ⇒ T′ and T′ ≅ T"""
    cx.spend(1)
    require(type(t) in RULES, "term: it has the form of one")
    erasure, found = RULES[type(t)](cx, t, goal)
    require(goal is None or cx.machine.equal(found, goal), "conversion: the term's type is the goal")
    return erasure, goal or found


def dropped(cx: Context, t: Node, goal: Goal = None) -> Judged:
    """Judge a part that erasure drops, where the erased variables so far may stand."""
    floor, cx.floor = cx.floor, len(cx.entered)
    judged = judge(cx, t, goal)
    cx.floor = floor
    return judged


def head(cx: Context, of: Goal) -> tuple[Node, Env]:
    """T ⇝* T′"""
    return cx.machine.whnf(of)[:2] if of else (None, EMPTY)


def variable(cx: Context, t: Node, goal: Goal) -> Judged:
    """x ⇒ T if (x: T) ∈ Γ"""
    symbol = cx.term(t, kept=True)
    return symbol, symbol.type


def abstraction(cx: Context, t: Node, goal: Goal) -> Judged:
    """λ x. t ⇐ Π x: A. T if Γ, x: A ⊢ t ⇐ T, and Λ x. t ⇐ ∀ x: A. T if also x ∉ FV(|t|)"""
    (binder, env), erased = head(cx, goal), type(t) is not Lam
    require(type(binder) is (All if erased else Pi), "abstraction: the goal is a Π for λ, a ∀ for Λ")
    x = cx.enter(t.name, binder.name.shape, delay(binder.domain, env), erased)
    body, _ = judge(cx, t.body, instantiate(binder, env, Thunk(x)))
    cx.leave()
    return body if erased else Lam(x, body), goal


def domain(cx: Context, t: Node, goal: Goal) -> Judged:
    """λ x: A. t and Λ x: A. t are checked as without A, which is the goal's domain"""
    require(type(t.abstraction) in (Lam, terms.ErasedLam), "domain: it is that of a λ or a Λ")
    (written, shape), judged = classifier(cx, t.classifier), judge(cx, t.abstraction, goal)
    binder, env = head(cx, goal)
    require(shape == binder.name.shape, "domain: it has the sort and kind of the goal's")
    if shape == TERM:
        require(cx.machine.equal(Thunk(written), delay(binder.domain, env)), "domain: it is the goal's")
    return judged


def application(cx: Context, t: Node, goal: Goal) -> Judged:
    """t t′ ⇒ [t′/x]T if t ⇒ Π x: A. T and t′ ⇐ A, and likewise t -t′ if t ⇒ ∀ x: A. T"""
    function, found = judge(cx, t.function)
    (binder, env), erased = head(cx, found), type(t) is not App
    require(type(binder) is (All if erased else Pi), "application: the function has a Π, or a ∀ if erased")
    require(binder.name.shape == TERM, "application: the function takes a term")
    argument, _ = (dropped if erased else judge)(cx, t.argument, delay(binder.domain, env))
    return function if erased else App(function, argument), instantiate(binder, env, Thunk(argument))


def instance(cx: Context, t: Node, goal: Goal) -> Judged:
    """t ·T′ ⇒ [T′/X]T if t ⇒ ∀ X: κ. T and T′ ⇒ κ"""
    function, found = judge(cx, t.function)
    binder, env = head(cx, found)
    require(type(binder) is All and binder.name.shape != TERM, "type application: the function takes a type")
    return function, instantiate(binder, env, Thunk(of_shape(cx, t.argument, binder.name.shape)))


def ascription(cx: Context, t: Node, goal: Goal) -> Judged:
    """χ T - t ⇒ T if T ⇒ ★ and t ⇐ T"""
    return judge(cx, t.term, Thunk(of_shape(cx, t.type, STAR)))


def let(cx: Context, t: Node, goal: Goal) -> Judged:
    """[x ◂ A = t] - t′ has the type of t′ if t ⇐ A, where x: A unfolds to t"""
    written, shape = classifier(cx, t.classifier)
    require(shape == TERM or t.erased, "let: a type is erased")
    if shape == TERM:
        value, _ = (dropped if t.erased else judge)(cx, t.value, Thunk(written))
    else:
        value = of_shape(cx, t.value, shape)
    x = cx.give_body(cx.enter(t.name, shape, Thunk(written), t.erased), value)
    body, found = judge(cx, t.body, goal)
    cx.leave()
    return body if t.erased else App(Lam(x, body), value), found


def pair(cx: Context, t: Node, goal: Goal) -> Judged:
    """[t₁, t₂] ⇐ ι x: T₁. T₂ if t₁ ⇐ T₁, t₂ ⇐ [t₁/x]T₂ and |t₁| =βη |t₂|"""
    binder, env = head(cx, goal)
    require(type(binder) is Iota, "pair: the goal is an ι")
    first, _ = judge(cx, t.first, delay(binder.domain, env))
    second, _ = dropped(cx, t.second, instantiate(binder, env, Thunk(first)))
    require(cx.machine.equal(Thunk(first), Thunk(second)), "pair: its components are equal")
    return first, goal


def projection(cx: Context, t: Node, goal: Goal) -> Judged:
    """t.1 ⇒ T₁ and t.2 ⇒ [t/x]T₂ if t ⇒ ι x: T₁. T₂"""
    erasure, found = judge(cx, t.pair)
    binder, env = head(cx, found)
    require(type(binder) is Iota, "projection: the subject has an ι")
    if type(t) is terms.First:
        return erasure, delay(binder.domain, env)
    return erasure, instantiate(binder, env, Thunk(erasure))


def equation(left: Thunk, right: Thunk) -> Thunk:
    return Thunk(Equal(F, X), {F: left, X: right})


def sides(cx: Context, of: Goal) -> tuple[Thunk, Thunk]:
    found, env = head(cx, of)
    require(type(found) is Equal, "β, ς, ρ and δ: the type is an equation")
    return delay(found.left, env), delay(found.right, env)


def reflexivity(cx: Context, t: Node, goal: Goal) -> Judged:
    """β{t′} ⇐ {t₁ ≃ t₂} if t₁ =βη t₂ and FV(t′) ⊆ dom(Γ)"""
    require(cx.machine.equal(*sides(cx, goal)), "β: the sides are equal")
    return pure(cx, t.erasure, kept=True), goal


def symmetry(cx: Context, t: Node, goal: Goal) -> Judged:
    """ς t has the type {t₂ ≃ t₁} if t has {t₁ ≃ t₂}"""
    erasure, found = judge(cx, t.proof, goal and equation(*reversed(sides(cx, goal))))
    return erasure, equation(*reversed(sides(cx, found)))


def rewrite(cx: Context, t: Node, goal: Goal) -> Judged:
    """ρ e @x. T - t ⇒ [t₁/x]T if e ⇒ {t₁ ≃ t₂}, Γ, x ⊢ T ⇒ ★ and t ⇐ [t₂/x]T"""
    left, right = sides(cx, dropped(cx, t.proof)[1])
    x, guide = cx.enter(t.name), of_shape(cx, t.guide, STAR)
    cx.leave()
    return judge(cx, t.body, delay(guide, {x: right}))[0], delay(guide, {x: left})


def cast(cx: Context, t: Node, goal: Goal) -> Judged:
    """φ e - t {t′} has the type of t if e ⇐ {t ≃ t′} and FV(t′) ⊆ dom(Γ)"""
    (typed, found), erasure = dropped(cx, t.term, goal), pure(cx, t.erasure, kept=True)
    dropped(cx, t.proof, Thunk(Equal(typed, erasure)))
    return erasure, found


def contradiction(cx: Context, t: Node, goal: Goal) -> Judged:
    """δ - e ⇐ T if e ⇒ {t₁ ≃ t₂}, and t₁ and t₂ are separate"""
    require(goal, "δ: there is a goal")
    require(separate(cx.machine, *sides(cx, dropped(cx, t.proof)[1])), "δ: the sides are separate")
    return IDENTITY, goal


def opening(cx: Context, t: Node, goal: Goal) -> Judged:
    """open x - t has the type of t, judged with the body of x in sight"""
    outer = cx.machine
    cx.machine = Machine(outer.budget, outer.opened | {cx.find(t.definition)})
    judged = judge(cx, t.body, goal)
    cx.machine = outer
    return judged


# The rule of σ and μ is added in datatypes.py.
RULES: dict[type, Any] = {terms.Var: variable, Global: variable, terms.Delta: contradiction}
RULES |= {Lam: abstraction, terms.ErasedLam: abstraction, terms.Domain: domain, terms.Ascribe: ascription}
RULES |= {App: application, terms.ErasedApp: application, terms.TypeApp: instance, terms.Let: let}
RULES |= {terms.Pair: pair, terms.First: projection, terms.Second: projection, terms.Open: opening}
RULES |= {terms.Beta: reflexivity, terms.Symmetry: symmetry, terms.Rho: rewrite, terms.Phi: cast}
