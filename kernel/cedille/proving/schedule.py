"""How to spend the effort on a hole: on a counterexample, on each round of the search, on the text."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial

from cedille.core.budget import Budget, OutOfSteps
from cedille.core.terms import Thunk
from cedille.editing.vocabulary import Unwritable
from cedille.proving.equational.algebra import Algebra, TooLarge
from cedille.proving.equational.as_a_rule import ByEquations
from cedille.proving.equational.claim_reading import NotFirstOrder
from cedille.proving.library import Library
from cedille.proving.predicates.formulas import Formulas
from cedille.proving.predicates.outside import from_outside
from cedille.proving.predicates.refuting import Refuter
from cedille.proving.proofs import Subgoal
from cedille.proving.reading import ContextReader, is_the_theorem, statement_of
from cedille.proving.search import ROUNDS, Search
from cedille.proving.site import NOT_PLAIN, Finding, HoleSite, Verdict
from cedille.proving.stuck import described, sketch
from cedille.proving.text.writing import NotPlain, Writer
from cedille.proving.tidying import hoist_lemmas, without_induction
from cedille.proving.translating import goal_of

_FIRST_LOOK = 30_000  # steps for a counterexample, before anything else
_LAST_RESORT = 6  # the effort divided by this is what the search on terms alone gets at least


def by_rules(site: HoleSite, budget: Budget) -> Finding | None:
    with suppress(NotFirstOrder, TooLarge, OutOfSteps):
        return _Schedule(site, budget).finding()
    return None


def by_recursion(site: HoleSite, budget: Budget) -> Finding | None:
    """With no new lemma, for the equational prover finds better ones. But that cannot call the function."""
    with suppress(NotFirstOrder, TooLarge, OutOfSteps):
        return _Schedule(site, budget, new_lemmas=False).finding()
    return None


def counterexample(site: HoleSite, budget: Budget) -> Finding | None:
    with suppress(NotFirstOrder, TooLarge, OutOfSteps):
        return _Schedule(site, budget).refutation(budget.limit)
    return None


class _Schedule:
    def __init__(self, site: HoleSite, budget: Budget, *, new_lemmas: bool = True) -> None:
        self._site, self._budget = site.with_recursion(), budget
        self._logic = logic = Formulas(self._site.vocabulary(budget), site.evidence, Algebra(budget))
        self._context, self._statement = ContextReader(self._site, logic), statement_of(site)
        self._library = Library(self._site, logic, self._context.top)
        self._search = Search(self._library, [ByEquations()], new_lemmas=new_lemmas)
        self._roots: dict[Subgoal, float] = {}  # each with the room that it waits for
        self._effort = budget.limit
        self._has_extended_proof = False

    def _stages(self) -> Iterator[Finding | None]:
        budget, effort, logic, looks = self._budget, self._effort, self._logic, [self._effort // 8]
        if logic.encodings or not logic.datatype_of:
            self._roots[Subgoal(goal_of(self._library.judgement, self._library))] = 0
        self._roots |= dict.fromkeys(self._with_recursion(), 0 if logic.datatype_of else 1)
        yield self.refutation(min(effort // 8, _FIRST_LOOK))
        budget.attempt(effort // 4, self._library.read)
        for room in ROUNDS:
            if looks and budget.spent > max(effort // 10, _FIRST_LOOK):
                yield self.refutation(looks.pop())
            for root, wait in list(self._roots.items()):
                if room >= wait and self._search.round(root, room - wait):
                    del self._roots[root]
                    yield self._written_out(root)
        yield self.refutation(effort // 3)

    def _on_terms_only(self) -> Iterator[Finding | None]:
        """With the steps that are left, or a few more. Formulas have no types, so their proofs may fail."""
        self._budget.extend(self._effort // _LAST_RESORT)
        judgement = self._library.judgement
        judgement = replace(judgement, known=replace(judgement.known, for_terms_only=True))
        root = Subgoal(goal_of(judgement, self._library))
        self._roots = self._roots or {root: 0}
        if any(self._search.round(root, room) for room in ROUNDS):
            self._roots.pop(root, None)
            yield self._written_out(root)

    def _with_recursion(self) -> Iterator[Subgoal]:
        """The goal for each argument that the functions around it may go down on; and the whole theorem."""
        site, logic = self._site, self._logic
        read = partial(logic.formula, Thunk(self._statement))
        statement = logic.if_readable(read) if is_the_theorem(site) else None
        if not (statement and site.is_whole_body):
            yield from map(Subgoal, self._context.goals())
        if statement:
            whole = self._library.conjectured(statement).statement
            whole.goal = replace(whole.goal, is_lemma=False, is_erased=site.is_erased)
            yield whole

    def refutation(self, steps: int) -> Finding | None:
        if self._site.context.session.scope.parameters:
            with suppress(NotFirstOrder, TooLarge):
                return self._outside.refutation(steps)
            return None
        with suppress(NotFirstOrder, TooLarge, Unwritable):
            if text := Refuter(self._site, self._library, self._statement).counterexample(steps):
                return Finding(Verdict.REFUTED, text)
        return None

    @cached_property
    def _outside(self) -> _Schedule:
        return _Schedule(from_outside(self._site, self._statement), self._budget)

    def finding(self) -> Finding:
        """Writing a proof may take half the budget again."""
        # Formulas would only unfold λ-encoded data, and would give a program any value at all.
        is_all_terms = self._site.is_program or (self._logic.encodings and not self._logic.datatype_of)
        for stages in (self._on_terms_only,) if is_all_terms else (self._stages, self._on_terms_only):
            with suppress(OutOfSteps):
                if found := next(filter(None, stages()), None):
                    return found
        self._budget.extend(self._effort // 4)
        with suppress(OutOfSteps, Unwritable, TooLarge):
            return self._stuck()
        return Finding(Verdict.UNKNOWN, "")

    def _written_out(self, root: Subgoal) -> Finding | None:
        self._budget.extend(self._effort // 8 + _FIRST_LOOK)
        with suppress(TooLarge):
            self._budget.attempt(_FIRST_LOOK, partial(without_induction, self._library, root))
            self._budget.attempt(self._effort // 8, partial(hoist_lemmas, self._search, root))
        return self._text_of(root)

    def _text_of(self, root: Subgoal) -> Finding | None:
        self._budget.extend(self._effort // 2)
        try:
            return Writer(self._site, self._logic, self._effort // 3).finding(root)
        except (Unwritable, TooLarge) as refusal:
            self._has_extended_proof |= isinstance(refusal, NotPlain) and root.proof is not None
            return None

    def _stuck(self) -> Finding:
        if self._has_extended_proof:
            return Finding(Verdict.UNKNOWN, NOT_PLAIN)
        root = max(self._roots, key=partial(sketch, self._search), default=None)
        if root is None or not (text := described(self._search, root)):
            return Finding(Verdict.UNKNOWN, "")
        skeleton = self._text_of(root) if self._site.wants_a_sketch else None
        return Finding(Verdict.UNKNOWN, text, sketch=skeleton if skeleton and skeleton.text != "●" else None)
