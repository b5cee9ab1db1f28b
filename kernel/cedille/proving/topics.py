"""What a goal and its hypotheses are about, which says which search to try first."""

from __future__ import annotations

from contextlib import suppress
from enum import Enum, auto

from cedille.core.budget import Budget, OutOfSteps
from cedille.proving.equational.algebra import Algebra, TooLarge
from cedille.proving.equational.claim_reading import NotFirstOrder
from cedille.proving.equational.first_order import Expr
from cedille.proving.predicates.formulas import Formulas
from cedille.proving.reading import ContextReader
from cedille.proving.site import HoleSite

_STEPS = 100_000


class Topic(Enum):
    EQUATIONS = auto()
    PREDICATES = auto()
    ENCODINGS = auto()
    MIXED = auto()  # of λ-encoded data and datatypes


def topic_of(site: HoleSite) -> Topic:
    budget = Budget(_STEPS, site.poll)
    logic = Formulas(site.vocabulary(budget), site.evidence, Algebra(budget))
    with suppress(NotFirstOrder, TooLarge, OutOfSteps, RecursionError):
        goal = ContextReader(site, logic).goal
        known = [each.formula for each in goal.pending if not _is_a_value(logic, each.formula)]
        is_first_order = logic.datatype_of or _is_a_relation(logic, goal.target)
        if is_first_order and logic.encodings <= {logic.intersection}:
            is_plain = all(is_equational(logic, each) for each in (goal.target, *known))
            return Topic.EQUATIONS if is_plain and not logic.encodings else Topic.PREDICATES
    return Topic.MIXED if logic.datatype_of else Topic.ENCODINGS


def _is_a_relation(logic: Formulas, formula: Expr) -> bool:
    """Whether it ends in one that is a parameter of the module."""
    conclusion = logic.telescope(formula).conclusion
    return conclusion.head.fixed and any(
        each.head not in logic.type_variables for each in conclusion.arguments
    )


def _is_a_value(logic: Formulas, type_: Expr) -> bool:
    conclusion = logic.telescope(type_).conclusion
    return logic.is_data(conclusion) or (conclusion.head in logic.type_variables and not conclusion.arguments)


def is_equational(logic: Formulas, formula: Expr) -> bool:
    """Whether it is an equation or falsity, under values and under premises of the same kind."""
    binders, conclusion = logic.telescope(formula)
    terms = [each.type for each in binders if each.variable.head not in logic.type_variables]
    is_absurd = bool(binders) and conclusion is binders[-1].variable
    return (conclusion.head is logic.equals or is_absurd) and all(
        _is_a_value(logic, each) or is_equational(logic, each) for each in terms
    )
