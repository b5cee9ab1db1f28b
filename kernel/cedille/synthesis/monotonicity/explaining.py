"""Saying, in the diagnostic of a hole, why its scheme has no proof of monotonicity."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import replace
from textwrap import shorten

from cedille.analysis.display import place_name
from cedille.analysis.probe import probe
from cedille.check.problems import Code
from cedille.check.trace import Entry, Trace
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.evaluation import Neutral
from cedille.core.terms import Definition, Variable
from cedille.project.diagnostics import Diagnostic, Related
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.syntax import surface
from cedille.synthesis.monotonicity.casts import Casts
from cedille.synthesis.monotonicity.coercion import Coercions, Obstacle
from cedille.synthesis.monotonicity.places import Occurrence, occurrences
from cedille.synthesis.monotonicity.polarity import NegativeSearch
from cedille.synthesis.monotonicity.statements import Statement, assumed_terms, goal_statement, terms_in_scope
from cedille.synthesis.vocabulary import Unwritable, Vocabulary

_STEPS = 400_000
_NO_PROOF = "no proof of monotonicity follows from the scheme's structure:"


def explain_holes(project: Project, module: Module, diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    """The same diagnostics, with the reason added to each hole for a `Mono` that the action cannot prove."""
    found = list(diagnostics)
    holes = {each.start: index for index, each in enumerate(found) if each.code == Code.HOLE}
    for unit in filter(None, {module.unit_at(start) for start in holes}):
        trace = _trace_of(module, unit) or Trace()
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
                found[index] = replace(hole, message=f"{hole.message}\n(a bug in cedille-ls: {bug!r})")
    return found


def _trace_of(module: Module, unit: Unit) -> Trace | None:
    """The command line keeps no traces."""
    if unit.checked.trace is not None:
        return unit.checked.trace
    probed = probe(module, unit.index, unit.piece.text, _STEPS)
    return probed[1].trace if probed else None


def _explained(
    project: Project, module: Module, unit: Unit, trace: Trace, entry: Entry, hole: Diagnostic
) -> Diagnostic:
    if entry.goal is None:
        return hole
    here = Vocabulary(module, unit, entry.context, Budget(_STEPS))
    statement = goal_statement(here, entry.goal)
    obstacle = _obstacle(here, statement) if statement else None
    is_negative = isinstance(obstacle, Obstacle) and obstacle.negative
    if statement is None or obstacle is None:
        return hole
    # Inside an abstract type an occurrence has a polarity only if a witness led the proof there.
    for through_abstract in (False, True) if is_negative else (False,):
        search = NegativeSearch(here.machine, statement.x, through_abstract=through_abstract)
        if (uses := search.first(statement.source)) is not None:
            known = occurrences(project, module, unit, trace, search.unfolded)
            located = [use for use in uses if use.place in known]
            passed_to = [known[use.place] for use in located[:-1] if use.flips]
            return _negative(hole, known[located[-1].place] if located else None, passed_to)
    reason = None if is_negative else _other_reason(obstacle)
    return replace(hole, message=f"{hole.message}\n{reason}") if reason else hole


def _obstacle(here: Vocabulary, statement: Statement) -> Obstacle | Unwritable | None:
    """Most schemes need no top-level name, and a search of those is slow in a large module."""
    found: Obstacle | Unwritable | None = None
    for terms in (assumed_terms, terms_in_scope):
        casts = Casts(here, statement, terms(here))
        try:
            if casts.usable:
                Coercions(here, statement, casts).proof()
                return None
        except (Obstacle, Unwritable) as obstacle:
            found = obstacle
    return found


def _other_reason(obstacle: Obstacle | Unwritable) -> str | None:
    if isinstance(obstacle, Unwritable):
        if (needed := obstacle.definition) is None:
            return None
        home = os.path.basename(needed.module)
        return f"a proof of monotonicity must mention `{needed.name}` from {home}, which is not in scope"
    head = obstacle.type.head if isinstance(obstacle.type, Neutral) else None
    if not isinstance(head, Definition | Variable):
        return None
    return (
        f"{_NO_PROOF}\n  its variable occurs under `{head.name}`, and nothing in scope says that is monotone"
    )


def _negative(hole: Diagnostic, occurrence: Occurrence | None, passed_to: list[Occurrence]) -> Diagnostic:
    lines, related = [hole.message, _NO_PROOF], []
    if occurrence is None:
        lines.append("  its variable has a negative occurrence")
    for each in (occurrence, *reversed(passed_to)) if occurrence else ():
        name, around = each.name.text, each.unit.piece.text[each.around.start : each.around.end]
        what = (
            f"`{name}` occurs negatively"
            if each is occurrence
            else f"it is passed for `{name}`, which is negative"
        )
        where = place_name(each.module, each.span[0])
        lines.append(f"  {what} in `{shorten(around, 60, placeholder=' …')}` ({where})")
        related.append(Related(each.module.path, *each.span, f"{what} here"))
    return replace(hole, message="\n".join(lines), related=(*hole.related, *related))
