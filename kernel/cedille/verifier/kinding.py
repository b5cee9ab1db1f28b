"""Γ ⊢ κ and Γ ⊢ T ⇒ κ. A kind counts only by its shape, and a term in a type need only be in scope."""

from cedille.verifier import terms
from cedille.verifier.budget import require
from cedille.verifier.context import Context
from cedille.verifier.symbols import STAR, TERM, Cases, Shape, abstract
from cedille.verifier.terms import All, App, Branch, Equal, Family, Iota, KindPi, Lam, Node, Pi, Star, TypeApp

NAMES = (terms.Var, terms.Global)


def pure(cx: Context, t: Node, kept: bool = False) -> Node:
    """FV(t) ⊆ dom(Γ). `kept` says that t is part of an erasure."""
    cx.spend(1)
    if type(t) in NAMES:
        return cx.term(t, kept)
    if not kept and -id(t) in cx.checked:
        return cx.checked[-id(t)]
    require(type(t) in (App, Lam, terms.Switch), "pure term: it is a name, a λ, an application or a match")
    if type(t) is App:
        result = App(pure(cx, t.function, kept), pure(cx, t.argument, kept))
    else:
        result = _function(cx, (t.name,), t.body, kept) if type(t) is Lam else _switch(cx, t, kept)
    cx.checked[-id(t)] = result
    return result


def _function(cx: Context, names: tuple[int, ...], body: Node, kept: bool) -> Node:
    cx.spend(len(names))
    result = abstract([cx.enter(name) for name in names], pure(cx, body, kept))
    cx.leave(len(names))
    return result


def _switch(cx: Context, t: Node, kept: bool) -> Node:
    subject = pure(cx, t.scrutinee, kept)
    cases = Cases(None if t.recursion is None else cx.enter(t.recursion), {})
    for each in t.branches:
        require(type(each) is Branch and each.shape[2:] == (len(each.names),), "branch: it fits its shape")
        require(each.shape not in cases.branches, "branch: it is the only one of its shape")
        cases.branches[each.shape] = _function(cx, each.names, each.body, kept)
    cx.leave(t.recursion is not None)
    return App(cases, subject)


def classifier(cx: Context, node: Node) -> tuple[Node, Shape]:
    """Γ ⊢ ★, or Γ ⊢ Π x: A. κ if Γ ⊢ A and Γ, x: A ⊢ κ, or Γ ⊢ T ⇒ ★. The shape is of what it classifies."""
    if type(node) not in (Star, KindPi):
        return of_shape(cx, node, STAR), TERM
    cx.spend(1)
    if type(node) is Star:
        return node, STAR
    domain, shape = classifier(cx, node.domain)
    x = cx.enter(node.name, shape)
    body, result = classifier(cx, node.body)
    require(result != TERM, "kind: it ends in ★")
    cx.leave()
    return KindPi(x, domain, body), (shape, result)


def of_shape(cx: Context, node: Node, shape: Shape) -> Node:
    """A pure term, or Γ ⊢ T ⇒ κ′ with κ′ ≅ κ"""
    if shape == TERM:
        return pure(cx, node)
    result, found = kind_of(cx, node)
    require(found == shape, "type: it has the kind that its place needs")
    return result


def kind_of(cx: Context, node: Node) -> tuple[Node, Shape]:
    cx.spend(1)
    if type(node) in NAMES:
        symbol = cx.find(node)
        require(symbol.shape != TERM, "name: it is a type")
        return symbol, symbol.shape
    found = cx.checked.get(id(node))
    if found is None:
        require(type(node) in RULES, "type: it has the form of one")
        cx.checked[id(node)] = found = RULES[type(node)](cx, node)
    return found[0], found[1]


def quantified(cx: Context, node: Node) -> tuple[Node, Shape]:
    """Π x: T. T′, ι x: T. T′, ∀ x: T. T′ and ∀ X: κ. T′ ⇒ ★ if the domain is well formed and T′ ⇒ ★"""
    domain, shape = classifier(cx, node.domain)
    require(shape == TERM or type(node) is All, "Π and ι: they bind a term")
    result = type(node)(cx.enter(node.name, shape), domain, of_shape(cx, node.body, STAR))
    cx.leave()
    return result, STAR


def family(cx: Context, node: Node) -> tuple[Node, Shape]:
    """λ x: A. T ⇒ Π x: A. κ if A is a type or a kind and Γ, x: A ⊢ T ⇒ κ"""
    domain, shape = classifier(cx, node.domain)
    x = cx.enter(node.name, shape)
    body, result = kind_of(cx, node.body)
    cx.leave()
    return Family(x, domain, body), (shape, result)


def application(cx: Context, node: Node) -> tuple[Node, Shape]:
    """T t ⇒ κ if T ⇒ Π x: T′. κ, and T ·T′ ⇒ κ if T ⇒ Π X: κ′. κ and T′ ⇒ κ′"""
    function, shape = kind_of(cx, node.function)
    require(shape != STAR and (shape[0] == TERM) == (type(node) is App), "family: it takes such an argument")
    return App(function, of_shape(cx, node.argument, shape[0])), shape[1]


def equation(cx: Context, node: Node) -> tuple[Node, Shape]:
    """{t ≃ t′} ⇒ ★ if FV(t t′) ⊆ dom(Γ)"""
    return Equal(pure(cx, node.left), pure(cx, node.right)), STAR


RULES = {Family: family, App: application, TypeApp: application, Equal: equation}
RULES |= {Pi: quantified, All: quantified, Iota: quantified}
