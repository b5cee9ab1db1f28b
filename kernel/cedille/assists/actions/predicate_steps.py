"""●     becomes     leSuc (leTrans p q)     or     σ leTotal m n { | left p ➔ ● | right p ➔ ● }

One step of the search on predicates.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from cedille.assists.actions.fillings import Filling, Texts, Use, quoted, titled
from cedille.editing.draft import Draft
from cedille.proving.equational.algebra import TooLarge
from cedille.proving.goal import Goal
from cedille.proving.predicates.proofs import Cases
from cedille.proving.predicates.script import Script
from cedille.proving.predicates.search import SURE
from cedille.proving.predicates.steps import Step, steps_at
from cedille.proving.predicates.topics import Topic, topic_of
from cedille.proving.site import HoleSite, is_erased_at
from cedille.syntax import surface


def predicate_steps(draft: Draft, _: Goal, path: list[surface.Node]) -> Iterator[Filling]:
    if draft.unit.piece.failure or draft.original.faults:
        return
    trace = draft.original.trace
    entry, is_erased = trace.entries[path[-1]], is_erased_at(trace, path)
    site = HoleSite(draft.module, draft.unit, path, entry, draft.poll, is_erased=is_erased)
    for step in steps_at(site) if topic_of(site) is Topic.PREDICATES else ():
        yield Filling(_use(step), partial(_texts, step), turn=2 * step.is_open)


def _use(step: Step) -> Use:
    if not step.is_open:
        return Use.CLOSES
    if step.subject is None:
        return Use.REFINES
    return Use.SPLITS_WHAT_BLOCKS if step.doubt < SURE else Use.SPLITS


def _texts(step: Step) -> Texts:
    with suppress(TooLarge):
        if step.subject is None or not step.is_open:
            yield titled(step.text())
        else:
            subject = quoted(Script(step.goal.logic, "", {}).briefly(step.subject))
            has_equation = isinstance(step.proof, Cases) and step.proof.equation
            yield f"Split {subject} into cases{', keeping the equation' * bool(has_equation)}", step.text()
