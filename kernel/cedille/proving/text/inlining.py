"""`[f = λ x. t] - f a` as `t`, with `a` for `x`. Every annotation stays, so it checks as the let did."""

from __future__ import annotations

from cedille.core.terms import Annotated, Apply, Form, Lambda, Term, Thunk, Variable, bind
from cedille.editing.vocabulary import Vocabulary

_APPLICATIONS = (Form.ERASED_APPLY, Form.TYPE_APPLY, Form.INFERRED_ERASED_APPLY, Form.INFERRED_APPLY)
_ABSTRACTIONS = (Form.TYPED_LAMBDA, Form.ERASED_LAMBDA, Form.TYPED_ERASED_LAMBDA, Form.INFERRED_LAMBDA)


def inlined(here: Vocabulary, let: Term) -> Term:
    def put(value: Term, x: Variable, body: Term) -> Term:
        return here.ctx.quote(Thunk(body, bind([x], [Thunk(value)])))

    def reduced(term: Term) -> Term:
        match term:
            case Lambda(variable=x, body=body):
                return Lambda(x, reduced(body))
            case Annotated(form=form, parts=parts) if form in _ABSTRACTIONS:
                return Annotated(form, (*parts[:-1], reduced(parts[-1])), term.variable)
            case Annotated(form=Form.CHI | Form.INFERRED_CHI):
                return reduced(term.kept)
            case Apply():
                return applied(term.function, term.argument, None)
            case Annotated(form=form, parts=(function, argument)) if form in _APPLICATIONS:
                return applied(function, argument, form)
        return term

    def applied(function: Term, argument: Term, form: Form | None) -> Term:
        match function := reduced(function):
            case Lambda(variable=x, body=body):
                return put(argument, x, body)
            case Annotated(variable=Variable() as x, parts=parts) if function.form in _ABSTRACTIONS:
                return put(argument, x, parts[-1])
        return Annotated(form, (function, argument)) if form else Apply(function, argument)

    match let:
        case Annotated(form=Form.LET, variable=Variable() as x, parts=(_, value, body)):
            return reduced(put(value, x, body))
    return let
