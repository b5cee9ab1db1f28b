"""What the declared type of a function says by its syntax, with no reduction."""

from __future__ import annotations

from cedille.core.erasure import free_variables
from cedille.core.terms import Binding, Definition, Quantifier, Sort, Term
from cedille.printing.naming import spine_of


def takes_evidence(function: Definition) -> bool:
    """An erased term that no type mentions, and so no inference finds."""
    type_ = function.classifier
    while isinstance(type_, Binding):
        x, is_erased = type_.variable, type_.quantifier is Quantifier.FORALL
        if is_erased and x.sort is Sort.TERM and x not in free_variables(type_.body, erased=False):
            return True
        type_ = type_.body
    return False


def intersection_given_by(function: Definition) -> Term | None:
    """If its result is the name of one."""
    result = function.classifier
    while isinstance(result, Binding):
        result = result.body
    name = spine_of(result)[0]
    body = name.body if isinstance(name, Definition) else None
    while isinstance(body, Binding) and body.quantifier is Quantifier.LAMBDA:
        body = body.body
    return body if isinstance(body, Binding) and body.quantifier is Quantifier.IOTA else None
