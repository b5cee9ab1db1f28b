"""The stretches of a module that an editor can fold away."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from itertools import groupby

from cedille.analysis.cursor import Span, span_of
from cedille.analysis.lexical import comments
from cedille.project.module import Module
from cedille.project.unit import Unit
from cedille.syntax import surface

_line_break = re.compile(r"[\r\n]")
_to_the_next_line = re.compile(r"(?:\r\n?|\n)[^\S\r\n]*")
_FOLDED = (surface.Match, surface.Case, surface.Definition, surface.Constructor, surface.Parens, surface.Pair)


class Content(Enum):
    CODE = auto()
    COMMENT = auto()
    IMPORTS = auto()


@dataclass(frozen=True, slots=True)
class Fold:
    span: Span
    content: Content


def folds(module: Module) -> list[Fold]:
    """Each takes more than one line. They come in order, the outer before the inner."""
    found = [Fold(span, Content.COMMENT) for span in _comment_blocks(module.text)]
    for are_imports, run in groupby(module.units, lambda unit: isinstance(unit.piece.tree, surface.Import)):
        units = list(run)
        if are_imports:
            span = module.start_of(units[0]), module.document.end_of(units[-1].index)
            found.append(Fold(span, Content.IMPORTS))
        else:
            found += [Fold(span, Content.CODE) for unit in units for span in _in_declaration(module, unit)]
    tall = {each for each in found if _line_break.search(module.text, *each.span)}
    return sorted(tall, key=lambda each: (each.span[0], -each.span[1]))


def _in_declaration(module: Module, unit: Unit) -> Iterator[Span]:
    text, tree = unit.piece.text, unit.piece.tree
    yield module.start_of(unit), module.document.end_of(unit.index)
    pending = list(surface.children(tree)) if tree and _line_break.search(text) else []
    while pending:
        node = pending.pop()
        if _line_break.search(text, node.start, node.end):
            pending += surface.children(node)
            if isinstance(node, _FOLDED):
                yield span_of(module, unit, node)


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
