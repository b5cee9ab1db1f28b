"""The first-order engines as a rule: they prove a subgoal that is about datatypes, as a new lemma."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain

from cedille.check.cases import as_subject
from cedille.core.budget import Budget
from cedille.core.terms import Thunk
from cedille.editing.fresh_names import fresh
from cedille.editing.vocabulary import Unwritable, Vocabulary
from cedille.proving.computing.briefly import equation_sides
from cedille.proving.equational.induction import by_induction
from cedille.proving.goal import Goal, Prove
from cedille.proving.predicates.method import by_predicates
from cedille.proving.predicates.topics import Topic, topic_of
from cedille.proving.programs import is_program
from cedille.proving.rules.lemma import by_the_lemma, by_views, generalised, lemma_stem
from cedille.proving.site import HoleSite, SiteChecker, Verdict
from cedille.proving.text.script import Script, names_of

_ENGINES = {Topic.EQUATIONS: by_induction, Topic.PREDICATES: by_predicates}


def is_for_an_engine(here: Vocabulary, type_: Thunk) -> bool:
    """Whether it is an equation, or a datatype."""
    return bool(equation_sides(here, type_) or as_subject(here.ctx.session, here.machine.whnf(type_)))


class NewLemmas:
    """They are declared to the `checker`. Each statement is tried once, with half of the `budget`."""

    def __init__(self, site: HoleSite, checker: SiteChecker, budget: Budget) -> None:
        self._site, self._checker, self._budget = site, checker, budget
        self._tried = set[str]()

    def rule(self, goal: Goal, prove: Prove) -> Iterator[Script]:
        if not is_for_an_engine(goal.here, goal.type):
            return
        statement, given = by_views(goal.here, generalised(goal))
        with suppress(Unwritable):
            if name := self._stating(goal.here, Thunk(statement.type)):
                yield from by_the_lemma(name, self._checker.defined[name], given, goal, prove)

    def needed_by(self, proof: str) -> tuple[str, ...]:
        """The declarations that it mentions, and that those do."""
        needed, mentioned = list[str](), set(names_of(proof))
        for each in reversed(self._checker.lemmas):
            if each.split()[0] in mentioned:
                needed.insert(0, each)
                mentioned.update(names_of(each))
        return tuple(needed)

    def _stating(self, here: Vocabulary, type_: Thunk) -> str | None:
        """The name of a lemma of that type."""
        name = next(
            (it for it, each in self._checker.defined.items() if here.equal(each.classifier(), type_)), None
        )
        if name is None and (text := here.text(type_)) not in self._tried:
            self._tried.add(text)
            budget = Budget(self._budget.limit // 2, self._site.poll)
            name = self._proved(text, budget)
            self._budget.tick(budget.spent)
        return name

    def _proved(self, statement: str, budget: Budget) -> str | None:
        site, checker = self._site, self._checker
        name = fresh([lemma_stem(site.path[0])], site.taken, checker.defined, site.taken_elsewhere)
        heading = f"{name} {':' if site.module.document.extended else '◂'} {statement}"
        inner = site.of_a_lemma(heading, checker.defined)
        engine = inner and not is_program(inner) and _ENGINES.get(topic_of(inner))
        found = inner and engine and engine(inner, budget)
        if not (found and found.result is Verdict.PROVED):
            return None
        declarations = chain(found.lemmas, [found.declaration(heading)])
        return name if all(map(checker.declare, declarations)) else None
