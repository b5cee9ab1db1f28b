"""A changed text of one declaration, checked in its place."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain

from cedille.analysis.cursor import descend
from cedille.check.aliases import Alias
from cedille.check.problems import Code, Problem
from cedille.check.trace import Entry
from cedille.core.budget import Budget
from cedille.editing.draft import ACTION_STEPS, Edit, edited
from cedille.editing.vocabulary import Vocabulary
from cedille.judging.declarations import Checked, check_declaration
from cedille.project.module import Module, Poll
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.syntax import surface
from cedille.syntax.document import common_ends
from cedille.syntax.parser import ParseFailure, parse_declaration

_MOST_TRIALS = 40


@dataclass(frozen=True, slots=True)
class Trial:
    text: str
    tree: surface.Declaration
    checked: Checked

    @property
    def faults(self) -> list[Problem]:
        faults = (each for each in self.checked.problems if each.code is not Code.HOLE)
        return sorted(faults, key=lambda each: each.start)

    def path_to(self, problem: Problem) -> list[surface.Node]:
        return descend(self.tree, lambda node: node.start <= problem.start and problem.end <= node.end)

    def entry(self, node: surface.Node) -> Entry | None:
        return self.checked.trace.entries.get(node) if self.checked.trace else None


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
        try:
            tree = parse_declaration(text, 0, self._limits.nesting, self.poll)
        except ParseFailure:
            return None
        if tree.end != len(text) or (isinstance(tree, surface.Import) and self.unit.interface is None):
            return None
        scope, budget = self.module.scope(self.unit.index), self._budget()
        wider = scope._replace(lookup=lambda name: assumed.get(name) or scope.lookup(name))
        checked = check_declaration(tree, wider, budget, self.unit.interface, tracing=True)
        self._trials, self._steps = self._trials - 1, self._steps - budget.spent
        return None if checked.exhausted or checked.abandoned else Trial(text, tree, checked)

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
