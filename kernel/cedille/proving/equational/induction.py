"""In which order to spend the effort: on the goal, on a counterexample, and on lemmas that might help."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from cedille.core.budget import Budget, OutOfSteps
from cedille.editing.vocabulary import Unwritable
from cedille.proving.branches import cases_around
from cedille.proving.equational.algebra import Algebra, TooLarge
from cedille.proving.equational.assuming import by_assuming
from cedille.proving.equational.claim_reading import ClaimReader, NotFirstOrder
from cedille.proving.equational.claims import Claim, Proof
from cedille.proving.equational.counterexamples import Refuter
from cedille.proving.equational.exploring import Explorer
from cedille.proving.equational.finding_text import stuck_at, written
from cedille.proving.equational.rewriter import Rewriter, Subgoal
from cedille.proving.equational.search import ProofSearch
from cedille.proving.equational.simple_types import constructors_of
from cedille.proving.equational.testing import Tester
from cedille.proving.equational.trimming import by_rewriting, tidied
from cedille.proving.site import Finding, HoleSite, Verdict

_LARGEST_TERM = 9
_SMALL_TERM = 5
_FIRST_LOOK = 40_000  # steps for a counterexample, before anything else
_GLANCE = 4_000  # steps for the goal, after each new lemma


def by_induction(site: HoleSite, budget: Budget) -> Finding | None:
    """None if the goal is no equation under binders. Writing a proof may take half the budget again."""
    effort = budget.limit
    try:
        attempt = _Schedule(site, budget)
    except (NotFirstOrder, TooLarge, OutOfSteps):
        return None
    found = None
    with suppress(OutOfSteps, TooLarge):
        found = next(filter(None, attempt.stages()), None)
    if isinstance(found, Finding):
        return found
    deadline = effort + effort // 2
    budget.extend(2 * effort)
    reader, problem, search = attempt.reader, attempt.problem, attempt.search
    with suppress(Unwritable, TooLarge, OutOfSteps):
        if found is None:
            return Finding(Verdict.UNKNOWN, stuck_at(reader, problem, attempt.stuck or search.stuck))
        proof = tidied(search, problem.claim, problem.hypotheses, found, (deadline - budget.spent) // 4)
        return written(site, reader, search.rewriter, problem.claim, proof, deadline - budget.spent)
    return None


class _Schedule:
    def __init__(self, site: HoleSite, budget: Budget) -> None:
        self.site, self.budget, algebra = site, budget, Algebra(budget)
        self.reader = ClaimReader(site.here, site.evidence, algebra)
        self.problem = self.reader.problem(site.goal)
        self.search = ProofSearch(Rewriter(algebra, by_assuming), Tester(algebra))
        self.search.rewriter.use(self.reader.lemmas(site.is_usable))
        self.stuck: Subgoal | None = None

    def stages(self) -> Iterator[Proof | Finding | None]:
        problem, effort = self.problem, self.budget.limit
        refuter = Refuter(self.reader, problem, self.search.tester, cases_around(self.site))
        yield self._refute(refuter, min(effort // 4, _FIRST_LOOK))
        if not any(constructors_of(each.head.type) for each in refuter.variables):
            yield self._prove(0, effort // 20)
            return
        yield self.budget.attempt(effort // 20, self._rewrite)
        yield self._prove(1, max(effort // 12, min(effort // 2, _FIRST_LOOK)))
        self.stuck = self.search.stuck
        yield self._refute(refuter, effort // 20)
        claims = problem.claim, *[each.claim for each in problem.hypotheses]
        explorer = Explorer(self.search, [side for each in claims for side in each.sides()])
        while explorer.size < _LARGEST_TERM:
            self.budget.attempt(effort // 6, explorer.conjecture)
            if explorer.size > 2:
                yield from self._with_new_lemmas(explorer)
        yield self._prove(3, effort // 3)
        yield self._refute(refuter, effort)

    def _rewrite(self) -> Proof | None:
        """The lemmas are read again, since those about the goal's functions bring in others."""
        with suppress(TooLarge):
            known = [*self.problem.hypotheses, *self.reader.lemmas(self.site.is_usable)]
            return by_rewriting(self.search.rewriter, self.problem.claim, known)
        return None

    def _with_new_lemmas(self, explorer: Explorer) -> Iterator[Proof | None]:
        budget, is_late = self.budget, explorer.size > _SMALL_TERM
        for depth in (0, 1):
            known, lemmas = len(self.search.rewriter.lemmas), explorer.lemmas(depth)
            deadline = budget.spent + budget.limit // (6 if is_late else 15)
            while budget.spent < deadline and budget.attempt(
                deadline - budget.spent, partial(next, lemmas, None)
            ):
                yield self._prove(0, _GLANCE)
            if len(self.search.rewriter.lemmas) > known or explorer.size == 3:
                yield self._prove(1 + depth + is_late, budget.limit // (10 if depth else 20))

    def _refute(self, refuter: Refuter, steps: int) -> Finding | None:
        with suppress(Unwritable, TooLarge):
            if text := self.budget.attempt(steps, partial(refuter.search, self.site.goal)):
                return Finding(Verdict.REFUTED, text)
        return None

    def _prove(self, depth: int, steps: int) -> Proof | None:
        search, problem, claim = self.search, self.problem, self.problem.claim
        assumed = [each.claim for each in problem.hypotheses if not each.claim.binders] + claim.premises
        search.under_way = [Claim((*claim.variables, *problem.variables, *assumed), claim.left, claim.right)]
        try:
            return self.budget.attempt(steps, partial(search.prove, claim, problem.hypotheses, depth))
        finally:
            search.under_way = []
