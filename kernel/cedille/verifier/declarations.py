"""Definitions and datatypes. Only here is a `Global` given a meaning, and only after all checks."""

from cedille.verifier.budget import Budget, require
from cedille.verifier.context import VERIFIED, Context
from cedille.verifier.datatypes import over_indices
from cedille.verifier.kinding import classifier, of_shape
from cedille.verifier.positivity import positive
from cedille.verifier.terms import All, App, Family, Global, KindPi, Node, Parameter, Pi
from cedille.verifier.typing import head, judge
from cedille.verifier.values import (
    IDENTITY,
    STAR,
    TERM,
    Constructor,
    Datatype,
    Symbol,
    Thunk,
    abstract,
    applied,
    arrows,
    delay,
    instantiate,
)


def _publish(symbol: Symbol) -> Global:
    VERIFIED[name := Global()] = symbol
    return name


def define(stated: Node, body: Node, opaque: bool, budget: Budget) -> Global:
    """x ◂ T = t if T ⇒ ★ and t ⇐ T, and X ◂ κ = T if ⊢ κ and T ⇒ κ"""
    cx = Context(budget)
    written, shape = classifier(cx, stated)
    value = judge(cx, body, Thunk(written))[0] if shape == TERM else of_shape(cx, body, shape)
    symbol = cx.give_body(Symbol(shape, Thunk(written)), value)
    symbol.opaque = opaque
    return _publish(symbol)


def declare(
    parameters: tuple[Node, ...], name: int, kind: Node, constructors: tuple[Node, ...], budget: Budget
) -> tuple[Global, ...]:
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

    family, is_type, r = Symbol(arrows(domains, shape)), Symbol(arrows(domains, (shape, STAR))), Symbol(shape)
    whole, witness = applied(family, domains), applied(is_type, domains)
    is_proof = term(App(witness, whole), None)
    data = family.datatype = Datatype(domains, itself, indices, checked, is_type, applied(is_proof, kept))
    cast = over_indices(data, r, applied(whole, indices))
    made = [family, is_type, is_proof, term(All(r, kind, All(Symbol(), App(witness, r), cast)), IDENTITY)]
    made += [term(App(Family(itself, kind, each), whole), constructor) for constructor, _, each in checked]
    return tuple(map(_publish, made))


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
