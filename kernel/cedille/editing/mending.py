"""Mending the faults of a declaration one after another, until none is left."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from itertools import chain

from cedille.analysis.cursor import descend
from cedille.check.aliases import Alias
from cedille.check.problems import Problem
from cedille.editing.draft import ACTION_STEPS, Draft
from cedille.editing.edits import Edit, edited
from cedille.editing.trying import Trial, try_declaration
from cedille.syntax import surface

_MOST_TRIALS = 40

# The edits that may mend one fault, each as an alternative. The nodes lead from the declaration to it.
Mender = Callable[[Draft, Trial, Problem, list[surface.Node]], Iterator[Edit]]


class Mending:
    """The trials for one fix. Together they get the steps of one action, twice over."""

    def __init__(self, draft: Draft) -> None:
        self._draft, self._trials, self._steps = draft, _MOST_TRIALS, 2 * ACTION_STEPS

    def trial(self, text: str, assumed: Mapping[str, Alias] = {}) -> Trial | None:
        if self._trials <= 0 or self._steps <= 0:
            return None
        budget = self._draft.budget()
        trial = try_declaration(self._draft.module, self._draft.unit, text, budget, assumed)
        self._trials, self._steps = self._trials - 1, self._steps - budget.spent
        return trial

    def mended(self, trial: Trial | None, *menders: Mender, others: Counter[str] | None = None) -> str | None:
        """The text once `menders` leave no fault, but for those with the summaries `others`."""
        if trial is None:
            return None
        for fault in trial.faults:
            path = _path_to(trial, fault)
            for edit in chain.from_iterable(mender(self._draft, trial, fault, path) for mender in menders):
                if text := self.mended(self.trial(edited(trial.text, [edit])), *menders, others=others):
                    return text
            if not others or fault.summary not in others:
                return None
        return trial.text if Counter(each.summary for each in trial.faults) <= (others or Counter()) else None


def _path_to(trial: Trial, fault: Problem) -> list[surface.Node]:
    return descend(trial.tree, lambda node: node.start <= fault.start and fault.end <= node.end)
