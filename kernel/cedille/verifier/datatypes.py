"""data, σ and μ. In a match R is the type of the recursive arguments: D, that of the witness, or Type/ih."""

from collections import namedtuple
from functools import reduce
from typing import Any

from cedille.verifier import symbols
from cedille.verifier.budget import Budget, require
from cedille.verifier.context import Context, publish
from cedille.verifier.kinding import classifier, of_shape
from cedille.verifier.positivity import positive
from cedille.verifier.reduction import Env, Thunk, apply, delay, instantiate
from cedille.verifier.symbols import STAR, TERM, Cases, Constructor, Symbol, abstract, applied, arrows
from cedille.verifier.terms import All, App, Case, Family, Global, KindPi, Match, Node, Parameter, Pi
from cedille.verifier.typing import RULES, Goal, Judged, dropped, head, judge

# `parameters` and `indices` map symbols to classifiers. Each of the `constructors` is (constructor, number of
# binders, type), and in that type `itself` stands for D at the parameters.
Datatype = namedtuple("Datatype", "parameters itself indices constructors is_type is_proof")


def declare(parameters: Any, name: int, kind: Node, constructors: Any, budget: Budget) -> tuple[Global, ...]:
    """data D (p…): κ = c: T | … gives D, Is/D, is/D, to/D and the constructors."""
    cx, domains, indices = Context(budget), {}, {}
    for each in parameters:
        require(type(each) is Parameter, "data: a parameter has the form of one")
        domain, shape = classifier(cx, each.classifier)
        domains[cx.enter(each.name, shape, erased=each.erased or shape != TERM)] = domain
    kind, shape = rest, _ = classifier(cx, kind)
    require(shape != TERM, "data: it has a kind")
    while type(rest) is KindPi:
        indices[rest.name], rest = rest.domain, rest.body
    itself = cx.enter(name, shape)
    types = [of_shape(cx, each, STAR) for each in constructors]
    for symbol in (*domains, *indices, itself):
        symbol.used = True  # by the types below
    checked = [_constructor(cx, itself, each, position, len(types)) for position, each in enumerate(types)]
    kept = [x for x in domains if not x.erased]

    def term(stated: Node, body: Node) -> Symbol:
        for x in reversed(domains):
            stated = (All if x.erased else Pi)(x, domains[x], stated)
        symbol = Symbol(TERM, Thunk(stated))
        return symbol if body is None else cx.give_body(symbol, abstract(kept, body))

    family, is_type = Symbol(arrows(domains, shape)), Symbol(arrows(domains, (shape, STAR)))
    whole, witness, r = applied(family, domains), applied(is_type, domains), Symbol(shape)
    is_proof = term(App(witness, whole), None)
    family.datatype = Datatype(domains, itself, indices, checked, is_type, applied(is_proof, kept))
    cast = All(r, kind, All(Symbol(), App(witness, r), _over_indices(indices, r, applied(whole, indices))))
    made = [family, is_type, is_proof, term(cast, symbols.IDENTITY)]
    made += [term(App(Family(itself, kind, each), whole), constructor) for constructor, _, each in checked]
    return tuple(map(publish, made))


def _constructor(cx: Context, itself: Symbol, stated: Node, position: int, siblings: int) -> Node:
    """c: Π x…: A…. D i…, with Π or ∀, if D is only positive in each A and is in no index"""
    rest, places, binders, arity = Thunk(stated), [], 0, 0
    binder, env = head(cx, rest)
    while type(binder) in (Pi, All):
        cx.spend(1)
        places += [delay(binder.domain, env)] if binder.name.shape == TERM else []
        rest = instantiate(binder, env, Thunk(Symbol(binder.name.shape)))
        binders, arity = binders + 1, arity + (type(binder) is Pi)
        binder, env = head(cx, rest)
    require(binder is itself, "constructor: its type ends in the datatype")
    require(positive(cx.machine, itself, [*places, rest]), "constructor: the datatype occurs only positively")
    return Constructor(position, siblings, arity), binders, stated


def _over_indices(indices: dict[Symbol, Node], subjects: Node, result: Node) -> Node:
    """∀ i…. Π x: subjects i…. result"""
    body: Node = Pi(symbols.X, applied(subjects, indices), result)
    return reduce(lambda inner, i: All(i, indices[i], inner), reversed(indices), body)


def match(cx: Context, t: Node, goal: Goal) -> Judged:
    """σ t @M {…} ⇒ M i… t if t ⇐ D p… i…, or if t ⇐ R i… and the witness ⇒ Is/D p… ·R, and each case holds.

    μ ih. t @M {…} likewise, with Type/ih, isType/ih: Is/D p… ·Type/ih and ih: ∀ i…. Π x: Type/ih i…. M i… x.
    """
    family = cx.find(t.datatype)
    require(data := family.datatype, "match: it names a datatype")
    env = _arguments(cx, data.parameters, t.parameters)
    indices = _arguments(cx, data.indices, t.indices).values()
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
        require(not stage.used or positive(cx.machine, stage, [motive]), "μ: the motive is positive")
        hypothesis = _over_indices(data.indices, stage, applied(symbols.F, [*data.indices, symbols.X]))
        ih = cx.enter(t.recursion[0], TERM, Thunk(hypothesis, {**env, symbols.F: motive}))
        cases = Cases(ih, _cases(cx, t.cases, data, env, recursive, motive))
        cx.leave(3)
        outside = delay(motive.node, {stage: whole, proof: delay(data.is_proof, env)})
    return App(cases, subject), apply(outside, *indices, Thunk(subject))


def _arguments(cx: Context, binders: Any, given: tuple[Node, ...]) -> Env:
    require(len(given) == len(binders), "match: it has all parameters and indices")
    return {x: Thunk(of_shape(cx, each, x.shape)) for x, each in zip(binders, given, strict=False)}


def _witnessed(cx: Context, witness: Node, is_type: Thunk) -> Thunk:
    """The R of w ⇒ Is/D p… ·R"""
    _, found = dropped(cx, witness)
    spine = cx.machine.whnf(found)[2]
    require(spine and cx.machine.equal(found, apply(is_type, spine[1])), "σ: the witness has Is/D ·R")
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
