"""data D (p…): κ = c: T | …, and the names that it declares."""

from __future__ import annotations

from collections.abc import Sequence

from cedille.verifier import terms
from cedille.verifier.budget import Budget
from cedille.verifier.context import Context, publish
from cedille.verifier.kinding import classifier, of_shape
from cedille.verifier.positivity import is_positive
from cedille.verifier.refusal import Refused, require
from cedille.verifier.shapes import STAR, TERM, Shape, arrow, arrows
from cedille.verifier.syntax import (
    IDENTITY,
    All,
    App,
    Constructor,
    Datatype,
    Definition,
    Family,
    Kind,
    KindPi,
    Node,
    Parameter,
    Pi,
    Polymorphic,
    Signature,
    Star,
    Tag,
    Variable,
    abstracted,
    applied,
    quantified,
    variables_of,
)
from cedille.verifier.values import Closure, Neutral, Thunk, delay, instantiate


def declare(
    label: terms.Label,
    parameters: Sequence[terms.Parameter],
    itself: terms.Var,
    kind: terms.Node,
    constructors: Sequence[terms.Constructor],
    budget: Budget,
) -> list[terms.Global]:
    """data D (p…): κ = c: T | … if Γ, p… ⊢ κ, and each Γ, p…, D: κ ⊢ T ⇒ ★ is the type of a constructor.

    Gives D, Is/D, is/D, to/D and the constructors. In the T, the name `itself` is D p….
    """
    cx = Context(budget)
    bound = [_parameter(cx, each) for each in parameters]
    stated = classifier(cx, kind)
    if not isinstance(stated.node, Kind):
        raise Refused("data: it has a kind")
    self_ = cx.enter(itself, stated.shape)
    signatures = [
        _signature(cx, self_, label._replace(name=each.name), each.type, position, len(constructors))
        for position, each in enumerate(constructors)
    ]
    return [publish(each) for each in _Names(label, bound).declared(stated.node, self_, signatures)]


def _parameter(cx: Context, parameter: terms.Parameter) -> Parameter:
    domain = classifier(cx, parameter.classifier)
    erased = parameter.erased or domain.shape is not TERM
    return Parameter(cx.enter(parameter.name, domain.shape), domain.node, erased)


def _signature(
    cx: Context, itself: Variable, label: terms.Label, stated: terms.Node, position: int, siblings: int
) -> Signature:
    """c: Π x…: A…. D i…, with Π or ∀, if D is only positive in each A and is in no index"""
    type_ = of_shape(cx, stated, STAR)
    rest, places, binders, arity = Thunk(type_), list[Thunk](), 0, 0
    while isinstance(form := cx.whnf(rest), Closure) and isinstance(form.node, Pi | All | Polymorphic):
        cx.budget.spend(1)
        if isinstance(form.node, Pi | All):
            places.append(delay(form.node.domain, form.environment))
        rest = instantiate(form.node, form.environment, Thunk(Variable(form.node.variable.shape)))
        binders += 1
        arity += isinstance(form.node, Pi)
    require(isinstance(form, Neutral) and form.head is itself, "constructor: its type ends in the datatype")
    places.append(rest)
    is_sound = is_positive(cx.conversion.machine, itself, places)
    require(is_sound, "constructor: the datatype occurs only positively")
    return Signature(label, Tag(position, siblings, arity), type_, binders)


class _Names:
    """Makes the definitions of one declaration. Each takes all the parameters first."""

    def __init__(self, label: terms.Label, parameters: Sequence[Parameter]) -> None:
        self._label = label
        self._parameters = parameters

    def declared(self, kind: Kind, itself: Variable, signatures: Sequence[Signature]) -> list[Definition]:
        """D: κ,  Is/D: κ ➔ ★,  is/D: Is/D ·D,  to/D: ∀ R: κ. Is/D ·R ➾ ∀ i…. R i… ➔ D i…,  each c: T"""
        name, r, indices = self._label.name, Variable(itself.shape), _indices(kind)
        family = self._type(name, kind, itself.shape)
        predicate = self._type(f"Is/{name}", KindPi(r, kind, Star()), arrow(itself.shape, STAR))
        whole, is_d = (applied(each, variables_of(self._parameters)) for each in (family, predicate))
        evidence = self._term(f"is/{name}", App(is_d, whole), None)
        inclusion = Pi(Variable(), applied(r, variables_of(indices)), applied(whole, variables_of(indices)))
        cast = Polymorphic(r, kind, All(Variable(), App(is_d, r), quantified(indices, inclusion)))
        definitions = [family, predicate, evidence, self._term(f"to/{name}", cast, IDENTITY)]
        for each in signatures:
            type_ = App(Family(itself, kind, each.type), whole)
            definitions.append(self._term(each.label.name, type_, Constructor(each.tag)))
            definitions[-1].signature = each
        datatype = Datatype(family, predicate, evidence, self._parameters, indices, kind, itself, signatures)
        for definition in definitions:
            definition.datatype = datatype
        return definitions

    def _type(self, name: str, kind: Kind, shape: Shape) -> Definition:
        for each in reversed(self._parameters):
            kind = KindPi(each.variable, each.classifier, kind)
        shape = arrows([each.variable.shape for each in self._parameters], shape)
        return Definition(self._label._replace(name=name), shape, kind)

    def _term(self, name: str, type_: Node, body: Node | None) -> Definition:
        if body is not None:
            body = abstracted([each.variable for each in self._parameters if not each.erased], body)
        return Definition(self._label._replace(name=name), TERM, quantified(self._parameters, type_), body)


def _indices(kind: Kind) -> list[Parameter]:
    """The i… of Π i…. ★"""
    indices = []
    while isinstance(kind, KindPi):
        indices.append(Parameter(kind.variable, kind.domain, erased=True))
        kind = kind.body
    return indices
