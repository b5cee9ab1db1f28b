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
from cedille.proving.stuck import described, open_goals, sketch
from cedille.proving.text.writing import NotPlain, Writer
from cedille.proving.tidying import hoist_lemmas, without_induction
from cedille.proving.translating import goal_of

_FIRST_LOOK = 30_000  # steps for a counterexample, before anything else
_LAST_RESORT = 4.0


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
        self._on_terms_only: Subgoal | None = None
        self._effort = budget.limit
        self._has_extended_proof = False

    def _start(self) -> None:
        """Formulas would only unfold λ-encoded data, and would give a program any value at all."""
        logic = self._logic
        if self._site.is_program or (logic.encodings and not logic.datatype_of):
            self._start_on_terms_only(0)
            return
        if logic.encodings or not logic.datatype_of:
            self._roots[Subgoal(goal_of(self._library.judgement, self._library))] = 0
        self._roots |= dict.fromkeys(self._with_recursion(), 0 if logic.datatype_of else 1)

    def _start_on_terms_only(self, room: float) -> None:
        judgement = self._library.judgement
        judgement = replace(judgement, known=replace(judgement.known, for_terms_only=True))
        self._on_terms_only = Subgoal(goal_of(judgement, self._library))
        self._roots[self._on_terms_only] = room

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
        if self._site.is_program:
            return None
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
        with suppress(OutOfSteps):
            for found in self._stages():
                if found:
                    return found
        self._budget.extend(self._effort // 4)
        with suppress(OutOfSteps, Unwritable, TooLarge):
            return self._stuck()
        return Finding(Verdict.UNKNOWN, "")

    def _stages(self) -> Iterator[Finding | None]:
        budget, effort = self._budget, self._effort
        self._start()
        if not self._on_terms_only:
            yield self.refutation(min(effort // 8, _FIRST_LOOK))
            budget.attempt(effort // 4, self._library.read)
        looks = [effort // 8]
        for room in ROUNDS:
            if looks and budget.spent > max(effort // 10, _FIRST_LOOK):
                yield self.refutation(looks.pop())
            # Formulas have no types, so a proof by them may be refused.
            if not self._on_terms_only and (room >= _LAST_RESORT or not self._roots):
                self._start_on_terms_only(room)
            for root, wait in list(self._roots.items()):
                if room >= wait and self._search.round(root, room - wait):
                    yield self._written_out(root)
        yield self.refutation(effort // 3)

    def _written_out(self, root: Subgoal) -> Finding | None:
        del self._roots[root]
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
        roots = [each for each in self._roots if each is not self._on_terms_only] or self._roots
        root = max(roots, key=partial(sketch, self._search), default=None)
        goals = open_goals(root) if root else []
        if not (root and goals and goals[0].way):
            return Finding(Verdict.UNKNOWN, "")
        skeleton = self._text_of(root) if self._site.wants_a_sketch else None
        return Finding(Verdict.UNKNOWN, described(goals[0]), sketch=skeleton)
