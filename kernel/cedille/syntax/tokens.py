"""Tokens, as Parsimonious expressions that skip the space and the nested comments after them."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from functools import cached_property
from typing import Any

from cedille.syntax.lookahead import Predictive, Way, fail
from cedille.syntax.surface import Name

_LETTER_RANGES = (("a", "z"), ("A", "Z"), ("α", "ω"), ("Α", "Ω"))
LETTER = "".join(f"{first}-{last}" for first, last in _LETTER_RANGES)
NAME_CHARACTER = rf"[{LETTER}0-9~#_'!-]"
WORD = rf"[{LETTER}]{NAME_CHARACTER}*+"
KIND_WORD = rf"𝒌{NAME_CHARACTER}*+"
KEYWORDS = (
    *("λ", "Λ", "Π", "ι", "β", "ς", "χ", "φ", "δ", "ρ", "θ", "μ", "μ'"),
    *("ε", "εl", "εr", "ε-", "εl-", "εr-"),
    *("module", "import", "as", "public", "data", "opaque", "open", "close"),
)

LETTERS = "".join(chr(code) for first, last in _LETTER_RANGES for code in range(ord(first), ord(last) + 1))
_DIGITS = "0123456789"
_GOES_ON = rf"[./][{LETTER}𝒌]"
_WORD_ENDS = rf"(?!{NAME_CHARACTER}|{_GOES_ON})"
_NOT_KEYWORD = rf"(?!(?:{'|'.join(KEYWORDS)}){_WORD_ENDS})"
NAME = rf"{_NOT_KEYWORD}{WORD}(?!{_GOES_ON})"
# `(?>(?:…)*)` stands for a possessive repeat of a group, which `re` gets wrong before Python 3.11.5.
REFERENCE = rf"{_NOT_KEYWORD}(?>(?:{WORD}[./](?=[{LETTER}𝒌]))*)(?:{WORD}|{KIND_WORD})"
_BLANK = r"[\s\ufeff]*+(?>(?=--)(?:--[^\r\n]*+[\s\ufeff]*+)+|)"  # the look ahead saves time
_skip_blank = re.compile(_BLANK).match
_comment_bracket = re.compile(r"\{-|-\}")


class UnclosedComment(Exception):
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


class Token(Predictive):
    """`starts` has each character that `pattern` can start with.

    Gives what `build` makes of its span in the declaration and its text: a `Name`, even for punctuation.
    With `texts` it matches only those, so that many tokens can share a pattern, which is slow to compile.
    """

    def __init__(self, starts: str, pattern: str, description: str = "", *, is_last: bool = False) -> None:
        super().__init__()
        self.starts = frozenset(starts)
        self.texts: frozenset[str] | None = None
        self.description = description
        self.is_last = is_last
        self.build: Callable[[int, int, str], Any] = Name
        self._pattern = pattern

    @cached_property
    def find(self) -> Callable[[str, int], re.Match[str] | None]:
        """Compiled when first tried: a small check needs few of the tokens."""
        return re.compile(f"({self._pattern})" + ("" if self.is_last else _BLANK)).match

    def way(self, ahead: str) -> Way:
        return self.match_core if ahead in self.starts else fail

    def match_core(self, text: str, pos: int, cache: Any, attempt: Any) -> Any:
        found = self.find(text, pos)
        if found is None or (self.texts is not None and found[1] not in self.texts):
            if pos > attempt.furthest:
                attempt.furthest = pos
                attempt.expected = [self.description]
            elif pos == attempt.furthest:
                attempt.expected.append(self.description)
            return None
        end = found.end()
        ahead = text[end : end + 1]
        if ahead == "{" and text.startswith("{-", end) and not self.is_last:
            end = skip_trivia(text, end)
            ahead = text[end : end + 1]
        attempt.end = end
        attempt.ahead = ahead if end < attempt.horizon else None
        word, start = found[1], pos - attempt.origin
        return self.build(start, start + len(word), word)

    def _as_rhs(self) -> str:
        return self.description


def _among(texts: Collection[str], pattern: str, description: str = "") -> Token:
    token = Token("".join(text[0] for text in texts), pattern, description)
    token.texts = frozenset(texts)
    return token


def words(*texts: str, description: str = "") -> Token:
    return _among(texts, rf"{WORD}(?!{_GOES_ON})|∀", description)


def one_of(characters: str, description: str = "") -> Token:
    return _among(characters, ".", description)


def _guard(characters: str) -> Token:
    return Token(characters, f"[{re.escape(characters)}]")


def literal(text: str) -> Token:
    if text == ".":
        return Token(".", r"\.(?![0-9])", "`.`")
    if text in KEYWORDS:
        return words(text, description=f"`{text}`")
    return _among([text], "." * len(text), f"`{text}`")


def named_tokens(*, extended: bool = False) -> dict[str, Token]:
    """The tokens in capitals. Those with no description never show in a message."""
    path = rf"(?>(?:\.\.?/)*){WORD}(?>(?:\.{WORD}|/{NAME_CHARACTER}++)*)"
    plain_name = rf"(?!σ){REFERENCE}(?!{_BLANK}(?:\.[0-9]|\{{-))"
    numeral = rf"[0-9]++(?![{LETTER}])"
    return {
        "NAME": Token(LETTERS, NAME, "a name"),
        "BINDER": Token(LETTERS + "_", rf"{NAME}|_", "a name"),
        "KIND_NAME": Token("𝒌", KIND_WORD),
        "REFERENCE": Token(LETTERS + "𝒌", REFERENCE, "a name"),
        "PATH": Token(LETTERS + ".", path, "a module path"),
        "NUMERAL": Token(_DIGITS, numeral),
        "NUMERAL_PATTERN": Token(_DIGITS, numeral, "a pattern"),
        "NUMBER": Token(_DIGITS, "[0-9]{1,9}(?![0-9])", "a number"),
        "PROJECTION": Token(".", r"\.[0-9]+"),
        "END": Token(".", r"\.(?![0-9])", "`.`", is_last=True),
        "COLON": one_of("◂:", "`:`"),
        "ARROW": one_of("➔➾", "an arrow"),
        "ERASED": one_of("-"),
        "QUANTIFIER": words(*"λΛΠι∀"),
        "CHI_OR_DELTA": words("χ", "δ"),
        "OPEN_OR_CLOSE": words("open", "close"),
        "PREFIX": words("ς", *(word for word in KEYWORDS if word[0] == "ε")),
        "CASE": words("σ", "μ'"),
        # These two only save time: a name that is no `σ`, and has no projection after it.
        "PLAIN_NAME": Token(LETTERS + "𝒌", plain_name),
        "PLAIN_ARGUMENT": Token(LETTERS + "𝒌", plain_name),
        # Guards, which take no text. They keep the lists of what was expected short.
        "STARTS_LAMBDA": _guard("λΛ"),
        "STARTS_OPEN": Token("λΛΠ∀ιρφχδθ[{oc", r"[λΛΠ∀ιρφχδθ\[{]|open|close"),
        "STARTS_ARGUMENT": _guard(LETTERS + "-·([●★𝒌" + _DIGITS * extended),
    }
