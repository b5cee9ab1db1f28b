"""The search over the rules: which to try on a goal, how far to go in turn, and which term to keep."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice

from cedille.analysis.heads import as_product
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.terms import Definition, Sort
from cedille.editing.vocabulary import Unwritable
from cedille.encoding.monotonicity.proving import monotonicity_proof
from cedille.proving.computing.briefly import conclusion_of, is_proposition
from cedille.proving.goal import Goal, Reach, Rule, goal_at
from cedille.proving.lemmas import NewLemmas, is_for_an_engine
from cedille.proving.predicates.topics import Topic, topic_of
from cedille.proving.rules.absurd import absurd_fact, clashing_hypotheses, false_hypothesis
from cedille.proving.rules.apply import apply_any
from cedille.proving.rules.assume import assume
from cedille.proving.rules.chain import chain
from cedille.proving.rules.introduce import introduce
from cedille.proving.rules.pair import pair
from cedille.proving.rules.reflexivity import reflexivity
from cedille.proving.rules.rewrite import rewrite_by_hypotheses
from cedille.proving.rules.split import split
from cedille.proving.rules.transport import transport
from cedille.proving.site import Finding, HoleSite, SiteChecker, Verdict
from cedille.proving.text.script import Script, polished, unused_binders

# Each with the share of the effort that it may take.
_FOR_PROOFS = (
    (Reach(0, 1, 8), 0.1),
    (Reach(1, 1, 6), 0.2),
    (Reach(2, 1, 6), 0.25),
    (Reach(1, 2, 60), 0.35),
    (Reach(0, 3, 100), 0.15),
    (Reach(3, 2, 16), 1),
)
_FOR_TERMS = tuple(
    (Reach(*each, 6), 0.25) for each in ((0, 1), (0, 2), (1, 1), (0, 3), (1, 2), (2, 2), (0, 5))
)
_LEAST_STEPS = 20_000  # so a small effort all goes on the nearest reach
_MOST_CANDIDATES = 40
_MOST_REFUSALS = 3


def solve(goal: Goal) -> Iterator[Script]:
    goal.here.machine.budget.tick(20)
    rules = filter(None, [*_rules_for(goal), goal.reach.engines])
    found = (script for rule in rules for script in rule(goal, solve))
    # One proof of an equation is as good as another, unless it is refused.
    yield from islice(found, 1 if goal.sides else None)
    if goal.reach.splits and not as_product(goal.here.machine.whnf(goal.type)):
        yield from split(goal, solve)


def _rules_for(goal: Goal) -> list[Rule]:
    here = goal.here
    if as_product(here.machine.whnf(goal.type)):
        # A type with a name may have values with names, which read better than its encoding.
        is_named = not as_product(here.machine.whnf(goal.type, unfold=False))
        first = apply_any if is_named and not is_proposition(here, goal.type) else assume
        return [introduce] if goal.names else [first, introduce]
    further: list[Rule] = [clashing_hypotheses, absurd_fact] * (goal.reach.calls > 0)
    if goal.sides:
        return [reflexivity, false_hypothesis, chain, *further] if goal.reflexivity == "β" else [chain]
    further += [transport, rewrite_by_hypotheses] * (goal.reach.calls > 0)
    return [apply_any, pair, false_hypothesis, *further]


def by_rules(site: HoleSite, budget: Budget) -> Finding | None:
    """Tidying a proof may take half the budget again."""
    attempt = _Deepening(site, budget)
    with suppress(OutOfSteps):
        attempt.run()
    text = attempt.best and attempt.best[1]
    return Finding(Verdict.PROVED, text, attempt.lemmas.needed_by(text)) if text else None


class _Deepening:
    """`best` is the term so far that ignores the fewest of its arguments, with their number."""

    def __init__(self, site: HoleSite, budget: Budget) -> None:
        self.best: tuple[int, str] | None = None
        self._site, self._budget, self._checker = site, budget, SiteChecker(site)
        self.lemmas, here = (
            NewLemmas(site, self._checker, budget),
            site.vocabulary(budget, self._checker.defined),
        )
        self._goal = goal_at(here, site.goal, is_erased=site.is_erased)

    def run(self) -> None:
        site, here, budget = self._site, self._goal.here, self._budget
        is_proof = is_proposition(here, site.goal)
        if not is_proof and (text := monotonicity_proof(here, site.goal)) and self._fits(text):
            self.best = 0, text
            return
        lemmas = {
            name: alias
            for name, alias in here.nearest_first.items()
            if isinstance(it := alias.target, Definition) and it.sort is Sort.TERM and site.is_proved(it)
        }
        budget.attempt(budget.limit // 2, partial(self._goal.known.library.read, lemmas))
        for reach, share in self._with_engines(_FOR_PROOFS if is_proof else _FOR_TERMS):
            was_found = self.best is not None
            self._search(
                reach,
                budget.spent + max(int(budget.limit * share), _LEAST_STEPS),
                is_proof or bool(reach.engines),
            )
            if self.best and (not self.best[0] or (was_found and reach.splits)):
                return

    def _with_engines(self, rounds: Sequence[tuple[Reach, float]]) -> Sequence[tuple[Reach, float]]:
        """The engines are a rule only where they could not be given the whole goal."""
        site, here = self._site, self._goal.here
        if is_for_an_engine(here, conclusion_of(here, site.goal)) and topic_of(site) is not Topic.ENCODINGS:
            return rounds
        further = [(Reach(*each, 6, self.lemmas.rule), 0.6) for each in ((0, 0), (0, 1), (1, 1))]
        # A lemma reads better than a split whose cases each prove a part of it.
        return [*sorted([*rounds[:3], *further], key=lambda each: each[0].splits), *rounds[3:]]

    def _search(self, reach: Reach, deadline: int, is_proof: bool) -> None:
        budget, found = self._budget, solve(replace(self._goal, reach=reach))
        with suppress(Unwritable, RecursionError):
            for _ in range(_MOST_REFUSALS if is_proof else _MOST_CANDIDATES):
                script = budget.attempt(max(0, deadline - budget.spent), partial(next, found, None))
                if script is None:
                    return
                self._consider(script, is_proof)
                if self.best and not self.best[0]:
                    return

    def _consider(self, script: Script, is_proof: bool) -> None:
        with suppress(Unwritable):
            unused = 0 if is_proof else unused_binders(script)
            if (not self.best or unused < self.best[0]) and (text := polished(script, self._fits)):
                self.best = unused, text

    def _fits(self, text: str) -> bool:
        return self._checker.spent < self._budget.limit // 2 and self._checker.fills(text)
