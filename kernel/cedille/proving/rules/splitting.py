"""A split of a goal into cases: what its motive says, and what the match is then applied to."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from cedille.analysis.heads import as_product, classifier_of
from cedille.check.aliases import quantify, variables
from cedille.core.erasure import variables_of
from cedille.core.terms import Equation, Parameter, Quantifier, Sort, Term, Thunk, Variable, bind
from cedille.editing.phrases import mark
from cedille.editing.vocabulary import Vocabulary
from cedille.proving.judgement import Judgement
from cedille.proving.text.script import Passing, Script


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

    def applied(self, match: Script) -> Script:
        return Passing((match, *[f" {mark(each)}β" for each in variables(self.equations)]), tuple(self.along))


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


def along(
    goal: Judgement, values: Sequence[Variable | None], general: Collection[Variable]
) -> tuple[Variable, ...]:
    """The dependants, and those `general` variables that the goal or a hypothesis is about."""
    here, statements = goal.here, [goal.type, *[each.result for each in goal.known.hypotheses]]
    mentioned = set[Variable]().union(*map(variables_of, statements))
    assert values[-1] is not None
    fixed = variables_of(classifier_of(values[-1])) | {x for x in here.context if x.module}

    def varies(x: Variable) -> bool:
        is_term = x in general and x in mentioned and x.sort is Sort.TERM
        return is_term and not as_product(here.machine.whnf(classifier_of(x), unfold=False))

    return dependants(here, values, fixed, varies)
