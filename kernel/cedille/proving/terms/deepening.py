"""How far to search, in turn, and which of the terms found to keep."""

from __future__ import annotations

from contextlib import suppress
from functools import partial

from cedille.core.budget import Budget, OutOfSteps
from cedille.editing.vocabulary import Unwritable
from cedille.encoding.monotonicity.proving import monotonicity_proof
from cedille.proving.site import Finding, HoleSite, SiteChecker, Verdict
from cedille.proving.terms.frames import Frame, Library, Reach
from cedille.proving.terms.script import Script, polished, unused_binders
from cedille.proving.terms.solving import is_proposition, solve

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


def by_terms(site: HoleSite, budget: Budget) -> Finding | None:
    """Tidying a proof may take half the budget again."""
    attempt = _Deepening(site, budget)
    with suppress(OutOfSteps):
        attempt.run()
    return Finding(Verdict.PROVED, attempt.best[1]) if attempt.best else None


class _Deepening:
    """`best` is the term so far that ignores the fewest of its arguments, with their number."""

    def __init__(self, site: HoleSite, budget: Budget) -> None:
        self.best: tuple[int, str] | None = None
        self._site, self._budget, self._checker = site, budget, SiteChecker(site)
        here = site.vocabulary(budget)
        self._frame = Frame(Library(here, solve), here, site.is_erased)

    def run(self) -> None:
        site, frame, budget = self._site, self._frame, self._budget
        is_proof = is_proposition(frame, site.goal)
        if not is_proof and (text := monotonicity_proof(frame.here, site.goal)) and self._fits(text):
            self.best = 0, text
            return
        budget.attempt(budget.limit // 2, partial(frame.library.read, site.is_proved))
        for reach, share in _FOR_PROOFS if is_proof else _FOR_TERMS:
            was_found = self.best is not None
            self._search(reach, budget.spent + max(int(budget.limit * share), _LEAST_STEPS), is_proof)
            if self.best and (not self.best[0] or (was_found and reach.splits)):
                return

    def _search(self, reach: Reach, deadline: int, is_proof: bool) -> None:
        budget, found = self._budget, solve(self._frame, self._site.goal, reach)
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
