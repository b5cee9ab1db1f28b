"""The surface tree. Terms, types and kinds share one set of nodes; the checker sorts them.

Offsets count code points from the start of the node's declaration.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import TypeVar, dataclass_transform

KIND_MARK = "𝒌"
VARIABLE_MARK = "?"  # before a name in a scope, it makes the key of a `variable`

T = TypeVar("T")


@dataclass_transform(eq_default=False)
def _node(cls: type[T]) -> type[T]:
    """A dataclass without a generated docstring or `repr`, which would double the time to import this."""
    cls.__doc__ = cls.__doc__ or cls.__name__
    return dataclass(slots=True, eq=False, repr=False)(cls)


class Mode(Enum):
    """How an argument is passed, or a pattern variable bound. The value is its mark."""

    PLAIN = ""
    ERASED = "-"
    TYPE = "·"


@_node
class Node:
    start: int
    end: int

    def __repr__(self) -> str:
        return f"{type(self).__name__}{tuple(getattr(self, field) for field in self.__dataclass_fields__)}"


@_node
class Name(Node):
    """A use of a name, a binder, or a module path."""

    text: str


@_node
class Hole(Node):
    pass


@_node
class Star(Node):
    pass


@_node
class Parens(Node):
    inner: Node


@_node
class Abstraction(Node):
    """`symbol binder: classifier. body`, for each of λ Λ Π ∀ ι.

    `λ x y: A. t` is two of these. The outer is `joined` to the inner, and has its very classifier.
    """

    symbol: str
    binder: Name
    classifier: Node | None
    body: Node
    joined: bool = False


@_node
class Arrow(Node):
    domain: Node
    erased: bool
    body: Node


@_node
class Equation(Node):
    left: Node
    right: Node


@_node
class Argument(Node):
    mode: Mode
    value: Node


@_node
class Application(Node):
    head: Node
    arguments: list[Argument]


@_node
class Definition(Node):
    """`name ◂ classifier = body`, at top level or in a `Let`."""

    name: Name
    classifier: Node | None
    body: Node
    opaque: bool = False


@_node
class Let(Node):
    erased: bool
    definition: Definition
    body: Node


@_node
class Open(Node):
    """`open name - body`, or `close name - body`."""

    opens: bool
    name: Name
    body: Node


@_node
class Guide(Node):
    binder: Name
    type: Node


@_node
class Rho(Node):
    normalising: bool
    occurrences: list[int] | None
    proof: Node
    guide: Guide | None
    body: Node


@_node
class Phi(Node):
    proof: Node
    typed: Node
    erasure: Node


@_node
class Chi(Node):
    type: Node | None
    body: Node


@_node
class Delta(Node):
    type: Node | None
    proof: Node


@_node
class Theta(Node):
    with_equation: bool
    variables: list[Name]
    subject: Node
    arguments: list[Argument]


@_node
class Beta(Node):
    subject: Node | None
    erasure: Node | None


@_node
class Symmetry(Node):
    body: Node


@_node
class Epsilon(Node):
    left: bool
    right: bool
    once: bool
    body: Node


@_node
class Projection(Node):
    subject: Node
    index: str


@_node
class Pair(Node):
    first: Node
    second: Node
    guide: Guide | None


@_node
class Pattern(Node):
    mode: Mode
    binder: Name


@_node
class Case(Node):
    """If the constructor is an operator, it stands between the two patterns."""

    constructor: Name
    patterns: list[Pattern]
    body: Node


@_node
class Match(Node):
    """`μ recursion. …`, or with no `recursion` `σ<witness> …`."""

    recursion: Name | None
    witness: Node | None
    scrutinee: Node
    motive: Node | None
    cases: list[Case]


@_node
class Numeral(Node):
    digits: str


@_node
class Placeholder(Node):
    """The `_` of `-_`."""


@_node
class Clause(Node):
    """`p, … ➔ body`. A pattern is made of `Name`, `Numeral`, `Parens`, `Application` and `Operators`."""

    patterns: list[Node]
    body: Node


@_node
class Clauses(Node):
    """`| … | …`, as the body of a `Definition`."""

    clauses: list[Clause]


@_node
class Subject(Node):
    """`equation: term`."""

    equation: Name | None
    term: Node


@_node
class Split(Node):
    """A `σ` that plain Cedille could not read. It is an error for it to have a witness or a motive."""

    witness: Node | None
    subjects: list[Subject]
    motive: Node | None
    clauses: list[Clause]


@_node
class PatternLet(Node):
    """`[pattern = value] - body`."""

    pattern: Node
    value: Node
    body: Node


@_node
class Operators(Node):
    """`a + b * c`, not yet grouped: the operands, with the `Name` of an operator between each two."""

    parts: list[Node]


@_node
class Chain(Node):
    """`{a ≃⟨ p ⟩ b ≃⟨ q ⟩ c}`: the terms, with a proof between each two."""

    parts: list[Node]


@_node
class Parameter(Node):
    erased: bool
    binder: Name
    classifier: Node


@_node
class Header(Node):
    path: Name
    parameters: list[Parameter]


@_node
class Import(Node):
    public: bool
    path: Name
    qualifier: Name | None
    arguments: list[Argument]


@_node
class KindDefinition(Node):
    name: Name
    parameters: list[Parameter]
    body: Node


@_node
class Constructor(Node):
    name: Name
    type: Node


@_node
class Fields(Node):
    """`(x: A) (y: B)`, as the type of a record's `Constructor`."""

    fields: list[Parameter]


