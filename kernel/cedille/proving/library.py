"""The lemmas that a search may use, by what they conclude."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

from cedille.core.terms import Definition, Sort
from cedille.proving.equational.algebra import TooLarge
from cedille.proving.equational.claim_reading import NotFirstOrder
from cedille.proving.equational.first_order import Expr, Head
from cedille.proving.goal import Fact, Goal
from cedille.proving.judgement import Judgement, judgement_at
from cedille.proving.mentioning import definitions_in, made_of
from cedille.proving.predicates.formulas import Formulas
from cedille.proving.predicates.unification import Unification
from cedille.proving.proofs import Lemma, Name, Subgoal
from cedille.proving.reading import functions_around
from cedille.proving.site import HoleSite
from cedille.syntax.surface import Mode

if TYPE_CHECKING:
    from cedille.proving.translating import Translation

_MOST_LEMMAS = 120


class Library:
    """Of the proof for one `site`. `top` is a goal that knows only the parameters of the module."""

    def __init__(self, site: HoleSite, logic: Formulas, top: Goal) -> None:
        self.site, self._top, self._conjectures = site, top, dict[object, Lemma]()
        self._variables: list[Expr] = []
        self.logic, self.unification = logic, Unification(logic)
        self.lemmas: list[Fact] = []
        self.concluding: dict[Head, list[Fact]] = {}
        self.tested: dict[object, tuple[bool | None, int]] = {}  # whether it seems false, after so many steps
        self.translations: dict[Goal, Translation | None] = {}
        self.barren = set[object]()  # for consequences.py

    @cached_property
    def judgement(self) -> Judgement:
        """The hole's goal in the kernel's terms, with the lemmas in scope."""
        site, budget = self.site, self.logic.budget
        here = site.vocabulary(budget)
        here.forget(functions_around(site))  # which only the rules on formulas know where to call
        found = judgement_at(here, site.goal, is_erased=site.is_erased)
        lemmas = {
            name: alias
            for name, alias in here.nearest_first.items()
            if isinstance(it := alias.target, Definition) and it.sort is Sort.TERM and site.is_usable(it)
        }
        budget.attempt(budget.limit // 2, partial(found.known.library.read, lemmas))
        return found

    def add(self, lemma: Fact) -> None:
        self.lemmas.append(lemma)
        self.concluding.setdefault(self.logic.telescope(lemma.formula).conclusion.head, []).append(lemma)

    def key(self, statement: Expr) -> object:
        """The same for statements that differ only in their names."""
        logic, (binders, conclusion) = self.logic, self.logic.telescope(statement)
        self._variables += [logic.variable("x", Mode.PLAIN) for _ in binders[len(self._variables) :]]
        values = {each.variable.head: x for each, x in zip(binders, self._variables, strict=False)}
        return (
            logic.evaluate(conclusion, values),
            *[(it.mode, logic.evaluate(it.type, values)) for it in binders],
        )

    def conjectured(self, statement: Expr) -> Lemma:
        goal = replace(self._top, target=statement, is_statement=True, is_lemma=True)
        return self._conjectures.setdefault(self.key(statement), Lemma(Subgoal(goal)))

    def read(self) -> None:
        """Those in scope that are mostly about what has been read so far, or about what that is made of."""
        logic = self.logic
        spoken_of = {each for each in logic.origins.values() if isinstance(each, Definition)}
        known = made_of(spoken_of)
        candidates = []
        for name, alias in logic.here.nearest_first.items():
            target = alias.target
            if isinstance(target, Definition) and target.sort is Sort.TERM and not target.datatype:
                logic.budget.tick(30)
                about = set(definitions_in(target.classifier))
                strangers = {each for each in about - known if _is_a_topic(each)}
                if (
                    self.site.is_usable(target)
                    and not target.is_generated
                    and 2 * len(strangers) < len(about) + 1
                ):
                    distance = len(strangers), len(about - known), about.isdisjoint(spoken_of)
                    candidates.append((distance, name, alias))
        for _, name, alias in sorted(candidates, key=lambda each: each[0])[:_MOST_LEMMAS]:
            with suppress(NotFirstOrder, TooLarge):
                if self._states_something(formula := logic.formula(alias.classifier())):
                    self.add(Fact(formula, Name(name)))

    def _states_something(self, formula: Expr) -> bool:
        """A program such as `add` or `fst` does not."""
        logic = self.logic
        binders, conclusion = logic.telescope(formula)
        # Sides that are both free would match any equation, since unification has no types.
        are_free = conclusion.head is logic.equals and all(it.is_variable for it in conclusion.arguments)
        if logic.is_data(conclusion) or (are_free and not logic.telescope(formula).premises):
            return False
        is_about_terms = any(each.is_dependent and each.mode is not Mode.TYPE for each in binders)
        return is_about_terms or not any(each.mode is Mode.TYPE for each in binders[:-1])


def _is_a_topic(name: Definition) -> bool:
    """A datatype or a function. A constructor, such as the `true` of a test, only goes with one."""
    return name.datatype.type is name if name.datatype else name.sort is Sort.TERM
