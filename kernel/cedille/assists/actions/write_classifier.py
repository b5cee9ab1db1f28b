"""one = suc zero.     becomes     one ◂ Nat = suc zero."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from cedille.analysis.cursor import cursor_at
from cedille.check import judgements as judge
from cedille.core.budget import OutOfSteps
from cedille.core.terms import Thunk
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit
from cedille.editing.vocabulary import Unwritable, Vocabulary
from cedille.project.lines import LINE_END
from cedille.syntax import surface


def write_classifier(draft: Draft, cursor: int) -> Iterator[Action]:
    """For each definition around the cursor, unless the cursor is on a later line than its name."""
    around = cursor_at(draft.module, draft.start + cursor)
    for node in reversed(around.path) if around else ():
        if isinstance(node, surface.Definition) and not (
            node.classifier or LINE_END.search(draft.text, node.name.start, cursor)
        ):
            with suppress(OutOfSteps, Unwritable, RecursionError):
                yield from _written_in(draft, node)


def _written_in(draft: Draft, node: surface.Definition) -> Iterator[Action]:
    entry = draft.original.trace.entries.get(node.body)
    if entry is None or entry.classifier is None:
        return
    here = draft.vocabulary(entry.context)
    is_faulty = any(node.body.start <= each.start < node.body.end for each in draft.original.faults)
    kind = _kind_of_body(here, node) if is_faulty else None
    at = node.name.end
    text = draft.written(here.text(kind or entry.classifier), at, len(" ◂ "))
    edit = Edit(at, at, f" {draft.colon} {text}" + " " * (draft.text[at] == "="))
    outcome = draft.attempt(edit)
    # Once a local type is known for one, what follows it may turn out to have faults.
    if outcome and not (outcome.new_within(node.start, node.end) if kind else outcome.new):
        yield draft.action(f"Write in the {'kind' if kind else 'type'} of {node.name.text}", edit)


def _kind_of_body(here: Vocabulary, node: surface.Definition) -> Thunk | None:
    """Without its kind, a type is taken for a term and refused."""
    ctx = here.inner_context()
    kind = judge.type_(ctx, node.body, None)[1]
    return None if ctx.session.faults else kind
