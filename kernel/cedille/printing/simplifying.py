"""A goal computed as far as constructors allow, for display: `suc (add k n)` for `add (suc k) n`."""

from __future__ import annotations

from collections.abc import Sequence

from cedille.core.budget import Budget, OutOfSteps
from cedille.core.erasure import free_variables, sort_of
from cedille.core.evaluation import Neutral, Stuck, Value, apply, constructor_of
from cedille.core.machine import Machine
from cedille.core.readback import Unfolding
from cedille.core.terms import Binding, Constructor, Definition, Match, Sort, Term, Thunk, Variable
from cedille.core.traversal import scopes, subterms
from cedille.printing.excerpting import ExcerptNormaliser, excerpt, with_members
from cedille.printing.naming import spine_of
from cedille.printing.origins import function_by_clauses
from cedille.printing.refolding import UNUSED, Refolder

_STEPS = 40_000
_STEPS_PER_CALL = 5_000
_GROWTH = 2
_LEAST_ROOM = 24


def simplified_goal(
    goal: Thunk, overrides: dict[Term, bool], *, extended: bool, context: Sequence[Variable] = ()
) -> Term | None:
    """Erased, and with no type unfolded. None if it reads as the goal is written, or no better."""
    written = excerpt(goal, erased=True, refolder=Refolder(overrides, context=context), extended=extended)
    room = _GROWTH * count_nodes(written) + _LEAST_ROOM
    simplifier = Simplifier(
        Machine(Budget(_STEPS), overrides), room, Refolder(overrides, context=context), extended=extended
    )
    try:
        term = with_members(simplifier.thunk(goal, Unfolding.NOWHERE))
    except OutOfSteps:
        return None
    if not simplifier.complete or count_nodes(term, Match) > count_nodes(written, Match):
        return None
    return None if _outline(term) == _outline(written) else term


def _outline(term: Term) -> list[object]:
    """Its leaves, with a constructor's name and what that unfolds to taken for the same."""
    if isinstance(term, Variable):
        return [term.name]
    head, arguments = spine_of(term)
    if isinstance(head, Definition) and constructor_of(head):
        own = sum([not each.variable.erased for each in head.parameters])
        return [head, *[leaf for _, part in arguments[own:] for leaf in _outline(part)]]
    if isinstance(term, Constructor):
        return [term.definition]
    parts = scopes(term, erased=True)
    return [leaf for _, part in parts for leaf in _outline(part)] if parts else [term]


def count_nodes(term: Term, kind: type[Term] = Term) -> int:
    return sum([isinstance(part, kind) for part in subterms(term, erased=True)])


def _is_a_call(term: Term, stuck: Stuck) -> bool:
    """One of a function by clauses must have all its arguments."""
    is_whole = not (function_by_clauses(stuck.match) and UNUSED in free_variables(term))
    return is_whole and not count_nodes(term, Match)


class Simplifier(ExcerptNormaliser):
    """A call is computed if that gives data, a variable or another call, and otherwise it keeps its name."""

    def value(self, value: Value, unfolding: Unfolding) -> Term:
        if isinstance(value, Neutral) and (computed := self._computed(value)):
            room, complete = self.room, self.complete
            term = super().value(computed, unfolding)
            if not isinstance(computed.head, Stuck) or _is_a_call(term, computed.head):
                return term
            self.room, self.complete = room and room - 1, complete
        return super().value(value, unfolding)

    def _computed(self, value: Neutral) -> Neutral | None:
        head, arguments = value.head, value.arguments()
        if isinstance(head, Stuck):
            start = Thunk(head.match, head.environment)
        elif isinstance(head, Definition | Variable) and sort_of(head) is Sort.TERM and arguments:
            start = Thunk(head)
        else:
            return None
        result = self._head_normal(apply(start, *arguments))
        if result is None or result.head is head:
            return None
        if isinstance(result.head, Stuck):
            return result if isinstance(head, Stuck) or any(map(self._is_data, arguments)) else None
        if isinstance(result.head, Variable) and result.count:
            # An applied variable is λ-encoded data, unless its type is written as a function's.
            classifier = result.head.classifier
            is_function = classifier and isinstance(classifier.term, Binding)
            return result if is_function else None
        return result

    def _is_data(self, argument: Thunk) -> bool:
        value = self._head_normal(argument)
        return value is not None and isinstance(value.head, Constructor)

    def _head_normal(self, thunk: Thunk) -> Neutral | None:
        value = self.machine.budget.attempt(_STEPS_PER_CALL, lambda: self.machine.whnf(thunk))
        return value if isinstance(value, Neutral) else None
