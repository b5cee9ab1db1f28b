"""What the user points at, as an assist is given it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from cedille.analysis.cursor import descend, is_written
from cedille.analysis.entities import CheckedModules
from cedille.check.aliases import Alias
from cedille.check.problems import Code, Problem
from cedille.editing.draft import Action, Draft, Outcome
from cedille.editing.edits import Edit
from cedille.project.module import Module, Poll
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.syntax import surface


@dataclass(frozen=True, slots=True)
class Spot:
    """A problem that the selection touches. `path` holds the nodes around it, from the declaration in."""

    draft: Draft
    problem: Problem
    path: list[surface.Node]
    checked_modules: CheckedModules

    @property
    def node(self) -> surface.Node:
        return self.path[-1]

    @property
    def unknown_name(self) -> surface.Name | None:
        node = self.node
        is_unknown = self.problem.code is Code.SCOPE and node not in self.draft.original.trace.references
        return node if is_unknown and isinstance(node, surface.Name) else None

    @property
    def is_misfit(self) -> bool:
        """Whether what is written here was understood and refused, and the checker knows no remedy."""
        return self.problem.code not in (Code.HOLE, Code.SCOPE) and self.problem.remedy is None

    def mended_by(self, *edits: Edit, assumed: Mapping[str, Alias] = {}) -> Outcome | None:
        """None unless the problem goes. Others may come."""
        outcome = self.draft.attempt(*edits, assumed=assumed)
        return outcome if outcome and self.problem not in outcome.kept else None

    def is_cured_by(self, *edits: Edit, assumed: Mapping[str, Alias] = {}) -> bool:
        """Whether the problem goes, and no other comes."""
        outcome = self.mended_by(*edits, assumed=assumed)
        return outcome is not None and not outcome.new

    def fix(
        self, title: str, *edits: Edit, elsewhere: Sequence[Edit] = (), preferred: bool = False
    ) -> Action:
        return self.draft.action(title, *edits, elsewhere=elsewhere, fixes=self.problem, preferred=preferred)

    def best_fixes(self, candidates: list[tuple[str, Edit, int]]) -> Iterator[Action]:
        """Of titled edits, those with the fewest new faults. The first is preferred."""
        fewest = min((faults for _, _, faults in candidates), default=0)
        for rank, (title, edit, _) in enumerate(each for each in candidates if each[2] == fewest):
            yield self.fix(title, edit, preferred=rank == 0)


@dataclass(frozen=True, slots=True)
class Selection:
    """From `start` to `end` in a checked module."""

    project: Project
    module: Module
    start: int
    end: int
    checked_modules: CheckedModules
    poll: Poll

    def faulty_declarations(self) -> Iterator[Draft]:
        for unit in sorted(self.module.faulty, key=lambda each: each.index):
            if self.module.start_of(unit) <= self.end and self.start <= self.module.document.end_of(
                unit.index
            ):
                yield Draft(self.project, self.module, unit, self.poll)

    def spots(self, draft: Draft) -> Iterator[Spot]:
        """The nearest and smallest first. A hole made up to repair half-typed text does not count."""
        problems = draft.original.checked.problems if _is_workable(draft.unit) else []
        start, end = self.start - draft.start, self.end - draft.start
        for each in sorted(problems, key=lambda each: (each.end < start, each.end - each.start, each.start)):
            if each.start <= end and each.end <= len(draft.text) and _reaches(draft, each, start):
                yield Spot(draft, each, _path_to(draft, each), self.checked_modules)

    def at_cursor(self) -> tuple[Draft, int] | None:
        """The declaration in which the selection starts, and the offset in it."""
        start = self._start_in_a_declaration()
        unit = self.module.unit_at(start)
        if unit is None or not _is_workable(unit):
            return None
        return Draft(self.project, self.module, unit, self.poll), start - self.module.start_of(unit)

    def _start_in_a_declaration(self) -> int:
        """The blank lines after a declaration that is still being typed count as its end."""
        if self.module.unit_at(self.start):
            return self.start
        end = len(self.module.text[: self.start].rstrip())
        unit = self.module.unit_at(end)
        return end if unit and unit.piece.failure else self.start


def _is_workable(unit: Unit) -> bool:
    return unit.piece.tree is not None and not unit.checked.exhausted and not unit.checked.abandoned


def _reaches(draft: Draft, problem: Problem, offset: int) -> bool:
    """A lack of cases is marked at the head, but is as often noticed where the next case would go."""
    if offset <= problem.end:
        return True
    if problem.code is not Code.CASE:
        return False
    owner, node = [draft.tree, *_path_to(draft, problem)][-2:]
    if isinstance(owner, surface.Definition) and node is owner.name:
        return offset >= owner.body.end and draft.text[owner.body.end : offset].strip() in ("", ".")
    if not isinstance(node, surface.Match | surface.Split):
        return False
    cases = node.cases if isinstance(node, surface.Match) else node.clauses
    return offset <= node.end and not any(case.start <= offset <= case.end for case in cases)


def _path_to(draft: Draft, problem: Problem) -> list[surface.Node]:
    return descend(
        draft.tree,
        lambda node: node.start <= problem.start and problem.end <= node.end and is_written(draft.unit, node),
    )
