"""The proof that a motive is monotone in `Type/ih`, which the stage `muOver` asks for."""

from __future__ import annotations

from cedille.check.aliases import abstracted
from cedille.check.cases import as_subject
from cedille.check.context import Context
from cedille.compiling.naming import Names, Uncompilable
from cedille.core.evaluation import apply
from cedille.core.terms import BETA, Annotated, Apply, Form, Lambda, Match, Sort, Term, Thunk, Variable, bind
from cedille.extended.building import erasing_to
from cedille.extended.casts import along, at_indices


def widening(ctx: Context, match: Match, names: Names) -> Term:
    """Λ R. Λ w. Λ Wider. Λ wider. Λ within. Λ i…. Λ x. intrCast -(λ proof. …) -(λ _. β)"""
    assert match.motive is not None and match.datatype is not None
    subject = as_subject(ctx.session, ctx.machine.whnf(Thunk(match.datatype)))
    assert subject is not None
    narrow = [Variable("Narrow", Sort.TYPE, True), Variable("narrow", erased=True)]
    wide = [Variable("Wider", Sort.TYPE, True), Variable("wider", erased=True)]
    within, proof = Variable("within", erased=True), Variable("proof")
    value = [Variable(each.name, each.sort, True) for each in subject.fresh_value(ctx)]
    found, goal = (
        apply(Thunk(match.motive, bind(match.recursion[1:], map(Thunk, each))), *map(Thunk, value))
        for each in (narrow, wide)
    )

    def include(term: Term, indices: list[Thunk]) -> Term:
        cast = at_indices(ctx, within, subject.datatype, indices)
        return erasing_to(term, Apply(_given(Variable(names.supported("elimCast")), cast), term))

    body = along(ctx, proof, found, goal, {narrow[0]: (Thunk(wide[0]), include)})
    if body is None:
        raise Uncompilable(f"no cast shows that its motive grows with `{match.recursion[1].name}`")
    cast: Term = Variable(names.supported("intrCast"))
    for each in (found, goal):
        cast = Annotated(Form.TYPE_APPLY, (cast, ctx.quote(each)))
    cast = _given(_given(cast, Lambda(proof, body)), Lambda(Variable("_"), BETA))
    return abstracted([*narrow, *wide, within, *value], cast)


def _given(function: Term, argument: Term) -> Term:
    return Annotated(Form.ERASED_APPLY, (function, argument))
