"""Offsets as lines and columns. A line ends at LF, CRLF or a lone CR, and nowhere else."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right

LINE_END = re.compile(r"\r\n?|\n")


class Lines:
    """Lines and columns count from 0, columns in code points."""

    def __init__(self, text: str, starts: list[int] | None = None) -> None:
        self.text = text
        self.starts = starts or [0, *(end.end() for end in LINE_END.finditer(text))]

    def position(self, offset: int) -> tuple[int, int]:
        line = bisect_right(self.starts, offset) - 1
        return line, offset - self.starts[line]

    def line(self, number: int) -> str:
        """Without its ending."""
        end = self.starts[number + 1] if number + 1 < len(self.starts) else len(self.text)
        return self.text[self.starts[number] : end].rstrip("\r\n")

    def edited(self, start: int, end: int, inserted: str) -> Lines:
        """The lines after an edit. Only the lines around it are searched again."""
        text = self.text[:start] + inserted + self.text[end:]
        shift = len(text) - len(self.text)
        first = max(bisect_left(self.starts, start) - 1, 0)
        last = bisect_right(self.starts, end + 1)
        stop = self.starts[last] + shift if last < len(self.starts) else len(text)
        middle = [found.end() for found in LINE_END.finditer(text, self.starts[first], stop)]
        return Lines(
            text, self.starts[: first + 1] + middle + [each + shift for each in self.starts[last + 1 :]]
        )
