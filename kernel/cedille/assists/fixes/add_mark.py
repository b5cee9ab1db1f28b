"""module m. two = 2.     becomes     {-# extended #-} module m. two = 2."""

from __future__ import annotations

from collections.abc import Iterator

from cedille.assists.selection import Spot
from cedille.check.problems import Code, Problem
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit
from cedille.judging.declarations import check_declaration
from cedille.syntax import surface
from cedille.syntax.mark import MARK


def add_mark(draft: Draft) -> Iterator[Action]:
    """What checks without the mark checks with it, so the other declarations need no trial."""
    failure = draft.unit.piece.failure
    problems = draft.unit.checked.problems  # they say otherwise if its operator is foreign notation
    if failure and failure.needs_mark and any(each.summary == failure.message for each in problems):
        yield _action(draft, surface.Node(failure.start, failure.end), preferred=True)


def add_mark_if_it_mends(spot: Spot) -> Iterator[Action]:
    """For what parses, but leaves out something that extended Cedille infers."""
    draft, tree = spot.draft, spot.draft.unit.declaration
    if draft.is_extended or tree is None or spot.problem.code in (Code.HOLE, Code.SYNTAX):
        return
    if isinstance(tree, surface.Import) and draft.unit.interface is None:
        return
    scope = draft.module.scope(draft.unit.index)._replace(extended=True)
    checked = check_declaration(tree, scope, draft.budget(), draft.unit.interface, tracing=False)
    if not checked.exhausted and all(each.code is Code.HOLE for each in checked.problems):
        yield _action(draft, spot.problem, preferred=False)


def mark_insertion(draft: Draft) -> Edit:
    start = int(draft.module.text.startswith("\ufeff"))
    return Edit(start, start, MARK + draft.line_ending)


def _action(draft: Draft, fault: surface.Node | Problem, *, preferred: bool) -> Action:
    edits = [mark_insertion(draft)]
    return draft.action(f"Add the mark {MARK}", elsewhere=edits, fixes=fault, preferred=preferred)
