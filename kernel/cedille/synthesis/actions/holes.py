"""What can take the place of a hole."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, islice

from cedille.analysis.heads import classifier_of
from cedille.check.shapes import as_binding
from cedille.check.trace import Entry
from cedille.core.budget import OutOfSteps
from cedille.core.evaluation import is_hole, sides
from cedille.core.printing import WIDTH
from cedille.core.terms import TYPE_HOLE, Equation, Quantifier, Thunk
from cedille.syntax import surface
from cedille.synthesis.actions.draft import Action, Draft, Edit
from cedille.synthesis.actions.splits import splits
from cedille.synthesis.monotonicity import monotonicity_proof
from cedille.synthesis.vocabulary import Unwritable, Vocabulary

_MOST_OF_A_KIND = 24
_MOST_BINDERS = 200
# A goal may diverge, and an editor asks again at every move of the cursor.
_COMPARISON_STEPS = 50_000
_REDUCTION_STEPS = 300_000
_TIGHT_PARENTS = (surface.Argument, surface.Symmetry, surface.Epsilon, surface.Phi)


@dataclass(frozen=True, slots=True)
class _Hole:
    here: Vocabulary
    entry: Entry
    goal: Thunk
    width: int


@dataclass(frozen=True, slots=True)
class _Filling:
    """The texts in `otherwise` are tried in turn if `text` does not check."""

    title: str
    text: str
    atomic: bool = False
    preferred: bool = False
    otherwise: Iterable[str] = ()


def hole_actions(draft: Draft, node: surface.Hole, parent: surface.Node) -> Iterator[Action]:
    entry = draft.trace.entries.get(node)
    if entry is None or entry.goal is None:
        return
    width = max(WIDTH - len(draft.indentation(node.start)), WIDTH // 2)
    for propose in _PROPOSERS:
        here = draft.vocabulary(entry.context)
        with suppress(OutOfSteps, Unwritable):
            if is_hole(here.machine.whnf(entry.goal)):
                return
            for filling in islice(propose(_Hole(here, entry, entry.goal, width)), _MOST_OF_A_KIND):
                texts = chain([filling.text], filling.otherwise)
                edits = (_fitted(draft, node, parent, text, filling.atomic) for text in texts)
                if edit := next(filter(None, edits), None):
                    yield draft.action(filling.title, edit, fixes=node, preferred=filling.preferred)


def _fitted(
    draft: Draft, node: surface.Hole, parent: surface.Node, filling: str, atomic: bool
) -> Edit | None:
    """The filling as one expression that brings no new fault, in parentheses if it needs them."""
    text = draft.indented(filling, node.start)
    bare = [text] if atomic or not isinstance(parent, _TIGHT_PARENTS) else []
    space = draft.apart(node.start)
    start = node.start + len(space)
    for written in (*bare, f"({text})"):
        edit = Edit(node.start, node.end, space + written)
        outcome = draft.attempt(edit)
        span = start, start + len(written)
        if outcome and any((each.start, each.end) == span for each in surface.walk(outcome.tree)):
            return None if outcome.new else edit
    return None


def _monotonicity(hole: _Hole) -> Iterator[_Filling]:
    if proof := monotonicity_proof(hole.here, hole.goal, hole.width):
        yield _Filling("Prove monotonicity", proof, preferred=True)


def _reflexivity(hole: _Hole) -> Iterator[_Filling]:
    goal = hole.here.machine.whnf(hole.goal)
    if not (isinstance(goal, Thunk) and isinstance(goal.term, Equation)):
        return
    if hole.here.machine.budget.attempt(_REDUCTION_STEPS, lambda: hole.here.equal(*sides(goal))):
        yield _Filling("Fill with β", "β", atomic=True)


def _assumptions(hole: _Hole) -> Iterator[_Filling]:
    here = hole.here

    def fits(classifier: Thunk) -> bool:
        return bool(here.machine.budget.attempt(_COMPARISON_STEPS, lambda: here.equal(hole.goal, classifier)))

    for name, variable in reversed(here.variables.items()):
        if variable.classifier and fits(variable.classifier):
            yield _Filling(f"Fill with {name}", name, atomic=True)


def _binders(hole: _Hole) -> Iterator[_Filling]:
    """First those that the goal shows, then also those behind the definitions that it ends in."""
    here, goal = hole.here, hole.goal
    binders: dict[str, str] = {}
    shown = 0
    for variable, rest in islice(here.telescope(goal), _MOST_BINDERS):
        if not shown and not isinstance(here.machine.whnf(goal, unfold=False), Thunk):
            shown = len(binders)
        name = variable.name = here.fresh(variable.name, binders)
        if hole.entry.term is TYPE_HOLE:
            binders[name] = f"λ {name}: {here.text(classifier_of(variable), None)}."
        else:
            binders[name] = f"{'Λ' if variable.erased else 'λ'} {name}."
        goal = rest
    for count, note in ((shown, ""), (len(binders), " (unfolding definitions)" if shown else "")):
        if count:
            written = " ".join(islice(binders.values(), count))
            yield _Filling(f"Introduce {written[:-1]}{note}", f"{written} ●")


def _pair(hole: _Hole) -> Iterator[_Filling]:
    if as_binding(hole.here.machine.whnf(hole.goal), Quantifier.IOTA):
        yield _Filling("Introduce a pair [●, ●]", "[●, ●]", atomic=True)


def _splits(hole: _Hole) -> Iterator[_Filling]:
    if hole.entry.term is not TYPE_HOLE:
        for split in splits(hole.here, hole.goal, hole.entry.context.session.evidence):
            yield _Filling(split.title, split.text, otherwise=split.with_motives)


_PROPOSERS: tuple[Callable[[_Hole], Iterator[_Filling]], ...] = (
    _monotonicity,
    _reflexivity,
    _assumptions,
    _binders,
    _pair,
    _splits,
)
