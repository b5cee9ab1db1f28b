"""Finding a negative occurrence in a scheme, and remembering the way to it.

The kernel's evaluator forgets where a variable stood, so this walk reduces types itself.
"""

from __future__ import annotations

from dataclasses import dataclass

from cedille.core.erasure import sort_of, variables_of
from cedille.core.machine import Machine
from cedille.core.terms import (
    Apply,
    Binding,
    Definition,
    Environment,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
)

# One of the two parts of a `Binding` or an `Apply`. Every use of a variable is the same object.
TypePart = tuple[Term, int]


class _Placed(Thunk):
    """`positive` is the polarity of where it was written."""

    __slots__ = ("place", "positive")

    def __init__(self, place: TypePart, environment: Environment, positive: bool) -> None:
        super().__init__(parts_of(place[0])[place[1]], environment)
        self.place = place
        self.positive = positive


def parts_of(term: Term) -> tuple[Term, Term]:
    if isinstance(term, Apply):
        return term.function, term.argument
    assert isinstance(term, Binding)
    return term.domain, term.body


@dataclass(frozen=True, slots=True)
class Use:
    """A variable that is, or stands for, the scheme's. `flips` if its own definition uses it negatively."""

    place: TypePart
    flips: bool


class NegativeSearch:
    """With `through_abstract`, a type whose structure is hidden is taken to be monotone."""

    def __init__(self, machine: Machine, variable: Variable, *, through_abstract: bool) -> None:
        self._machine, self._variable, self._through_abstract = machine, variable, through_abstract
        self.unfolded: set[Definition] = set()

    def first(self, type_: Thunk, positive: bool = True) -> list[Use] | None:
        """The uses that lead to the first negative occurrence, from the innermost definition outwards."""
        if sort_of(type_.term) is Sort.TERM or self._variable not in variables_of(type_):
            return None
        head, arguments, uses = self._head(type_, positive)
        term, environment = head.term, head.environment
        if term is self._variable:
            return None if positive else uses
        parts = [(each, positive) for each in reversed(arguments) if self._through_abstract]
        if isinstance(term, Binding):
            inner = (term.variable, Thunk(term.variable.fresh()), environment)
            parts = [(_Placed((term, 1), inner, positive), positive)]
            if term.quantifier is not Quantifier.LAMBDA:
                left = positive == (term.quantifier is Quantifier.IOTA)
                parts.insert(0, (_Placed((term, 0), environment, left), left))
        return next((found for part in parts if (found := self.first(*part)) is not None), None)

    def _head(self, type_: Thunk, positive: bool) -> tuple[Thunk, list[Thunk], list[Use]]:
        """The head of the weak head normal form, its arguments (the last first), and the way there."""
        arguments: list[Thunk] = []
        uses: list[Use] = []
        while True:
            self._machine.budget.tick()
            term, environment = type_.term, type_.environment
            if isinstance(term, Apply):
                arguments.append(_Placed((term, 1), environment, positive))
                type_, uses = _Placed((term, 0), environment, positive), []
            elif isinstance(term, Binding) and term.quantifier is Quantifier.LAMBDA and arguments:
                inner = (term.variable, arguments.pop(), environment)
                type_, uses = _Placed((term, 1), inner, positive), []
            elif isinstance(term, Definition) and term.body and self._machine.view.unfolds(term):
                self.unfolded.add(term)
                type_, uses = Thunk(term.body), []
            elif isinstance(term, Variable):
                value = self._value_of(term, environment)
                if isinstance(type_, _Placed):
                    uses.append(Use(type_.place, isinstance(value, _Placed) and value.positive != positive))
                if value is None:
                    return type_, arguments, uses
                type_ = value
            else:
                return type_, arguments, uses

    def _value_of(self, variable: Variable, environment: Environment) -> Thunk | None:
        while environment is not None:
            if environment[0] is variable:
                return environment[1]
            environment = environment[2]
        return variable.definition if self._machine.view.unfolds(variable) else None
