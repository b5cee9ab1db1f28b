"""After a syntax error: where the broken declaration ends, and what can be saved of it."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import pairwise, takewhile

from cedille.syntax import generated, surface, tokens
from cedille.syntax.lookahead import POLL_EVERY
from cedille.syntax.parser import ParseFailure, parse_declaration

_token = re.compile(rf"{tokens.REFERENCE}|{tokens.WORD}|\{{\||\|\}}|.", re.S)
_declaration_start = re.compile(
    rf"(?:import|module|data|opaque)\s|{tokens.KIND_WORD}\s*[(=]|(?:{tokens.NAME}|_)\s*[◂:=]"
    rf"|variable(?:[ \t]+(?:{tokens.WORD}|_))+[ \t]*[◂:]|infix[lr]?[ \t]+[0-9]+[ \t]+[^\w\s]+[ \t]+="
)
_start_at_the_margin = re.compile(r"(?:variable|infix[lr]?)[ \t]")
_is_name = re.compile(f"{tokens.NAME}|{tokens.KIND_WORD}").fullmatch
_line_break = re.compile(r"[\r\n]")
_CLOSERS = {"(": ")", "[": "]", "{": "}", "{|": "|}", "⟨": "⟩"}
# Tried in turn at the point where a half-typed declaration stops making sense.
_FILLERS = (
    *("", "●", ". ●", "_. ●", "- ●", "≃ ●", "➔ ●", ", ●", "{ }", "= ●", "● - ●", "● ≃ ●", "●. ●"),
    *("● = ●", ". ● = ●", "●. ● = ●", "●, ●", "_. ● { }", ". ● { }"),
)
_EXTENDED_FILLERS = ("_", "_ ➔ ●", "● { }", ": ●", "_: ●", "=", "● =", ": ● =")
_MEMBER_FILLERS = ("", "| _ ➔ ●", "● | _ ➔ ●", ": ● | _ ➔ ●")  # what `&` joins must have clauses
_LONGEST_REPAIR = 20_000
_MOST_CLOSERS = 20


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
        at_margin = at_margin and (at >= failure or not _line_break.search(text, at, failure))
        may_start = at_margin or (after_dot and at > failure)
        if (may_start and _declaration_start.match(text, at)) or (
            at_margin and _start_at_the_margin.match(text, at)
        ):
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

    Each empty case gets a hole of no width. At any other failure the rest is dropped, and made up,
    but for the later members of an `&`.
    """
    if extended and text.startswith(".", failure) and text.find("&", failure) >= 0:
        with suppress(ParseFailure):  # a dot before an `&`
            joined = f"{text[:failure]} {text[failure + 1 :]}"
            return parse_declaration(joined, 0, nesting, extended=True), len(text)
    gaps = _empty_cases(text[:_LONGEST_REPAIR], extended)
    if failure not in gaps:
        tree = _with_later_members(text, failure, nesting) if extended else None
        return tree or _completed(text, failure, nesting, extended), failure
    places = list(gaps.values())
    filled = "●".join(text[start:end] for start, end in pairwise([0, *places, len(text)]))
    added = [place + count for count, place in enumerate(places)]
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
    ends = ("|", "}", ".", "]", "&") if extended else ("|", "}")
    return {
        after.start(): arrow.end() + text.startswith(" ", arrow.end())
        for arrow, after in pairwise(scan(text, 0))
        if arrow[0] == "➔" and after[0] in ends
    }


def _with_later_members(text: str, failure: int, nesting: int) -> surface.Declaration | None:
    """None unless an `&` follows the failure, and all is well from there. What is made up ends with it."""
    joint = next((each.start() for each in scan(text[:_LONGEST_REPAIR], failure) if each[0] == "&"), None)
    tree = None if joint is None else _completed(text, failure, nesting, True, text[joint:])
    if joint is None or not isinstance(tree, surface.Mutual):
        return None
    shift = tree.end - len(text)
    for node in set(surface.walk(tree)):
        node.start, node.end = [
            at - shift if at > joint + shift else min(at, joint + 1) for at in (node.start, node.end)
        ]
    return tree


def _completed(
    text: str, failure: int, nesting: int, extended: bool, ending: str = "."
) -> surface.Declaration | None:
    """`text` up to `failure`, completed with holes and the `ending`."""
    if failure > _LONGEST_REPAIR:
        return None
    spare = "[&|]" if text.startswith("data") else "&"  # what follows these has a name, which no hole can be
    kept = re.sub(rf"{spare}(?=\s*\Z)", " ", text[:failure])
    closers: list[str] = []
    fillers = _FILLERS + _EXTENDED_FILLERS * extended
    for token in scan(kept + ending[0], 0):
        if token[0] == "&":
            fillers = _MEMBER_FILLERS + _FILLERS + _EXTENDED_FILLERS
        elif token[0] in _CLOSERS:
            closers.append(_CLOSERS[token[0]])
        elif token[0] in _CLOSERS.values() and closers:
            closers.pop()
    if len(closers) > _MOST_CLOSERS:
        return None
    for closer in [*reversed(closers), ending]:
        for filler in fillers:
            attempt = f"{kept} {filler} {closer}"
            try:
                tree = parse_declaration(attempt, 0, nesting, extended=extended)
                return _evened(tree, failure) if ending == "." or tree.end == len(attempt) else None
            except ParseFailure as still:
                if still.start >= len(attempt) and closer != ending:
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
    """The names that a declaration which does not parse was probably meant to define, as a scope has them."""
    words = [token[0] for token in scan(text[:_LONGEST_REPAIR], 0)]
    first, heading = "".join(words[:1]), list(takewhile(lambda word: word not in (":", "◂", "="), words[1:]))
    if first == "variable" and heading and not {"=", "|"} & set(words[: len(heading) + 2]):
        return [surface.VARIABLE_MARK + word for word in heading if _is_name(word)]
    if first in ("infix", "infixl", "infixr") and heading:
        from cedille.syntax.extended_tokens import SYMBOL  # a plain file loads none of it

        if operator := re.search(f"{SYMBOL}+", "".join(heading)):
            return [operator[0]]
    is_data = first == "data"
    words = ["&", *(word for word in words if word not in ("data", "opaque"))]
    members = [word for mark, word in pairwise(words) if mark == "&" and _is_name(word)]
    names = [*members, *filter(_is_name, _constructors_and_fields(words) if is_data else ())]
    if members[1:]:
        return [*names, *generated.shared_names(members[0], is_data=is_data), *map(generated.tag, members)]
    return names + [f"{prefix}/{name}" for name in members if is_data for prefix in ("Is", "is", "to")]


def _constructors_and_fields(words: list[str]) -> Iterator[str]:
    in_record, in_type, depth = False, False, 0
    for mark, word in pairwise(words):
        if mark in ("=", "|", "&"):
            in_record, in_type, depth = mark != "&", False, 0
            yield word * in_record
        elif word in _CLOSERS:
            in_type &= depth > 0
            depth += 1
        elif word in _CLOSERS.values():
            depth -= 1
        elif word in (":", "◂"):
            in_record, in_type = in_record and depth > 0, True
        elif in_record and depth == 1 and not in_type:
            yield word
