"""A text's own tokens, in nested groups, and the choice of the white space between them.

A group stays on one line if it fits. Otherwise its breaks are indented from the column where it starts.
Widths are differences of running totals, so that each choice takes constant time.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from cedille.syntax.tokens import skip_trivia
from cedille.writing.formatting.gaps import Edit, Gap

WIDTH = 100
_DEEPEST_INDENT = 60  # or deep nesting would make the text quadratic


class Break(Enum):
    NEVER = auto()
    IF_NEEDED = auto()  # what follows does not fit, or what precedes took several lines
    WITH_GROUP = auto()
    ALWAYS = auto()


@dataclass(slots=True)
class _Group:
    first: int
    widest: int
    last: int = 0
    column: int = 0
    is_broken: bool = False
    latest_break: _Joint | None = None
    latest_line: int = 0


@dataclass(slots=True)
class _Joint:
    """How a token is joined to the one before. `reach` is the last token before the group's next break."""

    group: _Group
    kind: Break
    indent: int
    space: str
    reach: int = 0


@dataclass(slots=True)
class _Token:
    """`left` and `right` are its columns if all were on one line; `tall` counts the forced breaks so far."""

    gap: Gap
    joint: _Joint
    opens: list[_Group]
    left: int
    right: int
    tall: int


class Page:
    """Takes the tokens of `text` from `start` on. Two tokens touch unless `join` is called between them."""

    def __init__(self, text: str, start: int) -> None:
        self._text = text
        self._gap = Gap(text, start, start)
        self._tokens: list[_Token] = []
        self._groups = [_Group(0, WIDTH)]
        self._opened: list[_Group] = []
        self._joint: _Joint | None = None
        self._position = start

    @property
    def _ahead(self) -> Gap:
        if self._gap.runs[0].start != self._position:
            self._gap = Gap(self._text, self._position, len(self._text))
        return self._gap

    def sees(self, spelling: str) -> bool:
        return self._text.startswith(spelling, self._ahead.end)

    def sees_second(self, spelling: str) -> bool:
        """Whether `spelling` follows the next token, which is one character long."""
        return self._text.startswith(spelling, skip_trivia(self._text, self._ahead.end + 1))

    def keeps_line_end(self) -> bool:
        """Whether a comment or a blank line puts the next token on a new line."""
        return self._ahead.is_tall

    def take(self, *spellings: str) -> None:
        """The next token, which is the first of `spellings` that stands there."""
        gap = self._ahead
        for spelling in spellings:
            if self._text.startswith(spelling, gap.end):
                break
        else:
            raise AssertionError(f"the tree has {spellings} where the text does not")
        joint = self._joint or _Joint(self._groups[-1 - len(self._opened)], Break.NEVER, 2, "")
        left, tall = (self._tokens[-1].right, self._tokens[-1].tall) if self._tokens else (0, 0)
        left += gap.width(joint.space)
        tall += gap.is_tall or joint.kind is Break.ALWAYS
        self._tokens.append(_Token(gap, joint, self._opened, left, left + len(spelling), tall))
        self._position = gap.end + len(spelling)
        self._opened, self._joint = [], None

    def join(self, kind: Break = Break.NEVER, indent: int = 2, space: str = " ") -> None:
        """A space, or a break of the innermost group. A comment can force a break of any kind."""
        group = self._groups[-1]
        self._joint = _Joint(group, kind, indent, space)
        if kind is not Break.NEVER:
            self._end_reach(group)
            group.latest_break = self._joint

    def group(self, widest: int = WIDTH) -> Page:
        """For a `with` block that starts with a token. A group wider than `widest` is broken."""
        self._groups.append(_Group(len(self._tokens), widest))
        self._opened.append(self._groups[-1])
        return self

    def __enter__(self) -> None:
        pass

    def __exit__(self, *exception: object) -> None:
        group = self._groups.pop()
        group.last = len(self._tokens) - 1
        self._end_reach(group)

    def _end_reach(self, group: _Group) -> None:
        if group.latest_break:
            group.latest_break.reach = len(self._tokens) - 1

    def edits(self, line_end: str, column: int = 0, margin: int = 0) -> Iterator[Edit]:
        """The first token stands at `column`, and the groups that it starts are indented from `margin`."""
        tokens, stops = self._tokens, self._stops()

        def fits(first: int, last: int, column: int) -> bool:
            start = tokens[first]
            return start.tall == tokens[last].tall and column + stops[last] - start.left <= WIDTH

        line = 0
        for index, token in enumerate(tokens):
            gap, joint, group = token.gap, token.joint, token.joint.group
            if joint.kind is Break.IF_NEEDED and group.is_broken:
                start = column + gap.width(joint.space)
                breaks = line > group.latest_line or not fits(index, joint.reach, start)
            else:
                breaks = joint.kind is not Break.NEVER and group.is_broken
            spacing = gap.spacing(
                joint.space, min(group.column + joint.indent, _DEEPEST_INDENT), breaks=breaks
            )
            yield from gap.edits(self._text, spacing, line_end)
            column = gap.column_after(column, spacing)
            line += breaks or gap.is_tall
            if joint.kind is not Break.NEVER:
                group.latest_line = line
            for group in token.opens:
                is_wide = tokens[group.last].right - token.left > group.widest
                group.is_broken = is_wide or not fits(index, group.last, column)
                group.column, group.latest_line = column if index else margin, line
            column += token.right - token.left

    def _stops(self) -> list[int]:
        """For each token, the `right` of the last one that cannot be parted from it."""
        stops, stop = [], None
        for token in reversed(self._tokens):
            stop = stop or token.right
            stops.append(stop)
            if token.gap.is_tall or token.joint.kind is not Break.NEVER:
                stop = None
        return stops[::-1]
