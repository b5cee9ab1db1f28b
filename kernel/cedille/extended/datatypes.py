"""Datatypes, whose constructors may use variables or have fields, and which `&` may join.

data D p…: K = … & E: K = … .      is      data D~Tag: ★ = D~tag | E~tag.
                                           data D~Family p…: D~Tag ➔ K = … .
                                           D = λ p…. D~Family p… D~tag.      and likewise E.
"""

from __future__ import annotations

from collections.abc import Sequence

from cedille.check import judgements as judge
from cedille.check.aliases import Explicit, applied, define, quantify, variables
from cedille.check.context import Context
from cedille.check.datatypes import datatype_of, record_constructors, require_constructor
from cedille.check.definitions import bind_parameters
from cedille.check.problems import Code
from cedille.core.terms import STAR, Apply, Binding, Parameter, Quantifier, Sort, Term, Thunk, Variable
from cedille.extended.building import substituted
from cedille.extended.records import projections, record_type
from cedille.extended.variables import generalised_type
from cedille.syntax import generated, surface

_Constructors = list[tuple[str, Term]]


def declare_datatypes(ctx: Context, nodes: Sequence[surface.Data]) -> list[Explicit]:
    faults, (inner, own) = ctx.session.faults, bind_parameters(ctx, nodes[0].parameters)
    parameters = ctx.session.scope.parameters + own
    kinds = [judge.kind(inner, each.kind) for each in nodes]
    if nodes[1:] and ctx.session.faults > faults:
        return []  # a kind with an error would differ from the others
    selves = []
    for node, kind in zip(nodes, kinds, strict=True):
        summary = f"datatypes that `&` joins have one kind, and this is not that of `{nodes[0].name.text}`"
        if not inner.require_classifier(node.kind, Thunk(kinds[0]), Thunk(kind), Code.KIND, summary):
            return []
        inner, self_ = inner.bind(node.name, Sort.TYPE, Thunk(kind))
        selves.append(self_)
    ctx.session.declaring = selves if own else []
    constructors = [
        (each.name.text, _constructor_type(inner, node, each, self_, selves))
        for node, self_ in zip(nodes, selves, strict=True)
        for each in node.constructors
    ]
    if selves[1:]:
        tags, family, *members = _joined(ctx, selves, parameters, constructors)
        declared = [tags, family, *members]
    else:
        declared = [family := datatype_of(ctx, selves[0], parameters, constructors)]
    sources, datatype = [each for node in nodes for each in node.constructors], family.definitions[0].datatype
    assert datatype is not None
    record_constructors(ctx, sources, datatype)
    for source, signature in zip(sources, datatype.signatures, strict=True):
        if isinstance(source.type, surface.Fields) and signature.fields and ctx.session.faults == faults:
            declared += projections(ctx, source.type, datatype, signature)
    return declared


def _constructor_type(
    ctx: Context, data: surface.Data, node: surface.Constructor, self_: Variable, selves: Sequence[Variable]
) -> Term:
    if isinstance(node.type, surface.Fields):
        bound, type_ = list[Parameter](), record_type(ctx, data, node.type, self_)
    else:
        bound, type_ = generalised_type(ctx, node.type)
    require_constructor(ctx, node, type_, self_, selves)
    return quantify(bound, type_, None)


def _joined(
    ctx: Context, selves: Sequence[Variable], parameters: tuple[Parameter, ...], constructors: _Constructors
) -> list[Explicit]:
    """The tags, the family, and its members."""
    scope, first = ctx.session.scope, selves[0].name
    assert selves[0].classifier is not None
    kind, outer = selves[0].classifier.term, variables(scope.parameters)
    tag = Variable(generated.tags(first), Sort.TYPE, True, Thunk(STAR))
    tags = datatype_of(ctx, tag, scope.parameters, [(generated.tag(each.name), tag) for each in selves])
    values = [applied(each, outer) for each in tags.definitions[-len(selves) :]]
    whole_kind = Binding(Quantifier.PI, Variable("_"), applied(tags.definitions[0], outer), kind)
    whole = Variable(generated.family(first), Sort.TYPE, True, Thunk(whole_kind))
    at_tags = {each: Apply(whole, value) for each, value in zip(selves, values, strict=True)}
    family = datatype_of(
        ctx, whole, parameters, [(name, substituted(type_, at_tags)) for name, type_ in constructors]
    )
    bodies = [Apply(applied(family.definitions[0], variables(parameters)), each) for each in values]
    members = [
        Explicit([define(each.name, scope.module, Sort.TYPE, parameters, kind, body)], body)
        for each, body in zip(selves, bodies, strict=True)
    ]
    stand_for(tags, members)
    for each in family.definitions[:4]:
        each.is_generated = True
    return [tags, family, *members]


def stand_for(tags: Explicit, members: Sequence[Explicit]) -> None:
    """Have each constructor of that datatype stand for a member."""
    for each in tags.definitions:
        assert each.datatype is not None
        each.is_generated, each.datatype.members = True, tuple([it.definitions[0] for it in members])
