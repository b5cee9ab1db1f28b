"""A text as a list of declarations, kept up to date by parsing only what an edit touched."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from cedille.syntax import surface, tokens
from cedille.syntax.mark import has_mark
from cedille.syntax.parser import ParseFailure, parse_declaration, unclosed_comment

_KEY_LENGTH = 8


@dataclass(slots=True, eq=False)
class Piece:
    """One declaration's text, from its first token to its last.

    With a `failure` (whose offsets are into `text`), `tree` is what could be repaired, if anything.
    It follows the text up to `reach`, and the rest of it is made up, but for the later members of an `&`.
    """

    text: str
    tree: surface.Declaration | None
    failure: ParseFailure | None = None
    reach: int = 0
    extended: bool = False

    def follows(self, offset: int) -> bool:
        """Whether the tree has the text at `offset`."""
        if self.failure is None or offset < self.reach:
            return self.tree is not None
        members = self.tree.members if isinstance(self.tree, surface.Mutual) else ()
        return any(self.reach < each.start <= offset for each in members)

    @property
    def is_open_comment(self) -> bool:
        """A comment that opens between declarations and runs to the end of the text is only a warning."""
        return self.text.startswith("{-")


@dataclass(slots=True)
class Splice:
    """`pieces[index : index + removed]` were replaced by `added`, among which some may be the same."""

    index: int
    removed: int
    added: list[Piece]


class Document:
    """It is `extended` if its text has the mark, or if it is a part of a text that has.

    Unless it `recovers`, a declaration that does not parse has no tree, and runs to the end of the text.
    """

    def __init__(self, nesting: int, *, extended: bool = False, recovers: bool = True) -> None:
        self._recovers = recovers
        self.extended = self._is_part_of_extended = extended
        self.text = ""
        self.pieces: list[Piece] = []
        self.starts: list[int] = []
        self.parsed = 0
        self.nesting = nesting

    def end_of(self, index: int) -> int:
        return self.starts[index] + len(self.pieces[index].text)

    def index_at(self, offset: int) -> int | None:
        """The declaration that contains `offset` or ends at it."""
        index = bisect_right(self.starts, offset) - 1
        return index if index >= 0 and offset <= self.end_of(index) else None

    def update(self, text: str, poll: Callable[[], None] = lambda: None) -> Splice:
        """Take the new text. If `poll` raises, nothing has changed."""
        extended = self._is_part_of_extended or has_mark(text)
        reads_alike = extended == self.extended
        prefix, suffix = common_ends(self.text, text) if reads_alike else (0, 0)
        shift = len(text) - len(self.text)
        first = self._first_affected(prefix)
        position = self.end_of(first - 1) if first else 0
        intact = bisect_left(self.starts, len(self.text) - suffix)
        spare: dict[str, list[Piece]] = {}
        for piece in reversed(self.pieces[first:intact]) if reads_alike else ():
            spare.setdefault(piece.text[:_KEY_LENGTH], []).append(piece)

        added: list[Piece] = []
        starts: list[int] = []
        while True:
            poll()
            try:
                position = tokens.skip_trivia(text, position)
            except tokens.UnclosedComment as comment:
                position = comment.start
            last = bisect_left(self.starts, position - shift, intact)
            if position == len(text) or self.starts[last : last + 1] == [position - shift]:
                break
            piece = _take(spare, text, position) or self._parse(text, position, poll, extended)
            if extended and _is_cut_short(piece, text, position):
                dot = position + len(piece.text) - 1
                message = "this `.` ends the declaration, but an `&` follows; only the last member has one"
                piece = self._broken(text, position, ParseFailure(dot, dot + 1, message), poll, extended)
            added.append(piece)
            starts.append(position)
            position += len(piece.text)

        self.text, self.extended = text, extended
        self.pieces[first:last] = added
        self.starts[first:] = starts + [start + shift for start in self.starts[last:]]
        return Splice(first, last - first, added)

    def _first_affected(self, offset: int) -> int:
        """A parse looks one character past its dot, and a failed one into the declarations after it.

        In an extended text, it also looks whether the next token is `&`.
        """
        index = bisect_right(self.starts, offset) - 1
        if index < 0 or self.end_of(index) < offset:
            index += 1
        elif index > 0 and self.end_of(index - 1) == offset:
            index -= 1
        while any(piece.failure for piece in self.pieces[max(0, index - 2) : index]):
            index -= 1
        return max(0, index - self.extended)

    def _parse(self, text: str, start: int, poll: Callable[[], None], extended: bool) -> Piece:
        self.parsed += 1
        try:
            if text.startswith("{-", start):
                raise unclosed_comment(start)
            tree = parse_declaration(text, start, self.nesting, poll, extended=extended)
        except ParseFailure as failure:
            return self._broken(text, start, failure.with_traceback(None), poll, extended)
        return Piece(text[start : start + tree.end], tree, extended=extended)

    def _broken(
        self, text: str, start: int, failure: ParseFailure, poll: Callable[[], None], extended: bool
    ) -> Piece:
        if not self._recovers:
            return Piece(text[start:], None, failure)
        from cedille.syntax.broken import broken_piece  # slow to import, and seldom needed

        return broken_piece(text, start, failure, self.nesting, poll, extended)


def _is_cut_short(piece: Piece, text: str, start: int) -> bool:
    """Whether an `&` follows its dot. The two are then one declaration, so that they give one error."""
    if piece.failure or not isinstance(piece.tree, surface.Definition | surface.Data | surface.Mutual):
        return False
    try:
        return text.startswith("&", tokens.skip_trivia(text, start + len(piece.text)))
    except tokens.UnclosedComment:
        return False


def _take(spare: dict[str, list[Piece]], text: str, position: int) -> Piece | None:
    """An old declaration whose text stands again at `position`."""
    candidates = spare.get(text[position : position + _KEY_LENGTH], [])
    for index in range(len(candidates) - 1, max(-1, len(candidates) - 20), -1):
        piece = candidates[index]
        end = position + len(piece.text)
        if not piece.failure and text.startswith(piece.text, position) and not text[end : end + 1].strip():
            return candidates.pop(index)
    return None


def common_ends(old: Sequence[object], new: Sequence[object]) -> tuple[int, int]:
    """How many items they start with alike, and how many of the rest they end with."""
    start = common_start(old, new)
    return start, common_end(old, new, start)


def common_start(old: Sequence[object], new: Sequence[object]) -> int:
    return _alike_for(min(len(old), len(new)), lambda first, last: old[first:last] == new[first:last])


def common_end(old: Sequence[object], new: Sequence[object], start: int) -> int:
    ours, theirs = len(old), len(new)
    return _alike_for(
        min(ours, theirs) - start,
        lambda first, last: old[ours - last : ours - first] == new[theirs - last : theirs - first],
    )


def _alike_for(most: int, are_alike: Callable[[int, int], bool]) -> int:
    """Found in steps that halve, so that C does the comparing."""
    count, step = 0, 1 << 14
    while step:
        if count + step <= most and are_alike(count, count + step):
            count += step
        else:
            step //= 2
    return count
