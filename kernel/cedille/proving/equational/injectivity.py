"""From `c a ≃ c b`, `a ≃ b`: a match that takes the argument out makes one side of it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from cedille.proving.equational.algebra import Algebra
from cedille.proving.equational.first_order import Arm, Expr, Head, HeadKind


def differing_arguments(
    algebra: Algebra, left: Expr, right: Expr, constructors: Sequence[Head], subject: Expr
) -> Iterator[tuple[Expr, Expr, Expr]]:
    """Each `a` and `b`, and a match on `subject` that gives `a` for `left`, and `b` for `right`."""
    for place, (a, b) in enumerate(zip(left.arguments, right.arguments, strict=True)):
        if a is not b:
            take, other = algebra.symbol("σ", HeadKind.CASES, 2), algebra.variable("other", None)
            take.parameters = (other,)
            for each in constructors:
                fields = tuple([algebra.variable("y", None) for _ in range(each.arity)])
                take.branches[each.shape] = Arm(each, fields, fields[place] if each is left.head else other)
            yield a, b, algebra.node(take, (b, subject))
