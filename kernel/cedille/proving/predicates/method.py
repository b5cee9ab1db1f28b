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
from cedille.proving.equational.claim_reading import NotFirstOrder
from cedille.proving.equational.first_order import Expr
from cedille.proving.equational.induction import by_induction
from cedille.proving.predicates.formula_text import FormulaText
from cedille.proving.predicates.formulas import Formulas
from cedille.proving.predicates.library import Library
from cedille.proving.predicates.outside import from_outside
from cedille.proving.predicates.proofs import Proof, Subgoal, Written
from cedille.proving.predicates.reading import ContextReader, is_the_theorem, statement_of
from cedille.proving.predicates.refuting import Refuter
from cedille.proving.predicates.search import ROUNDS, Search
from cedille.proving.predicates.stuck import described, open_goals, sketch
from cedille.proving.predicates.tidying import hoist_lemmas, without_induction
from cedille.proving.predicates.topics import is_equational
from cedille.proving.predicates.writing import NotPlain, Writer
from cedille.proving.site import NOT_PLAIN, Finding, HoleSite, Verdict

_FIRST_LOOK = 30_000  # steps for a counterexample, before anything else
_MOST_EQUATIONAL_LEMMAS = 4


def by_predicates(site: HoleSite, budget: Budget) -> Finding | None:
    """None for a goal with a hole or an intersection in it."""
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
        self._library = Library(logic, self._context.top)
        self._search = Search(self._library, self._by_equations, new_lemmas=new_lemmas)
        self._roots = [Subgoal(each) for each in self._context.goals()]
        if is_the_theorem(site):
            whole = self._library.conjectured(logic.formula(Thunk(self._statement))).statement
            whole.goal = replace(whole.goal, is_lemma=False, is_erased=site.is_erased)
            self._roots = [*self._roots * (not site.is_whole_body), whole]
        self._effort = budget.limit
        self._equational_lemmas = 0
        self._has_extended_proof = False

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
        yield self.refutation(min(effort // 4, _FIRST_LOOK))
        budget.attempt(effort // 4, partial(self._library.read, self._site.is_proved))
        looks = [effort // 8]
        for room in ROUNDS:
            if looks and budget.spent > effort // 10:
                yield self.refutation(looks.pop())
            for root in list(self._roots):
                if self._search.round(root, room):
                    yield self._written_out(root)
        yield self.refutation(effort // 3)

    def _written_out(self, root: Subgoal) -> Finding | None:
        self._roots.remove(root)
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
        goals = open_goals(root) if root else []
        if not (root and goals and goals[0].way):
            return Finding(Verdict.UNKNOWN, "")
        skeleton = self._text_of(root) if self._site.wants_a_sketch else None
        return Finding(Verdict.UNKNOWN, described(goals[0]), sketch=skeleton)

    def _by_equations(self, statement: Expr) -> Proof | None:
        if not is_equational(self._logic, statement) or self._equational_lemmas == _MOST_EQUATIONAL_LEMMAS:
            return None
        self._equational_lemmas += 1
        budget = Budget(self._budget.limit // 10, self._site.poll)
        with suppress(Unwritable):
            site = self._site.for_a_lemma(FormulaText(self._logic).text(statement))
            found = site and by_induction(site, budget)
            self._budget.tick(budget.spent)
            if found and found.result is Verdict.PROVED:
                self._site.taken = {*self._site.taken, *(each.split()[0] for each in found.lemmas)}
                return Written(found.text, found.lemmas)
        return None
