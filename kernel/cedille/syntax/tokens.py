"""Tokens, as Parsimonious expressions that skip the space and the nested comments after them."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from parsimonious.expressions import Expression

LETTER = "a-zA-Zα-ωΑ-Ω"
NAME_CHARACTER = rf"[{LETTER}0-9~#_'!-]"
WORD = rf"[{LETTER}]{NAME_CHARACTER}*+"
KIND_WORD = rf"𝒌{NAME_CHARACTER}*+"
KEYWORDS = (
    *("λ", "Λ", "Π", "ι", "β", "ς", "χ", "φ", "δ", "ρ", "θ", "μ", "μ'"),
    *("ε", "εl", "εr", "ε-", "εl-", "εr-"),
    *("module", "import", "as", "public", "data", "opaque", "open", "close"),
)
POLL_EVERY = 2_000  # characters or tokens

_GOES_ON = rf"[./][{LETTER}𝒌]"
_WORD_ENDS = rf"(?!{NAME_CHARACTER}|{_GOES_ON})"
_NOT_KEYWORD = rf"(?!(?:{'|'.join(KEYWORDS)}){_WORD_ENDS})"
NAME = rf"{_NOT_KEYWORD}{WORD}(?!{_GOES_ON})"
REFERENCE = rf"{_NOT_KEYWORD}(?:{WORD}[./](?=[{LETTER}𝒌]))*+(?:{WORD}|{KIND_WORD})"
_BLANK = r"(?:[\s\ufeff]++|--[^\r\n]*+)*+"
_skip_blank = re.compile(_BLANK).match
_comment_bracket = re.compile(r"\{-|-\}")


class UnclosedComment(Exception):
    def __init__(self, start: int) -> None:
        self.start = start


class TooDeep(Exception):
    def __init__(self, start: int) -> None:
        self.start = start


def comment_end(text: str, start: int) -> int:
    """The offset after the block comment that opens at `start`."""
    depth = 0
    for bracket in _comment_bracket.finditer(text, start):
        depth += 1 if bracket[0] == "{-" else -1
        if depth == 0:
            return bracket.end()
    raise UnclosedComment(start)


def skip_trivia(text: str, position: int) -> int:
    """The offset of the first token at or after `position`."""
    while True:
        blank = _skip_blank(text, position)
        assert blank is not None
        if not text.startswith("{-", blank.end()):
            return blank.end()
        position = comment_end(text, blank.end())


class Attempt:
    """The state of one parse. Parsimonious hands it to every expression as its `error`."""

    __slots__ = ("depth_left", "expected", "expr", "furthest", "next_poll", "origin", "poll", "pos")

    def __init__(self, origin: int, nesting: int, poll: Callable[[], None]) -> None:
        self.poll = poll
        self.next_poll = origin + POLL_EVERY
        self.origin = origin
        self.depth_left = nesting
        self.furthest = origin
        self.expected: list[str] = []
        # Out of reach, which turns off Parsimonious's own record of failures.
        self.pos = 1 << 62
        self.expr = None


class Lexeme:
    """A matched token, from `first` to `stop` in its declaration.

    `start` and `end` are for Parsimonious: offsets into the whole text that take in the trivia after it.
    """

    __slots__ = ("end", "first", "start", "stop", "text")

    def __init__(self, text: str, first: int, start: int, end: int) -> None:
        self.text = text
        self.first = first
        self.stop = first + len(text)
        self.start = start
        self.end = end


class Token(Expression):
    __slots__ = ("description", "find", "is_last")

    def __init__(self, pattern: str, description: str = "", *, is_last: bool = False) -> None:
        super().__init__()
        self.description = description
        self.is_last = is_last
        self.find = re.compile(f"({pattern})" + ("" if is_last else _BLANK)).match
        self.identity_tuple = (pattern, description)  # type: ignore[assignment]

    def match_core(self, text: str, pos: int, cache: Any, error: Any) -> Any:
        found = self.find(text, pos)
        if found is None:
            if pos > error.furthest:
                error.furthest = pos
                error.expected = [self.description]
            elif pos == error.furthest:
                error.expected.append(self.description)
            return None
        end = found.end()
        if text.startswith("{-", end) and not self.is_last:
            end = skip_trivia(text, end)
        return Lexeme(found[1], pos - error.origin, pos, end)

    def _as_rhs(self) -> str:
        return self.description


class Nested(Expression):
    """A rule through which the grammar recurses, counted against the nesting limit."""

    __slots__ = ("inner", "rule")
    inner: Expression

    def __init__(self, rule: str) -> None:
        super().__init__()
        self.rule = rule
        self.identity_tuple = (rule,)

    def match_core(self, text: str, pos: int, cache: Any, error: Any) -> Any:
        if error.depth_left <= 0:
            raise TooDeep(pos)
        if pos > error.next_poll:
            error.next_poll = pos + POLL_EVERY
            error.poll()
        error.depth_left -= 1
        node = self.inner.match_core(text, pos, cache, error)
        error.depth_left += 1
        return node

    def _as_rhs(self) -> str:
        return self.rule


def _words(*words: str) -> str:
    return rf"(?:{'|'.join(words)}){_WORD_ENDS}"


def literal(text: str) -> Token:
    if text == ".":
        return Token(r"\.(?![0-9])", "`.`")
    return Token(_words(text) if text in KEYWORDS else re.escape(text), f"`{text}`")


def named_tokens() -> dict[str, Expression]:
    """The tokens in capitals. Those with no description never show in a message."""
    return {
        "NAME": Token(NAME, "a name"),
        "BINDER": Token(rf"{NAME}|_", "a name"),
        "KIND_NAME": Token(KIND_WORD),
        "REFERENCE": Token(REFERENCE, "a name"),
        "PATH": Token(rf"(?:\.\.?/)*+{WORD}(?:\.{WORD}|/{NAME_CHARACTER}++)*+", "a module path"),
        "NUMBER": Token("[0-9]{1,9}(?![0-9])", "a number"),
        "PROJECTION": Token(r"\.[0-9]+"),
        "END": Token(r"\.(?![0-9])", "`.`", is_last=True),
        "COLON": Token("[◂:]", "`:`"),
        "ARROW": Token("[➔➾]", "an arrow"),
        "ERASED": Token("-"),
        "QUANTIFIER": Token(_words("[λΛΠι]") + "|∀"),
        "CHI_OR_DELTA": Token(_words("[χδ]")),
        "OPEN_OR_CLOSE": Token(_words("open", "close")),
        "PREFIX": Token(_words("ς", "ε[lr]?-?")),
        "CASE": Token(_words("σ", "μ'")),
        "STARTS_LAMBDA": Token("(?=[λΛ])"),
        # The rest only save time, by ruling out at one look what would fail token by token.
        "PLAIN_NAME": Token(rf"(?!σ){REFERENCE}(?!{_BLANK}(?:\.[0-9]|\{{-))"),
        "STARTS_OPEN": Token(r"(?=[λΛΠ∀ιρφχδθ\[{]|open|close)"),
        "STARTS_ARGUMENT": Token(rf"(?=[-·(\[●★𝒌{LETTER}])"),
    }
