"""The mark `{-# extended #-}`, with which a file above its header opts in to extended Cedille."""

from __future__ import annotations

import re

from cedille.syntax import tokens

MARK = "{-# extended #-}"

_mark = re.compile(r"\{-#\s*extended\s*#-\}")
_PIECE = rf"--[^\r\n]*|\{{-|{tokens.REFERENCE}|{tokens.WORD}"


def is_mark(comment: str) -> bool:
    return _mark.fullmatch(comment) is not None


def has_mark(text: str) -> bool:
    return find_mark(text) is not None


def find_mark(text: str) -> re.Match[str] | None:
    """It must be a comment of its own, and not a part of another."""
    if "{-#" not in text:
        return None
    position, piece = 0, re.compile(_PIECE)  # slow to compile, and most plain files never get here
    while (found := piece.search(text, position)) and found[0] != "module":
        if mark := _mark.match(text, found.start()):
            return mark
        try:
            position = tokens.comment_end(text, found.start()) if found[0] == "{-" else found.end()
        except tokens.UnclosedComment:
            break
    return None
