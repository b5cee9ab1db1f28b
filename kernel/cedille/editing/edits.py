"""Edits to a text, and what the text around them asks of their layout."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from cedille.analysis.cursor import Span
from cedille.analysis.lexical import comments
from cedille.project.lines import LINE_END
from cedille.syntax import tokens
from cedille.syntax.document import common_ends
from cedille.writing.formatting import layout
from cedille.writing.formatting.gaps import Edit as Edit

_joins_a_name = re.compile(rf"{tokens.NAME_CHARACTER}|\.")
_rest_of_line = re.compile(r"[ \t]*(?:--[^\r\n]*)?(?=[\r\n]|\Z)")


def edited(text: str, edits: Iterable[Edit]) -> str:
    """The edits may come in any order. Insertions at one place stay in their order."""
    return layout.edited(text, sorted(edits, key=lambda each: each.start))


def outermost(edits: Iterable[Edit]) -> list[Edit]:
    """In order, without those that start inside another."""
    kept: list[Edit] = []
    for edit in sorted(edits, key=lambda each: (each.start, -each.end)):
        if not kept or kept[-1].end <= edit.start:
            kept.append(edit)
    return kept


def difference(old: str, new: str) -> Edit:
    """The shortest edit that makes one of the other."""
    prefix, suffix = common_ends(old, new)
    return Edit(prefix, len(old) - suffix, new[prefix : len(new) - suffix])


def moved(edits: Sequence[Edit], start: int, end: int) -> Span:
    """Where a span is after `edits`. It takes in what is inserted at its start."""

    def shifted(offset: int) -> int:
        before = [edit for edit in edits if edit.start < offset and edit.end <= offset]
        return offset + sum(len(edit.text) - (edit.end - edit.start) for edit in before)

    return shifted(start), shifted(end)


def line_ending(text: str, offset: int = 0) -> str:
    """The first after `offset`, or else the first of all."""
    found = LINE_END.search(text, offset) or LINE_END.search(text)
    return found[0] if found else "\n"


def end_of_line(text: str, offset: int) -> int | None:
    """Where the line ends, if nothing but a comment follows `offset` on it."""
    rest = _rest_of_line.match(text, offset)
    return rest.end() if rest else None


def comments_between(text: str, start: int, end: int, line_break: str) -> str:
    """Each after a space, or after `line_break` if it was on a later line. A line must end after them."""
    kept = ""
    for first, last in comments(text, start, end):
        kept += (line_break if LINE_END.search(text, start, first) else " ") + text[first:last]
        start = last
    return kept


def apart(before: str) -> str:
    """A space, if a name written after `before` would join its last token."""
    return " " if _joins_a_name.match(before.rstrip("-")[-1:]) else ""
