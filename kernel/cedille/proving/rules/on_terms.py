"""The rules that work on a goal's judgement. Each runs a builder, and reads its subgoals as goals."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import NamedTuple

from cedille.analysis.heads import as_product
from cedille.check.shapes import as_binding
from cedille.core.terms import Quantifier
from cedille.editing.vocabulary import Unwritable
from cedille.encoding.monotonicity.proving import monotonicity_proof
from cedille.proving.computing.briefly import is_proposition
from cedille.proving.goal import Goal
from cedille.proving.judgement import Builder, Judgement, Prove, Reach
from cedille.proving.library import Library
from cedille.proving.predicates.generalising import Generaliser
from cedille.proving.proofs import Proof, Subgoal
from cedille.proving.rule import Choice, one
from cedille.proving.rules.assume import assume
from cedille.proving.rules.closing import has_named_values, terms
from cedille.proving.rules.introduce import introduce
from cedille.proving.rules.pair import erased_by_a_rewrite, pair
from cedille.proving.rules.split import splits
from cedille.proving.text.script import Script, mentions, phrase, unused_binders
from cedille.proving.translating import goal_of, translated


class _Effort(NamedTuple):
    """How far to look for a whole term, and for how many steps."""

    for_equations: tuple[Reach, ...]
    for_others: tuple[Reach, ...]
    steps: int


_LEAST = _Effort((Reach(1, 6),), (Reach(1, 6), Reach(2, 6)), 200_000)
# Each with its doubt under no split, under one, and under more.
_LONGER = {
    _Effort((Reach(2, 60),), (Reach(1, 6), Reach(2, 6), Reach(3, 6)), 700_000): (1.0, 0.9, 2.5),
    _Effort((Reach(3, 100),), (Reach(4, 6), Reach(5, 6)), 700_000): (1.3, 4, 6),
}
_MOST_CANDIDATES = 40
_MOST_NESTED_SPLITS = 3
_STEPS_OF_A_STEP = 200_000


def introduce_terms(goal: Goal, library: Library) -> Proof | None:
    """As many binders as there are, unless what is left is at hand."""
    judgement = goal.judgement
    if not (judgement and _is_plainly_a_function(judgement)):
        return None
    if not is_proposition(judgement.here, judgement.type):
        text = monotonicity_proof(judgement.here, judgement.type)
        if text and judgement.elaborated(text):
            return phrase(text)
    return phrase(next(_introducing(library, judgement)))


def _is_plainly_a_function(goal: Judgement) -> bool:
    return bool(as_product(goal.here.machine.whnf(goal.type))) and not has_named_values(goal)


def _introducing(library: Library, goal: Judgement) -> Iterator[Script]:
    if not _is_plainly_a_function(goal):
        return _left_open(library, goal)
    at_hand = () if goal.names else assume(goal, terms)
    found = [each for each in at_hand if is_proposition(goal.here, goal.type) or not _unused(goal, each)]
    return iter(found) if found else introduce(goal, partial(_introducing, library))


def close_by_a_term(goal: Goal, library: Library, effort: _Effort = _LEAST) -> Proof | None:
    """Of those that are found, the one that ignores the fewest of its arguments."""
    found = translated(goal, library)
    if not found or (found.judgement, effort) in library.barren:
        return None
    judgement = found.judgement
    library.barren.add((judgement, effort))
    is_proof, best = is_proposition(judgement.here, judgement.type), dict[int, Script]()

    def look() -> None:
        for reach in effort.for_equations if is_proof else effort.for_others:
            for script in islice(terms(replace(judgement, reach=reach)), _MOST_CANDIDATES):
                unused = 0 if is_proof else _unused(judgement, script)
                if unused not in best and judgement.elaborated(script):
                    best[unused] = script
                    if not unused:
                        return

    with suppress(Unwritable, RecursionError):
        goal.logic.budget.attempt(effort.steps, look)
    # A program may be better for a split, which uses its subject.
    may_wait = library.site.is_program and effort is _LEAST and not goal.way
    return found.around(phrase(best[min(best)])) if 0 in best or (best and not may_wait) else None


def _unused(goal: Judgement, script: Script) -> int:
    """Of the variables that the proof has bound, here or above."""
    given = goal.known.library.here.context
    own = [each for each in goal.here.variables.values() if not (each.erased or each in given)]
    return unused_binders(script) + sum(not mentions(script, each.name) for each in own)


def steps_on_terms(goal: Goal, library: Library) -> Iterator[Choice]:
    """An encoding's binders, the views of an intersection, or the splits."""
    if not (found := translated(goal, library)):
        return
    judgement, value = found.judgement, found.judgement.here.machine.whnf(found.judgement.type)

    def proofs(build: Builder, prove: Prove, *, is_split: bool = False) -> Iterator[Proof]:
        scripts = build(judgement, prove)
        with suppress(Unwritable, RecursionError):
            while script := goal.logic.budget.attempt(_STEPS_OF_A_STEP, partial(next, scripts, None)):
                if judgement.elaborated(script):
                    yield found.around(phrase(script, is_split=is_split))

    if as_product(value):
        yield Choice(0, partial(proofs, introduce, partial(_introducing, library)))
        return
    if as_binding(value, Quantifier.IOTA):
        yield Choice(0.3, partial(proofs, pair, partial(_view, library)))
    if judgement.known.depth == _MOST_NESTED_SPLITS:
        return
    # Where a goal came as a formula, a match by formulas costs less, and may become a pattern.
    for build, is_likely in splits(judgement, with_matches=bool(goal.judgement)):
        split = partial(proofs, build, partial(_left_open, library), is_split=True)
        yield Choice((0.5 if is_likely else 1.2) + 0.5 * judgement.known.depth, split, about=build)


def longer_terms(goal: Goal, library: Library) -> Iterator[Choice]:
    for effort, doubts in _LONGER.items():
        doubt = doubts[min(len(goal.way), 2)] + library.site.is_program
        yield Choice(doubt, one(partial(close_by_a_term, goal, library, effort)))


def _left_open(library: Library, goal: Judgement) -> Iterator[Script]:
    yield Subgoal(goal_of(goal, library))


def _view(library: Library, goal: Judgement) -> Iterator[Script]:
    """Both views must have one erasure. So only an equation is left open, under a `ρ` that erases it."""
    if as_binding(goal.here.machine.whnf(goal.type), Quantifier.IOTA):
        yield from pair(goal, partial(_view, library))
        return
    closed = list(islice(terms(replace(goal, reach=Reach(1, 8))), _MOST_CANDIDATES))
    if closed or not goal.sides:
        yield from closed
        return
    inner = goal_of(replace(goal.erased(), reflexivity="β"), library)
    if Generaliser(replace(inner, facts=inner.pending, pending=()), library).is_plausible():
        yield erased_by_a_rewrite(goal, Subgoal(inner))
