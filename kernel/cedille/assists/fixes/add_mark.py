"""module m. two = 2.     becomes     {-# extended #-} module m. two = 2."""

from __future__ import annotations

from collections.abc import Iterator

from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit
from cedille.syntax import surface
from cedille.syntax.mark import MARK


def add_mark(draft: Draft) -> Iterator[Action]:
    """What checks without the mark checks with it, so the other declarations need no trial."""
    failure = draft.unit.piece.failure
    if failure and failure.needs_mark:
        yield _action(draft, surface.Node(failure.start, failure.end), preferred=True)


def _action(draft: Draft, fault: surface.Node, *, preferred: bool) -> Action:
    start = int(draft.module.text.startswith("\ufeff"))
    edit = Edit(start, start, MARK + draft.line_ending)
    return draft.action(f"Add the mark {MARK}", elsewhere=[edit], fixes=fault, preferred=preferred)
