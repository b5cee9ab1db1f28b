"""●     becomes     leSuc (leTrans p q)     or     σ leTotal m n { | left p ➔ ● | right p ➔ ● }

One of the search's rules on formulas.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from cedille.assists.actions.fillings import Filling, Texts, Use, quoted, titled
from cedille.editing.draft import Draft
from cedille.editing.phrases import bare
from cedille.proving.equational.algebra import TooLarge
from cedille.proving.judgement import Judgement
from cedille.proving.search import SURE
from cedille.proving.site import HoleSite, is_erased_at
from cedille.proving.steps import Step, steps_at
from cedille.proving.topics import Topic, topic_of
from cedille.syntax import surface

_LONGEST = 120  # more is no longer a step, and is for the prover to offer


def predicate_steps(draft: Draft, _: Judgement, path: list[surface.Node]) -> Iterator[Filling]:
    if draft.unit.piece.failure:
        return
    trace = draft.original.trace
    entry, is_erased = trace.entries[path[-1]], is_erased_at(trace, path)
    site = HoleSite(draft.module, draft.unit, path, entry, draft.poll, is_erased=is_erased)
    subjects = {_bare(draft.text[it.start : it.end]) for each in path for it in _subjects_of(each)}
    for step in steps_at(site) if topic_of(site) is Topic.PREDICATES else ():
        yield Filling(_use(step), partial(_texts, step, subjects), turn=2 * step.is_open)


def _subjects_of(node: surface.Node) -> list[surface.Node]:
    if isinstance(node, surface.Split):
        return [each.term for each in node.subjects]
    return [node.scrutinee] if isinstance(node, surface.Match) else []


def _bare(text: str) -> str:
    return bare(" ".join(text.split()))


def _use(step: Step) -> Use:
    if not step.is_open:
        return Use.CLOSES
    if step.subject is None:
        return Use.REFINES
    return Use.SPLITS_WHAT_BLOCKS if step.doubt < SURE else Use.SPLITS


def _texts(step: Step, subjects: set[str]) -> Texts:
    """The matches around the hole have taken their `subjects` apart already."""
    with suppress(TooLarge):
        if not step.subject:
            yield from [titled(text)] if len(text := step.text()) <= _LONGEST else []
        elif (subject := step.subject_text()) not in subjects:
            keeps = ", keeping the equation" * step.keeps_an_equation
            yield f"Split {quoted(subject)} into cases{keeps}", step.text()
