"""The unification of the dependent match, run on first-order terms."""

from __future__ import annotations

from typing import NamedTuple

from cedille.extended.solving import Solver
from cedille.proving.equational.first_order import Expr, Head
from cedille.proving.predicates.formulas import Formulas


class Unified(NamedTuple):
    """The places of the indices whose equations are `lost`, since they cannot be solved."""

    values: dict[Head, Expr]
    lost: set[int]


def unified_indices(logic: Formulas, atom: Expr, result: Expr) -> Unified | None:
    """None if they conflict."""
    solver, pairs = _OnExpressions(logic), zip(atom.arguments, result.arguments, strict=True)
    try:
        stuck = solver.unsolved([_Equation(*pair, at) for at, pair in enumerate(pairs)])
    except _Conflict:
        return None
    return Unified(solver.values, {each.place for each in stuck})


class _Conflict(Exception):
    """Two constructors differ."""


class _Equation(NamedTuple):
    left: Expr
    right: Expr
    place: int  # of the index that it comes from


class _OnExpressions(Solver[_Equation]):
    def __init__(self, logic: Formulas) -> None:
        self._logic, self.values = logic, dict[Head, Expr]()

    def updated(self, equation: _Equation) -> _Equation:
        self._logic.budget.tick(8)
        left, right = [self._logic.evaluate(it, self.values) if self.values else it for it in equation[:2]]
        return _Equation(left, right, equation.place)

    def turned(self, equation: _Equation) -> list[_Equation]:
        both = equation, _Equation(equation.right, equation.left, equation.place)
        return [each for each in both if each.left.is_variable and not each.left.head.fixed]

    def erased_and_place(self, equation: _Equation) -> tuple[bool, int]:
        return equation.left.head.erased, equation.left.head.serial

    def solves(self, equation: _Equation) -> bool:
        if equation.left in equation.right.parts:
            return False
        new = {equation.left.head: equation.right}
        self.values = {head: self._logic.evaluate(each, new) for head, each in self.values.items()} | new
        return True

    def taken_apart(self, equation: _Equation) -> list[_Equation] | None:
        """Sides that are the same leave nothing."""
        left, right, place = equation
        if left is right:
            return []
        if left.is_constructed and right.is_constructed and left.head.shape == right.head.shape:
            return [_Equation(*pair, place) for pair in zip(left.arguments, right.arguments, strict=True)]
        return None

    def note_if_absurd(self, equation: _Equation) -> None:
        if equation.left.is_constructed and equation.right.is_constructed:
            raise _Conflict
