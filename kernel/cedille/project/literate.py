"""A module that is written as Markdown: its fenced `cedille` blocks, in order, are the source.

Everything works on that source, as on any other. A comment stands between two blocks, and since nothing
drops a comment, a changed source can be cut into its blocks again.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import zip_longest

from markdown_it import MarkdownIt
from markdown_it.common.utils import unescapeAll
from markdown_it.token import Token

from cedille.check.problems import Code
from cedille.project.lines import LINE_END, Lines
from cedille.project.sources import ProseAtRisk, Unreadable

_DEEPEST = 100  # lists and quotes, past which the library would skip text in silence
_MARK = "\x1f"  # white space, which nobody types
_BETWEEN = f"\n--{_MARK}\n\n"
_moved = re.compile(rf"\n*[ \t]*--{_MARK}[ \t]*(?:\n+|\Z)")


def commonmark() -> MarkdownIt:
    return MarkdownIt("commonmark", {"maxNesting": _DEEPEST})


@lru_cache(maxsize=1)  # a changed text is parsed to see that it is safe, and then to be used
def _block_tokens(markdown: str) -> Sequence[Token]:
    return commonmark().disable("inline").parse(markdown.removeprefix("\ufeff"))


def _language(token: Token) -> str:
    return "".join(unescapeAll(token.info).lower().split()[:1]) if token.type == "fence" else ""


def is_cedille(token: Token) -> bool:
    return _language(token) == "cedille"


def _looks_like_cedille(token: Token) -> bool:
    return not is_cedille(token) and _language(token).strip("{.}") in ("ced", "cedille")


@dataclass(frozen=True, slots=True)
class Block:
    """`first` is the Markdown's line after the opening fence. Each line of `code` ends in LF."""

    first: int
    code: str
    margin: str  # what a new line starts with, inside its lists and quotes

    @property
    def lines(self) -> range:
        return range(self.first, self.first + self.code.count("\n"))


class Literate:
    """Raises `Unreadable`. The `skipped` lines open blocks that are prose, but were likely meant as code."""

    def __init__(self, markdown: str) -> None:
        self.markdown = Lines(markdown)
        tokens = _block_tokens(markdown)
        if any(each.level >= _DEEPEST - 1 for each in tokens):
            raise Unreadable(
                "this file's lists and quotes are nested too deeply to find its blocks", Code.LIMIT
            )
        self.blocks = [self._block(each) for each in tokens if is_cedille(each)]
        self.skipped = [each.map[0] for each in tokens if each.map and _looks_like_cedille(each)]
        self.code = _BETWEEN.join(each.code for each in self.blocks)

    def _block(self, fence: Token) -> Block:
        assert fence.map is not None
        opening, code = self.markdown.line(fence.map[0]), fence.content.replace(_MARK, " ")
        margin = re.sub(r"[^>\s]", " ", opening[: opening.index(fence.markup)].removeprefix("\ufeff"))
        code += "\n" * (code[-1:] not in "\n")
        return Block(fence.map[0] + 1, code, margin + " " * margin.endswith(">"))

    @cached_property
    def rows(self) -> list[tuple[int, int]]:
        """For each line of the code: its line in the Markdown, and how much further right it stands there.

        What lies between two blocks is at the first one's closing fence.
        """
        rows, last = list[tuple[int, int]](), len(self.markdown.starts) - 1
        for block in self.blocks:
            for number, line in zip(block.lines, block.code.split("\n"), strict=False):
                rows.append((number, len(self.markdown.line(number)) - len(line)))
            end = (block.lines.stop, 0) if block.lines.stop <= last else (last, len(self.markdown.line(last)))
            rows += [end] * _BETWEEN.count("\n")
        return rows or [(0, 0)]

    @cached_property
    def lines(self) -> Lines:
        return _InMarkdown(self.code, self.rows)

    def offset(self, in_code: int) -> int:
        line, column = self.lines.position(in_code)
        return self.markdown.starts[line] + min(column, len(self.markdown.line(line)))

    @staticmethod
    def without_separators(code: str) -> str:
        return _moved.sub("\n\n", code)

    def replacement(self, start: int, end: int, text: str) -> str:
        """`text` for that span of the code, with as many separators, so that all else stays in its block."""
        wanted = self.code.count(_MARK, start, end)
        if text.count(_MARK) > wanted:
            text = self.without_separators(text)
        return text + f"\n\n--{_MARK}\n" * (wanted - text.count(_MARK))

    def with_code(self, code: str) -> str:
        """The Markdown with that source, and the same prose. Raises `ProseAtRisk`."""
        pieces, text, done = list(self._pieces(LINE_END.sub("\n", code))), "", 0
        for block, piece in zip(self.blocks, pieces, strict=True):
            if piece != block.code:
                start, end = self._start_of(block.first), self._start_of(block.lines.stop)
                text, done = text + self.markdown.text[done:start] + self._written(block, piece), end
        text += self.markdown.text[done:]
        if [each.code for each in Literate(text).blocks] != pieces:
            raise ProseAtRisk("a line of this change would end its block")
        return text

    def _pieces(self, code: str) -> Iterator[str]:
        exact = code.split(_BETWEEN)
        pieces = exact if len(exact) == len(self.blocks) else _moved.split(code)
        if code and len(pieces) > len(self.blocks):
            raise ProseAtRisk("this change needs a block that the file does not have")
        for block, piece in zip_longest(self.blocks, pieces[: len(self.blocks)], fillvalue=""):
            assert isinstance(block, Block) and isinstance(piece, str)
            if pieces is not exact and piece.strip("\n") == block.code.strip("\n"):
                piece = block.code
            yield piece + "\n" * (piece[-1:] not in "\n")

    def _start_of(self, line: int) -> int:
        return self.markdown.starts[line] if line < len(self.markdown.starts) else len(self.markdown.text)

    def _written(self, block: Block, code: str) -> str:
        """A line that stays keeps its bytes."""
        text, start_of = self.markdown.text, self._start_of
        opening = text[start_of(block.first - 1) : start_of(block.first)]
        line_end = opening[len(opening.rstrip("\r\n")) :]
        old = dict(zip(block.code.split("\n"), map(self.markdown.line, block.lines), strict=False))
        lines = [
            old.get(it, block.margin + it if it else block.margin.rstrip()) for it in code.split("\n")[:-1]
        ]
        return "\n" * (not line_end) + "".join(each + (line_end or "\n") for each in lines)


class _InMarkdown(Lines):
    """The lines of the code, whose positions are given as the Markdown has them."""

    def __init__(self, code: str, rows: Sequence[tuple[int, int]]) -> None:
        super().__init__(code)
        self._rows = rows

    def position(self, offset: int) -> tuple[int, int]:
        line, column = super().position(offset)
        return self._rows[line][0], max(self._rows[line][1] + column, 0)
