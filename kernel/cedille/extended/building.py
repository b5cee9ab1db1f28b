"""Making core terms."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from cedille.check.context import Context
from cedille.core.erasure import erase, free_variables, variables_of
from cedille.core.terms import (
    BETA,
    Annotated,
    Apply,
    Binding,
    Equation,
    Form,
    Quantifier,
    Term,
    Thunk,
    Variable,
)
from cedille.core.traversal import mapped


def mentions(term: Term) -> frozenset[Variable]:
    """Its free variables, in annotations too."""
    return free_variables(term, erased=False)


def substituted(term: Term, values: Mapping[Variable, Term], *, with_casts: bool = False) -> Term:
    """Only what mentions the variables is copied. No binder is renamed, since none is in the values.

    `with_casts`, the value also replaces a cast around its variable.
    """
    return _Substitution(values, with_casts).inside(term)


class _Substitution:
    def __init__(self, values: Mapping[Variable, Term], with_casts: bool) -> None:
        self.values, self.replaced, self.with_casts = values, frozenset(values), with_casts

    def inside(self, term: Term) -> Term:
        if type(term) is Variable:
            return self.values.get(term, term)
        if self.replaced.isdisjoint(free_variables(term, erased=False)):
            return term
        if type(term) is not Annotated or term.form is not Form.INFERRED_PHI:
            return mapped(term, self.inside)
        if self.with_casts and (term.kept in self.replaced or self._would_lose_its_proof(term)):
            return self.inside(term.kept)
        proof, typed, kept = [self.inside(part) for part in term.parts]
        return erasing_to(kept, typed, proof)

    def _would_lose_its_proof(self, cast: Annotated) -> bool:
        """Whether an equation in it is about a variable that is replaced, and would stay about that."""
        types = [each.classifier for each in mentions(cast) - mentions(cast.kept) if each.classifier]
        return any(not self.replaced.isdisjoint(variables_of(each)) for each in types)


def type_of(ctx: Context, variable: Variable) -> Term:
    """Its type or its kind. It is read back once."""
    assert variable.classifier is not None
    if variable.classifier.environment is not None:
        variable.classifier = Thunk(ctx.quote(variable.classifier))
    return variable.classifier.term


def definition_of(ctx: Context, variable: Variable) -> Term | None:
    return ctx.quote(variable.definition) if variable.definition else None


def dependencies(ctx: Context, variables: Iterable[Variable]) -> set[Variable]:
    """These, and all that their types and definitions need."""
    found, pending = set[Variable](), list(variables)
    while pending:
        variable = pending.pop()
        if variable not in found:
            found.add(variable)
            pending += needs(ctx, variable)
    return found


def needs(ctx: Context, variable: Variable) -> frozenset[Variable]:
    in_type = mentions(type_of(ctx, variable)) if variable.classifier else frozenset()
    return in_type | mentions(ctx.quote(variable.definition)) if variable.definition else in_type


def generalised(
    ctx: Context, variables: Sequence[Variable], body: Term, quantifier: Quantifier | None = None
) -> Term:
    """Under a binder for each, with a new variable: by default `∀` if it is erased, and otherwise `Π`."""
    renamed: dict[Variable, Term] = {}
    binders = []
    for x in variables:
        binders.append((x.fresh(), substituted(type_of(ctx, x), renamed)))
        renamed[x] = binders[-1][0]
    body = substituted(body, renamed)
    for x, domain in reversed(binders):
        body = Binding(quantifier or (Quantifier.FORALL if x.erased else Quantifier.PI), x, domain, body)
    return body


def erased_copies(ctx: Context, variables: Sequence[Variable]) -> dict[Variable, Term]:
    """The type of each copy has the copies before it."""
    copies: dict[Variable, Term] = {}
    for x in variables:
        copies[x] = Variable(x.name, x.sort, True, Thunk(substituted(type_of(ctx, x), copies)))
    return copies


def ascribed(type_: Term, term: Term) -> Term:
    """The term, in a form that synthesizes its type."""
    synthesizes = isinstance(term, Variable | Apply) or (
        isinstance(term, Annotated) and term.form in _SYNTHESIZING
    )
    return term if synthesizes else Annotated(Form.INFERRED_CHI, (type_, term))


_SYNTHESIZING = (
    *(Form.TYPE_APPLY, Form.ERASED_APPLY, Form.INFERRED_APPLY, Form.INFERRED_ERASED_APPLY),
    *(Form.CHI, Form.INFERRED_CHI, Form.FIRST, Form.SECOND),
)


def erased_let(variable: Variable, type_: Term, value: Term, body: Term) -> Term:
    """Or only the body, if that does not mention the variable."""
    return Annotated(Form.ERASED_LET, (type_, value, body), variable) if variable in mentions(body) else body


def erasing_to(kept: Term, typed: Term, proof: Term = BETA) -> Term:
    """φ proof - typed {kept}"""
    return Annotated(Form.INFERRED_PHI, (proof, typed, erase(kept)))


def through_cast(cast: Term, term: Term) -> Term:
    """A `term` of type S at type T, with its own erasure, given `cast: ι f: S ➔ T. {f ≃ λ x. x}`."""
    f, kept = Variable("f"), erase(term)
    guide = Equation(Apply(f, kept), kept)
    proof = Annotated(Form.RHO, (Annotated(Form.SECOND, (cast,)), guide, BETA), f)
    return erasing_to(kept, Apply(Annotated(Form.FIRST, (cast,)), term), proof)
