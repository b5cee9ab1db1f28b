"""First-order expressions, shared so that equal ones are one object, and their simple types.

Each λ, σ and μ is lifted out as a symbol that takes its free variables first.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from enum import Enum
from typing import Any, NamedTuple, TypeAlias

# A former and its arguments, or None for a type that is not known.
Type: TypeAlias = tuple[Any, ...] | None


class Former:
    """A datatype, a type variable, the arrow, or a type about which nothing is known.

    A type variable that is not `fixed` by the module may be quantified over. `name` may be empty.
    """

    def __init__(self, name: str, *, is_variable: bool = False, fixed: bool = False) -> None:
        self.name, self.is_variable, self.fixed = name, is_variable, fixed
        self.constructors: list[Head] | None = None
        self.cast = ""  # the name of `to/D`

    def __repr__(self) -> str:
        return self.name


ARROW = Former("➔")
Assignment: TypeAlias = dict[Former, Type]


class Formal(NamedTuple):
    """A binder of a function's type: a type variable, or else a term of a type."""

    variable: Former | None
    type: Type = None
    erased: bool = False


class Scheme:
    def __init__(self, slots: list[Formal], result: Type) -> None:
        self.slots, self.result = slots, result
        self.variables = [each.variable for each in slots if each.variable]
        self.domains = [each.type for each in slots if not each.variable and not each.erased]

    def after(self, count: int) -> Type:
        """The type that is left after so many arguments."""
        result = self.result
        for domain in reversed(self.domains[count:]):
            result = ARROW, domain, result
        return result


class HeadKind(Enum):
    VARIABLE = "variable"
    CONSTRUCTOR = "constructor"
    OPAQUE = "opaque"
    NAMED = "named"
    LAMBDA = "λ"
    CASES = "σ"
    RECURSION = "μ"
    TABLE = "table"  # a made-up function, for tests


class Arm(NamedTuple):
    constructor: Head
    fields: tuple[Expr, ...]
    body: Expr


class Folded(NamedTuple):
    """A name whose whole body is a μ with so many arguments. Each argument of the name is at a place among
    those, or else is one of its module's that it does not use."""

    name: Head
    arity: int
    places: tuple[int | Expr, ...]


class Descent:
    """A μ, as its subterms know it. One that the user began has a `name` already."""

    name: str


class Head:
    """`parameters` are what a function captures and takes; the subject of a match is one more argument."""

    # What it is called here, if anything, when its first arguments are `prefix`, and its type after those.
    prefix: tuple[Expr, ...] = ()
    is_nameable = False
    scheme: Scheme | None = None

    parameters: tuple[Expr, ...] = ()
    body: Expr | None = None
    recursion: Expr | None = None
    shape: object = None
    table: Callable[[], Expr] | None = None
    folded: Folded | None = None
    height = 0.0

    # Of a variable. One that is `fixed` is a module's parameter. A subterm has the induction that it is of.
    type: Type = None
    erased = fixed = False
    subterm_of: Descent | None = None
    stands_for: Head | None = None  # the variable that it turned out not to generalise

    def __init__(self, name: str, role: HeadKind, serial: int, arity: int = 0) -> None:
        self.name, self.role, self.serial, self.arity = name, role, serial, arity
        self.branches: dict[object, Arm] = {}
        self.nodes: dict[tuple[Expr, ...], Expr] = {}
        self.results: dict[tuple[Expr, ...], Expr] = {}


class Expr:
    """A stuck call has the `subject` that it waits for. If a σ inside it waits, that is `exposed`."""

    __slots__ = (
        *("arguments", "exposed", "head", "is_value", "known_parts", "known_type"),
        *("size", "subject", "values"),
    )

    def __init__(self, head: Head, arguments: tuple[Expr, ...]) -> None:
        self.head, self.arguments = head, arguments
        size, is_value = 1, head.role is HeadKind.CONSTRUCTOR
        for each in arguments:
            size += each.size
            is_value = is_value and each.is_value
        self.size: int = size
        self.is_value: bool = is_value
        self.subject: Expr | None = None
        self.exposed: Expr | None = None
        self.known_parts: tuple[Expr, ...] | None = None
        self.known_type: Type = None
        self.values: tuple[Expr | None, ...] | None = None

    def __repr__(self) -> str:
        name = self.head.name
        return f"({name} {' '.join(map(repr, self.arguments))})" if self.arguments else name

    @property
    def is_variable(self) -> bool:
        return self.head.role is HeadKind.VARIABLE and not self.arguments

    @property
    def is_constructed(self) -> bool:
        return self.head.role is HeadKind.CONSTRUCTOR and len(self.arguments) == self.head.arity

    @property
    def parts(self) -> tuple[Expr, ...]:
        """Each subexpression once, from the outside in, with the subjects that stuck calls hide."""
        if self.known_parts is None:
            found = {self: None}
            for each in (*self.arguments, self.subject) if self.exposed and self.subject else self.arguments:
                found.update(dict.fromkeys(each.parts))
            self.known_parts = tuple(found)
        return self.known_parts

    def variables(self) -> list[Expr]:
        heads = dict.fromkeys(each.head for each in self.parts if each.head.role is HeadKind.VARIABLE)
        return [head.nodes[()] for head in heads]

    def occurrences(self) -> Iterator[Expr]:
        yield self
        for each in self.arguments:
            yield from each.occurrences()


def variables_in(nodes: Iterable[Expr]) -> list[Expr]:
    """Each once, in the order in which they come."""
    return list(dict.fromkeys(each for node in nodes for each in node.variables()))
