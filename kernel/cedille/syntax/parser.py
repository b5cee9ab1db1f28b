"""Parsing one declaration, or one expression, with the grammar in grammar.peg."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from parsimonious.expressions import Expression
from parsimonious.grammar import Grammar, RuleVisitor, rule_grammar

from cedille.syntax import building, surface, tokens
from cedille.syntax.messages import explain

DEFAULT_NESTING = 10_000


@dataclass(eq=False)
class ParseFailure(Exception):
    """Offsets are into the text that was parsed. `code` is `syntax` or `limit`."""

    start: int
    end: int
    message: str
    code: str = "syntax"


class _TokenRules(RuleVisitor):
    def visit_literal(self, node: Any, literal: Any) -> Any:
        return tokens.literal(literal[0].literal)


class _TokenGrammar(Grammar):
    def _expressions_from_rules(self, rules: str, custom_rules: dict[str, Expression]) -> Any:
        return _TokenRules(custom_rules).visit(rule_grammar.parse(rules))


@cache
def _grammar() -> Grammar:
    nested = {
        "expression": tokens.Nested("open_or_arrow"),
        "prefixed": tokens.Nested("operand"),
        "guide_type": tokens.Nested("guide_forms"),
    }
    rules = Path(__file__).with_name("grammar.peg").read_text(encoding="utf-8")
    grammar = _TokenGrammar(rules, **tokens.named_tokens(), **nested)
    for each in nested.values():
        each.inner = grammar[each.rule]
    return grammar


def _match(rule: str, text: str, start: int, attempt: tokens.Attempt, *, whole: bool) -> Any:
    nesting = attempt.depth_left
    expression: Any = _grammar()[rule]
    try:
        tree = expression.match_core(text, start, defaultdict(dict), attempt)
    except tokens.UnclosedComment as comment:
        raise unclosed_comment(comment.start) from None
    except tokens.TooDeep as deep:
        message = (
            f"this is nested more than {nesting:,} deep; "
            "raise the limit with --max-nesting or the setting cedille.maxNesting"
        )
        raise ParseFailure(deep.start, deep.start + 1, message, "limit") from None
    if tree is None or (whole and tree.end < len(text)):
        at_start = rule == "declaration" and attempt.furthest == start
        raise ParseFailure(*explain(text, attempt.furthest, attempt.expected, at_start=at_start))
    return building.build(tree)


def unclosed_comment(start: int) -> ParseFailure:
    return ParseFailure(start, start + 2, "this comment is never closed: each `{-` needs its own `-}`")


def parse_declaration(
    text: str, start: int = 0, nesting: int = DEFAULT_NESTING, poll: Callable[[], None] = lambda: None
) -> surface.Declaration:
    """The declaration whose first token is at `start`; it is `end` code points long."""
    attempt = tokens.Attempt(start, nesting, poll)
    declaration: surface.Declaration = _match("declaration", text, start, attempt, whole=False)
    return declaration


def parse_expression(text: str, nesting: int = DEFAULT_NESTING) -> surface.Node:
    """The term, type or kind that is all of `text`."""
    try:
        start = tokens.skip_trivia(text, 0)
    except tokens.UnclosedComment as comment:
        raise unclosed_comment(comment.start) from None
    return building.expression(
        _match("expression", text, start, tokens.Attempt(0, nesting, lambda: None), whole=True)
    )
