"""Which operator a call is written with, and where it then needs no parentheses."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from cedille.core.terms import Constructor, Level, Operator, Term
from cedille.printing.naming import Spine, implied_by, spine_of


class Operand(int):
    """A place for an application, which also takes the operators above `level`, and those of it and `side`.

    Nothing follows one that `is_last`, so a `λ` there has no parentheses.
    """

    level: int
    side: str | None
    is_last: bool

    def __new__(cls, level: int = -1, side: str | None = None, is_last: bool = False) -> Operand:
        place = super().__new__(cls, Level.APPLICATION)
        place.level, place.side, place.is_last = level, side, is_last
        return place


class Infix(NamedTuple):
    """`term` is what it stands for: a name, applied to the arguments of its module."""

    symbol: str
    operator: Operator
    term: Term

    def fits(self, place: int) -> bool:
        keyword, level, _ = self.operator
        if isinstance(place, Operand):
            return level > place.level or (level, keyword) == (place.level, place.side)
        return place == Level.OPEN

    def continues(self, place: int) -> bool:
        """Whether it is one more in a row of operators of a level."""
        return isinstance(place, Operand) and place.level == self.operator.level and self.fits(place)

    def operands(self, place: int) -> tuple[Operand, Operand]:
        """The places to its left and its right, when it stands at `place`."""
        keyword, level, _ = self.operator
        is_last = place.is_last if isinstance(place, Operand) and self.fits(place) else True
        left, right = [side if side == keyword else None for side in ("infixl", "infixr")]
        return Operand(level, left), Operand(level, right, is_last)


class Notation:
    """The operators at a place of an extended file."""

    BEFORE_AN_ARROW = Operand()

    def __init__(self, operators: Iterable[Infix]) -> None:
        self.basis = sorted(operators, key=lambda each: (len(each.symbol), each.symbol))
        self._by_head: dict[Term, list[Infix]] = {}
        for each in self.basis:
            self._by_head.setdefault(spine_of(each.term)[0], []).append(each)

    def of(self, head: Term) -> Infix | None:
        """For a pattern, or a constructor that has been given its parameters."""
        return next(iter(self._by_head.get(head, ())), None)

    def spell(self, head: Term, arguments: Spine) -> tuple[Infix, int] | None:
        """The one that stands for the most of these arguments, and for how many."""
        if isinstance(head, Constructor):
            return (infix, 0) if (infix := self.of(head.definition)) else None
        found = [
            (it, count) for it in self._by_head.get(head, ()) for count in implied_by(it.term, arguments)
        ]
        return max(found, key=lambda each: each[1], default=None)

    def for_name(self, meaning: Term) -> Infix | None:
        head, arguments = spine_of(meaning)
        found = self.spell(head, arguments)
        return found[0] if found and found[1] == len(arguments) else None

    @staticmethod
    def as_operand(place: int) -> Operand | None:
        return place if isinstance(place, Operand) else None
