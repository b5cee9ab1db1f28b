"""two ◂ Nat = suc.     becomes     two ◂ Nat = suc ●."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from cedille.assists.actions.fillings import fitted, shown
from cedille.assists.actions.steps import application
from cedille.assists.selection import Spot
from cedille.check.problems import Code
from cedille.core.erasure import sort_of
from cedille.core.terms import Sort
from cedille.editing.draft import Action
from cedille.editing.vocabulary import Unwritable
from cedille.proving.judgement import judgement_at, leave_open
from cedille.proving.rules.apply import apply_at_any_types
from cedille.syntax import surface


def add_arguments(spot: Spot) -> Iterator[Action]:
    """A function that stands where its result is wanted gets the arguments that it lacks."""
    draft, node = spot.draft, spot.node
    if spot.problem.code is not Code.TYPE or not spot.is_misfit:
        return
    entry = (
        draft.original.trace.entries.get(node)
        if isinstance(node, surface.Name | surface.Application)
        else None
    )
    if not (entry and entry.goal and entry.classifier and sort_of(entry.term) is Sort.TERM):
        return
    goal, written = (
        judgement_at(draft.vocabulary(entry.context), entry.goal),
        draft.text[node.start : node.end],
    )
    facts = goal.known.library.given_by(written, entry.term, entry.classifier)
    eliminations = (it for each in facts if each.family for it in apply_at_any_types(each, goal, leave_open))
    script = application(goal, facts) or next(eliminations, None)
    with suppress(Unwritable):
        for title, text in shown(goal, script) if script and script != written else ():
            if edit := fitted(draft, node, spot.path[-2], text):
                yield draft.action(title, edit, fixes=node, preferred=True)
