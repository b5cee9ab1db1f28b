"""Values for the unknowns that unification leaves: witnesses, and the arguments of calls that wait."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import product

from cedille.core.terms import Definition
from cedille.proving.equational.first_order import Expr, Head, HeadKind
from cedille.proving.goal import Goal
from cedille.proving.predicates.formulas import Binder
from cedille.proving.predicates.typing import type_of
from cedille.proving.predicates.unification import Solution, Unification
from cedille.syntax.surface import Mode


def calls_at_variables(goal: Goal, functions: Iterable[Head]) -> Iterator[Expr]:
    """At distinct ones, of the target."""
    logic, target = goal.logic, goal.normal_target
    variables = [x for x in target.variables() if x in goal.types and x.head not in logic.type_variables]
    for head in functions:
        origin = logic.origins.get(head)
        if head.role is HeadKind.NAMED and isinstance(origin, Definition):
            binders = logic.telescope(logic.type_of_name(origin)).binders
            wanted = [each.type.head for each in binders if each.mode is Mode.PLAIN]
            choices = [[x for x in variables if goal.types[x].head is each] for each in wanted]
            yield from (
                logic.algebra.call(head, each) for each in product(*choices) if len({*each}) == len(each)
            )


class Witnesses:
    """If there are `candidates`, it tries no others."""

    def __init__(self, goal: Goal, unification: Unification, candidates: Sequence[Expr] = ()) -> None:
        self._candidates = candidates
        self._goal, self._logic, self._unification = goal, goal.logic, unification

    def completed(self, solution: Solution, size: int) -> Iterator[Solution]:
        """Each term has a value, and nothing is postponed. Every choice but the first for one costs size."""
        self._logic.budget.tick(10)
        missing = solution.missing
        if not missing:
            yield from [solution] * (not solution.postponed)
            return
        awaited = self._awaited(solution)
        unknown = max(
            reversed(missing),
            key=lambda each: (each.variable.head in awaited, self._is_indexed(each, solution)),
        )
        for each in self._candidates:
            type_ = type_of(self._unification, self._goal.types, each)
            typed = type_ and self._unification.unify(type_, unknown.type, solution)
            if typed and (solved := self._unification.unify(unknown.variable, each, typed)):
                yield from Witnesses(self._goal, self._unification).completed(solved, size)
        if self._candidates:
            return
        is_first = True
        for value, typed, is_leaf in self._values(unknown, solution):
            cost = 0 if is_leaf and (is_first or solution.postponed) else 1
            is_first &= not is_leaf
            if cost <= size and (solved := self._unification.unify(unknown.variable, value, typed)):
                yield from self.completed(solved, size - cost)

    def _awaited(self, solution: Solution) -> set[Head]:
        found = set()
        for subject in [side for pair in solution.postponed for side in pair]:
            while subject.subject:
                subject = subject.subject
            found.add(subject.head)
        return found

    def _is_indexed(self, unknown: Binder, solution: Solution) -> bool:
        """Its value then tells its indices."""
        return bool(self._unification.unknowns_in(self._unification.resolved(unknown.type, solution.values)))

    def _values(self, unknown: Binder, solution: Solution) -> Iterator[tuple[Expr, Solution, bool]]:
        """Variables, and then constructors at new unknowns, each with whether it has none."""
        logic, unification = self._logic, self._unification
        type_ = unification.resolved(unknown.type, solution.values)
        for x, own in reversed(list(self._goal.types.items())):
            is_term = x.head not in logic.type_variables
            if is_term and own.head is type_.head and (typed := unification.unify(own, type_, solution)):
                yield x, typed, True
        if type_.head is logic.arrows[Mode.PLAIN]:
            yield from self._functions(type_, solution)
        formers = logic.formers(type_) if type_.head in logic.datatype_of else []
        for former in sorted(formers, key=lambda each: each.head.arity):
            formula, kept, later = former.formula, [], solution
            while formula.head in logic.modes:
                logic.budget.tick(6)
                mode = logic.modes[formula.head]
                field, later = unification.unknown(later, formula.arguments[0], mode)
                kept += [field] * (mode is Mode.PLAIN)
                formula = logic.after(formula, field)
            if typed := unification.unify(formula, type_, later):
                yield logic.algebra.node(former.head, tuple(kept)), typed, not kept

    def _functions(self, type_: Expr, solution: Solution) -> Iterator[tuple[Expr, Solution, bool]]:
        """A constant one, and the identity."""
        logic, (source, target) = self._logic, type_.arguments
        x, (result, later) = (
            logic.variable("x", Mode.PLAIN),
            self._unification.unknown(solution, target, Mode.PLAIN),
        )
        yield logic.lambda_(x, result), later, True
        if source is target:
            yield logic.lambda_(x, x), solution, True
