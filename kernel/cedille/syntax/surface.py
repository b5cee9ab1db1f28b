"""The surface tree. Terms, types and kinds share one set of nodes; the checker sorts them.

Offsets count code points from the start of the node's declaration.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum

KIND_MARK = "𝒌"


class Mode(Enum):
    """How an argument is passed, or a pattern variable bound. The value is its mark."""

    PLAIN = ""
    ERASED = "-"
    TYPE = "·"


@dataclass(slots=True, eq=False)
class Node:
    start: int
    end: int


@dataclass(slots=True, eq=False)
class Name(Node):
    """A use of a name, a binder, or a module path."""

    text: str


@dataclass(slots=True, eq=False)
class Hole(Node):
    pass


@dataclass(slots=True, eq=False)
class Star(Node):
    pass


@dataclass(slots=True, eq=False)
class Parens(Node):
    inner: Node


@dataclass(slots=True, eq=False)
class Abstraction(Node):
    """`symbol binder: classifier. body`, for each of λ Λ Π ∀ ι."""

    symbol: str
    binder: Name
    classifier: Node | None
    body: Node


@dataclass(slots=True, eq=False)
class Arrow(Node):
    domain: Node
    erased: bool
    body: Node


@dataclass(slots=True, eq=False)
class Equation(Node):
    left: Node
    right: Node


@dataclass(slots=True, eq=False)
class Argument(Node):
    mode: Mode
    value: Node


@dataclass(slots=True, eq=False)
class Application(Node):
    head: Node
    arguments: list[Argument]


@dataclass(slots=True, eq=False)
class Definition(Node):
    """`name ◂ classifier = body`, at top level or in a `Let`."""

    name: Name
    classifier: Node | None
    body: Node
    opaque: bool = False


@dataclass(slots=True, eq=False)
class Let(Node):
    erased: bool
    definition: Definition
    body: Node


@dataclass(slots=True, eq=False)
class Open(Node):
    """`open name - body`, or `close name - body`."""

    opens: bool
    name: Name
    body: Node


@dataclass(slots=True, eq=False)
class Guide(Node):
    binder: Name
    type: Node


@dataclass(slots=True, eq=False)
class Rho(Node):
    normalising: bool
    occurrences: list[int] | None
    proof: Node
    guide: Guide | None
    body: Node


@dataclass(slots=True, eq=False)
class Phi(Node):
    proof: Node
    typed: Node
    erasure: Node


@dataclass(slots=True, eq=False)
class Chi(Node):
    type: Node | None
    body: Node


@dataclass(slots=True, eq=False)
class Delta(Node):
    type: Node | None
    proof: Node


@dataclass(slots=True, eq=False)
class Theta(Node):
    with_equation: bool
    variables: list[Name]
    subject: Node
    arguments: list[Argument]


@dataclass(slots=True, eq=False)
class Beta(Node):
    subject: Node | None
    erasure: Node | None


@dataclass(slots=True, eq=False)
class Symmetry(Node):
    body: Node


@dataclass(slots=True, eq=False)
class Epsilon(Node):
    left: bool
    right: bool
    once: bool
    body: Node


@dataclass(slots=True, eq=False)
class Projection(Node):
    subject: Node
    index: str


@dataclass(slots=True, eq=False)
class Pair(Node):
    first: Node
    second: Node
    guide: Guide | None


@dataclass(slots=True, eq=False)
class Pattern(Node):
    mode: Mode
    binder: Name


@dataclass(slots=True, eq=False)
class Case(Node):
    constructor: Name
    patterns: list[Pattern]
    body: Node


@dataclass(slots=True, eq=False)
class Match(Node):
    """`μ recursion. …`, or with no `recursion` `σ<witness> …`."""

    recursion: Name | None
    witness: Node | None
    scrutinee: Node
    motive: Node | None
    cases: list[Case]


@dataclass(slots=True, eq=False)
class Parameter(Node):
    erased: bool
    binder: Name
    classifier: Node


@dataclass(slots=True, eq=False)
class Header(Node):
    path: Name
    parameters: list[Parameter]


@dataclass(slots=True, eq=False)
class Import(Node):
    public: bool
    path: Name
    qualifier: Name | None
    arguments: list[Argument]


@dataclass(slots=True, eq=False)
class KindDefinition(Node):
    name: Name
    parameters: list[Parameter]
    body: Node


@dataclass(slots=True, eq=False)
class Constructor(Node):
    name: Name
    type: Node


@dataclass(slots=True, eq=False)
class Data(Node):
    name: Name
    parameters: list[Parameter]
    kind: Node
    constructors: list[Constructor]


Declaration = Header | Import | Definition | KindDefinition | Data


def children(node: Node) -> Iterator[Node]:
    """The nodes directly below `node`, in source order."""
    for field in node.__dataclass_fields__:
        value = getattr(node, field)
        if isinstance(value, Node):
            yield value
        elif isinstance(value, list):
            yield from (each for each in value if isinstance(each, Node))


def walk(node: Node) -> Iterator[Node]:
    """`node` and everything below it, outside in and left to right."""
    pending = [node]
    while pending:
        node = pending.pop()
        yield node
        pending.extend(reversed(list(children(node))))


def unparenthesised(node: Node) -> Node:
    while isinstance(node, Parens):
        node = node.inner
    return node


def is_kind(node: Node) -> bool:
    """Kinds are told from types by what they end in, even with a `∀` written by mistake."""
    while True:
        if isinstance(node, Parens):
            node = node.inner
        elif isinstance(node, Arrow) or (isinstance(node, Abstraction) and node.symbol in "Π∀"):
            node = node.body
        elif isinstance(node, Application):
            node = node.head
        else:
            return isinstance(node, Star) or (isinstance(node, Name) and KIND_MARK in node.text)


def kept_children(node: Node) -> list[Node]:
    """The subterms of a term that erasure can keep. A let keeps its value only if it is used."""
    match node:
        case Parens(inner=kept) | Projection(subject=kept) | Pair(first=kept) | Phi(erasure=kept):
            return [kept]
        case Abstraction() | Open() | Rho() | Chi() | Symmetry() | Epsilon():
            return [node.body]
        case Application(head=head) | Theta(subject=head):
            return [head, *(each.value for each in node.arguments if each.mode is Mode.PLAIN)]
        case Let(definition=definition):
            is_type = definition.classifier is not None and is_kind(definition.classifier)
            return [node.body] if node.erased or is_type else [definition.body, node.body]
        case Beta(erasure=Node() as erasure):
            return [erasure]
        case Match():
            return [node.scrutinee, *(case.body for case in node.cases)]
    return []
