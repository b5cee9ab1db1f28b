"""The unification of a dependent match: by substitution, and by injectivity and distinctness of constructors.

The elaborator runs it on core terms, with a proof for each step. The prover runs it on first-order terms, to
know the cases of a match that it has not yet written.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Generic, TypeVar

Eq = TypeVar("Eq")


class Solver(ABC, Generic[Eq]):
    """It keeps what has been solved so far."""

    def unsolved(self, equations: Iterable[Eq]) -> list[Eq]:
        """An erased variable is solved rather than one that the program has, and then the later of the two.

        Solving one equation may let another be.
        """
        pending, stuck = list(equations), list[Eq]()
        while pending:
            equation = self.updated(pending.pop(0))
            if any(map(self.solves, sorted(self.turned(equation), key=self.erased_and_place, reverse=True))):
                pending, stuck = pending + stuck, []
            elif (parts := self.taken_apart(equation)) is not None:
                pending[:0] = parts
            else:
                stuck.append(equation)
                self.note_if_absurd(equation)
        return stuck

    @abstractmethod
    def updated(self, equation: Eq) -> Eq:
        """With the values so far."""

    @abstractmethod
    def turned(self, equation: Eq) -> list[Eq]:
        """Each way round that puts on the left a variable which a match may solve."""

    @abstractmethod
    def erased_and_place(self, equation: Eq) -> tuple[bool, int]:
        """Of the variable on the left."""

    @abstractmethod
    def solves(self, equation: Eq) -> bool:
        """The variable on the left, unless the right side needs it."""

    @abstractmethod
    def taken_apart(self, equation: Eq) -> list[Eq] | None:
        """Those of the arguments, if both sides have one constructor."""

    @abstractmethod
    def note_if_absurd(self, equation: Eq) -> None: ...
