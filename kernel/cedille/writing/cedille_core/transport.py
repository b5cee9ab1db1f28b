"""Rewriting a type so that Core can still kind it.

ρ puts an untyped side of an equation into the goal, which may then have to be written as a domain or a type
argument. So an argument `s` that is rewritten to `u` becomes `φ … - s {u}`, which erases to `u` and has the
type of `s`, and whatever has a type that depends on it is cast with ρ.
"""

from __future__ import annotations

from dataclasses import dataclass

from cedille.core.erasure import variables_of
from cedille.core.evaluation import Neutral, domain, instantiate
from cedille.core.terms import (
    IDENTITY,
    Annotated,
    Apply,
    Binding,
    Definition,
    Equation,
    Form,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.writing.cedille_core.scope import Scope, reflexivity


@dataclass(frozen=True, slots=True)
class Transport:
    """`proof` shows {old ≃ new}, and `x` marks the places in a guide that are rewritten."""

    scope: Scope
    x: Variable
    proof: Term
    old: Thunk
    new: Thunk

    def type(self, before: Thunk, guide: Thunk) -> Term:
        """[new/x]guide, with the annotations of `before`, which is convertible with [old/x]guide."""
        scope, machine = self.scope, self.scope.machine
        scope.budget.tick()
        if self.x not in variables_of(guide):
            return scope.quote(before)
        a, b = machine.whnf(before, unfold=False), machine.whnf(guide, unfold=False)
        if not (isinstance(a, Neutral) and isinstance(b, Neutral) and self._agree(a, b)):
            a, b = machine.whnf(before), machine.whnf(guide)
        if isinstance(a, Neutral) and isinstance(b, Neutral):
            return self._application(a, b)
        if isinstance(a, Thunk) and isinstance(b, Thunk) and isinstance(a.term, Binding):
            classifier = self.type(domain(a), domain(b))
            with scope.binding(a.term.variable, Thunk(classifier)) as y:
                as_before = self._cast(self.proof, domain(b), y) if y.sort is Sort.TERM else y
                body = self.type(instantiate(a, Thunk(as_before)), instantiate(b, Thunk(y)))
            return Binding(a.term.quantifier, y, classifier, body)
        return scope.quote(self._filled(guide, self.new))

    def _agree(self, before: Neutral, guide: Neutral) -> bool:
        pairs = zip(before.arguments(), guide.arguments(), strict=False)
        return before.head is guide.head and all(
            self.scope.equal(a, self._filled(b, self.old)) for a, b in pairs
        )

    def _application(self, before: Neutral, guide: Neutral) -> Term:
        assert isinstance(before.head, Variable | Definition)
        result, kind = self.scope.name(before.head)
        for argument, guiding in zip(before.arguments(), guide.arguments(), strict=True):
            product = kind and self.scope.machine.whnf(kind)
            assert isinstance(product, Thunk) and isinstance(product.term, Binding)
            if product.term.variable.sort is Sort.TYPE:
                result = Apply(result, self.type(argument, guiding))
            else:
                backwards = Annotated(Form.SYMMETRY, (self.proof,))
                result = Apply(result, self._cast(backwards, domain(product), self._term(argument, guiding)))
            kind = instantiate(product, guiding)
        return result

    def _term(self, before: Thunk, guide: Thunk) -> Term:
        typed = self.scope.quote(before)
        if self.x not in variables_of(guide):
            return typed
        after = self.scope.quote(self._filled(guide, self.new))
        equation = Equation(self.scope.quote(guide), after)
        proof = Annotated(Form.RHO, (self.proof, equation, reflexivity(after, IDENTITY)), self.x)
        return Annotated(Form.PHI, (proof, typed, after))

    def _cast(self, proof: Term, guide: Thunk, term: Term) -> Term:
        if self.x not in variables_of(guide):
            return term
        return Annotated(Form.RHO, (proof, self.scope.quote(guide), term), self.x)

    def _filled(self, guide: Thunk, side: Thunk) -> Thunk:
        return Thunk(self.scope.quote(guide), (self.x, side, None))
