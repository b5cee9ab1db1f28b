"""Datatype declarations: the type, its constructors, and `Is/D`, `is/D` and `to/D`."""

from __future__ import annotations

from cedille.check import judgements as judge
from cedille.check.aliases import Alias, applied, define, give_body, quantify, variables
from cedille.check.context import Context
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
    Definition,
    Parameter,
    Quantifier,
    Signature,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.syntax import surface


def declare_datatype(ctx: Context, node: surface.Data, parameters: tuple[Parameter, ...]) -> list[Definition]:
    """data D p…: K = c: T | …   when   Γ, p… ⊢ K,   each   Γ, p…, D: K ⊢ T ⇒ ★   ends in D,
    and D occurs only positively in the arguments of T."""
    module, name = ctx.session.scope.module, node.name.text
    kind = judge.kind(ctx, node.kind)
    indices, _ = _telescope(ctx, Thunk(kind))
    inner, self_ = ctx.bind(node.name, Sort.TYPE, Thunk(kind))

    ctx.session.declaring = self_ if node.parameters else None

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
    for position, each in enumerate(node.constructors):
        written = judge.proper_type(inner, each.type)
        fields, result = _telescope(ctx, Thunk(written))
        closed = ctx.quote(Thunk(written, (self_, Thunk(whole), None)))
        definition = define(each.name.text, module, Sort.TERM, parameters, closed, None)
        arity = sum(not field.variable.erased for field in fields)
        constructor = Constructor(definition, position, len(node.constructors), arity)
        give_body(definition, constructor)
        _require_positive(inner, each, self_, fields)
        signatures.append(
            Signature(constructor, written, fields, _result_indices(inner, each, self_, result, len(indices)))
        )
        definitions.append(definition)
        alias = Alias(definition, variables(ctx.session.scope.parameters))
        Context(ctx.session).record(each.name, alias.term, alias.classifier())

    datatype = Datatype(type_, predicate, evidence, definitions[3], self_, indices, tuple(signatures))
    for definition in definitions:
        definition.datatype = datatype
    return definitions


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


def _result_indices(
    ctx: Context, node: surface.Constructor, self_: Variable, result: Value, count: int
) -> tuple[Term, ...]:
    at = node.type
    while isinstance(at, surface.Arrow) or (isinstance(at, surface.Abstraction) and at.symbol in "Π∀"):
        at = at.body
    if isinstance(result, Neutral) and result.head is self_:
        if not all([is_absent(ctx.machine, self_, index) for index in result.arguments()]):
            ctx.report(at, Code.DATATYPE, f"`{self_.name}` may not occur in its own indices")
        return tuple([ctx.quote(index) for index in result.arguments()])
    if not is_hole(result):
        ctx.report(
            at,
            Code.DATATYPE,
            f"a constructor of `{self_.name}` must return `{self_.name}`",
            ("found", result),
        )
    return (FAILED_TERM,) * count
