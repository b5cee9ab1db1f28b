"""What stands between two tokens: comments and blank lines, which are kept, and white space, which is not."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from cedille.project.lines import LINE_END
from cedille.syntax.tokens import comment_end

_blank = re.compile(r"[\s\ufeff]*+")
_rest_of_line = re.compile(r"[^\r\n]*+")


class Edit(NamedTuple):
    start: int
    end: int
    text: str


class Run(NamedTuple):
    """White space, and the line ends that it keeps: 0, 1, or 2 for a blank line."""

    start: int
    end: int
    line_ends: int


class Gap:
    """From `start` to the next token, or to `stop`. A run stands before each comment, and at the end."""

    __slots__ = ("comments", "end", "is_tall", "runs")

    def __init__(self, text: str, start: int, stop: int) -> None:
        self.runs: list[Run] = []
        self.comments: list[str] = []
        self.is_tall = must_end_line = False
        while True:
            end = _end_of(_blank, text, start, stop)
            at_comment = text.startswith(("--", "{-"), end, stop)
            line_ends = min(len(LINE_END.findall(text, start, end)), 2)
            if line_ends == 1 and not at_comment and not self.is_tall:
                line_ends = 0  # a mere line break is the layout's to choose
            self.runs.append(Run(start, end, max(line_ends, must_end_line)))
            self.is_tall |= line_ends > 0
            if not at_comment:
                break
            is_line = text[end] == "-"
            after = _end_of(_rest_of_line, text, end, stop) if is_line else comment_end(text, end)
            comment = text[end:after].rstrip(" \t")
            self.comments.append(comment)
            must_end_line = is_line or bool(LINE_END.search(comment))
            self.is_tall |= must_end_line
            start = end + len(comment)
        self.end = end

    def width(self, space: str) -> int:
        """On one line. Comments have a space on each side."""
        return sum(len(each) + 1 for each in self.comments) + 1 if self.comments else len(space)

    def spacing(self, space: str, indent: int, *, breaks: bool) -> list[str]:
        """The new text of each run. `breaks` asks for a line end, if the gap keeps none."""
        counts = [run.line_ends for run in self.runs]
        if breaks and not self.is_tall:
            counts[-1] = 1
        space = " " if self.comments else space
        return ["\n" * count + " " * indent if count else space for count in counts]

    def column_after(self, column: int, spacing: list[str]) -> int:
        for blank, comment in zip(spacing, [*self.comments, ""], strict=True):
            column = (len(blank.lstrip("\n")) if "\n" in blank else column + len(blank)) + len(comment)
        return column

    def edits(self, text: str, spacing: list[str], line_end: str) -> Iterator[Edit]:
        """A run that has a line end keeps its kind, and any other gets `line_end`."""
        for (start, end, _), blank in zip(self.runs, spacing, strict=True):
            if "\n" in blank:
                own = LINE_END.search(text, start, end)
                blank = blank.replace("\n", own[0] if own else line_end)
            if blank != text[start:end]:
                yield Edit(start, end, blank)


def _end_of(pattern: re.Pattern[str], text: str, start: int, stop: int) -> int:
    found = pattern.match(text, start, stop)
    assert found is not None
    return found.end()
