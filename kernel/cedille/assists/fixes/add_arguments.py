"""two ◂ Nat = suc.     becomes     two ◂ Nat = suc ●."""

from __future__ import annotations

from collections.abc import Iterator

from cedille.assists.actions.fillings import fitted
from cedille.assists.actions.steps import applying
from cedille.assists.selection import Spot
from cedille.check.problems import Code
from cedille.core.erasure import sort_of
from cedille.core.terms import Sort, Variable
from cedille.editing.draft import Action
from cedille.proving.rules.applying import application
from cedille.proving.rules.goals import Goal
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
    here = draft.vocabulary(entry.context)
    as_typed = Variable(draft.text[node.start : node.end])
    found = application(here, as_typed, entry.classifier, entry.goal, chosen=True)
    if found and found.term is not as_typed:
        for title, text in applying(Goal(here, entry.goal), found):
            if edit := fitted(draft, node, spot.path[-2], text):
                yield draft.action(title, edit, fixes=node, preferred=True)
