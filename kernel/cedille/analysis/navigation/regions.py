"""The stretches of a module that an editor can fold away."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from cedille.analysis.cursor import Span
from cedille.analysis.lexical import comments
from cedille.syntax import surface
from cedille.syntax.document import Piece

_line_break = re.compile(r"[\r\n]")
_to_the_next_line = re.compile(r"(?:\r\n?|\n)[^\S\r\n]*")
_FOLDED = (
    *(surface.Match, surface.Case, surface.Split, surface.Clause, surface.Data, surface.Chain),
    *(surface.Definition, surface.Constructor, surface.Parens, surface.Pair),
)


class Content(Enum):
    CODE = auto()
    COMMENT = auto()
    IMPORTS = auto()


@dataclass(frozen=True, slots=True)
class Fold:
    span: Span
    content: Content


def folds_in(piece: Piece | None, text: str) -> list[Fold]:
    """`text` is a declaration's and all up to the next, or else all before the first.

    Each fold takes more than one line. They come in order, the outer before the inner.
    """
    found = (
        [Fold(span, Content.COMMENT) for span in _comment_blocks(text)]
        if "--" in text or "{-" in text
        else []
    )
    if piece and not isinstance(piece.tree, surface.Import):
        found += [Fold(span, Content.CODE) for span in _in_declaration(piece)]
    tall = [each for each in dict.fromkeys(found) if _line_break.search(text, *each.span)]
    return sorted(tall, key=lambda each: (each.span[0], -each.span[1]))


def runs_of_imports(pieces: list[Piece]) -> list[tuple[int, int]]:
    """The indices of the first and the last of each."""
    imports = {index for index, piece in enumerate(pieces) if type(piece.tree) is surface.Import}
    firsts, lasts = (sorted(each for each in imports if each + step not in imports) for step in (-1, 1))
    return list(zip(firsts, lasts, strict=True))


def _in_declaration(piece: Piece) -> Iterator[Span]:
    text, tree = piece.text, piece.tree
    yield 0, len(text)
    pending = list(surface.children(tree)) if tree and _line_break.search(text) else []
    while pending:
        node = pending.pop()
        if _line_break.search(text, node.start, node.end):
            pending += surface.children(node)
            if isinstance(node, _FOLDED):
                yield node.start, min(node.end, len(text))


def _comment_blocks(text: str) -> list[Span]:
    """Line comments fold together when they fill consecutive lines."""
    blocks: list[Span] = []
    is_open = False
    for start, end in comments(text):
        is_line = text.startswith("--", start)
        if is_line and is_open and _to_the_next_line.fullmatch(text, blocks[-1][1], start):
            blocks[-1] = blocks[-1][0], end
        else:
            is_open = is_line and _starts_its_line(text, start)
            blocks.append((start, end if is_line else start + len(text[start:end].rstrip())))
    return blocks


def _starts_its_line(text: str, offset: int) -> bool:
    while offset > 0 and text[offset - 1] not in "\r\n" and text[offset - 1].isspace():
        offset -= 1
    return offset == 0 or text[offset - 1] in "\r\n"
