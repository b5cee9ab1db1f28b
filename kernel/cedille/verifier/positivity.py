"""Whether a type grows with a type variable, so that a datatype is a least fixpoint."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum
from typing import TypeAlias, assert_never

from cedille.verifier.reduction import Machine
from cedille.verifier.shapes import TERM, Arrow
from cedille.verifier.syntax import (
    All,
    Cases,
    Datatype,
    Definition,
    Equation,
    Family,
    Iota,
    Lambda,
    Pi,
    Polymorphic,
    Variable,
    variables_of,
)
from cedille.verifier.values import (
    Closure,
    Identity,
    Neutral,
    Thunk,
    bind,
    delay,
    identity,
    instantiate,
    lookup,
)


class Sign(Enum):
    """Whether the whole type grows with what stands in a place, shrinks with it, or need do neither"""

    POSITIVE = 1
    NEGATIVE = -1
    NEITHER = 0

    def flipped(self) -> Sign:
        return Sign(-self.value)


Place: TypeAlias = tuple[Thunk, Sign]


def is_positive(machine: Machine, variable: Variable, types: Sequence[Thunk]) -> bool:
    """The variable is younger than each name that has a body, so no unfolding brings it in."""
    return _Search(machine, variable).finds_it_only_positive([(each, Sign.POSITIVE) for each in types])


class _Search:
    def __init__(self, machine: Machine, variable: Variable) -> None:
        self._machine = machine
        self._variable = variable
        # Whether the variable is written in a thunk, with all that its environment puts in.
        self._mentions: dict[Thunk, bool] = {}
        # What has been taken apart at a sign: a type, or a datatype's constructors at some parameters. The
        # same again would add the same places.
        self._seen: dict[tuple[Sign, Datatype | None, tuple[Identity, ...]], Sequence[Thunk]] = {}

    def finds_it_only_positive(self, places: list[Place]) -> bool:
        while places:
            type_, sign = places.pop()
            self._machine.budget.spend(1)
            if not self._is_mentioned_in(type_) or not self._is_new(sign, None, [type_]):
                continue
            value = self._machine.whnf(type_)
            if isinstance(value, Closure):
                places += _places_under_a_binder(value, sign)
            elif value.head is self._variable and sign is not Sign.POSITIVE:
                return False
            else:
                places += self._places_in_arguments(value, sign)
        return True

    def _is_mentioned_in(self, thunk: Thunk) -> bool:
        if thunk not in self._mentions:
            self._machine.budget.spend(1)
            meanings = {each: lookup(each, thunk.environment) for each in thunk.node.free}
            self._mentions[thunk] = any(
                [
                    each is self._variable if meaning is None else self._is_mentioned_in(meaning)
                    for each, meaning in meanings.items()
                ]
            )
        return self._mentions[thunk]

    def _is_new(self, sign: Sign, datatype: Datatype | None, thunks: Sequence[Thunk]) -> bool:
        key = sign, datatype, tuple(map(identity, thunks))
        return self._seen.setdefault(key, thunks) is thunks

    def _places_in_arguments(self, value: Neutral, sign: Sign) -> list[Place]:
        """A datatype's parameter has the signs of its uses in the constructors. Other arguments have none."""
        head, arguments = value.head, value.arguments()
        assert isinstance(head, Variable | Definition)
        self._machine.budget.spend(len(arguments))
        places, looked_into = list[Place](), 0
        data = head.datatype if isinstance(head, Definition) else None
        if data is not None and data.family is head and len(data.parameters) <= len(arguments):
            looked_into = len(data.parameters)
            if self._is_new(sign, data, arguments[:looked_into]):
                # With the sign flipped, a constructor's arguments get this sign, and its indices none.
                environment = bind(variables_of(data.parameters), arguments[:looked_into])
                places += [(delay(each.type, environment), sign.flipped()) for each in data.signatures]
        shape = head.shape
        for position, argument in enumerate(arguments):
            assert isinstance(shape, Arrow)
            if position >= looked_into and shape.domain is not TERM:
                places.append((argument, Sign.NEITHER))
            shape = shape.result
        return places


def _places_under_a_binder(type_: Closure, sign: Sign) -> list[Place]:
    """The domain of a Π or a ∀ flips the sign. Equations have only terms, and kinds count by shape."""
    node, environment = type_.node, type_.environment
    if isinstance(node, Equation):
        return []
    assert not isinstance(node, Lambda | Cases)
    body = instantiate(node, environment, Thunk(Variable(node.variable.shape))), sign
    match node:
        case Pi() | All():
            return [body, (delay(node.domain, environment), sign.flipped())]
        case Iota():
            return [body, (delay(node.domain, environment), sign)]
        case Polymorphic() | Family():
            return [body]
        case _:
            assert_never(node)
