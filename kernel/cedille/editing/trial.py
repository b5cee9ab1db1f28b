"""A changed text of one declaration, checked in its place."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from itertools import chain

from cedille.check.aliases import Alias
from cedille.check.problems import Problem
from cedille.check.trace import Entry
from cedille.core.budget import Budget
from cedille.editing.draft import ACTION_STEPS
from cedille.editing.edits import Edit, edited
from cedille.editing.trying import Trial, try_declaration
from cedille.editing.vocabulary import Vocabulary
from cedille.project.module import Module, Poll
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.syntax.document import common_ends

_MOST_TRIALS = 40


# The edits that may mend one fault, each as an alternative.
Mender = Callable[["Bench", Trial, Problem], Iterator[Edit]]


class Bench:
    """The trials for one fix. Together they get the steps of one action, twice over."""

    def __init__(self, project: Project, module: Module, unit: Unit, poll: Poll) -> None:
        self.module, self.unit, self.poll = module, unit, poll
        self._limits = project.settings.limits
        self._trials, self._steps = _MOST_TRIALS, 2 * ACTION_STEPS

    def check(self, text: str, assumed: Mapping[str, Alias] = {}) -> Trial | None:
        """None unless `text` is one declaration, and its check finishes."""
        self.poll()
        if self._trials <= 0 or self._steps <= 0:
            return None
        budget = self._budget()
        trial = try_declaration(self.module, self.unit, text, budget, assumed)
        self._trials, self._steps = self._trials - 1, self._steps - budget.spent
        return trial

    def mended(self, trial: Trial | None, *menders: Mender, others: Counter[str] | None = None) -> str | None:
        """The text once `menders` leave no fault, but for those with the summaries `others`."""
        if trial is None:
            return None
        for fault in trial.faults:
            for edit in chain.from_iterable(mender(self, trial, fault) for mender in menders):
                if text := self.mended(self.check(edited(trial.text, [edit])), *menders, others=others):
                    return text
            if not others or fault.summary not in others:
                return None
        return trial.text if Counter(each.summary for each in trial.faults) <= (others or Counter()) else None

    def vocabulary(self, entry: Entry) -> Vocabulary:
        return Vocabulary(self.module, self.unit, entry.context, self._budget())

    def edit(self, old: str, new: str) -> Edit:
        """In the file, where `old` starts with the declaration."""
        start, (prefix, suffix) = self.module.start_of(self.unit), common_ends(old, new)
        return Edit(start + prefix, start + len(old) - suffix, new[prefix : len(new) - suffix])

    def _budget(self) -> Budget:
        return Budget(min(ACTION_STEPS, self._limits.steps), self.poll)
