"""The terms in scope that a proof of monotonicity may use."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from cedille.analysis.heads import classifier_of
from cedille.check.aliases import Alias
from cedille.core.terms import (
    Binding,
    Definition,
    Equation,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.core.traversal import unapply
from cedille.editing.vocabulary import Vocabulary

_TYPES_OF_A_CAST = 2
_STEPS_FOR_A_NAME = 20_000

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Named:
    """A term in scope. `variable` prints as its name and unfolds to its meaning."""

    variable: Variable
    is_finished: bool = True

    @property
    def type(self) -> Thunk:
        return classifier_of(self.variable)


def assumed_terms(here: Vocabulary) -> list[Named]:
    """The variables, innermost first."""
    return [
        Named(each)
        for each in reversed(here.variables.values())
        if each.sort is Sort.TERM and each.classifier is not None
    ]


def terms_in_scope(here: Vocabulary) -> list[Named]:
    """The variables, and then the top-level names that may be about casts."""
    found = assumed_terms(here)
    counted: dict[Definition, int] = {}
    for name, alias in here.top_level.items():
        is_term = isinstance(alias.target, Definition) and alias.target.sort is Sort.TERM
        if is_term and _type_binders(alias.classifier().term, counted) >= _TYPES_OF_A_CAST:
            found.append(
                Named(_standing_for(name, alias), here.module.definer(name) not in here.module.faulty)
            )
    return found


def _type_binders(type_: Term, counted: dict[Definition, int]) -> int:
    """How many types it may quantify over, once unfolded. It rules out most names without evaluation."""
    quantified: list[Variable] = []
    while isinstance(type_, Binding) and type_.quantifier is not Quantifier.IOTA:
        if type_.variable.sort is Sort.TYPE and type_.quantifier is not Quantifier.LAMBDA:
            quantified.append(type_.variable)
        type_ = type_.body
    if isinstance(type_, Binding | Equation):
        return len(quantified)
    type_, _ = unapply(type_)
    if not isinstance(type_, Definition):
        return len(quantified) if type_ in quantified else _TYPES_OF_A_CAST
    if type_ not in counted:
        counted[type_] = _type_binders(type_.body, counted) if type_.body else 0
    return len(quantified) + counted[type_]


def _standing_for(name: str, alias: Alias) -> Variable:
    variable = Variable(name, classifier=alias.classifier())
    variable.definition = Thunk(alias.term)
    return variable


def examine(here: Vocabulary, question: Callable[[Named], T | None], named: Named) -> T | None:
    """Looking through the scope is free of charge, so that a large one leaves the budget for the proof."""
    budget = here.machine.budget
    before = budget.spent
    answer = budget.attempt(_STEPS_FOR_A_NAME, lambda: question(named))
    budget.spent = before
    return answer
