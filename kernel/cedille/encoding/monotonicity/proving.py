"""From a goal to the text of its proof."""

from __future__ import annotations

from collections.abc import Iterable

from cedille.core.terms import Level, Term, Thunk, Variable
from cedille.editing.vocabulary import Vocabulary
from cedille.encoding.monotonicity.casts import Casts
from cedille.encoding.monotonicity.coercion import Coercions, NotMonotone
from cedille.encoding.monotonicity.in_scope import terms_in_scope
from cedille.encoding.monotonicity.statements import goal_statement
from cedille.printing.layout import Doc, lay_out
from cedille.printing.text import Printer


def monotonicity_proof(here: Vocabulary, goal: Thunk) -> str | None:
    """None if the goal is of another form, or does not follow from structure and the witnesses in scope."""
    statement = goal_statement(here, goal)
    if statement is None or not (casts := Casts(here, statement, terms_in_scope(here))).usable:
        return None
    try:
        proof = Coercions(here, statement, casts).proof()
    except NotMonotone:
        return None
    return lay_out(_ProofPrinter(proof, here).doc(proof), None)


class _ProofPrinter(Printer):
    """No binder hides another name."""

    def __init__(self, proof: Term, here: Vocabulary) -> None:
        super().__init__(proof, here.spellings, here.context)
        self._here = here
        self._bound: list[str] = []

    def _bind(self, variable: Variable, bodies: Iterable[Term]) -> str:
        if variable.name == "_" and super()._bind(variable, bodies) == "_":
            return "_"
        name = self.names[variable] = self._here.fresh(variable.name, self._bound)
        self._bound.append(name)
        return name

    def doc(self, term: Term, level: int = Level.OPEN) -> Doc:
        outside = len(self._bound)
        doc = super().doc(term, level)
        del self._bound[outside:]
        return doc
