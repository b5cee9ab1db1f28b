"""Datatype declarations: the type, its constructors, and `Is/D`, `is/D` and `to/D`."""

from __future__ import annotations

from collections.abc import Sequence

from cedille.check import judgements as judge
from cedille.check.aliases import Alias, Explicit, applied, define, give_body, quantify, variables
from cedille.check.context import Context
from cedille.check.definitions import bind_parameters
from cedille.check.positivity import is_absent, occurs_only_positively
from cedille.check.problems import Code
from cedille.check.shapes import as_binding
from cedille.core.evaluation import Neutral, Value, domain, instantiate, is_hole
from cedille.core.terms import (
    FAILED_TERM,
    IDENTITY,
    STAR,
    Apply,
    Binding,
    Constructor,
    Datatype,
    Parameter,
    Quantifier,
    Signature,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.syntax import surface


def declare_datatype(ctx: Context, node: surface.Data) -> Explicit:
    """data D p…: K = c: T | …   when   Γ, p… ⊢ K,   and each   Γ, p…, D: K ⊢ T ⇒ ★   fits a constructor."""
    inner, own = bind_parameters(ctx, node.parameters)
    inner, self_ = inner.bind(node.name, Sort.TYPE, Thunk(judge.kind(inner, node.kind)))
    ctx.session.declaring = [self_] if own else []
    constructors = []
    for each in node.constructors:
        constructors.append((each.name.text, judge.proper_type(inner, each.type)))
        require_constructor(inner, each, constructors[-1][1], self_, [self_])
    declared = datatype_of(ctx, self_, ctx.session.scope.parameters + own, constructors)
    assert declared.definitions[0].datatype is not None
    record_constructors(ctx, node.constructors, declared.definitions[0].datatype)
    return declared


def require_constructor(
    ctx: Context, node: surface.Constructor, type_: Term, self_: Variable, declared: Sequence[Variable]
) -> None:
    """T ends in D, and each `declared` datatype is only positive in T's arguments, and in no index."""
    fields, result = _telescope(ctx, Thunk(type_))
    for each in declared:
        _require_positive(ctx, node, each, fields)
    _require_result(ctx, node, self_, declared, result)


def record_constructors(ctx: Context, nodes: Sequence[surface.Constructor], datatype: Datatype) -> None:
    for node, signature in zip(nodes, datatype.signatures, strict=True):
        alias = Alias(signature.constructor.definition, variables(ctx.session.scope.parameters))
        ctx.record(node.name, alias.term, alias.classifier())


def datatype_of(
    ctx: Context, self_: Variable, parameters: tuple[Parameter, ...], constructors: Sequence[tuple[str, Term]]
) -> Explicit:
    """D, Is/D, is/D, to/D and the constructors, in whose types `self_` is D at its parameters."""
    assert self_.classifier is not None
    module, name, kind = ctx.session.scope.module, self_.name, self_.classifier.term
    indices, _ = _telescope(ctx, Thunk(kind))
    type_ = define(name, module, Sort.TYPE, parameters, kind, None)
    whole = applied(type_, variables(parameters))
    subterms = Variable("R", Sort.TYPE, erased=True)
    predicate = define(f"Is/{name}", module, Sort.TYPE, parameters, _arrow(kind, STAR), None)
    is_datatype = applied(predicate, variables(parameters))
    evidence = define(f"is/{name}", module, Sort.TERM, parameters, Apply(is_datatype, whole), None)
    source: Term = subterms
    target = whole
    for index in variables(indices):
        source, target = Apply(source, index), Apply(target, index)
    cast = quantify(indices, Binding(Quantifier.PI, Variable("_"), source, target), Quantifier.FORALL)
    cast = Binding(Quantifier.FORALL, Variable("_"), Apply(is_datatype, subterms), cast)
    cast = Binding(Quantifier.FORALL, subterms, kind, cast)
    definitions = [
        type_,
        predicate,
        evidence,
        define(f"to/{name}", module, Sort.TERM, parameters, cast, IDENTITY),
    ]

    signatures = []
    for position, (own_name, written) in enumerate(constructors):
        fields, result = _telescope(ctx, Thunk(written))
        closed = ctx.quote(Thunk(written, (self_, Thunk(whole), None)))
        definition = define(own_name, module, Sort.TERM, parameters, closed, None)
        arity = sum(not field.variable.erased for field in fields)
        constructor = Constructor(definition, position, len(constructors), arity)
        give_body(definition, constructor)
        found: Sequence[Term] = [FAILED_TERM] * len(indices)
        if isinstance(result, Neutral) and result.head is self_:
            found = [ctx.quote(index) for index in result.arguments()]
        signatures.append(Signature(constructor, written, fields, tuple(found)))
        definitions.append(definition)

    datatype = Datatype(type_, predicate, evidence, definitions[3], self_, indices, tuple(signatures))
    for definition in definitions:
        definition.datatype = datatype
    return Explicit(definitions)


def _arrow(kind: Term, result: Term) -> Term:
    return Binding(Quantifier.PI, Variable("_", Sort.TYPE), kind, result)


def _telescope(ctx: Context, classifier: Thunk) -> tuple[tuple[Parameter, ...], Value]:
    """The leading `Π` and `∀` binders of a type or a kind, once unfolded, and what follows them."""
    binders: list[Parameter] = []
    while True:
        value = ctx.machine.whnf(classifier)
        implicit = as_binding(value, Quantifier.FORALL)
        product = implicit or as_binding(value, Quantifier.PI)
        if product is None:
            return tuple(binders), value
        assert isinstance(product.term, Binding)
        bound = product.term.variable
        x = Variable(bound.name, bound.sort, implicit is not None, domain(product))
        binders.append(Parameter(x, ctx.quote(domain(product))))
        classifier = instantiate(product, Thunk(x))


def argument_sites(constructor: surface.Constructor, count: int) -> list[surface.Node]:
    """The type of each argument, and then the result. What a definition hides is all at its name."""
    sites, rest = [], constructor.type
    if isinstance(rest, surface.Fields):
        return [*(each.classifier for each in rest.fields), constructor.name]
    for _ in range(count):
        at = rest = surface.unparenthesised(rest)
        if isinstance(rest, surface.Arrow):
            at, rest = rest.domain, rest.body
        elif isinstance(rest, surface.Abstraction) and rest.classifier:
            at, rest = rest.classifier, rest.body
        sites.append(at)
    return [*sites, rest]


def _require_positive(
    ctx: Context, node: surface.Constructor, self_: Variable, fields: tuple[Parameter, ...]
) -> None:
    for at, field in zip(argument_sites(node, len(fields)), fields, strict=False):
        if not occurs_only_positively(ctx.machine, self_, Thunk(field.classifier)):
            summary = f"`{self_.name}` must occur only positively in an argument of its constructor; "
            summary += "keep it out of the left of an arrow there"
            ctx.report(at, Code.DATATYPE, summary, ("argument", field.classifier))


def _require_result(
    ctx: Context, node: surface.Constructor, self_: Variable, declared: Sequence[Variable], result: Value
) -> None:
    at = node.type
    while isinstance(at, surface.Arrow) or (isinstance(at, surface.Abstraction) and at.symbol in "Π∀"):
        at = at.body
    if isinstance(result, Neutral) and result.head is self_:
        for each in declared:
            if not all([is_absent(ctx.machine, each, index) for index in result.arguments()]):
                whose = "its own indices" if each is self_ else f"the indices of `{self_.name}`"
                ctx.report(at, Code.DATATYPE, f"`{each.name}` may not occur in {whose}")
    elif not is_hole(result):
        summary = f"a constructor of `{self_.name}` must return `{self_.name}`"
        ctx.report(at, Code.DATATYPE, summary, ("found", result))
