"""●     becomes     the most useful of the fillings that these actions propose, if they check."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

from cedille.assists.actions.absurd_case import absurd_case
from cedille.assists.actions.assumption import assumption, type_variable
from cedille.assists.actions.chain import chain
from cedille.assists.actions.fillings import Filling, Use, fitted
from cedille.assists.actions.imported_steps import imported_steps
from cedille.assists.actions.introduce import introduce
from cedille.assists.actions.introduce_pair import introduce_pair
from cedille.assists.actions.lemmas import lemma_above
from cedille.assists.actions.monotonicity import monotonicity
from cedille.assists.actions.predicate_steps import predicate_steps
from cedille.assists.actions.recursive_call import recursive_call
from cedille.assists.actions.reflexivity import reflexivity
from cedille.assists.actions.splits import splits
from cedille.assists.actions.steps import steps_from_hypotheses, steps_from_scope
from cedille.assists.selection import Spot
from cedille.check.problems import Code
from cedille.core.budget import OutOfSteps
from cedille.core.evaluation import is_hole
from cedille.core.terms import TYPE_HOLE
from cedille.editing.draft import Action, Draft
from cedille.editing.vocabulary import Unwritable
from cedille.proving.facts.relevance import eliminators
from cedille.proving.judgement import Judgement, judgement_at

Proposer = Callable[[Draft, Judgement], Iterator[Filling]]

_FOR_A_TYPE: list[Proposer] = [type_variable, partial(introduce, is_type=True)]
_IN_ITS_PLACE = [recursive_call, chain, lemma_above]
_FOR_A_TERM: list[Proposer] = [
    monotonicity,
    reflexivity,
    absurd_case,
    assumption,
    introduce,
    introduce_pair,
    steps_from_hypotheses,
    steps_from_scope,
    splits,
    imported_steps,
]

_MOST_PROPOSED = 24
_MOST_PRINCIPLES = 20
# How many of one use are offered. As many again may be tried in vain.
_ROOM = dict.fromkeys(Use, 3) | {Use.CLOSES: 5, Use.REFINES: 6, Use.SPLITS_WHAT_BLOCKS: 4, Use.SPLITS: 6}
_ROOM |= {Use.REWRITES: 4, Use.REWRITES_BACKWARDS: 2, Use.NEEDS_AN_IMPORT: 2}
_MOST_OFFERED = 12
# A goal may diverge, and an editor asks again at every move of the cursor.
_PROPOSER_STEPS = 300_000


def fill_hole(spot: Spot) -> Iterator[Action]:
    draft, node = spot.draft, spot.node
    is_written_hole = spot.problem.code is Code.HOLE and draft.text[node.start : node.end] == "●"
    entry = draft.original.trace.entries.get(node)
    if not is_written_hole or entry is None or entry.goal is None:
        return
    goal = judgement_at(draft.vocabulary(entry.context), entry.goal)
    if is_hole(goal.here.machine.whnf(goal.type)):
        return
    names = goal.here.nearest_first
    principles = {each: names[each] for each in islice(eliminators(names), _MOST_PRINCIPLES)}
    goal.here.machine.budget.attempt(_PROPOSER_STEPS, partial(goal.known.library.read, principles))
    proposed: list[Filling] = []
    for_a_term: list[Proposer] = [partial(each, path=spot.path) for each in _IN_ITS_PLACE]
    for_a_term += [*_FOR_A_TERM, partial(predicate_steps, path=spot.path)]
    for propose in _FOR_A_TYPE if entry.term is TYPE_HOLE else for_a_term:
        goal.here.machine.budget = draft.budget(_PROPOSER_STEPS)
        with suppress(OutOfSteps, Unwritable):
            proposed += islice(propose(draft, goal), _MOST_PROPOSED)
    offered, refused = Counter[Use](), Counter[Use]()
    tried: set[str] = set()  # several proposers may come to one text, or to one title
    for each in sorted(proposed, key=lambda each: (each.use, each.turn)):
        has_room = offered.total() < _MOST_OFFERED - 1 or each.use is Use.POSTPONES
        if has_room and max(offered[each.use], refused[each.use] // 2) < _ROOM[each.use]:
            goal.here.machine.budget = draft.budget(_PROPOSER_STEPS)
            action = _checked(spot, each, tried)
            (offered if action else refused)[each.use] += 1
            yield from [action] if action else []


def _checked(spot: Spot, proposal: Filling, tried: set[str]) -> Action | None:
    added = proposal.addition
    names, elsewhere = (added.names, [added.edit]) if added else ({}, [])
    with suppress(OutOfSteps, Unwritable):
        if found := proposal.instead and proposal.instead():
            return spot.fix(*found)
        for title, text in proposal.texts():
            if not added and not tried.isdisjoint({title, text}):
                continue
            tried.add(text)
            if edit := fitted(spot.draft, spot.node, spot.path[-2], text, names):
                tried.add(title)
                return spot.fix(title, edit, elsewhere=elsewhere, preferred=proposal.preferred)
    return None
