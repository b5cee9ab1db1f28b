"""Writing in the classifier of a definition that has none."""

from __future__ import annotations

from collections.abc import Iterator

from cedille.check import judgements as judge
from cedille.check.problems import Code
from cedille.core.terms import Thunk
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit
from cedille.editing.vocabulary import Vocabulary
from cedille.syntax import surface


def written_classifier(draft: Draft, node: surface.Definition) -> Iterator[Action]:
    entry = draft.trace.entries.get(node.body)
    if entry is None or entry.classifier is None:
        return
    here = draft.vocabulary(entry.context)
    faults = [each for each in draft.checked.problems if each.code is not Code.HOLE]
    is_faulty = any(node.body.start <= each.start < node.body.end for each in faults)
    kind = _kind_of_body(here, node) if is_faulty else None
    classifier = kind or entry.classifier
    at = node.name.end
    text = draft.written(here.text(classifier), at, len(" ◂ "))
    edit = Edit(at, at, f" {colon(draft)} {text}" + " " * (draft.text[at] == "="))
    outcome = draft.attempt(edit)
    if outcome is None:
        return
    # Once a local type is known for one, what follows it may turn out to have faults.
    if not (outcome.new_within(node.start, node.end) if kind else outcome.new):
        yield draft.action(f"Write in the {'kind' if kind else 'type'} of {node.name.text}", edit)


def _kind_of_body(here: Vocabulary, node: surface.Definition) -> Thunk | None:
    """Without its kind, a type is taken for a term and refused."""
    ctx = here.ctx
    for variable in here.context:
        ctx = ctx.extend(variable)
    kind = judge.type_(ctx, node.body, None)[1]
    return None if ctx.session.faults else kind


def colon(draft: Draft) -> str:
    """`◂` or `:`, as the nearest definition that has a classifier writes it."""
    for unit in sorted(draft.module.units, key=lambda each: abs(each.index - draft.unit.index)):
        tree = unit.declaration
        if isinstance(tree, surface.Definition) and tree.classifier:
            return "◂" if "◂" in unit.piece.text[tree.name.end : tree.classifier.start] else ":"
    return "◂"
