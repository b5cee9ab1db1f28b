"""Saying, in the diagnostic of a hole, why its scheme has no proof of monotonicity."""

from __future__ import annotations

from collections.abc import Iterable

from cedille.check.context import Entry, Trace
from cedille.check.problems import Code
from cedille.core.budget import Budget, OutOfSteps
from cedille.editing.vocabulary import Unwritable, Vocabulary
from cedille.encoding.monotonicity.statements import goal_statement
from cedille.project.diagnostics import Diagnostic
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.syntax import surface

_STEPS = 400_000


def explain_holes(project: Project, module: Module, diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    """The same diagnostics, with the reason added to each hole for a `Mono` that the action cannot prove."""
    found = list(diagnostics)
    holes = {each.start: index for index, each in enumerate(found) if each.code == Code.HOLE}
    for unit in filter(None, {module.unit_at(start) for start in holes}):
        trace = unit.checked.trace or Trace()
        for node, entry in trace.entries.items():
            index = holes.get(module.start_of(unit) + node.start) if type(node) is surface.Hole else None
            if index is None:
                continue
            hole = found[index]
            try:
                found[index] = _explained(project, module, unit, trace, entry, hole)
            except (OutOfSteps, Unwritable, RecursionError):
                continue
            except Exception as bug:  # it must not hide the diagnostics that it only adds to
                found[index] = hole._replace(message=f"{hole.message}\n(a bug in cedille-ls: {bug!r})")
    return found


def _explained(
    project: Project, module: Module, unit: Unit, trace: Trace, entry: Entry, hole: Diagnostic
) -> Diagnostic:
    if entry.goal is None:
        return hole
    here = Vocabulary(module, unit, entry.context, Budget(_STEPS))
    statement = goal_statement(here, entry.goal)
    if statement is None:
        return hole
    from cedille.encoding.monotonicity.obstacles import with_obstacle  # slow to import, and seldom needed

    return with_obstacle(project, unit, trace, here, statement, hole)
