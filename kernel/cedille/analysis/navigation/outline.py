"""What a module declares, for its outline and for a search of the workspace."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from heapq import nsmallest

from cedille.analysis.cursor import Span
from cedille.analysis.display import shortened
from cedille.analysis.lexical import closeness, lexemes
from cedille.analysis.navigation.mentions import Role, mentions
from cedille.project.module import Module
from cedille.syntax import surface
from cedille.syntax.document import Piece

_LONGEST_DETAIL = 120
_MOST_FOUND = 500


class Category(Enum):
    MODULE = auto()
    PARAMETER = auto()
    TYPE_PARAMETER = auto()
    TERM = auto()
    TYPE = auto()
    KIND = auto()
    DATATYPE = auto()
    CONSTRUCTOR = auto()
    FIELD = auto()
    OPERATOR = auto()


# These stay in their file. What `variable` declares counts as a parameter.
_PRIVATE = (Category.PARAMETER, Category.TYPE_PARAMETER)


@dataclass(frozen=True, slots=True)
class Declared:
    """`detail` is the classifier, as it is written."""

    name: str
    category: Category
    span: Span
    name_span: Span
    detail: str = ""
    children: tuple[Declared, ...] = ()


def outline(module: Module) -> list[Declared]:
    return [each for unit in module.units for each in declared_by(unit.piece, module.start_of(unit))]


def public(module: Module) -> list[Declared]:
    """The module itself, and what other modules can use."""
    return [
        each for each, _ in flattened(outline(module)) if each.name != "_" and each.category not in _PRIVATE
    ]


def flattened(
    declared: Sequence[Declared], parent: Declared | None = None
) -> Iterator[tuple[Declared, Declared | None]]:
    """Each with its parent."""
    for each in declared:
        yield each, parent
        yield from flattened(each.children, each)


def search(modules: Sequence[Module], query: str) -> list[tuple[Module, Declared]]:
    """What other modules can use and has the letters of `query` in order, the closest first."""
    found = [
        (rank, module, each)
        for module in modules
        for each in public(module)
        if (rank := closeness(query, each.name)) is not None
    ]
    best = nsmallest(_MOST_FOUND, found, key=lambda each: (each[0], each[2].name, each[1].path))
    return [(module, each) for _, module, each in best]


def declared_by(piece: Piece, origin: int = 0) -> list[Declared]:
    """The spans are those of a text in which it starts at `origin`."""
    tree, whole = piece.tree, surface.Node(0, len(piece.text))

    def span(node: surface.Node) -> Span:
        return origin + min(node.start, whole.end), origin + min(node.end, whole.end)

    def entry(
        name: surface.Name,
        category: Category,
        node: surface.Node,
        classifier: surface.Node | None = None,
        children: Sequence[Declared] = (),
    ) -> Declared:
        detail = _one_line(piece.text[classifier.start : classifier.end]) if classifier else ""
        return Declared(name.text, category, span(node), span(name), detail, tuple(children))

    def constructor(node: surface.Constructor) -> Declared:
        fields = [entry(each.binder, Category.FIELD, each, each.classifier) for each in surface.fields(node)]
        return entry(node.name, Category.CONSTRUCTOR, node, node.type, fields)

    def member(node: surface.Declaration, place: surface.Node) -> list[Declared]:
        match node:
            case surface.Header():
                parameters = [
                    entry(each.binder, _of_a_parameter(each.classifier), each, each.classifier)
                    for each in node.parameters
                ]
                return [entry(node.path, Category.MODULE, place, None, parameters)]
            case surface.Definition():
                is_type = node.classifier is not None and surface.is_kind(node.classifier)
                return [entry(node.name, Category.TYPE if is_type else Category.TERM, place, node.classifier)]
            case surface.KindDefinition():
                return [entry(node.name, Category.KIND, place)]
            case surface.Data():
                constructors = [constructor(each) for each in node.constructors]
                return [entry(node.name, Category.DATATYPE, place, node.kind, constructors)]
            case surface.Variables():
                return [
                    entry(each, _of_a_parameter(node.classifier), each, node.classifier)
                    for each in node.names
                ]
            case surface.Infix():
                return [replace(entry(node.name, Category.OPERATOR, place), detail=fixity(node))]
            case surface.Mutual():
                return [each for it in node.members for each in member(it, it)]
        return []

    if tree:
        # The repair of a half-typed declaration may have made up a name.
        return [
            each
            for each in member(tree, whole)
            if piece.text.startswith(each.name, each.name_span[0] - origin)
        ]
    names = [each.name for each in mentions(piece) if each.role is Role.DECLARATION]
    if not names:
        return []
    if piece.text[: names[0].start].startswith("data"):
        constructors = [entry(name, Category.CONSTRUCTOR, name) for name in names[1:]]
        return [entry(names[0], Category.DATATYPE, whole, None, constructors)]
    return [entry(names[0], Category.KIND if surface.is_kind(names[0]) else Category.TERM, whole)]


def fixity(node: surface.Infix) -> str:
    """The declaration, without its comments and its period."""
    return f"{node.keyword} {node.level} {node.name.text} = {node.function.text}"


def _of_a_parameter(classifier: surface.Node) -> Category:
    return Category.TYPE_PARAMETER if surface.is_kind(classifier) else Category.PARAMETER


def _one_line(text: str) -> str:
    """Without comments, and cut short."""
    if "--" in text or "{-" in text:
        words = list(lexemes(text))
        ends = [0, *(word.end for word in words)]
        text = "".join(" " * (word.start > end) + word.text for word, end in zip(words, ends, strict=False))
    line = " ".join(text.split())
    return shortened(line, _LONGEST_DETAIL)
