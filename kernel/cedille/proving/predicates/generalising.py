"""Statements that stand by themselves, and would prove a goal: the lemmas that an induction may need."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from cedille.proving.equational.first_order import Expr, Head
from cedille.proving.goal import Fact, Goal
from cedille.proving.library import Library
from cedille.proving.predicates.choosing import is_a_detour
from cedille.proving.predicates.consequences import Consequences
from cedille.proving.predicates.formulas import Binder
from cedille.proving.predicates.splitting import lost_values
from cedille.proving.predicates.testing import is_false
from cedille.proving.predicates.typing import type_of
from cedille.proving.proofs import BETA, Argument, Proof, Rewrite, is_erased
from cedille.syntax.surface import Mode

_TEST_STEPS = 12_000
_MOST_HYPOTHESES = 6


class Generalisation(NamedTuple):
    """The `statement`, applied to the `arguments`, proves the goal's normal target."""

    statement: Expr
    arguments: tuple[Argument, ...]


class _Inside(NamedTuple):
    """A part to generalise: everywhere, only in one `whole`, or only where it `is_awaited` by a call.

    For one that `is_remembered`, a premise says what its variable is.
    """

    part: Expr
    whole: Expr | None = None
    is_awaited: bool = False
    is_remembered: bool = False


class Generaliser:
    def __init__(self, goal: Goal, library: Library) -> None:
        self._goal, self._logic, self._library = goal, goal.logic, library

    def statements(self) -> Iterator[Generalisation]:
        """The most general first. None that a test shows to be false, and none with a needless hypothesis."""
        goal, seen = self._goal, set[object]()
        relevant = self._relevant()
        fresh = [each for each in relevant if each.origin not in goal.used]
        alone = [[]] if goal.target.head is self._logic.equals else list[list[Fact]]()
        choices = [*alone, fresh, relevant]
        if waiting := [*self._waiting_hypotheses(relevant)]:
            choices.append([*waiting, *relevant])
        for facts in dict.fromkeys(tuple(each[:_MOST_HYPOTHESES]) for each in choices):
            for parts in self._generalisable(facts):
                whole = self.statement(facts, parts)
                verdict = whole and self._is_false(whole)
                if whole and not verdict:
                    kept = self._fewest(facts, parts)
                    if (key := (kept, tuple(parts))) not in seen and (found := self.statement(kept, parts)):
                        seen.add(key)
                        yield found

    def as_it_is(self) -> Generalisation | None:
        """With the hypotheses that bear on the target, and nothing generalised."""
        return self.statement(self._relevant()[: 2 * _MOST_HYPOTHESES])

    def is_plausible(self) -> bool:
        """Unless a short test shows that the hypotheses that bear on the target do not give it."""
        found = self.as_it_is()
        return not (found and is_false(self._library, found.statement, _TEST_STEPS // 3))

    def _is_false(self, found: Generalisation) -> bool | None:
        return is_false(self._library, found.statement, _TEST_STEPS)

    def _fewest(self, facts: tuple[Fact, ...], parts: Sequence[_Inside]) -> tuple[Fact, ...]:
        for fact in reversed(facts):
            fewer = tuple([each for each in facts if each is not fact])
            if (found := self.statement(fewer, parts)) and self._is_false(found) is False:
                facts = fewer
        return facts

    def _relevant(self) -> list[Fact]:
        """Those that share variables with the target, or with one that does. The nearest are first."""
        goal, logic = self._goal, self._logic
        candidates = [
            each for each in (*goal.atoms, *goal.equations, *goal.implications) if self._is_hypothesis(each)
        ]
        reached, found = self._terms_in(goal.normal_target), list[Fact]()
        is_bare = not reached
        while near := [
            it
            for it in candidates
            if it not in found
            and (is_bare or not self._terms_in(it.formula) or reached & self._terms_in(it.formula))
        ]:
            logic.budget.tick(20)
            found += near
            reached = reached.union(*[self._terms_in(each.formula) for each in near])
        return found

    def _waiting_hypotheses(self, facts: list[Fact]) -> Iterator[Fact]:
        """The induction hypotheses that ask about a call, which the facts have only inside another."""
        goal, logic = self._goal, self._logic
        calls = {part for each in facts for part in each.formula.parts if part.subject}
        drawn = {each.drawn_by for each in (*goal.atoms, *goal.equations)}
        for fact in [each for each in goal.implications if each.at and each.origin not in drawn]:
            binders = logic.telescope(fact.formula).binders
            count = max((at + 1 for at, each in enumerate(binders) if each.is_dependent), default=0)
            if fact.at and fact.at.position < count < len(binders):
                instances = Consequences(goal, self._library).instances(fact, count)
                apt = (it for it in instances if not calls.isdisjoint(it.formula.arguments[0].parts))
                yield from islice(apt, 1)

    def _is_hypothesis(self, fact: Fact) -> bool:
        goal, formula = self._goal, fact.formula
        if fact.at or fact.origin in goal.split or self._logic.is_data(formula):
            return False
        if formula.head in self._logic.datatype_of and is_a_detour(self._logic, fact):
            return False
        if formula.head is self._logic.equals:
            return not (fact in goal.equations and formula.arguments[0].is_variable)
        is_value = isinstance(fact.proof, Expr) and fact.proof.head in goal.mentioned
        return not is_value and (goal.is_erased or not is_erased(fact.proof))

    def _terms_in(self, formula: Expr) -> set[Head]:
        heads = {each.head for each in formula.variables()}
        return {each for each in heads - self._logic.type_variables if not each.fixed}

    def _generalisable(self, facts: Sequence[Fact]) -> Iterator[list[_Inside]]:
        """Calls in calls; those that occur twice; a variable that does; parts of a closed goal; none."""
        target = self._goal.normal_target
        formulas = [target, *(each.formula for each in facts)]
        occurrences = [part for each in formulas for part in each.occurrences() if part.subject]
        shared = [each for each in dict.fromkeys(occurrences) if occurrences.count(each) > 1]
        outermost = [each for each in shared if not any(each in it.parts[1:] for it in shared)]
        inner = _inner_calls([target]) or _inner_calls(formulas)
        if lone := [
            each for each in inner if occurrences.count(each) == 1 and not set(each.parts) & set(shared)
        ]:
            yield [
                *map(
                    _Inside,
                    (*outermost, *[it for it in lone if not any(it in each.parts[1:] for each in lone)]),
                )
            ]
        if outermost:
            yield [*map(_Inside, outermost)]
        yield from ([_Inside(each)] for each in shared[:3] if [each] != outermost)
        doubled = [x for it in occurrences if (x := it.subject) and [*it.occurrences()].count(x) > 1]
        yield from ([_Inside(x, is_awaited=True)] for x in dict.fromkeys(doubled) if x.is_variable)
        if not any(map(self._terms_in, formulas)):
            values = [index for each in formulas[1:] for index in each.arguments if index.is_value]
            lost = lost_values(self._logic, facts)
            yield from ([_Inside(index, is_remembered=True)] for index in lost)
            yield from ([_Inside(part, index)] for index in values if not lost for part in index.parts)
        yield []

    def statement(self, facts: Sequence[Fact], parts: Sequence[_Inside] = ()) -> Generalisation | None:
        """With a variable for each of the `parts`. None if the type of one cannot be told."""
        goal, logic = self._goal, self._logic
        types, stands_for, remembered = dict(goal.types), dict[Expr, Expr](), set[Expr]()
        formulas = [*(each.formula for each in facts), goal.normal_target]
        for part, whole, is_awaited, is_remembered in parts:
            type_ = type_of(self._library.unification, goal.types, part)
            if type_ is None or self._library.unification.unknowns_in(type_):
                return None
            x = logic.variable("_", Mode.PLAIN)
            types[x], stands_for[x] = type_, part
            old, new = (whole, self._without(whole, part, x)) if whole else (part, x)
            without = self._apart if is_awaited else self._without
            formulas = [logic.evaluate(without(each, old, new), {}) for each in formulas]
            if is_remembered:
                remembered.add(x)
                facts, formulas = [Fact(part, BETA), *facts], [logic.equation(x, part), *formulas]
        needed = {x for each in formulas for x in each.variables()}
        for x in reversed(types):
            needed.update(types[x].variables() if x in needed else ())
        if any(x not in types and not x.head.fixed for x in needed):
            return None
        binders, arguments = [], []
        for x in [each for each in types if each in needed and not each.head.fixed]:
            value = stands_for.get(x, x)
            kept = None if x in remembered else value if goal.is_erased else goal.at_run_time(value)
            mode = Mode.TYPE if x.head in logic.type_variables else Mode.PLAIN if kept else Mode.ERASED
            binders.append(Binder(x, types[x], mode, True))
            arguments.append(Argument(mode, kept or value, True))
        for fact, formula in zip(reversed(facts), reversed(formulas[:-1]), strict=True):
            binders.append(Binder(logic.hole, formula, Mode.PLAIN, False))
            arguments.append(Argument(Mode.PLAIN, self._kept(fact)))
        return Generalisation(logic.quantified(binders, formulas[-1]), tuple(arguments))

    def _without(self, node: Expr, part: Expr, x: Expr) -> Expr:
        if node is part or not node.arguments:
            return x if node is part else node
        return self._logic.algebra.node(
            node.head, tuple([self._without(it, part, x) for it in node.arguments])
        )

    def _apart(self, node: Expr, part: Expr, x: Expr) -> Expr:
        arguments = [self._apart(each, part, x) for each in node.arguments]
        if node.subject is part and part in arguments:
            arguments[arguments.index(part)] = x
        return self._logic.algebra.node(node.head, tuple(arguments))

    def _kept(self, fact: Fact) -> Proof:
        if self._goal.is_erased or not is_erased(fact.proof):
            return fact.proof
        return Rewrite(fact.proof, self._logic.equation(self._logic.hole, fact.formula.arguments[1]), BETA)


def _inner_calls(formulas: Sequence[Expr]) -> list[Expr]:
    calls = [part for each in formulas for part in each.parts if part.subject]
    return [argument for each in calls for argument in each.arguments if argument.subject]
