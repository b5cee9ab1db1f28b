"""Proofs that two indices are one, and moving a term along such a proof with no change to its erasure.

For terms that is an equation. `≃` cannot relate types, so for them it is a cast at every family:

    ∀ P: K ➔ ★. ι f: P ·right ➔ P ·left. {f ≃ λ x. x}
"""

from __future__ import annotations

from dataclasses import dataclass

from cedille.core.terms import (
    BETA,
    IDENTITY,
    STAR,
    Annotated,
    Apply,
    Binding,
    Equation,
    Form,
    Quantifier,
    Sort,
    Term,
    Variable,
)
from cedille.extended.building import through_cast

_NO_CHANGE = Annotated(Form.PAIR, (IDENTITY, BETA))


def _cast_type(source: Term, target: Term) -> Term:
    f = Variable("f")
    return Binding(
        Quantifier.IOTA, f, Binding(Quantifier.PI, Variable("_"), source, target), Equation(f, IDENTITY)
    )


@dataclass(frozen=True, slots=True, eq=False)
class Equality:
    """`kind` is that of the two sides, if they are types."""

    left: Term
    right: Term
    kind: Term | None = None
    proof: Term = BETA

    @staticmethod
    def stated_by(statement: Term, proof: Term) -> Equality:
        """The inverse of `statement`."""
        match statement:
            case Equation():
                return Equality(statement.left, statement.right, None, proof)
            case Binding(
                domain=Binding(domain=kind),
                body=Binding(domain=Binding(domain=Apply() as source, body=Apply() as target)),
            ):
                return Equality(target.argument, source.argument, kind, proof)
        raise AssertionError("this is no statement of an equality")

    def statement(self) -> Term:
        if self.kind is None:
            return Equation(self.left, self.right)
        p = Variable("P", Sort.TYPE, erased=True)
        families = Binding(Quantifier.PI, Variable("_", Sort.TYPE), self.kind, STAR)
        return Binding(Quantifier.FORALL, p, families, _cast_type(Apply(p, self.right), Apply(p, self.left)))

    def reflexivity(self) -> Term:
        """The proof, where the sides are convertible."""
        p = Variable("P", Sort.TYPE, erased=True)
        return BETA if self.kind is None else Annotated(Form.ERASED_LAMBDA, (_NO_CHANGE,), p)

    def flipped(self) -> Equality:
        if self.kind is None:
            is_flipped = isinstance(self.proof, Annotated) and self.proof.form is Form.SYMMETRY
            proof = (
                self.proof.kept
                if isinstance(self.proof, Annotated) and is_flipped
                else Annotated(Form.SYMMETRY, (self.proof,))
            )
            return Equality(self.right, self.left, None, proof)
        p, z = Variable("P", Sort.TYPE, erased=True), Variable("Z", Sort.TYPE)
        family = Binding(Quantifier.LAMBDA, z, self.kind, _cast_type(Apply(p, z), Apply(p, self.right)))
        cast = Apply(Annotated(Form.FIRST, (Annotated(Form.TYPE_APPLY, (self.proof, family)),)), _NO_CHANGE)
        other = Equality(self.right, self.left, self.kind)
        proof = Annotated(Form.CHI, (other.statement(), Annotated(Form.ERASED_LAMBDA, (cast,), p)))
        return Equality(self.right, self.left, self.kind, proof)

    def moved(self, z: Variable, guide: Term, term: Term) -> Term:
        """A term of type [right/z]guide, at the type [left/z]guide."""
        if self.kind is None:
            return Annotated(Form.RHO, (self.proof, guide, term), z)
        family = Binding(Quantifier.LAMBDA, z, self.kind, guide)
        return through_cast(Annotated(Form.TYPE_APPLY, (self.proof, family)), term)
