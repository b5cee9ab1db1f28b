"""Γ ⊢ κ and Γ ⊢ T ⇒ κ. A kind counts only by its shape, and a term in a type need only be in scope."""

from __future__ import annotations

from collections.abc import Sequence

from cedille.verifier import terms
from cedille.verifier.context import Classifying, Context, Shaped, record_of
from cedille.verifier.refusal import Refused, require
from cedille.verifier.shapes import STAR, TERM, Arrow, Shape, arrow
from cedille.verifier.syntax import (
    All,
    App,
    Branch,
    Cases,
    Equation,
    Family,
    Iota,
    Kind,
    KindPi,
    Node,
    Pi,
    Polymorphic,
    Signature,
    Star,
    Tag,
    abstracted,
)


def classifier(cx: Context, node: terms.Node) -> Classifying:
    """Γ ⊢ ★, or Γ ⊢ Π x: A. κ if A is a type or a kind and Γ, x: A ⊢ κ, or Γ ⊢ T ⇒ ★"""
    if not isinstance(node, terms.Kind):
        return Classifying(of_shape(cx, node, STAR), TERM)
    cx.budget.spend(1)
    if isinstance(node, terms.Star):
        return Classifying(Star(), STAR)
    if (earlier := cx.recall(cx.checked_kinds, node)) is not None:
        return earlier
    domain = classifier(cx, node.domain)
    x = cx.enter(node.name, domain.shape)
    body = classifier(cx, node.body)
    cx.leave(x)
    if not isinstance(body.node, Kind):
        raise Refused("kind: it ends in ★")
    result = Classifying(KindPi(x, domain.node, body.node), arrow(domain.shape, body.shape))
    cx.checked_kinds[node] = result
    return result


def of_shape(cx: Context, node: terms.Node, shape: Shape) -> Node:
    """A pure term if the shape is TERM, or else Γ ⊢ T ⇒ κ with a κ of that shape"""
    if shape is TERM:
        return pure(cx, node)
    found = kind_of(cx, node)
    require(found.shape == shape, "type: it has the kind that its place needs")
    return found.node


def kind_of(cx: Context, node: terms.Node) -> Shaped:
    """Γ ⊢ T ⇒ κ"""
    cx.budget.spend(1)
    if isinstance(node, terms.Name):
        name = cx.find(node)
        require(name.shape is not TERM, "name: it is a type")
        return Shaped(name, name.shape)
    if (earlier := cx.recall(cx.checked_types, node)) is not None:
        return earlier
    match node:
        case terms.App() | terms.TypeApp():
            result = _application(cx, node)
        case terms.Pi() | terms.All() | terms.Iota():
            result = _quantified(cx, node)
        case terms.Family():
            result = _family(cx, node)
        case terms.Equal():
            result = _equation(cx, node)
        case _:
            raise Refused("type: it has the form of one")
    cx.checked_types[node] = result
    return result


def _application(cx: Context, node: terms.App | terms.TypeApp) -> Shaped:
    """T t ⇒ κ if T ⇒ Π x: T′. κ, and T ·T′ ⇒ κ if T ⇒ Π X: κ′. κ and T′ ⇒ κ′"""
    function = kind_of(cx, node.function)
    kind = function.shape
    if not isinstance(kind, Arrow) or (kind.domain is TERM) != isinstance(node, terms.App):
        raise Refused("family: it takes such an argument")
    return Shaped(App(function.node, of_shape(cx, node.argument, kind.domain)), kind.result)


def _quantified(cx: Context, node: terms.Pi | terms.All | terms.Iota) -> Shaped:
    """Π x: T. T′, ι x: T. T′, ∀ x: T. T′ and ∀ X: κ. T′ ⇒ ★ if the domain is well formed and T′ ⇒ ★"""
    domain = classifier(cx, node.domain)
    x = cx.enter(node.name, domain.shape)
    body = of_shape(cx, node.body, STAR)
    cx.leave(x)
    if isinstance(domain.node, Kind):
        require(isinstance(node, terms.All), "Π and ι: they bind a term")
        return Shaped(Polymorphic(x, domain.node, body), STAR)
    match node:
        case terms.Pi():
            return Shaped(Pi(x, domain.node, body), STAR)
        case terms.All():
            return Shaped(All(x, domain.node, body), STAR)
        case terms.Iota():
            return Shaped(Iota(x, domain.node, body), STAR)


def _family(cx: Context, node: terms.Family) -> Shaped:
    """λ x: A. T ⇒ Π x: A. κ if A is a type or a kind and Γ, x: A ⊢ T ⇒ κ"""
    domain = classifier(cx, node.domain)
    x = cx.enter(node.name, domain.shape)
    body = kind_of(cx, node.body)
    cx.leave(x)
    return Shaped(Family(x, domain.node, body.node), arrow(domain.shape, body.shape))


def _equation(cx: Context, node: terms.Equal) -> Shaped:
    """{t ≃ t′} ⇒ ★ if FV(t t′) ⊆ dom(Γ)"""
    return Shaped(Equation(pure(cx, node.left), pure(cx, node.right)), STAR)


def pure(cx: Context, node: terms.Node) -> Node:
    """FV(t) ⊆ dom(Γ), for a t without annotations"""
    cx.budget.spend(1)
    if isinstance(node, terms.Name):
        name = cx.find(node)
        require(name.shape is TERM, "name: it is a term")
        return name
    if (earlier := cx.recall(cx.checked_terms, node)) is not None:
        return earlier.node
    result: Node
    match node:
        case terms.App():
            result = App(pure(cx, node.function), pure(cx, node.argument))
        case terms.Lam():
            result = _function(cx, [node.name], node.body)
        case terms.Switch():
            result = _switch(cx, node)
        case _:
            raise Refused("pure term: it is a name, a λ, an application or a match")
    cx.checked_terms[node] = Shaped(result, TERM)
    return result


def _function(cx: Context, names: Sequence[terms.Var], body: terms.Node) -> Node:
    """λ x…. t"""
    cx.budget.spend(len(names))
    variables = [cx.enter(name) for name in names]
    result = abstracted(variables, pure(cx, body))
    cx.leave(*variables)
    return result


def _switch(cx: Context, node: terms.Switch) -> Node:
    """σ t { c x… ➔ u … } and μ ih. t { c x… ➔ u … }. They need not have every case."""
    subject = pure(cx, node.subject)
    ih = None if node.recursion is None else cx.enter(node.recursion)
    branches: dict[Tag, Branch] = {}
    for each in node.branches:
        signature = _signature(each.constructor)
        require(len(each.names) == signature.tag.arity, "branch: it fits its shape")
        require(signature.tag not in branches, "branch: it is the only one of its shape")
        branches[signature.tag] = Branch(signature.label, _function(cx, each.names, each.body))
    if ih is not None:
        cx.leave(ih)
    return App(Cases(ih, branches), subject)


def _signature(constructor: terms.Global) -> Signature:
    signature = record_of(constructor).signature
    if signature is None:
        raise Refused("branch: it starts with a constructor")
    return signature
