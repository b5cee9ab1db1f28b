"""Which rule to try next. Each round allows more doubt on the way to a leaf, and keeps what was found."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import starmap

from cedille.proving.equational.algebra import TooLarge
from cedille.proving.goal import Fact, Goal
from cedille.proving.library import Library
from cedille.proving.proofs import Proof, Subgoal, bare_cases, mentions, subgoals
from cedille.proving.rule import Choice, Rule
from cedille.proving.rulebook import choices, closing, safe_step

ROUNDS = (0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.5, 10.0, 12.0)
# What a step costs besides its doubt, and what it adds to be tried after another.
_STEP, _RANK = 0.25, 0.15
_MOST_NESTED_LEMMAS = 2
_SMALL_LEMMA = 12  # is more often of use, and so gets more room
_REFUND = 0.7  # of the cost of a split, were all its cases closed at once
SURE = 1.3  # a split with less doubt is worth making first


@dataclass(eq=False)
class _Option:
    """`proofs` has those that the choice has given so far."""

    choice: Choice
    proofs: list[Proof] = field(default_factory=list)
    rest: Iterator[Proof | None] | None = None

    def proof(self, number: int) -> Proof | None:
        self.rest = self.rest or self.choice.proofs()
        while len(self.proofs) <= number and (each := next(self.rest, None)):
            self.proofs.append(each)
        return self.proofs[number] if number < len(self.proofs) else None


@dataclass(eq=False)
class Progress:
    """With a subgoal. It has `failed` with so much room, and backward chaining up to that `size`.

    Splits commute, so those that an earlier choice above has made first are `left_out` here.
    """

    safe: Proof | None = None
    options: list[_Option] | None = None
    failed: float = -1
    size: int = 1
    left_out: frozenset[object] = frozenset()


class Search:
    """Besides the rulebook's, it tries the `more_rules`."""

    def __init__(self, library: Library, more_rules: Sequence[Rule] = (), *, new_lemmas: bool = True) -> None:
        self.library, self._budget, self._more_rules = library, library.logic.budget, more_rules
        self.progress: dict[Subgoal, Progress] = {}
        self._room, self._lemmas, self._most_lemmas = 0.0, 0, _MOST_NESTED_LEMMAS * new_lemmas

    def round(self, subgoal: Subgoal, room: float) -> bool:
        self._room, self._lemmas = room, 0
        return self._prove(subgoal, room)

    def _prove(self, subgoal: Subgoal, room: float) -> bool:
        progress = self.progress.setdefault(subgoal, Progress())
        if subgoal.proof or progress.failed >= room:
            return subgoal.proof is not None
        progress.failed = room
        self._budget.tick(10)
        with suppress(TooLarge):
            subgoal.proof = next(
                filter(None, starmap(self._completed, self._tries(subgoal.goal, progress, room))), None
            )
        return subgoal.proof is not None

    def _completed(self, proof: Proof, room: float) -> Proof | None:
        """A case that has no use for its match stands for the whole."""
        for fields, body in bare_cases(proof):
            if not self._completed(body, room):
                return None
            if not mentions(body, fields):
                return body
        left = subgoals(proof)
        return (
            proof
            if all(self._prove_lemma(it) if it.goal.is_lemma else self._prove(it, room) for it in left)
            else None
        )

    def has_its_lemmas(self, proof: Proof) -> bool:
        return all(map(self._prove_lemma, subgoals(proof)))

    def _prove_lemma(self, lemma: Subgoal) -> bool:
        """Its room does not depend on where it is wanted, so that is tried once in a round."""
        if lemma.proof or self._lemmas == self._most_lemmas:
            return lemma.proof is not None
        self._lemmas += 1
        template = self.library.logic.telescope(lemma.goal.target)
        size = template.conclusion.size + sum(each.type.size for each in template.premises)
        room = max(self._room - (1 if size <= _SMALL_LEMMA else 2) * self._lemmas, 1)
        self._prove(lemma, room)
        self._lemmas -= 1
        if lemma.proof:
            self.library.add(Fact(lemma.goal.target, self.library.conjectured(lemma.goal.target)))
        return lemma.proof is not None

    def _tries(self, goal: Goal, progress: Progress, room: float) -> Iterator[tuple[Proof, float]]:
        """Each with the room that it leaves."""
        if progress.options is None and progress.safe is None:
            progress.safe = safe_step(goal, self.library)
        if progress.safe:
            yield self._leaving_out(progress.safe, progress.left_out), room
            return
        size = 3 if room < 3 else 4 if room < 6 else 6
        if progress.size < size:
            progress.size = size
            if proof := closing(goal, self.library, size):
                yield proof, room
        if progress.options is None:
            every = [it for rule in (*self._more_rules, choices) for it in rule(goal, self.library)]
            found = [each for each in every if each.about not in progress.left_out]
            progress.options = [_Option(each) for each in sorted(found, key=lambda each: each.doubt)]
        earlier = progress.left_out
        rank = 0
        for option in progress.options:
            cost, number = option.choice.doubt + (not goal.is_statement) * (_STEP + _RANK * rank), 0
            while cost <= room and (proof := option.proof(number)):
                self._leaving_out(proof, earlier if option.choice.about else frozenset())
                is_split = option.choice.about or (goal.is_statement and rank)
                refund = _REFUND * cost * self._share_closed(proof) if is_split else 0
                yield proof, (room - cost + refund) * option.choice.share
                cost, number = cost + 0.6, number + 1
            rank += bool(option.proofs)
            earlier |= {option.choice.about} if option.choice.about and option.choice.doubt < SURE else set()

    def _share_closed(self, split: Proof) -> float:
        """Of its cases, by the safe rules and backward chaining alone."""
        cases = [each for each in subgoals(split) if not each.goal.is_lemma]
        return sum(self._prove(each, 0) for each in cases) / max(len(cases), 1)

    def _leaving_out(self, proof: Proof, splits: frozenset[object]) -> Proof:
        for each in subgoals(proof):
            self.progress.setdefault(each, Progress(left_out=splits))
        return proof

    def tried(self, subgoal: Subgoal, doubt: float = math.inf) -> list[Proof]:
        """With less than that doubt."""
        progress = self.progress.get(subgoal, Progress())
        options = [each for each in progress.options or () if each.choice.doubt < doubt]
        return [progress.safe] if progress.safe else [it for each in options for it in each.proofs]
