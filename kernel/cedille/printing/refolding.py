"""Finding the call that a stuck match came from: `add n m` for the `μ` that it unfolds to.

This is for display, and no verdict rests on it. A match names the definition that it was copied from. The
arguments are guessed by laying the copy over the original, and a guess is shown only if it is convertible.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress

from cedille.core.budget import Budget, OutOfSteps
from cedille.core.conversion import Conversion
from cedille.core.evaluation import apply
from cedille.core.machine import Machine
from cedille.core.terms import (
    Annotated,
    Apply,
    Definition,
    Environment,
    Match,
    Term,
    Thunk,
    Variable,
    delay,
)
from cedille.printing.origins import local_functions
from cedille.printing.stuck_matches import StuckCall, stuck_places

UNUSED = Variable("_")  # an argument that the function ignores, and of which no trace is left
Call = tuple[Definition | Variable, list[Thunk]]

_STEPS = 200_000
_STEPS_PER_GUESS = 10_000


class Refolder:
    """It has steps of its own, and once they are spent it folds no more. It uses only `welcome` names,
    and the local functions of `context`."""

    def __init__(
        self,
        overrides: Mapping[Term, bool] = {},
        welcome: Callable[[Definition], bool] = lambda _: True,
        context: Iterable[Variable] = (),
    ) -> None:
        self.overrides = overrides
        self.welcome = welcome
        self.local_functions = local_functions(context)
        self.budget = Budget(_STEPS)

    def call(self, match: Match, environment: Environment, arguments: Sequence[Thunk]) -> Call | None:
        """A call that is convertible with `match` applied to `arguments`."""
        from cedille.printing.overlay import Overlay  # most errors show no match

        copy = Thunk(match, environment)
        with suppress(OutOfSteps):
            for function, original, place in self._sources(match):
                taken, rest = arguments[: len(place.pending)], arguments[len(place.pending) :]
                overlay = Overlay(self, place, environment if match.cases is original.cases else None)
                for guess in overlay.guesses(original, copy, taken):
                    if self._convertible(function, guess, apply(copy, *taken)):
                        return function, [*guess, *rest]
        return None

    def _sources(self, match: Match) -> Iterator[tuple[Definition | Variable, Match, StuckCall]]:
        """What it may be a copy of. The matches of a local function are not marked."""
        for function, body in self.local_functions.items():
            for original, place in stuck_places(body):
                if [it.constructor for it in original.cases] == [it.constructor for it in match.cases]:
                    yield function, original, place
        if match.origin and self.welcome(match.origin[0]):
            definition, original = match.origin
            assert definition.body is not None
            yield definition, *next(each for each in stuck_places(definition.body) if each[0] is original)

    def _convertible(
        self, definition: Definition | Variable, arguments: Sequence[Thunk], stuck: Thunk
    ) -> bool:
        conversion = Conversion(Machine(self.budget, {**self.overrides, definition: True}))
        call = apply(Thunk(definition), *arguments)
        return bool(self.budget.attempt(_STEPS_PER_GUESS, lambda: conversion.equal(call, stuck)))


def written_spine(thunk: Thunk) -> tuple[Thunk, list[Thunk]]:
    """The head and the arguments, as written but erased."""
    term, environment, arguments = thunk.term, thunk.environment, []
    while True:
        if type(term) is Apply:
            arguments.append(delay(term.argument, environment))
            term = term.function
        elif type(term) is Annotated:
            term = term.kept
        elif type(term) is Variable and environment is not None:
            target = delay(term, environment)
            term, environment = target.term, target.environment
        else:
            return Thunk(term, environment), arguments[::-1]
