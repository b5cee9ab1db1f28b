"""Records: `data Pair (A: ★) (B: ★): ★ = pair (fst: A) (snd: B).`, and a projection for each field."""

from __future__ import annotations

from collections.abc import Iterator

from cedille.check.aliases import (
    Alias,
    Explicit,
    abstracted,
    applied,
    define,
    pass_argument,
    quantify,
    variables,
)
from cedille.check.context import Context
from cedille.check.definitions import bind_parameters
from cedille.check.problems import Code
from cedille.core.erasure import erase
from cedille.core.members import result_of
from cedille.core.terms import (
    FAILED_TYPE,
    HIDDEN,
    STAR,
    Apply,
    Datatype,
    Signature,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.extended.branch import Branch
from cedille.extended.building import erased_copies, generalised, substituted
from cedille.extended.splitting import Constructed, split, subject_of
from cedille.extended.unification import absurd
from cedille.syntax import surface


def record_type(ctx: Context, data: surface.Data, node: surface.Fields, self_: Variable) -> Term:
    """c (x: A) (y: B)   is   c: Π x: A. Π y: B. D,   when D has no other constructor and no index."""
    faults, (_, fields) = ctx.session.faults, bind_parameters(ctx, node.fields)
    for field, source in zip(fields, node.fields, strict=True):
        if field.variable.sort is Sort.TYPE:
            ctx.report(source.classifier, Code.KIND, "a field is a term; make this type a parameter")
    if data.constructors[1:] or not ctx.equal(self_.classifier or Thunk(STAR), Thunk(STAR)):
        summary = "only a datatype with one constructor and no index has fields; write `c: A ➔ B ➔ D` here"
        ctx.report(node, Code.DATATYPE, summary)
    return quantify(fields, self_, None) if ctx.session.faults == faults else FAILED_TYPE


def projections(
    ctx: Context, node: surface.Fields, datatype: Datatype, signature: Signature
) -> Iterator[Explicit]:
    """x : ∀ p…. Π r: D p…. A,   with the earlier projections of r for the earlier fields in A."""
    scope = ctx.session.scope
    outer = variables(scope.parameters)
    values = erased_copies(ctx, variables(datatype.type.parameters[len(outer) :]))
    own = [each for each in values.values() if isinstance(each, Variable)]
    values[datatype.self] = applied(datatype.type, [*outer, *own])
    record = Variable(f"r{HIDDEN}", classifier=Thunk(applied(result_of(signature), [*outer, *own])))
    for position, (source, field) in enumerate(zip(node.fields, signature.fields, strict=True)):
        if source.binder.text == "_":
            continue
        type_ = substituted(field.classifier, values)
        branch = Branch.at(ctx, Thunk(type_)).with_variables([*own, record], seen=True)
        body = abstracted([*own, record], _field_of(branch, record, position))
        classifier = generalised(ctx, [*own, record], type_)
        projection = define(
            source.binder.text, scope.module, Sort.TERM, scope.parameters, classifier, erase(body)
        )
        alias = Alias(projection, outer)
        ctx.record(source.binder, alias.term, alias.classifier())
        yield Explicit([projection], body)
        function = alias.term
        for each in own:
            function = pass_argument(function, each, each)
        values[field.variable] = Apply(function, record)


def _field_of(branch: Branch, record: Variable, position: int) -> Term:
    def body(inner: Branch, case: Constructed) -> Term:
        """The other types of a mutual declaration have impossible cases."""
        return absurd(inner, inner.absurdity) if inner.absurdity else inner.current(case.fields[position])

    subject = subject_of(branch, record)
    assert subject is not None
    return split(branch, record, subject, body)
