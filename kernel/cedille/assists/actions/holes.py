"""What can take the place of a hole."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice

from cedille.analysis.heads import classifier_of
from cedille.assists.actions.fillings import Filling, Use, filling, fitted
from cedille.assists.actions.lemmas import lemma_above
from cedille.assists.actions.splits import splits
from cedille.assists.actions.steps import absurdities, from_hypotheses, from_scope, from_workspace
from cedille.check.shapes import as_binding
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.evaluation import is_hole
from cedille.core.terms import TYPE_HOLE, Quantifier, Thunk
from cedille.editing.draft import Action, Draft
from cedille.editing.vocabulary import Unwritable
from cedille.encoding.monotonicity.proving import monotonicity_proof
from cedille.proving.rules.goals import Goal, briefly, equation_sides
from cedille.syntax import surface

_MOST_BINDERS = 200
_MOST_PROPOSED = 24
# How many of one use are offered. As many again may be tried in vain.
_ROOM = dict.fromkeys(Use, 3) | {Use.CLOSES: 5, Use.REFINES: 6, Use.SPLITS_WHAT_BLOCKS: 4, Use.SPLITS: 6}
_ROOM |= {Use.REWRITES: 4, Use.REWRITES_BACKWARDS: 2, Use.NEEDS_AN_IMPORT: 2}
_MOST_OFFERED = 12
# A goal may diverge, and an editor asks again at every move of the cursor.
_PROPOSER_STEPS = 300_000

Proposer = Callable[[Goal], Iterator[Filling]]


def hole_actions(draft: Draft, node: surface.Hole, parent: surface.Node) -> Iterator[Action]:
    entry = draft.trace.entries.get(node)
    if entry is None or entry.goal is None:
        return
    goal = Goal(draft.vocabulary(entry.context), entry.goal)
    if is_hole(goal.here.machine.whnf(goal.type)):
        return
    proposed: list[Filling] = []
    for propose in _proposers(draft, is_type=entry.term is TYPE_HOLE):
        goal.here.machine.budget = Budget(min(_PROPOSER_STEPS, draft.steps), draft.poll)
        with suppress(OutOfSteps, Unwritable):
            proposed += islice(propose(goal), _MOST_PROPOSED)
    offered, refused = Counter[Use](), Counter[Use]()
    for each in sorted(proposed, key=lambda each: (each.use, each.turn)):
        has_room = offered.total() < _MOST_OFFERED - 1 or each.use is Use.POSTPONES
        if has_room and max(offered[each.use], refused[each.use] // 2) < _ROOM[each.use]:
            goal.here.machine.budget = Budget(min(_PROPOSER_STEPS, draft.steps), draft.poll)
            action = _checked(draft, node, parent, each)
            (offered if action else refused)[each.use] += 1
            yield from [action] if action else []


def _checked(draft: Draft, node: surface.Hole, parent: surface.Node, proposal: Filling) -> Action | None:
    addition = proposal.addition
    with suppress(OutOfSteps, Unwritable):
        for title, text in proposal.texts():
            if edit := fitted(draft, node, parent, text, addition.names if addition else {}):
                action = draft.action(title, edit, fixes=node, preferred=proposal.preferred)
                return replace(action, edits=(addition.edit, *action.edits)) if addition else action
    return None


def _proposers(draft: Draft, *, is_type: bool) -> list[Proposer]:
    if is_type:
        return [_assumptions, partial(_binders, is_type=True)]
    return [
        *(
            partial(_monotonicity, draft),
            _reflexivity,
            absurdities,
            _assumptions,
            _binders,
            _pair,
            from_hypotheses,
            from_scope,
        ),
        partial(splits, sigma="μ'" if draft.is_release else "σ"),
        partial(from_workspace, draft),
        partial(lemma_above, draft),
    ]


def _monotonicity(draft: Draft, goal: Goal) -> Iterator[Filling]:
    goal.here.machine.budget = Budget(draft.steps, draft.poll)  # a whole proof may take more than a step
    if proof := monotonicity_proof(goal.here, goal.type):
        yield filling(Use.COMPUTES, "Prove monotonicity", proof, preferred=True)


def _reflexivity(goal: Goal) -> Iterator[Filling]:
    if (both := equation_sides(goal.here, goal.type)) and goal.here.equal(*both):
        yield filling(Use.COMPUTES, "Fill with β", "β")


def _assumptions(goal: Goal) -> Iterator[Filling]:
    for name, variable in reversed(goal.here.variables.items()):
        if variable.classifier and briefly(
            goal.here, partial(goal.here.equal, goal.type, variable.classifier)
        ):
            yield filling(Use.CLOSES, f"Fill with {name}", name)


def _binders(whole: Goal, *, is_type: bool = False) -> Iterator[Filling]:
    """First those that the goal shows, then also those behind the definitions that it ends in."""
    here, goal = whole.here, whole.type
    binders: dict[str, str] = {}
    shown = 0
    for variable, rest in islice(here.telescope(goal), _MOST_BINDERS):
        if not shown and not isinstance(here.machine.whnf(goal, unfold=False), Thunk):
            shown = len(binders)
        name = variable.name = here.fresh(variable.name, binders)
        if is_type:
            binders[name] = f"λ {name}: {here.text(classifier_of(variable))}."
        else:
            binders[name] = f"{'Λ' if variable.erased else 'λ'} {name}."
        goal = rest
    for count, note in ((shown, ""), (len(binders), " (unfolding definitions)" if shown else "")):
        if count:
            written = " ".join(islice(binders.values(), count))
            yield filling(Use.INTRODUCES, f"Introduce {written[:-1]}{note}", f"{written} ●")


def _pair(goal: Goal) -> Iterator[Filling]:
    if as_binding(goal.here.machine.whnf(goal.type), Quantifier.IOTA):
        yield filling(Use.INTRODUCES, "Introduce a pair [●, ●]", "[●, ●]")
