"""Printing what the trace holds, with the names in scope at its place."""

from __future__ import annotations

import os
from dataclasses import dataclass
from functools import cached_property

from cedille.check.context import Context
from cedille.core.budget import Budget
from cedille.core.erasure import erase
from cedille.core.machine import Machine
from cedille.core.readback import Unfolding
from cedille.core.terms import Definition, Term, Thunk
from cedille.printing.excerpting import EXCERPT_SIZE, excerpt, normal_excerpt, with_own_cases
from cedille.printing.naming import Spellings, spine_of
from cedille.printing.refolding import Refolder
from cedille.printing.simplifying import simplified_goal
from cedille.printing.text import WIDTH, show
from cedille.project.module import Module

# Small enough that no question holds up an editor.
QUESTION_STEPS = 40_000
# How much of the context is searched for a namesake of something that is not in scope.
_NEIGHBOURS, _NEIGHBOUR_SIZE = 50, 60


@dataclass(frozen=True)
class Display:
    module: Module
    context: Context

    @cached_property
    def spellings(self) -> Spellings:
        return self.module.spellings(self.context.session.scope)

    def machine(self, steps: int = QUESTION_STEPS) -> Machine:
        """A new machine that unfolds the names that the checker did here. It may raise `OutOfSteps`."""
        return Machine(Budget(steps), self.context.overrides)

    def term(self, term: Term, width: int | None = WIDTH) -> str:
        return show(term, self.spellings, self.context.variables(), width)

    def excerpt(
        self, value: Thunk, size: int = EXCERPT_SIZE, *, erased: bool = False, folds: bool = False
    ) -> Term:
        """Cut short with `…` after `size` nodes. If it `folds`, stuck calls are shown by their names."""
        refolder = Refolder(self.context.overrides, context=self.context.variables()) if folds else None
        return excerpt(value, size, erased=erased, refolder=refolder, extended=self.module.document.extended)

    def as_written(self, value: Thunk, width: int | None = WIDTH, size: int = EXCERPT_SIZE) -> str:
        term = self.excerpt(value, size, folds=True)
        return show(term, self.spellings_for(term), self.context.variables(), width)

    def spellings_for(self, term: Term) -> Spellings:
        """Those of the module, with namesakes in `term` and in the context told apart."""
        spellings, variables = self.spellings, self.context.variables()
        if not spellings.knows(term):
            beside = [
                excerpt(each.classifier, _NEIGHBOUR_SIZE)
                for each in variables[-_NEIGHBOURS:]
                if each.classifier
            ]
            spellings = spellings.telling_apart([term, *beside])
        return spellings

    def simplified(self, value: Thunk, width: int | None = WIDTH) -> str | None:
        """Computed as far as constructors allow. None if that is the same, or no more readable."""
        term = self.simplified_term(value)
        return self.term(term, width) if term else None

    def simplified_term(self, value: Thunk) -> Term | None:
        return simplified_goal(
            value,
            self.context.overrides,
            extended=self.module.document.extended,
            context=self.context.variables(),
        )

    def erasure(self, value: Thunk, width: int | None = WIDTH, size: int = EXCERPT_SIZE) -> str:
        value = Thunk(with_own_cases(value.term), value.environment)
        return self.term(self.excerpt(value, size, erased=True), width)

    def normal_form(
        self,
        value: Thunk,
        unfolding: Unfolding = Unfolding.EVERYWHERE,
        size: int = 400,
        steps: int = QUESTION_STEPS,
    ) -> tuple[str, bool]:
        """The text, and whether it is complete."""
        head, arguments = spine_of(erase(value.term))
        # Whoever asks about a bare name wants to see into it.
        is_name = isinstance(head, Definition) and self.spellings.spell(head, arguments)[1] == len(arguments)
        local = [each for each in self.context.variables() if arguments or each is not head]
        refolder = Refolder(self.context.overrides, lambda each: not (is_name and each is head), local)
        term, complete = normal_excerpt(
            self.machine(steps), value, unfolding, size, refolder, extended=self.module.document.extended
        )
        return self.term(term), complete


def shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"


def place_name(module: Module, offset: int) -> str:
    """`nat.ced:3:27`, for a message."""
    line, column = module.lines().position(offset)
    return f"{os.path.basename(module.path)}:{line + 1}:{column + 1}"
