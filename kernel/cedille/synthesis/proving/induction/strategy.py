"""In which order to spend the effort: on the goal, on a counterexample, and on lemmas that might help."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress

from cedille.analysis.vocabulary import Unwritable
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.terms import Thunk
from cedille.synthesis.proving.induction.claims import Claim, Lemma, Proof, Split, lemmas_of
from cedille.synthesis.proving.induction.counterexamples import Refuter
from cedille.synthesis.proving.induction.exploring import Explorer
from cedille.synthesis.proving.induction.expressions import Algebra, TooLarge
from cedille.synthesis.proving.induction.naming import fresh, lemma_stem
from cedille.synthesis.proving.induction.polishing import Polisher
from cedille.synthesis.proving.induction.reading import Reader, Unreadable
from cedille.synthesis.proving.induction.rewriting import Rewriter
from cedille.synthesis.proving.induction.search import Search
from cedille.synthesis.proving.induction.spelling import Speller
from cedille.synthesis.proving.induction.testing import Tester
from cedille.synthesis.proving.induction.trimming import tidied
from cedille.synthesis.proving.induction.writing import Writer
from cedille.synthesis.proving.site import Finding, Result, Site

_TIDYING_STEPS = 600_000
_LARGEST_TERM = 9


def by_induction(site: Site, budget: Budget) -> Finding | None:
    """None if the goal is no equation under binders."""
    try:
        attempt = _Attempt(site, budget)
    except (Unreadable, TooLarge, OutOfSteps):
        return None
    with suppress(OutOfSteps):
        for stage in attempt.stages():
            if finding := stage():
                return finding
    return attempt.stuck()


class _Attempt:
    def __init__(self, site: Site, budget: Budget) -> None:
        self.site, self.budget = site, budget
        self.algebra = Algebra(budget)
        self.reader = Reader(site.here, site.evidence, self.algebra)
        self.problem = self.reader.problem(site.goal)
        self.claim, self.context = self.problem.claim, self.problem.hypotheses
        self.search = Search(Rewriter(self.algebra), Tester(self.algebra))
        self.search.rewriter.use(self.reader.lemmas(site.is_proved))
        self.first_stuck = None

    def stages(self) -> Iterator[Callable[[], Finding | None]]:
        limit = self.budget.limit
        refuter = Refuter(self.reader, self.problem, self.search.tester)
        yield lambda: self._refute(refuter, min(limit // 4, 40_000))
        yield lambda: self._prove(1, limit // 12)
        self.first_stuck = self.search.stuck
        yield lambda: self._refute(refuter, limit // 25)
        sides = [side for each in (self.claim, *[h.claim for h in self.context]) for side in each.sides()]
        explorer = Explorer(self.search, sides)
        while explorer.size < _LARGEST_TERM:
            self.budget.attempt(limit // 6, explorer.conjecture)
            if explorer.size < 3:
                continue
            for depth in (0, 1):
                lemmas = explorer.lemmas(depth)
                before = len(self.search.rewriter.lemmas)
                deadline = self.budget.spent + limit // (6 if explorer.size > 5 else 20)
                while self.budget.spent < deadline and self.budget.attempt(deadline - self.budget.spent, lambda: next(lemmas, None)):
                    yield lambda: self._prove(0, 4_000)
                if len(self.search.rewriter.lemmas) > before or explorer.size == 3:
                    yield lambda: self._prove(1 + depth + (explorer.size > 5), limit // (25 if depth == 0 else 10))

    def _refute(self, refuter: Refuter, steps: int) -> Finding | None:
        with suppress(Unwritable, TooLarge):
            if text := self.budget.attempt(steps, lambda: refuter.search(self.site.goal)):
                return Finding(Result.REFUTED, text)
        return None

    def _prove(self, depth: int, steps: int) -> Finding | None:
        search, claim = self.search, self.claim
        assumed = [each.claim for each in self.context if not each.claim.binders] + claim.premises
        search.under_way = [Claim((*claim.variables, *self.problem.variables, *assumed), claim.left, claim.right)]
        proof = self.budget.attempt(steps, lambda: search.prove(claim, self.context, depth))
        search.under_way = []
        if proof is None:
            return None
        self.budget.extend(_TIDYING_STEPS * 4)
        with suppress(Unwritable, TooLarge):
            return self._written(tidied(search, claim, self.context, proof))
        return None

    def _written(self, proof: Proof) -> Finding | None:
        polisher, trial = Polisher(), self.site.trial()
        named: dict[Lemma, tuple[str, Claim]] = {}
        taken = set(self.site.taken)
        for lemma in lemmas_of(proof):
            name = fresh([lemma_stem(lemma.claim)], taken)
            taken.add(name)
            named[lemma] = name, _induction_last(lemma)
        for lemma, (name, claim) in named.items():
            writer = self._writer(named, in_context=False)
            statement = writer.speller.claim(claim, own_names=False)
            text = polisher.polished(
                writer,
                lambda: writer.whole(claim, _in_order(lemma, claim), own_names=False),
                lambda text: trial.proves(statement, text),
            )
            if text is None or not trial.declare(name, statement, text):
                return None
        writer = self._writer(named, in_context=True)
        text = polisher.polished(writer, lambda: writer.whole(self.claim, proof, own_names=True), trial.fills)
        return text and Finding(Result.PROVED, text, tuple(trial.lemmas))

    def _writer(self, named: dict[Lemma, tuple[str, Claim]], *, in_context: bool) -> Writer:
        speller = Speller(self.reader, in_context=in_context)
        speller.taken |= {name for name, _ in named.values()}
        return Writer(speller, self.search.rewriter, named)

    def stuck(self) -> Finding:
        goal = self.first_stuck or self.search.stuck
        self.budget.extend(_TIDYING_STEPS)
        claim = Claim(tuple([each.claim for each in goal.facts]), goal.left, goal.right) if goal else self.claim
        speller = Speller(self.reader, in_context=True)
        for each in dict.fromkeys(x for side in claim.sides() for x in side.variables()):
            if each not in self.problem.variables and each not in claim.variables:
                speller.bind_variable(each)
        try:
            return Finding(Result.UNKNOWN, speller.claim(claim))
        except (Unwritable, TooLarge):
            return Finding(Result.UNKNOWN, "")


def _induction_last(lemma: Lemma) -> Claim:
    """Its statement, with what the induction generalises at the end, where that needs no motive."""
    claim, split = lemma.claim, lemma.proof.end
    if not isinstance(split, Split):
        return claim
    along = {each.evidence for each in split.along}
    last = [*split.generalised, *[p for p, given in zip(claim.premises, lemma.proof.premises, strict=True) if given in along]]
    first = [each for each in claim.binders if each not in last]
    return Claim((*first, *last), claim.left, claim.right)


def _in_order(lemma: Lemma, claim: Claim) -> Proof:
    given = dict(zip(lemma.claim.premises, lemma.proof.premises, strict=True))
    return Proof(lemma.proof.steps, lemma.proof.end, [given[each] for each in claim.premises])
