"""Parsing one declaration, or one expression, with the grammar in grammar.peg."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from cedille.syntax import DEFAULT_NESTING, building, lookahead, peg, surface, tokens


@dataclass(eq=False)
class ParseFailure(Exception):
    """Offsets are into the text that was parsed. `code` is `syntax` or `limit`."""

    start: int
    end: int
    message: str
    code: str = "syntax"
    needs_mark: bool = False  # the declaration is extended Cedille, and the file is not
    misreadings: tuple[ParseFailure, ...] = ()  # each is the better one if the operator at it is not declared


@cache
def _grammar(extended: bool) -> Any:
    given: dict[str, lookahead.Predictive] = {
        "expression": lookahead.Nested("open_or_arrow"),
        "prefixed": lookahead.Nested("operand"),
        "guide_type": lookahead.Nested("guide_forms"),
    }
    source, actions = _read("grammar.peg"), building.ACTIONS
    if extended:
        from cedille.syntax import extended_building, extended_tokens  # a plain file loads none of it

        source, actions = source + _read("extended.peg"), extended_building.ACTIONS
        given |= extended_tokens.extended_tokens()
    named = {**tokens.named_tokens(extended=extended), **given}
    rules: Any = peg.Rules(source, named)
    for name, action in actions.items():
        rules[name].build = action
    return rules


def _read(name: str) -> str:
    with open(os.path.join(os.path.dirname(__file__), name), encoding="utf-8") as file:
        return file.read()


def _run(rule: str, text: str, attempt: lookahead.Attempt, extended: bool) -> Any:
    """The tree, or None. A declaration ends at its dot, and an expression must be all of the text."""
    tree = _grammar(extended)[rule].ways[attempt.ahead](text, attempt.end, defaultdict(dict), attempt)
    return tree if rule == "declaration" or attempt.end == len(text) else None


def _match(rule: str, text: str, origin: int, nesting: int, poll: Callable[[], None], extended: bool) -> Any:
    try:
        start = origin if rule == "declaration" else tokens.skip_trivia(text, origin)
        attempt = lookahead.Attempt(text, start, origin, nesting, poll, horizon=len(text) + 1)
        try:
            if tree := _run(rule, text, attempt, extended):
                return tree
            horizon = attempt.last_nested  # the failure is no earlier
        except lookahead.Backtracked:
            horizon = 0
        attempt = lookahead.Attempt(text, start, origin, nesting, poll, horizon)
        if tree := _run(rule, text, attempt, extended):
            return tree
    except tokens.UnclosedComment as comment:
        raise unclosed_comment(comment.start) from None
    except lookahead.TooDeep as deep:
        message = (
            f"this is nested more than {nesting:,} deep; "
            "raise the limit with --max-nesting or the setting cedille.maxNesting"
        )
        raise ParseFailure(deep.start, deep.start + 1, message, "limit") from None
    from cedille.syntax.messages import explain  # slow to import, and seldom needed

    is_declaration = rule == "declaration"
    raise ParseFailure(
        *explain(
            text, start, attempt.furthest, attempt.expected, is_declaration=is_declaration, extended=extended
        )
    )


def unclosed_comment(start: int) -> ParseFailure:
    return ParseFailure(start, start + 2, "this comment is never closed: each `{-` needs its own `-}`")


def parse_declaration(
    text: str,
    start: int = 0,
    nesting: int = DEFAULT_NESTING,
    poll: Callable[[], None] = lambda: None,
    *,
    extended: bool = False,
) -> surface.Declaration:
    """The declaration whose first token is at `start`; it is `end` code points long."""
    declaration: surface.Declaration = _match("declaration", text, start, nesting, poll, extended)
    return declaration


def parse_expression(text: str, nesting: int = DEFAULT_NESTING, *, extended: bool = False) -> surface.Node:
    """The term, type or kind that is all of `text`."""
    expression: surface.Node = _match("expression", text, 0, nesting, lambda: None, extended)
    return expression
