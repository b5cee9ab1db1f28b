"""Trying out edits to one declaration. Nothing is offered that the kernel has not seen in its place."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from cedille.analysis.cursor import Span
from cedille.check.aliases import Alias
from cedille.check.context import Context
from cedille.check.problems import Problem
from cedille.core.budget import Budget
from cedille.editing.dialects import in_dialect, writes_release
from cedille.editing.edits import Edit, apart, edited, line_ending, moved
from cedille.editing.trying import Trial, try_declaration
from cedille.editing.vocabulary import Unwritable, Vocabulary
from cedille.judging.declarations import check_declaration
from cedille.project.lines import LINE_END
from cedille.project.module import Module, Poll
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.syntax import surface
from cedille.syntax.parser import ParseFailure
from cedille.writing.formatting import format_declarations, format_expression
from cedille.writing.formatting.layout import Unfaithful
from cedille.writing.indentation import line_start

# At most about half a second for each thing that is tried.
ACTION_STEPS = 1_000_000
_indentation = re.compile(r"[ \t\xa0]*")


@dataclass(frozen=True, slots=True)
class Action:
    """The offsets of `edits` and `fixes` are in the file. `fixes` is the error that it is about, if any."""

    title: str
    edits: tuple[Edit, ...]
    fixes: Span | None = None
    preferred: bool = False


@dataclass(frozen=True, slots=True)
class Outcome:
    """A declaration after edits. `kept` has the old faults that remain, and `new` the others."""

    trial: Trial
    edits: Sequence[Edit]
    kept: list[Problem]
    new: list[Problem]

    def has_node(self, start: int, end: int) -> bool:
        """Whether the new text reads as one thing there, once its operators are grouped."""
        trees = [self.trial.tree, *self.trial.trace.groups.values()]
        return any((it.start, it.end) == (start, end) for each in trees for it in surface.walk(each))

    def new_around(self, start: int, end: int) -> list[Problem]:
        """The new faults that overlap what stood from `start` to `end`."""
        start, end = moved(self.edits, start, end)
        return [each for each in self.new if each.start < end and start < each.end]

    def new_within(self, start: int, end: int) -> list[Problem]:
        start, end = moved(self.edits, start, end)
        return [each for each in self.new if start <= each.start and each.end <= end]


class Draft:
    """One declaration of a checked module. Offsets are relative to it, except in an `Action`."""

    def __init__(self, project: Project, module: Module, unit: Unit, poll: Poll) -> None:
        self.project, self.module, self.unit, self.poll = project, module, unit, poll
        self.text, self.start = unit.piece.text, module.start_of(unit)
        self.line_ending = line_ending(module.text, self.start)
        self.is_extended = module.document.extended

    @property
    def tree(self) -> surface.Declaration:
        """Only if it has one."""
        assert self.unit.piece.tree is not None
        return self.unit.piece.tree

    @cached_property
    def original(self) -> Trial:
        """Unlike the module, this shows the faults of a half-typed declaration."""
        unit, tree, checked = self.unit, self.tree, self.unit.checked
        if unit.piece.failure and not isinstance(tree, surface.Import):
            checked = check_declaration(tree, self.module.scope(unit.index), self.budget(), tracing=True)
        return Trial(self.text, tree, checked)

    def budget(self, steps: int = ACTION_STEPS) -> Budget:
        return Budget(min(steps, self.project.settings.limits.steps), self.poll)

    def vocabulary(self, context: Context | None) -> Vocabulary:
        return Vocabulary(self.module, self.unit, context, self.budget())

    def attempt(self, *edits: Edit, assumed: Mapping[str, Alias] = {}) -> Outcome | None:
        """None if the edits break the syntax, or if the check does not finish."""
        failure = self.unit.piece.failure
        text, broken_at = edited(self.text, edits), moved(edits, 0, failure.end)[1] if failure else None
        trial = try_declaration(self.module, self.unit, text, self.budget(), assumed, broken_at=broken_at)
        if trial is None:
            return None
        before = {(*moved(edits, each.start, each.end), each.summary): each for each in self.original.faults}
        after = {each: before.get((each.start, each.end, each.summary)) for each in trial.faults}
        kept, new = [old for old in after.values() if old], [each for each, old in after.items() if not old]
        return Outcome(trial, edits, kept, new)

    def action(
        self,
        title: str,
        *edits: Edit,
        elsewhere: Sequence[Edit] = (),
        fixes: surface.Node | Problem | None = None,
        preferred: bool = False,
    ) -> Action:
        """The offsets of the edits `elsewhere` are in the file."""
        own = [Edit(self.start + each.start, self.start + each.end, each.text) for each in edits]
        span = (self.start + fixes.start, self.start + min(fixes.end, len(self.text))) if fixes else None
        return Action(title, (*elsewhere, *own), span, preferred)

    def column(self, offset: int) -> int:
        return self.start + offset - line_start(self.module.text, self.start + offset)

    def indentation(self, offset: int) -> str:
        found = _indentation.match(self.module.text, self.start + offset - self.column(offset))
        assert found is not None
        return found[0]

    @cached_property
    def is_release(self) -> bool:
        text, end = self.module.text, self.module.document.end_of(self.unit.index)
        return writes_release(text[: self.start], text[self.start : end], text[end:])

    @cached_property
    def colon(self) -> str:
        """`◂` or `:`, as the nearest definition that has a classifier writes it."""
        for unit in sorted(self.module.units, key=lambda each: abs(each.index - self.unit.index)):
            tree = unit.declaration and surface.members(unit.declaration)[0]
            if isinstance(tree, surface.Definition) and tree.classifier:
                return "◂" if "◂" in unit.piece.text[tree.name.end : tree.classifier.start] else ":"
        return "◂"

    def written(self, text: str, offset: int, lead: int = 0, *, below: int | None = None) -> str:
        """A generated expression in the file's dialect, laid out by `formatted`."""
        return self.formatted(in_dialect(text, release=self.is_release), offset, lead, below=below)

    def formatted(self, text: str, offset: int, lead: int = 0, *, below: int | None = None) -> str:
        """It starts `lead` columns after `offset`, or on the next line, indented by `below` more."""
        indentation = self.indentation(offset) + " " * (below or 0)
        column = self.column(offset) + lead if below is None else len(indentation)
        try:
            text = format_expression(text, column, len(indentation), extended=self.is_extended)
        except (ParseFailure, Unfaithful):
            raise Unwritable from None
        text = LINE_END.sub("\n", text).replace("\n" + " " * len(indentation), "\n" + indentation)
        return (f"\n{indentation}" * (below is not None) + text).replace("\n", self.line_ending)

    def laid_out(self, node: surface.Node, edit: Edit) -> Edit:
        """An edit within an expression, as one that also formats the whole of it."""
        whole = self.text[node.start : edit.start] + edit.text + self.text[edit.end : node.end]
        return Edit(node.start, node.end, self.formatted(whole, node.start))

    def declared(self, text: str) -> str:
        """Like `written`, for a whole declaration and the end of its line."""
        try:
            text = format_declarations(in_dialect(text, release=self.is_release), extended=self.is_extended)
        except (ParseFailure, Unfaithful):
            raise Unwritable from None
        return text.replace("\n", self.line_ending)

    def spaced(self, start: int, end: int, text: str) -> Edit:
        """With a space first, if `text` could join the token before it."""
        return Edit(start, end, apart(self.text[:start]) + text)
