"""Formatting a whole text, and confirming that it still says the same."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator

from cedille.project.lines import LINE_END
from cedille.syntax import DEFAULT_NESTING, surface
from cedille.syntax.document import Document, Piece
from cedille.syntax.parser import ParseFailure
from cedille.writing.formatting.declarations import declaration
from cedille.writing.formatting.gaps import Edit, Gap
from cedille.writing.formatting.page import Page

Poll = Callable[[], None]


class Unfaithful(Exception):
    def __init__(self) -> None:
        super().__init__("this is left as it is, since the formatted text would not parse the same")


def parsed(
    text: str, nesting: int = DEFAULT_NESTING, poll: Poll = lambda: None, *, extended: bool = False
) -> Document:
    document = Document(nesting, extended=extended)
    document.update(text, poll)
    return document


def failures(document: Document) -> Iterator[ParseFailure]:
    """Those of the declarations that do not parse, with offsets into the whole text."""
    for piece, start in zip(document.pieces, document.starts, strict=True):
        if (failure := piece.failure) and not piece.is_open_comment:
            yield ParseFailure(start + failure.start, start + failure.end, failure.message, failure.code)


def edited(text: str, edits: Iterable[Edit]) -> str:
    parts, position = [], 0
    for start, end, new in edits:
        parts += [text[position:start], new]
        position = end
    return "".join([*parts, text[position:]])


def format_edits(
    document: Document,
    span: tuple[int, int] | None = None,
    nesting: int = DEFAULT_NESTING,
    poll: Poll = lambda: None,
) -> list[Edit]:
    """Edits of white space, in order, for the whole text or the declarations that `span` touches.

    A declaration that does not parse is left as it is, with the space around it. Raises `Unfaithful`.
    """
    start, end = _widened(document, span) if span else (0, len(document.text) + 1)
    # Where a broken declaration is taken to end can depend on the lines of the next one.
    for spares_next in (False, True):
        found = _edits(document, start, end, poll, spares_next=spares_next)
        edits = [edit for edit in found if start <= edit.end and edit.start < end]
        if not edits:
            return edits
        before = document.pieces
        after = parsed(edited(document.text, edits), nesting, poll, extended=document.extended).pieces
        if len(before) == len(after) and all(map(_same_piece, before, after)):
            return edits
    raise Unfaithful


def _widened(document: Document, span: tuple[int, int]) -> tuple[int, int]:
    start, end = span
    first, last = document.index_at(start), document.index_at(max(start, end - 1))
    if first is not None:
        start = document.starts[first]
    if last is not None:
        end = max(end, document.end_of(last))
    return start, end + (end == len(document.text))


def _edits(document: Document, start: int, end: int, poll: Poll, *, spares_next: bool) -> Iterator[Edit]:
    text = document.text
    line_end = next(iter(Counter(LINE_END.findall(text)).most_common(1)), ("\n",))[0]
    position, after_broken = int(text.startswith("\ufeff")), False
    for index, (piece, at) in enumerate(zip(document.pieces, document.starts, strict=True)):
        poll()
        column = 0
        if not piece.failure and not after_broken:
            gap = Gap(text, position, at)
            spacing = gap.spacing("", 0, breaks=index > 0 or _ends_line(text, gap))
            if index == 0:
                spacing[0] = ""
            yield from gap.edits(text, spacing, line_end)
            column = gap.column_after(0, spacing)
        position = at + len(piece.text)
        is_spared = piece.failure or (after_broken and spares_next)
        if piece.tree and not is_spared and start < position and at < end:
            page = Page(text, at)
            declaration(page, piece.tree)
            yield from page.edits(line_end, column)
        after_broken = bool(piece.failure)
    if not after_broken:
        gap = Gap(text, position, len(text))
        spacing = [*gap.spacing("", 0, breaks=False)[:-1], "\n"]
        if not document.pieces:
            spacing[0] = ""
        yield from gap.edits(text, spacing, line_end)


def _ends_line(text: str, gap: Gap) -> bool:
    return bool(LINE_END.search(text, gap.runs[-1].start, gap.end))


def _same_piece(before: Piece, after: Piece) -> bool:
    if before.failure or after.failure or not before.tree or not after.tree:
        return before.text == after.text
    return same_tree(before.tree, after.tree)


def same_tree(left: surface.Node, right: surface.Node) -> bool:
    """Apart from their offsets."""
    pending: list[tuple[object, object]] = [(left, right)]
    while pending:
        one, other = pending.pop()
        if type(one) is not type(other):
            return False
        if isinstance(one, surface.Abstraction) and isinstance(other, surface.Abstraction) and one.joined:
            # Their classifiers are those of their bodies.
            pending += [(one.binder, other.binder), (one.joined, other.joined), (one.body, other.body)]
        elif isinstance(one, surface.Node):
            fields = (field for field in one.__dataclass_fields__ if field not in ("start", "end"))
            pending += [(getattr(one, field), getattr(other, field)) for field in fields]
        elif isinstance(one, list) and isinstance(other, list) and len(one) == len(other):
            pending += zip(one, other, strict=True)
        elif one != other:
            return False
    return True
