"""The comments in a stretch of text that is not kept."""

from __future__ import annotations

import re
from collections.abc import Iterator

from cedille.syntax import tokens

_comment_or_name = re.compile(rf"--[^\r\n]*|\{{-|{tokens.REFERENCE}")


def _spans(text: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    while found := _comment_or_name.search(text, start, end):
        start = tokens.comment_end(text, found.start()) if found[0] == "{-" else found.end()
        if found[0].startswith(("--", "{-")):
            yield found.start(), start


def comments(text: str, start: int, end: int) -> list[str]:
    return [text[first:last] for first, last in _spans(text, start, end)]


def only_comments(text: str, start: int, end: int) -> str:
    """Those on the first line stay on it, and each other gets a line. A line end must follow."""
    return "".join(
        ("\n  " if "\n" in text[start:first] else " ") + text[first:last]
        for first, last in _spans(text, start, end)
    )
