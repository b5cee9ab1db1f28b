"""What a module declares, for its outline and for a search of the workspace."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from heapq import nsmallest

from cedille.analysis.cursor import Span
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
    return [declared for unit in module.units if (declared := declared_by(unit.piece, module.start_of(unit)))]


def flattened(declared: Sequence[Declared]) -> Iterator[tuple[Declared, Declared | None]]:
    """Each with its parent."""
    for each in declared:
        yield each, None
        yield from ((child, each) for child in each.children)


def search(modules: Sequence[Module], query: str) -> list[tuple[Module, Declared]]:
    """What other modules can use and has the letters of `query` in order, the closest first."""
    found = [
        (rank, module, each)
        for module in modules
        for each, parent in flattened(outline(module))
        if each.name != "_" and not (parent and parent.category is Category.MODULE)
        if (rank := closeness(query, each.name)) is not None
    ]
    best = nsmallest(_MOST_FOUND, found, key=lambda each: (each[0], each[2].name, each[1].path))
    return [(module, each) for _, module, each in best]


def declared_by(piece: Piece, origin: int = 0) -> Declared | None:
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

    match tree:
        case surface.Header():
            parameters = [
                entry(
                    each.binder,
                    Category.TYPE_PARAMETER if surface.is_kind(each.classifier) else Category.PARAMETER,
                    each,
                    each.classifier,
                )
                for each in tree.parameters
            ]
            return entry(tree.path, Category.MODULE, whole, None, parameters)
        case surface.Definition():
            is_type = tree.classifier is not None and surface.is_kind(tree.classifier)
            return entry(tree.name, Category.TYPE if is_type else Category.TERM, whole, tree.classifier)
        case surface.KindDefinition():
            return entry(tree.name, Category.KIND, whole)
        case surface.Data():
            constructors = [
                entry(each.name, Category.CONSTRUCTOR, each, each.type) for each in tree.constructors
            ]
            return entry(tree.name, Category.DATATYPE, whole, tree.kind, constructors)
    names = [] if tree else [each.name for each in mentions(piece) if each.role is Role.DECLARATION]
    if not names:
        return None
    if piece.text[: names[0].start].startswith("data"):
        constructors = [entry(name, Category.CONSTRUCTOR, name) for name in names[1:]]
        return entry(names[0], Category.DATATYPE, whole, None, constructors)
    return entry(names[0], Category.KIND if surface.is_kind(names[0]) else Category.TERM, whole)


def _one_line(text: str) -> str:
    """Without comments, and cut short."""
    if "--" in text or "{-" in text:
        words = list(lexemes(text))
        ends = [0, *(word.end for word in words)]
        text = "".join(" " * (word.start > end) + word.text for word, end in zip(words, ends, strict=False))
    line = " ".join(text.split())
    return line if len(line) <= _LONGEST_DETAIL else line[: _LONGEST_DETAIL - 1] + "…"
