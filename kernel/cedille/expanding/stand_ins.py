"""A term with no type, which a `ρ` put in the goal, gets that of the term that it replaced.

Under   ρ e - …   with   e: {t ≃ u},   a motive has   φ e - t {u}   for   u.
"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.check.context import Entry
from cedille.core.erasure import erase
from cedille.core.evaluation import sides
from cedille.core.terms import Equation, Thunk
from cedille.editing.edits import Edit, edited, outermost
from cedille.editing.trying import Trial
from cedille.editing.vocabulary import Vocabulary
from cedille.expanding.imports import Qualifiers
from cedille.expanding.terms import plain_text
from cedille.syntax import surface


def with_stand_ins(trial: Trial, here: Vocabulary, qualifiers: Qualifiers) -> str:
    """For the terms that have a fault."""
    return edited(trial.text, outermost(_stand_ins(trial, here, qualifiers)))


def _stand_ins(trial: Trial, here: Vocabulary, qualifiers: Qualifiers) -> Iterator[Edit]:
    places = [each.start for each in trial.faults]
    faulty = [it for it in surface.walk(trial.tree) if any(it.start <= each < it.end for each in places)]
    for rewrite in [each for each in faulty if isinstance(each, surface.Rho)]:
        entry = trial.trace.entries.get(rewrite.proof)
        proved = entry and entry.classifier and entry.context.machine.whnf(entry.classifier)
        if not (entry and isinstance(proved, Thunk) and isinstance(proved.term, Equation)):
            continue
        ctx, proof = entry.context, trial.text[rewrite.proof.start : rewrite.proof.end]
        old, new = [
            plain_text(Entry(ctx, erase(ctx.quote(each)), None), here, qualifiers) for each in sides(proved)
        ]
        for node in faulty:
            if node.start >= rewrite.body.start and trial.text[node.start : node.end] == new:
                yield Edit(node.start, node.end, f"(φ {proof} - ({old}) {{| {new} |}})")
