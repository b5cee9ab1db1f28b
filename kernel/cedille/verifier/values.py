"""Syntax that waits to be reduced, and what it reduces to.

Nothing substitutes into a node. [t/x]T is the node T in an environment that binds x to t. A variable that no
environment binds stands for itself, or for its body if a let gave it one.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TypeAlias, final

from cedille.verifier.syntax import (
    App,
    Binder,
    Cases,
    Constructor,
    Definition,
    Equation,
    Lambda,
    Name,
    Node,
    Variable,
)

# Two linked lists. They are tuples because the machine makes millions.
Environment: TypeAlias = "tuple[Variable, Thunk, Environment] | None"
Thunks: TypeAlias = "tuple[Thunk, Thunks] | None"


@dataclass(eq=False, repr=False)
class View:
    """Which bodies are in sight. `overrides` has the names that `open` shows and that `close` hides."""

    overrides: Mapping[Name, bool]

    def body_of(self, name: Name) -> Node | None:
        is_opaque = isinstance(name, Definition) and name.opaque
        return name.body if self.overrides.get(name, not is_opaque) else None


@final
class Thunk:
    """A node in an environment, which are never changed.

    It is a cache too: if `view` is not None, then `value` is its weak head normal form in that view. Each
    machine has a view of its own, and believes no other's values.
    """

    __slots__ = ("environment", "node", "value", "view")
    value: Value

    def __init__(self, node: Node, environment: Environment = None) -> None:
        self.node = node
        self.environment = environment
        self.view: View | None = None


@final
@dataclass(eq=False, repr=False, slots=True)
class Closure:
    """A function, or a type that is no application"""

    node: Binder | Cases | Equation
    environment: Environment


@final
@dataclass(eq=False, repr=False, slots=True)
class Neutral:
    """A head that does not reduce, with `count` arguments in its `spine`, the last one first.

    A `Closure` at the head is a match, and its first argument is a subject for which it has no case.
    """

    head: Name | Constructor | Closure
    spine: Thunks
    count: int

    def arguments(self) -> list[Thunk]:
        """The first one first"""
        found, spine = [], self.spine
        while spine is not None:
            argument, spine = spine
            found.append(argument)
        found.reverse()
        return found


Value: TypeAlias = Closure | Neutral
Pair: TypeAlias = tuple[Thunk, Thunk]
Identity: TypeAlias = tuple[Node, int]


def is_function(value: Value) -> bool:
    """Whether it is a term that takes an argument. A family of types is not, since types have no η."""
    return type(value) is Closure and (type(value.node) is Lambda or type(value.node) is Cases)


def paired_arguments(ours: Neutral, theirs: Neutral) -> list[Pair]:
    """Of two values with as many arguments, the first ones first."""
    pairs, left, right = [], ours.spine, theirs.spine
    while left is not None and right is not None:
        pairs.append((left[0], right[0]))
        left, right = left[1], right[1]
    pairs.reverse()
    return pairs


def identity(thunk: Thunk) -> Identity:
    """Thunks of one identity mean the same. Whoever keeps an identity must keep its thunk, or the address of
    the environment might come to be another's."""
    return thunk.node, id(thunk.environment)


def lookup(variable: Variable, environment: Environment) -> Thunk | None:
    while environment is not None:
        if environment[0] is variable:
            return environment[1]
        environment = environment[2]
    return None


def delay(node: Node, environment: Environment) -> Thunk:
    """A variable gives its own thunk, so that all its uses share one reduction."""
    if type(node) is not Variable:
        return Thunk(node, environment if node.free else None)
    while environment is not None:  # `lookup`, written out because this is the machine's most frequent call
        if environment[0] is node:
            return environment[1]
        environment = environment[2]
    return Thunk(node)


def bind(variables: Iterable[Variable], thunks: Iterable[Thunk], outer: Environment = None) -> Environment:
    for variable, thunk in zip(variables, thunks, strict=True):
        outer = (variable, thunk, outer)
    return outer


def instantiate(binder: Binder, environment: Environment, argument: Thunk) -> Thunk:
    """[argument/x]body. A body without x keeps its environment, and so its identity."""
    if binder.variable in binder.body.free:
        environment = (binder.variable, argument, environment)
    return delay(binder.body, environment)


_LEFT, _RIGHT = Variable(), Variable()
_APPLICATION, _EQUATION = App(_LEFT, _RIGHT), Equation(_LEFT, _RIGHT)


def apply(function: Thunk, *arguments: Thunk) -> Thunk:
    """f x…"""
    for argument in arguments:
        function = Thunk(_APPLICATION, (_LEFT, function, (_RIGHT, argument, None)))
    return function


def equation(left: Thunk, right: Thunk) -> Thunk:
    """{left ≃ right}"""
    return Thunk(_EQUATION, (_LEFT, left, (_RIGHT, right, None)))
