"""The equational engine as a rule of the search: it proves a lemma that is about equations alone."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import chain, islice

from cedille.core.budget import Budget
from cedille.editing.vocabulary import Unwritable
from cedille.proving.equational.first_order import Expr
from cedille.proving.equational.induction import by_induction
from cedille.proving.goal import Goal
from cedille.proving.library import Library
from cedille.proving.predicates.formula_text import FormulaText
from cedille.proving.predicates.generalising import Generaliser
from cedille.proving.predicates.stems import lemma_name
from cedille.proving.proofs import Call, Proof, Written
from cedille.proving.rule import Choice, one
from cedille.proving.site import Verdict
from cedille.proving.topics import is_equational

_MOST_LEMMAS = 4


class ByEquations:
    """It is dear, so one search may use it only a few times."""

    def __init__(self) -> None:
        self._left = _MOST_LEMMAS

    def __call__(self, goal: Goal, library: Library) -> Iterator[Choice]:
        """Late for a lemma that the search made up. Early for what the user has stated, such as one view."""
        if goal.is_lemma:
            yield Choice(2, one(partial(self._proof, goal.target, library, 10)))
        elif goal.judgement and goal.target.head is goal.logic.equals and goal.has_datatypes and not goal.way:
            yield Choice(0, one(partial(self._as_a_lemma, goal, library)))

    def _as_a_lemma(self, goal: Goal, library: Library) -> Proof | None:
        generaliser = Generaliser(goal, library)
        statements = filter(None, chain([generaliser.as_it_is()], islice(generaliser.statements(), 2)))
        if not (found := next((it for it in statements if is_equational(goal.logic, it.statement)), None)):
            return None
        lemma = library.conjectured(found.statement)
        if not lemma.statement.goal.is_lemma:  # it is the theorem
            return None
        lemma.statement.proof = lemma.statement.proof or self._proof(found.statement, library, 3)
        return lemma.statement.proof and goal.before_rewriting(Call(lemma, found.arguments))

    def _proof(self, statement: Expr, library: Library, parts: int) -> Proof | None:
        """With one of so many `parts` of the effort."""
        logic, outer = library.logic, library.site
        if not (self._left and is_equational(logic, statement)):
            return None
        self._left -= 1
        budget = Budget(logic.budget.limit // parts, outer.poll)
        with suppress(Unwritable):
            name = lemma_name(outer, logic, statement)
            heading = f"{name} : {FormulaText(logic).text(statement)}"
            site = outer.of_a_lemma(heading, outer.above)
            found = site and by_induction(site, budget)
            logic.budget.tick(budget.spent)
            if found and found.result is Verdict.PROVED:
                outer.taken = {*outer.taken, name, *(each.split()[0] for each in found.lemmas)}
                return Written(name, (*found.lemmas, found.declaration(heading)))
        return None
