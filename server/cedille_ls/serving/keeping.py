"""What a document keeps between requests, so that an answer is made afresh only where an edit touched it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from typing import Generic, TypeVar

from cedille.analysis.cursor import Span
from cedille.project.module import Poll
from cedille_ls.serving.positions import Positions

Part = TypeVar("Part")
_MOST_STALE = 50
_RANGE = '{"start":{"line":\0,"character":%d},"end":{"line":\0,"character":%d}}'


class Parts(Generic[Part]):
    """A part of an answer for each declaration. Its key must hold all that it depends on."""

    def __init__(self) -> None:
        self._known: dict[Hashable, Part] = {}

    def get(self, keys: Sequence[Hashable], make: Callable[[int], Part], poll: Poll) -> list[Part]:
        """`make` is given the index of each key that is new."""
        known = self._known
        parts = list(map(known.get, keys))
        for index in [index for index, part in enumerate(parts) if part is None]:
            poll()
            parts[index] = known[keys[index]] = make(index)
        made: list[Part] = parts  # type: ignore[assignment]
        if len(known) > len(keys) + _MOST_STALE:
            self._known = dict(zip(keys, made, strict=True))
        return made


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
