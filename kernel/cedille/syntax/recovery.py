"""After a syntax error: where the broken declaration ends, and what can be saved of it."""

from __future__ import annotations

import re
from bisect import bisect_left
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
_CLAUSE_FILLERS = ("_", "_ ➔ ●", "● { }")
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


def repair(text: str, failure: int, nesting: int, extended: bool) -> tuple[surface.Declaration | None, int]:
    """A tree in which an editor can still answer, and the offset up to which it follows `text`.

    Each empty case gets a hole of no width. At any other failure the rest is dropped, and made up.
    """
    gaps = _empty_cases(text[:_LONGEST_REPAIR], extended)
    if failure not in gaps:
        return _completed(text, failure, nesting, extended), failure
    places = list(gaps.values())
    filled = "●".join(text[start:end] for start, end in pairwise([0, *places, len(text)]))
    added = [place + count for count, place in enumerate(places)]
    tree: surface.Declaration | None
    try:
        tree, reach = parse_declaration(filled, 0, nesting, extended=extended), len(filled)
    except ParseFailure as later:
        tree, reach = _completed(filled, later.start, nesting, extended), later.start
    if tree is None:
        return _completed(text, failure, nesting, extended), failure
    # What is made up lies past the holes that were dropped with the rest.
    del added[bisect_left(added, reach) :]
    for node in set(surface.walk(tree)):
        node.start -= bisect_left(added, node.start)
        node.end -= bisect_left(added, node.end)
    return tree, reach - len(added)


def first_empty_case(tree: surface.Declaration) -> surface.Case | surface.Clause | None:
    cases = [node for node in surface.walk(tree) if isinstance(node, surface.Case | surface.Clause)]
    empty = [case for case in cases if case.body.start == case.body.end]
    return min(empty, key=lambda case: case.end, default=None)


def _empty_cases(text: str, extended: bool) -> dict[int, int]:
    """For each end of a case that follows an arrow, where the body between them would be typed."""
    ends = ("|", "}", ".") if extended else ("|", "}")
    return {
        after.start(): arrow.end() + text.startswith(" ", arrow.end())
        for arrow, after in pairwise(scan(text, 0))
        if arrow[0] == "➔" and after[0] in ends
    }


def _completed(text: str, failure: int, nesting: int, extended: bool) -> surface.Declaration | None:
    """`text` up to `failure`, completed with holes."""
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
        for filler in _FILLERS + _CLAUSE_FILLERS * extended:
            attempt = f"{kept} {filler} {closer}"
            try:
                return _evened(parse_declaration(attempt, 0, nesting, extended=extended), failure)
            except ParseFailure as still:
                if still.start >= len(attempt) and closer != ".":
                    kept = attempt
                    break
        else:
            return None
    return None


def _evened(tree: surface.Declaration, failure: int) -> surface.Declaration:
    """A clause that breaks off among its patterns gets a `_` for each that it lacks."""
    for node in surface.walk(tree):
        if isinstance(node, surface.Clauses | surface.Split) and node.clauses:
            last = node.clauses[-1]
            wanted = node.subjects if isinstance(node, surface.Split) else node.clauses[0].patterns
            if (at := last.body.start - 1) > failure:
                last.patterns += [surface.Name(at, at + 1, "_") for _ in wanted[len(last.patterns) :]]
    return tree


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
