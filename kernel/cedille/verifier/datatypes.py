"""σ and μ. R is the type of the recursive arguments: D itself, that of the witness, or Type/ih."""

from functools import reduce
from typing import Any

from cedille.verifier.budget import require
from cedille.verifier.context import Context
from cedille.verifier.kinding import of_shape
from cedille.verifier.positivity import positive
from cedille.verifier.terms import All, App, Case, Match, Node, Pi
from cedille.verifier.typing import RULES, Goal, Judged, dropped, head, judge
from cedille.verifier.values import (
    STAR,
    TERM,
    Cases,
    Datatype,
    Env,
    F,
    Symbol,
    Thunk,
    X,
    abstract,
    applied,
    apply,
    arrows,
    delay,
    instantiate,
)


def over_indices(data: Datatype, subjects: Node, result: Node) -> Node:
    """∀ i…. Π x: subjects i…. result"""
    body: Node = Pi(X, applied(subjects, data.indices), result)
    return reduce(lambda inner, i: All(i, data.indices[i], inner), reversed(data.indices), body)


def match(cx: Context, t: Node, goal: Goal) -> Judged:
    """σ t @M {…} ⇒ M i… t if t ⇐ D p… i…, or if t ⇐ R i… and the witness ⇒ Is/D p… ·R, and each case holds.

    μ ih. t @M {…} likewise, with Type/ih, isType/ih: Is/D p… ·Type/ih and ih: ∀ i…. Π x: Type/ih i…. M i… x.
    """
    family = cx.find(t.datatype)
    require(data := family.datatype, "match: it names a datatype")
    env, indices = (
        _arguments(cx, data.parameters, t.parameters),
        _arguments(cx, data.indices, t.indices).values(),
    )
    whole, is_type = apply(Thunk(family), *env.values()), apply(Thunk(data.is_type), *env.values())
    require(t.witness is None or t.recursion is None, "μ: it takes no witness")
    recursive = whole if t.witness is None else _witnessed(cx, t.witness, is_type)
    subject, _ = judge(cx, t.scrutinee, apply(recursive, *indices))
    shape = arrows(data.indices, (TERM, STAR))
    if t.recursion is None:
        motive = outside = Thunk(of_shape(cx, t.motive, shape))
        cases = Cases(None, _cases(cx, t.cases, data, env, recursive, motive))
    else:
        require(len(t.recursion) == 3, "μ: it binds three names")
        recursive = Thunk(stage := cx.enter(t.recursion[1], data.itself.shape))
        proof = cx.enter(t.recursion[2], TERM, apply(is_type, recursive), erased=True)
        motive = Thunk(of_shape(cx, t.motive, shape))
        require(
            not stage.used or positive(cx.machine, stage, [motive]), "μ: the motive is positive in Type/ih"
        )
        hypothesis = over_indices(data, stage, applied(F, [*data.indices, X]))
        ih = cx.enter(t.recursion[0], TERM, Thunk(hypothesis, {**env, F: motive}))
        cases = Cases(ih, _cases(cx, t.cases, data, env, recursive, motive))
        cx.leave(3)
        outside = delay(motive.node, {stage: whole, proof: delay(data.is_proof, env)})
    return App(cases, subject), apply(outside, *indices, Thunk(subject))


def _arguments(cx: Context, symbols: Any, given: tuple[Node, ...]) -> Env:
    require(len(given) == len(symbols), "match: it has all parameters and indices")
    return {x: Thunk(of_shape(cx, each, x.shape)) for x, each in zip(symbols, given, strict=False)}


def _witnessed(cx: Context, witness: Node, is_type: Thunk) -> Thunk:
    """The R of w ⇒ Is/D p… ·R"""
    _, found = dropped(cx, witness)
    spine = cx.machine.whnf(found)[2]
    require(
        spine and cx.machine.equal(found, apply(is_type, spine[1])), "σ: the witness has the type Is/D ·R"
    )
    return cx.machine.arguments(spine)[-1]


def _cases(cx: Context, cases: Any, data: Datatype, env: Env, recursive: Thunk, motive: Thunk) -> Any:
    """c x… ➔ t holds if c: Π x…: A…. D i… and Γ, x…: [R/D]A… ⊢ t ⇐ M i… (c x…)"""
    require(len(cases) == len(data.constructors), "match: it has one case for each constructor")
    branches = {}
    for case, (constructor, binders, declared) in zip(cases, data.constructors, strict=False):
        require(type(case) is Case and len(case.names) == binders, "case: it names each argument")
        # R may unfold, so the indices are read from a copy of the type that still ends in D.
        typed, plain = delay(declared, {**env, data.itself: recursive}), delay(declared, env)
        kept: list[Symbol] = []
        for name in case.names:
            cx.spend(1)
            binder, inner = head(cx, typed)
            x = cx.enter(name, binder.name.shape, delay(binder.domain, inner), erased=type(binder) is All)
            typed, plain = instantiate(binder, inner, Thunk(x)), instantiate(*head(cx, plain), Thunk(x))
            kept += [] if x.erased else [x]
        indices = cx.machine.arguments(cx.machine.whnf(plain)[2])
        body, _ = judge(cx, case.body, apply(motive, *indices, Thunk(applied(constructor, kept))))
        cx.leave(binders)
        branches[constructor] = abstract(kept, body)
    return branches


RULES[Match] = match
