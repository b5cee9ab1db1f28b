"""Showing f t… ≅ f′ t′… from f ≅ f′ and t… ≅ t′…, before either side is reduced.

That is often far quicker, and works where the sides have no normal form. It is a guess because the arguments
may differ though the calls do not. A guess that fails shows nothing, so all that is at stake here is time.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import TypeAlias

from cedille.verifier.reduction import Machine
from cedille.verifier.syntax import App, Cases, Definition, Family, Lambda, Node, Variable
from cedille.verifier.values import Environment, Pair, Thunk, delay, lookup

# The failed guesses of a question may take `_CREDIT` steps, and one more for each pair that it compares.
_CREDIT = 80_000
_LEAST_FUEL = 400
_COST_OF_A_FAILURE = 40  # besides its steps: setting a guess up takes as long as these would
# With no credit, a pair gets a guess only if it takes longer than this to reduce.
_PATIENCE = 4_000
_MOST_UNFOLDINGS = 12
_CALLS = (App, Variable, Definition)


@dataclass(eq=False, repr=False)
class _Call:
    """A head that is not reduced, and its arguments, the last one first."""

    head: Node
    environment: Environment
    arguments: list[Thunk]


class _Turn(IntEnum):
    """Which of two heads to unfold first, the later in this list. It is the likelier to lead to the other."""

    MATCH = 0  # never unfolded, since that would reduce its subject
    NAME = 1
    REDEX = 2
    NAME_OF_A_CALL = 3


_Urgency: TypeAlias = tuple[_Turn, int]


class Guesser:
    """Serves one question of conversion. `all_equal` compares the parts, and may guess in turn."""

    def __init__(self, machine: Machine, all_equal: Callable[[list[Pair], Guesser], bool]) -> None:
        self._machine = machine
        self._all_equal = all_equal
        self._credit = min(_CREDIT, machine.budget.limit // 4)
        self._is_guessing = False

    def shows_equal(self, left: Thunk, right: Thunk) -> bool:
        if not (isinstance(left.node, _CALLS) and isinstance(right.node, _CALLS)):
            return False
        if self._is_guessing:
            return self._congruent(left, right)
        self._credit += 1
        machine = self._machine
        if self._credit < 2 * _LEAST_FUEL:
            values = machine.budget.within(_PATIENCE, lambda: (machine.whnf(left), machine.whnf(right)))
            if values is not None:
                return False
        before, self._is_guessing = machine.budget.spent, True
        fuel = max(self._credit // 2, _LEAST_FUEL)
        is_equal = machine.budget.within(fuel, lambda: self._congruent(left, right)) is True
        self._is_guessing = False
        if not is_equal:
            self._credit -= machine.budget.spent - before
        return is_equal

    def _congruent(self, left: Thunk, right: Thunk) -> bool:
        """Whether a few unfoldings lead to equal heads with equal arguments."""
        ours = self._as_written(left.node, left.environment, [])
        theirs = self._as_written(right.node, right.environment, [])
        for _ in range(_MOST_UNFOLDINGS):
            first, second = self._urgency(ours), self._urgency(theirs)
            if first is None or second is None:
                return False
            if _may_be_congruent(ours, theirs):
                heads = delay(ours.head, ours.environment), delay(theirs.head, theirs.environment)
                arguments = zip(reversed(ours.arguments), reversed(theirs.arguments), strict=True)
                if self._all_equal([*arguments, heads], self):
                    return True
                self._machine.budget.spend(_COST_OF_A_FAILURE)
            if max(first, second)[0] is _Turn.MATCH:
                return False
            ours = self._unfolded(ours) if first >= second else ours
            theirs = self._unfolded(theirs) if second >= first else theirs
        return False

    def _as_written(self, node: Node, environment: Environment, arguments: list[Thunk]) -> _Call:
        while True:
            if type(node) is App:
                self._machine.budget.spend(1)
                arguments.append(delay(node.argument, environment))
                node = node.function
            elif type(node) is Variable and (meaning := lookup(node, environment)) is not None:
                node, environment = meaning.node, meaning.environment
            else:
                return _Call(node, environment, arguments)

    def _urgency(self, call: _Call) -> _Urgency | None:
        """Of two names, the later goes first. None if the call is in weak head normal form, or nearly."""
        head = call.head
        if type(head) is Variable or type(head) is Definition:
            is_constructor = type(head) is Definition and head.datatype is not None
            if is_constructor or self._machine.unfolding(head) is None:
                return None
            return _Turn.NAME_OF_A_CALL if type(head.body) is App else _Turn.NAME, head.height
        if call.arguments and (type(head) is Lambda or type(head) is Family):
            return _Turn.REDEX, 0
        return (_Turn.MATCH, 0) if call.arguments and type(head) is Cases else None

    def _unfolded(self, call: _Call) -> _Call:
        """With the name at its head replaced by its body, and the redexes at its head contracted."""
        node, environment, arguments = call.head, call.environment, [*call.arguments]
        if (type(node) is Variable or type(node) is Definition) and (body := self._machine.unfolding(node)):
            node, environment = body.node, body.environment
        while arguments and (type(node) is Lambda or type(node) is Family):
            environment = (node.variable, arguments.pop(), environment)
            node = node.body
        return self._as_written(node, environment, arguments)


def _may_be_congruent(ours: _Call, theirs: _Call) -> bool:
    if len(ours.arguments) != len(theirs.arguments):
        return False
    if isinstance(ours.head, Variable | Definition):
        return ours.head is theirs.head
    return type(ours.head) is type(theirs.head)
