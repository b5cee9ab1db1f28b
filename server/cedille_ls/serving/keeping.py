"""What a document keeps between requests, so that an answer is made afresh only where an edit touched it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Generic, TypeVar

from cedille.analysis.cursor import Span
from cedille.project.module import Poll
from cedille.syntax.document import common_end, common_start
from cedille_ls.serving.positions import Positions

Part = TypeVar("Part")
_MOST_STALE = 50
_RANGE = '{"start":{"line":\0,"character":%d},"end":{"line":\0,"character":%d}}'


class Parts(Generic[Part]):
    """A part of an answer for each declaration."""

    def __init__(self) -> None:
        self._known: dict[Hashable, Part] = {}
        self._inputs: list[list[Hashable]] = []
        self._parts: list[Part] = []

    def get(self, make: Callable[[int], Part], poll: Poll, *inputs: Iterable[Hashable]) -> list[Part]:
        """A part must depend on nothing but its item of each of the `inputs`. `make` is given its index."""
        new = [list(each) for each in inputs]
        start, end = common_rows(self._inputs, new) if self._inputs else (0, 0)
        keys = list(zip(*(each[start : len(each) - end] for each in new), strict=True))
        for index, key in enumerate(keys, start):
            if key not in self._known:
                poll()
                self._known[key] = make(index)
        self._parts[start : len(self._parts) - end] = [self._known[key] for key in keys]
        self._inputs = new
        if len(self._known) > len(self._parts) + _MOST_STALE:
            self._known = dict(zip(zip(*new, strict=True), self._parts, strict=True))
        return self._parts.copy()


def common_rows(old: Sequence[Sequence[object]], new: Sequence[Sequence[object]]) -> tuple[int, int]:
    """Of two tables, given by their columns: how many rows they start with alike, and then end with."""
    start = min(map(common_start, old, new))
    return start, min(common_end(ours, theirs, start) for ours, theirs in zip(old, new, strict=True))


class Movable:
    """JSON about a declaration, which can be moved to any line.

    `write` makes it, and must use the ranges that it asks for in that order.
    """

    __slots__ = ("_lines", "_template", "line", "text")

    def __init__(
        self, positions: Positions, column: int, write: Callable[[Callable[[Span], str]], str]
    ) -> None:
        """`positions` are those of the declaration's own text, which starts at `column`."""
        lines: list[int] = []

        def range_(span: Span) -> str:
            (first, start), (last, end) = positions.place(span[0]), positions.place(span[1])
            lines.extend((first, last))
            return _RANGE % (start if first else start + column, end if last else end + column)

        # JSON escapes a NUL, so only the marks for lines are bare.
        self._template = write(range_).replace("%", "%%").replace("\0", "%d").encode()
        self._lines = tuple(lines)
        self.line, self.text = -1, b""

    def at(self, line: int) -> bytes:
        if line != self.line:
            self.line, self.text = line, self._template % tuple([line + each for each in self._lines])
        return self.text


def range_json(positions: Positions, span: Span) -> str:
    return _RANGE.replace("\0", "%d") % (*positions.place(span[0]), *positions.place(span[1]))
