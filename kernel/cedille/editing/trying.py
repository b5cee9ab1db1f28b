"""Trying a candidate on the checker: as an expression, a declaration, a module or a project.

None of these changes the user's modules.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass

from cedille.check import judgements as judge
from cedille.check.aliases import Alias
from cedille.check.context import Trace
from cedille.check.problems import Code, Problem
from cedille.core.budget import Budget
from cedille.core.terms import Term, Thunk, Variable
from cedille.editing.vocabulary import Vocabulary, scope_with
from cedille.judging.declarations import Checked, check_declaration
from cedille.project.diagnostics import Diagnostic, diagnostics
from cedille.project.module import Module, Poll
from cedille.project.project import Extent, Project
from cedille.project.settings import Limits, Settings
from cedille.project.unit import Unit
from cedille.syntax import surface
from cedille.syntax.document import Document
from cedille.syntax.parser import ParseFailure, parse_expression


def try_expression(here: Vocabulary, text: str, goal: Thunk | None = None) -> Term | None:
    """The term, if the first kernel finds no fault in it but holes. May raise `OutOfSteps`."""
    try:
        node = parse_expression(text, extended=here.ctx.session.scope.extended)
    except ParseFailure:
        return None
    ctx = here.inner_context()
    faults = ctx.session.faults
    term, _ = judge.term(ctx, node, goal)
    return term if ctx.session.faults == faults else None


def holes_in(here: Vocabulary, text: str, goal: Thunk) -> list[tuple[tuple[Variable, ...], Thunk]] | None:
    """The variables and the goal of each, from the left, if `try_expression` accepts the text."""
    session = here.ctx.session
    session.tracing, session.trace = True, Trace()
    try:
        if try_expression(here, text, goal) is None:
            return None
    finally:
        session.tracing = False
    holes = {it.start: entry for it, entry in session.trace.entries.items() if isinstance(it, surface.Hole)}
    found = [(it.context.variables(), it.goal) for _, it in sorted(holes.items()) if it.goal]
    return found if len(found) == text.count("●") else None


@dataclass(frozen=True, slots=True)
class Trial:
    """A declaration, checked in a place of a module. Offsets are relative to it."""

    text: str
    tree: surface.Declaration
    checked: Checked

    @property
    def faults(self) -> list[Problem]:
        """Its problems other than holes, from the left."""
        faults = (each for each in self.checked.problems if each.code is not Code.HOLE)
        return sorted(faults, key=lambda each: each.start)

    @property
    def trace(self) -> Trace:
        return self.checked.trace or Trace()


def try_declaration(
    module: Module,
    unit: Unit,
    text: str,
    budget: Budget,
    assumed: Mapping[str, Alias] = {},
    *,
    broken_at: int | None = None,
    extended: bool | None = None,
) -> Trial | None:
    """By both kernels, in the place of `unit`, with the names `assumed` in scope too.

    None unless `text` is one declaration and its check finishes. A half-typed one is repaired, if its
    syntax error ends at `broken_at`. It is read as `extended` or not, by default as the module is.
    """
    extended = module.document.extended if extended is None else extended
    document = Document(module.document.nesting, extended=extended, recovers=broken_at is not None)
    document.update(text, budget.poll)
    if len(document.pieces) != 1:
        return None
    tree, failure = document.pieces[0].tree, document.pieces[0].failure
    if tree is None or (failure and failure.end != broken_at):
        return None
    if isinstance(tree, surface.Import) and unit.interface is None:
        return None
    scope = scope_with(module, unit, assumed)._replace(extended=extended)
    checked = check_declaration(tree, scope, budget, unit.interface, tracing=True)
    return None if checked.exhausted or checked.abandoned else Trial(text, tree, checked)


class ModuleCopy(Module):
    """For trying whole texts of a checked module. Only what changed since the last is checked again."""

    def __init__(self, original: Module, limits: Limits) -> None:
        super().__init__(original.path, original.shown_path, limits.nesting, tracing=True)
        self._imported, self._steps = [unit.interface for unit in original.imports], limits.steps

    def try_text(self, text: str, poll: Poll) -> None:
        self.set_text(text, poll)
        with suppress(ValueError):  # an edit has broken an import, which is then an error
            self.check(dict(zip(self.imports, self._imported, strict=True)), self._steps, True, poll)


class Sandbox:
    """A workspace that exists only in memory. Its paths are relative, with `/`."""

    def __init__(self, texts: Mapping[str, str], limits: Limits, *, tracing: bool = False) -> None:
        settings = Settings(workspace_folders=(self._absolute(""),), limits=limits)
        self.project = Project(settings, tracing=tracing, extent=Extent.USED)
        self._paths = {self._absolute(path): path for path in texts}
        for real, path in self._paths.items():
            self.project.set_buffer(real, texts[path])

    @staticmethod
    def _absolute(path: str) -> str:
        return os.path.abspath(os.path.join(os.sep, "cedille-ls-encoding", *path.split("/")))

    def module(self, path: str) -> Module:
        return self.project.module(self._absolute(path))

    def first_error(self, paths: Iterable[str], poll: Poll = lambda: None) -> tuple[str, Diagnostic] | None:
        """In those files or their imports, with the path of the file that has it."""
        paths = list(paths)
        for module in self.project.check(map(self.module, paths), poll):
            if module in self.project.failed:
                error = min(diagnostics(self.project, module), key=lambda each: not each.is_error)
                return self._paths.get(module.shown_path, paths[0]), error
        return None
