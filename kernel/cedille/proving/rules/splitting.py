"""A split of a goal into cases: what its motive says, and what the match is then applied to."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from cedille.analysis.heads import classifier_of
from cedille.check.aliases import quantify, variables
from cedille.core.erasure import variables_of
from cedille.core.terms import Equation, Parameter, Quantifier, Term, Thunk, Variable, bind
from cedille.editing.phrases import mark
from cedille.editing.vocabulary import Vocabulary


@dataclass(frozen=True, slots=True)
class GoalSplit:
    """`σ t @(λ i. λ x. equations ➔ Π along. goal) { … } β… along…`

    `values` are what the motive's binders replace, the indices and then the subject. None replaces nothing.
    """

    goal: Thunk
    values: Sequence[Variable | None]
    along: Sequence[Variable] = ()
    equations: Sequence[Parameter] = ()

    def motive(self, here: Vocabulary, binders: Sequence[Variable]) -> Term:
        replaced = {old: Thunk(new) for old, new in zip(self.values, binders, strict=True) if old}
        body = quantify([*self.equations, *parameters(here, self.along)], here.ctx.quote(self.goal), None)
        body = here.ctx.quote(Thunk(body, bind(replaced, replaced.values())))
        return quantify(parameters(here, binders), body, Quantifier.LAMBDA)

    @property
    def arguments(self) -> str:
        proofs = [f" {mark(each)}β" for each in variables(self.equations)]
        return "".join([*proofs, *[f" {mark(each)}{each.name}" for each in self.along]])


def equation(left: Term, right: Term, *, erased: bool) -> Parameter:
    return Parameter(Variable("_", erased=erased), Equation(left, right))


def parameters(here: Vocabulary, bound: Sequence[Variable]) -> list[Parameter]:
    return [Parameter(each, here.ctx.quote(classifier_of(each))) for each in bound]


def dependants(
    here: Vocabulary,
    values: Collection[Variable | None],
    fixed: Collection[Variable] = (),
    varies: Callable[[Variable], bool] = lambda _: False,
) -> tuple[Variable, ...]:
    """What to take along: each variable that `varies`, or that depends on a value or on such a variable."""
    found: list[Variable] = []
    for each in here.variables.values():
        is_free = each.classifier and not (each.definition or each in values or each in fixed)
        if is_free and (not variables_of(classifier_of(each)).isdisjoint([*values, *found]) or varies(each)):
            found.append(each)
    return tuple(found)
