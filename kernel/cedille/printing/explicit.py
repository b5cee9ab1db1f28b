"""Bringing out what the printer hides, for text that plain Cedille must read."""

from __future__ import annotations

from cedille.core.terms import Annotated, Apply, Form, Term
from cedille.core.traversal import mapped, scopes

WRITTEN = {
    Form.INFERRED_APPLY: Form.TYPE_APPLY,
    Form.INFERRED_ERASED_APPLY: Form.ERASED_APPLY,
    Form.INFERRED_LAMBDA: Form.ERASED_LAMBDA,
    Form.INFERRED_CHI: Form.CHI,
    Form.INFERRED_PHI: Form.PHI,
}
_EXTENDED = (Form.INFERRED_ERASED_APPLY, Form.INFERRED_LAMBDA, Form.INFERRED_PHI)
_APPLICATIONS = (Form.INFERRED_APPLY, Form.TYPE_APPLY, Form.ERASED_APPLY)


def explicit(term: Term) -> Term:
    if isinstance(term, Annotated) and term.form in WRITTEN:
        term = Annotated(WRITTEN[term.form], term.parts, term.variable)
    return mapped(term, explicit)


def leaves_out_more_than_plain(term: Term, *, is_applied: bool = False) -> bool:
    """Plain Cedille infers only types, and only in front of another argument."""
    form = term.form if isinstance(term, Annotated) else None
    if form in _EXTENDED or (form is Form.INFERRED_APPLY and not is_applied):
        return True
    is_call = isinstance(term, Apply) or form in _APPLICATIONS
    return any(
        leaves_out_more_than_plain(part, is_applied=is_call and index == 0)
        for index, (_, part) in enumerate(scopes(term, erased=False))
    )
