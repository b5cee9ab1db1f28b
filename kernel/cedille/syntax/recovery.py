"""After a syntax error: where the broken declaration ends, and what can be saved of it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from cedille.syntax import surface, tokens
from cedille.syntax.lookahead import POLL_EVERY
from cedille.syntax.parser import ParseFailure, parse_declaration

_token = re.compile(rf"{tokens.REFERENCE}|{tokens.WORD}|\{{\||\|\}}|.", re.S)
_declaration_start = re.compile(
    rf"(?:import|module|data|opaque)\s|{tokens.KIND_WORD}\s*[(=]|(?:{tokens.NAME}|_)\s*[◂:=]"
)
_line_break = re.compile(r"[\r\n]")
_CLOSERS = {"(": ")", "[": "]", "{": "}", "{|": "|}"}
# Tried in turn at the point where a half-typed declaration stops making sense.
_FILLERS = (
    *("", "●", ". ●", "_. ●", "- ●", "≃ ●", "➔ ●", ", ●", "{ }", "= ●", "● - ●", "● ≃ ●", "●. ●"),
    *("● = ●", ". ● = ●", "●. ● = ●"),
)
_LONGEST_REPAIR = 20_000


def scan(text: str, position: int) -> Iterator[re.Match[str]]:
    """The tokens from `position` on, roughly, up to the end or an unclosed comment."""
    try:
        while token := _token.match(text, tokens.skip_trivia(text, position)):
            yield token
            position = token.end()
    except tokens.UnclosedComment:
        return


def broken_end(text: str, start: int, failure: int, poll: Callable[[], None]) -> int:
    """The end of the last token before the next declaration, given a failure at offset `failure`.

    A declaration can start at the margin of the failing line or a later one, or after a later dot
    that cannot belong to a binder in a classifier.
    """
    end, after_dot = start, False
    in_body = text.startswith(("import", "module"), start)
    for count, token in enumerate(scan(text, start), 1):
        if count % POLL_EVERY == 0:
            poll()
        at = token.start()
        at_margin = at > start and text[at - 1] in "\r\n"
        if (
            (after_dot and at > failure)
            or (at_margin and (at >= failure or not _line_break.search(text, at, failure)))
        ) and _declaration_start.match(text, at):
            break
        in_body |= token[0] == "="
        end = token.end()
        after_dot = token[0] == "." and (in_body or text[end : end + 1] in "\r\n")
    return end


def last_token(text: str) -> int:
    """Where the last token of a declaration starts."""
    return max((token.start() for token in scan(text, 0)), default=0)


def repair(text: str, failure: int, nesting: int) -> surface.Declaration | None:
    """`text` up to `failure`, completed with holes, so that an editor can still answer inside it."""
    if failure > _LONGEST_REPAIR:
        return None
    kept = text[:failure]
    closers: list[str] = []
    for token in scan(kept, 0):
        if token[0] in _CLOSERS:
            closers.append(_CLOSERS[token[0]])
        elif token[0] in _CLOSERS.values() and closers:
            closers.pop()
    for closer in [*reversed(closers[-20:]), "."]:
        for filler in _FILLERS:
            attempt = f"{kept} {filler} {closer}"
            try:
                return parse_declaration(attempt, 0, nesting)
            except ParseFailure as still:
                if still.start >= len(attempt) and closer != ".":
                    kept = attempt
                    break
        else:
            return None
    return None


def names_defined(text: str) -> list[str]:
    """The names that a declaration which does not parse was probably meant to define."""
    words = [token[0] for token in scan(text[:_LONGEST_REPAIR], 0)]
    if words[:1] == ["data"] and len(words) > 1:
        constructors = [word for mark, word in pairwise(words) if mark in ("=", "|")]
        names = [words[1], *constructors]
        generated = [f"{prefix}/{words[1]}" for prefix in ("Is", "is", "to")]
    else:
        names, generated = (words[1:2] if words[:1] == ["opaque"] else words[:1]), []
    return [name for name in names if re.fullmatch(f"{tokens.NAME}|{tokens.KIND_WORD}", name)] + generated
