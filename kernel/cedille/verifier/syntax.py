"""Checked syntax: erased terms, and types and kinds that are well formed. Only the rules make it.

A binder holds the very `Variable` that its body mentions, so nothing is renamed or shifted. Each node knows
its `free` variables. Nodes never change, and are compared by identity.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias, final

from cedille.verifier.shapes import TERM, Shape
from cedille.verifier.terms import Label, Var

Variables: TypeAlias = "frozenset[Variable]"

_CLOSED: Variables = frozenset()
_UNNAMED = Var("x")


def _both(ours: Variables, theirs: Variables) -> Variables:
    """The union, which is most often one of the two, and is then shared."""
    if theirs <= ours:
        return ours
    return theirs if ours <= theirs else ours | theirs


def _without(variable: Variable, free: Variables) -> Variables:
    return free - {variable} if variable in free else free


@final
class Variable:
    """`name` is what the input calls it. One that a let binds has a `body` and a `height`."""

    __slots__ = ("body", "height", "name", "shape")

    def __init__(self, shape: Shape = TERM, name: Var = _UNNAMED) -> None:
        self.shape = shape
        self.name = name
        self.body: Node | None = None
        self.height = 0

    @property
    def free(self) -> Variables:
        return frozenset((self,))


@final
@dataclass(eq=False, repr=False)
class Definition:
    """A verified global name. Its `statement` and its `body` are closed, and mention only older names.

    Its `height` is above that of each name in its body. D, Is/D and is/D have no body, and each name that a
    `data` declares has its `datatype`. A constructor has its `signature`.
    """

    label: Label
    shape: Shape
    statement: Classifier
    body: Node | None = None
    height: int = 0
    opaque: bool = False
    datatype: Datatype | None = None
    signature: Signature | None = None
    free: Variables = _CLOSED


@final
class App:
    """t t′, T t and T ·T′"""

    __slots__ = ("argument", "free", "function")

    def __init__(self, function: Node, argument: Node) -> None:
        self.function = function
        self.argument = argument
        self.free: Variables = _both(function.free, argument.free)


@final
class Lambda:
    """λ x. t"""

    __slots__ = ("body", "free", "variable")

    def __init__(self, variable: Variable, body: Node) -> None:
        self.variable = variable
        self.body = body
        self.free: Variables = _without(variable, body.free)


class Tag(NamedTuple):
    """All that counts of a constructor: where it stands among how many, and its unerased arguments."""

    position: int
    siblings: int
    arity: int


@final
@dataclass(eq=False, repr=False)
class Constructor:
    """What a constructor's name unfolds to, after its parameters"""

    tag: Tag
    free: Variables = _CLOSED


@dataclass(eq=False, repr=False)
class Branch:
    """c x… ➔ t, with t as a `function` of the x…. Only printing looks at the `label` of c."""

    label: Label
    function: Node


@final
class Cases:
    """An erased match, as a function of its subject: λ x. σ x {…}, or λ x. μ ih. x {…}"""

    __slots__ = ("branches", "free", "recursion")

    def __init__(self, recursion: Variable | None, branches: Mapping[Tag, Branch]) -> None:
        self.recursion = recursion
        self.branches = branches
        free = _CLOSED
        for branch in branches.values():
            free = _both(free, branch.function.free)
        self.free: Variables = free if recursion is None else _without(recursion, free)


class Quantified:
    """A type that binds a term"""

    __slots__ = ("body", "domain", "free", "variable")

    def __init__(self, variable: Variable, domain: Node, body: Node) -> None:
        self.variable = variable
        self.domain = domain
        self.body = body
        self.free: Variables = _both(domain.free, _without(variable, body.free))


@final
class Pi(Quantified):
    """Π x: T. T′"""

    __slots__ = ()


@final
class All(Quantified):
    """∀ x: T. T′"""

    __slots__ = ()


@final
class Iota(Quantified):
    """ι x: T. T′"""

    __slots__ = ()


class Ranging:
    """A type whose variable ranges over all that has its shape. Only printing looks at the `domain`."""

    __slots__ = ("body", "domain", "free", "variable")

    def __init__(self, variable: Variable, domain: Classifier, body: Node) -> None:
        self.variable = variable
        self.domain = domain
        self.body = body
        self.free: Variables = _both(domain.free, _without(variable, body.free))


@final
class Polymorphic(Ranging):
    """∀ X: κ. T"""

    __slots__ = ()


@final
class Family(Ranging):
    """λ x: T. T′ and λ X: κ. T′"""

    __slots__ = ()


@final
class Equation:
    """{t ≃ t′}"""

    __slots__ = ("free", "left", "right")

    def __init__(self, left: Node, right: Node) -> None:
        self.left = left
        self.right = right
        self.free: Variables = _both(left.free, right.free)


@final
class Star:
    """★"""

    free = _CLOSED


@final
class KindPi:
    """Π x: T. κ and Π X: κ′. κ"""

    __slots__ = ("body", "domain", "free", "variable")

    def __init__(self, variable: Variable, domain: Classifier, body: Kind) -> None:
        self.variable = variable
        self.domain = domain
        self.body = body
        self.free: Variables = _both(domain.free, _without(variable, body.free))


Name: TypeAlias = Variable | Definition
Binder: TypeAlias = Lambda | Pi | All | Iota | Polymorphic | Family
Node: TypeAlias = Name | App | Constructor | Cases | Binder | Equation
Kind: TypeAlias = Star | KindPi
Classifier: TypeAlias = Node | Kind


@dataclass(eq=False, repr=False)
class Parameter:
    variable: Variable
    classifier: Classifier
    erased: bool


@dataclass(eq=False, repr=False)
class Signature:
    """A constructor. Its `type` mentions the parameters and `itself`, and has that many `binders`."""

    label: Label
    tag: Tag
    type: Node
    binders: int


@dataclass(eq=False, repr=False)
class Datatype:
    """data D (p…): Π i…. ★ = c: T | …

    `itself` stands for D p… inside the declaration. `family` is D, `predicate` Is/D, and `evidence` is/D.
    """

    family: Definition
    predicate: Definition
    evidence: Definition
    parameters: Sequence[Parameter]
    indices: Sequence[Parameter]
    kind: Kind
    itself: Variable
    signatures: Sequence[Signature]


def applied(function: Node, arguments: Iterable[Node]) -> Node:
    """f x…"""
    for argument in arguments:
        function = App(function, argument)
    return function


def abstracted(variables: Sequence[Variable], body: Node) -> Node:
    """λ x…. t"""
    for variable in reversed(variables):
        body = Lambda(variable, body)
    return body


def quantified(parameters: Sequence[Parameter], body: Node) -> Node:
    """∀ x: A. T for each parameter that is erased, and Π x: A. T for each other"""
    for each in reversed(parameters):
        if isinstance(each.classifier, Kind):
            body = Polymorphic(each.variable, each.classifier, body)
        else:
            body = (All if each.erased else Pi)(each.variable, each.classifier, body)
    return body


def variables_of(parameters: Sequence[Parameter]) -> list[Variable]:
    return [each.variable for each in parameters]


_X = Variable()
IDENTITY = Lambda(_X, _X)
