"""The one place where offsets, which count code points, meet LSP positions in the negotiated encoding."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable
from itertools import compress, count, repeat
from operator import sub

from lsprotocol import types as lsp

from cedille.analysis.cursor import Span
from cedille.project.lines import Lines

# For each encoding: its codec, and the bytes in one of its units.
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class Positions:
    """A position past the end of its line, or of the text, means that end."""

    def __init__(self, lines: Lines, encoding: str) -> None:
        self.lines = lines
        self._encoding = encoding
        self._codec, self._unit = _CODECS[encoding]
        # The last offset converted and its column, so that a walk along a long line is not quadratic.
        self._last = (0, 0)
        self._places: tuple[list[int], list[int], list[int]] = [], [], []

    @property
    def text(self) -> str:
        return self.lines.text

    def width(self, text: str) -> int:
        return len(text.encode(self._codec, "surrogatepass")) // self._unit

    def of(self, text: str) -> Positions:
        """Those of another text, in the same encoding."""
        return Positions(Lines(text), self._encoding)

    def part(self, start: int, text: str) -> Positions:
        """Those of the `text` that stands at `start`, counted from there."""
        return self.of(text)

    def is_in_prose(self, position: lsp.Position) -> bool:
        return False

    def quote_marks(self, offset: int) -> str:
        """What a line that goes on from there needs, after the white space that an editor copies."""
        return ""

    def edits(self, edits: Iterable[tuple[Span, str]]) -> list[lsp.TextEdit]:
        return [
            lsp.TextEdit(self.range(span), text) for span, text in sorted(edits, key=lambda each: each[0])
        ]

    def position(self, offset: int) -> lsp.Position:
        return lsp.Position(*self.place(offset))

    def place(self, offset: int) -> tuple[int, int]:
        """The line and the column."""
        offset = max(0, min(offset, len(self.text)))
        line, column = self.lines.position(offset)
        start, before = self._last if offset - column <= self._last[0] <= offset else (offset - column, 0)
        self._last = offset, before + self.width(self.text[start:offset])
        return line, self._last[1]

    def places(self, offsets: list[int]) -> tuple[list[int], list[int]]:
        """The lines and the columns of many offsets. Each request about a text asks for the same ones."""
        if offsets != self._places[0]:
            starts = self.lines.starts
            lines = list(map(bisect_right, repeat(starts[1:]), offsets))
            columns = list(map(sub, offsets, map(starts.__getitem__, lines)))
            for index in compress(count(), columns):
                columns[index] = self.place(offsets[index])[1]
            self._places = offsets.copy(), lines, columns
        return self._places[1:]

    def range(self, span: Span) -> lsp.Range:
        return lsp.Range(self.position(span[0]), self.position(span[1]))

    def offset(self, position: lsp.Position) -> int:
        """A position in the middle of a character means its start."""
        if position.line >= len(self.lines.starts):
            return len(self.text)
        line = self.lines.line(position.line)[: position.character]
        column, excess = len(line), self.width(line) - position.character
        while excess > 0:
            surely_past = max(1, excess // 4)
            excess -= self.width(line[column - surely_past : column])
            column -= surely_past
        return self.lines.starts[position.line] + column

    def span(self, range_: lsp.Range) -> Span:
        start, end = self.offset(range_.start), self.offset(range_.end)
        return min(start, end), max(start, end)

    def edited(self, change: lsp.TextDocumentContentChangeEvent) -> Positions:
        if isinstance(change, lsp.TextDocumentContentChangePartial):
            return Positions(self.lines.edited(*self.span(change.range), change.text), self._encoding)
        return self.of(change.text)
