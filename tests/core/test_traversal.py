"""Visiting and rebuilding agree on what the parts of a term are."""

import pytest

from cedille.core.terms import (
    STAR,
    Annotated,
    Apply,
    Binding,
    Case,
    Constructor,
    Definition,
    Equation,
    Form,
    Lambda,
    Match,
    Quantifier,
    Sort,
    Variable,
)
from cedille.core.traversal import mapped, scopes, subterms

a, b, c, d, e, x = map(Variable, "abcdex")
wrap = Constructor(Definition("wrap", "", Sort.TERM, (), STAR), 0, 1, 1)
FORMS = [
    Apply(a, b),
    Lambda(x, a),
    Binding(Quantifier.IOTA, x, a, b),
    Equation(a, b),
    Annotated(Form.RHO, (a, b, c), x),
    Match(a, (Case(wrap, (x,), b),), (Variable("ih"),), c, d, e),
]


@pytest.mark.parametrize("term", FORMS, ids=lambda term: type(term).__name__)
def test_each_part_is_changed_in_its_place(term):
    new = {old: old.fresh() for old in (a, b, c, d, e)}
    expected = [(bound, new[part]) for bound, part in scopes(term, erased=False)]
    assert scopes(mapped(term, new.get), erased=False) == expected


def test_subterms_come_in_the_order_of_the_text():
    term = Apply(Annotated(Form.ERASED_APPLY, (a, b)), Lambda(x, Apply(c, a)))
    assert [each for each in subterms(term) if isinstance(each, Variable)] == [a, b, c, a]
    assert [each for each in subterms(term, erased=True) if isinstance(each, Variable)] == [a, c, a]