@_node
class Data(Node):
    name: Name
    parameters: list[Parameter]
    kind: Node
    constructors: list[Constructor]


@_node
class Mutual(Node):
    """Definitions, or datatypes, joined by `&`. The first datatype has the parameters of all."""

    members: list[Definition | Data]

    @property
    def name(self) -> Name:
        return self.members[0].name


@_node
class Variables(Node):
    names: list[Name]
    classifier: Node

    @property
    def name(self) -> Name:
        return self.names[0]


@_node
class Infix(Node):
    """`keyword level name = function.`, where the name is the operator."""

    keyword: str
    level: int
    name: Name
    function: Name


Declaration = Header | Import | Definition | KindDefinition | Data | Mutual | Variables | Infix
Matching = Clause | Case | PatternLet  # it has patterns, and a body that sees their variables
_EXTENDED = (
    *(Numeral, Placeholder, Clauses, Split, PatternLet, Operators, Chain),
    *(Fields, Mutual, Variables, Infix),
)


def members(node: Declaration) -> Sequence[Declaration]:
    """What `&` joins, or else the declaration alone."""
    return node.members if isinstance(node, Mutual) else [node]


def parameters(node: Declaration) -> list[Parameter]:
    first = members(node)[0]
    return first.parameters if isinstance(first, Header | KindDefinition | Data) else []


def fields(constructor: Constructor) -> list[Parameter]:
    return constructor.type.fields if isinstance(constructor.type, Fields) else []


def patterns(node: Matching) -> Sequence[Node]:
    return [node.pattern] if isinstance(node, PatternLet) else node.patterns


def is_operator(name: str) -> bool:
    """Of the names in a scope."""
    return not (name[0].isalpha() or name[0] in "_#?")


def children(node: Node) -> Iterator[Node]:
    """The nodes directly below `node`, in source order."""
    if type(node) is Abstraction and node.joined:
        yield from (node.binder, node.body)
        return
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


def is_extended(node: Node) -> bool:
    """Whether this node is of a form that only an extended file can have."""
    if type(node) is Case:
        return is_operator(node.constructor.text)
    return type(node) in _EXTENDED or (type(node) is Abstraction and node.joined)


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
        case Split():
            return [*(each.term for each in node.subjects), *(each.body for each in node.clauses)]
        case Clauses():
            return [each.body for each in node.clauses]
        case PatternLet():
            return [node.value, node.body]
        case Operators():
            return node.parts
    return []
