"""What first-order matching solves, and what it must not."""

import pytest

from cedille.core.budget import Budget
from cedille.core.machine import Machine
from cedille.core.terms import IDENTITY, Apply, Lambda, Thunk, Variable
from cedille.core.unifier import Reducing, Unifier

f, a, b, x, y = map(Variable, "fabxy")


def call(*arguments):
    term = f
    for each in arguments:
        term = Apply(term, each)
    return term


def solved(left, right, reducing=Reducing.EVERYWHERE):
    unifier = Unifier(Machine(Budget()), [x, y])
    holds = unifier.unify(Thunk(left), Thunk(right), reducing)
    return holds, {unknown: unifier.resolved(Thunk(unknown)) for unknown in unifier.solutions}


@pytest.mark.parametrize("reducing", Reducing)
def test_either_side_may_hold_unknowns(reducing):
    assert solved(call(x, b), call(a, y), reducing) == (True, {x: a, y: b})


@pytest.mark.parametrize("reducing", Reducing)
@pytest.mark.parametrize(
    ("left", "right"),
    [(call(x, x), call(a, b)), (x, call(x)), (Lambda(a, call(x)), Lambda(b, call(b)))],
    ids=["two values", "a circle", "a bound variable"],
)
def test_a_failure_solves_nothing(left, right, reducing):
    assert solved(left, right, reducing) == (False, {})


def test_a_redex_around_an_unknown_is_contracted_only_on_request():
    pattern = Apply(IDENTITY, call(x))
    assert solved(pattern, call(a)) == (True, {x: a})
    assert solved(pattern, call(a), Reducing.NOWHERE) == (False, {})
