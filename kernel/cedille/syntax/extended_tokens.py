"""The tokens that only extended.peg has, and its looks ahead."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from cedille.syntax import tokens
from cedille.syntax.lookahead import Nested, Predictive, Way, fail

# Unicode 14's category Sm above ASCII, without ∀ ≃ →. It is listed, so that no Python reads a file otherwise.
_MATHEMATICAL = """
    AC B1 D7 F7 3F6 606-608 2044 2052 207A-207C 208A-208C 2118 2140-2144 214B 2190-2191 2193-2194 219A-219B
    21A0 21A3 21A6 21AE 21CE-21CF 21D2 21D4 21F4-21FF 2201-2242 2244-22FF 2320-2321 237C 239B-23B3 23DC-23E1
    25B7 25C1 25F8-25FF 266F 27C0-27C4 27C7-27E5 27F0-27FF 2900-2982 2999-29D7 29DC-29FB 29FE-2AFF 2B30-2B44
    2B47-2B4C FB29 FE62 FE64-FE66 FF0B FF1C-FF1E FF5C FF5E FFE2 FFE9-FFEC 1D6C1 1D6DB 1D6FB 1D715 1D735 1D74F
    1D76F 1D789 1D7A9 1D7C3 1EEF0-1EEF1
"""
_RANGES = [[int(bound, 16) for bound in each.split("-")] for each in _MATHEMATICAL.split()]
SYMBOLS = "+*^%" + "".join([chr(code) for bounds in _RANGES for code in range(bounds[0], bounds[-1] + 1)])
SYMBOL = "[+*^%" + "".join(["-".join(map(chr, bounds)) for bounds in _RANGES]) + "]"
OPERATOR = rf"(?<=\s){SYMBOL}+(?=\s)"

_BINDERS = frozenset("λΛΠ∀ιμ@")
_in_braces = re.compile(
    rf"{tokens.WORD}(?:[./]{tokens.WORD})*|--[^\r\n]*|\{{-|[{{}}∀@]|≃⟨?|\.(?![0-9𝒌])"
).search
_in_a_pattern = re.compile(rf"(?>(?:{tokens.WORD}|--[^\r\n]*|[^\[\]{{}},=:◂])*)").match
_symbol = re.compile(SYMBOL).match
_binder = re.compile(rf"{tokens.WORD}|_").match


class _Ahead(Predictive):
    """Takes no text. It spares the parser from reading an expression twice, and never shows in a message."""

    def __init__(self, starts: str, test: Callable[[str, int, dict[int, bool]], object]) -> None:
        super().__init__()
        self._starts, self._test = frozenset(starts), test

    def way(self, ahead: str) -> Way:
        return self.match_core if ahead in self._starts else fail

    def match_core(self, text: str, pos: int, cache: Any, attempt: Any) -> Any:
        return [] if text[pos : pos + 1] in self._starts and self._test(text, pos, cache[id(self)]) else None


def _is_equation(text: str, start: int, known: dict[int, bool]) -> bool:
    """Whether these braces have a `≃` of their own. One scan settles all the braces inside them too.

    If they are never closed, it stops at a dot that no binder can have: a parse gets no further either.
    """
    opened, position, binders = list[int](), start, 0
    while (opened or start not in known) and binders >= 0 and (token := _in_braces(text, position)):
        position = token.end()
        binders += (token[0] in _BINDERS) - (token[0] == ".")
        if token[0] == "{-":
            position = tokens.comment_end(text, token.start())
        elif token[0] == "{":
            opened.append(token.start())
            known[token.start()] = False
        elif token[0] == "}":
            opened.pop()
        elif token[0] == "≃":
            known[opened[-1]] = True
    return known[start]


def _is_infix(text: str, start: int) -> bool:
    binder = _binder(text, start)
    return binder is not None and _symbol(text, tokens.skip_trivia(text, binder.end())) is not None


def _binds_a_pattern(text: str, bracket: int) -> bool:
    position = bracket + 1
    while (found := _in_a_pattern(text, position)) and text.startswith("{-", found.end()):
        position = tokens.comment_end(text, found.end())
    return found is not None and text.startswith("=", found.end())


def extended_tokens() -> dict[str, Predictive]:
    return {
        "nested_pattern": Nested("infix_pattern"),
        "prefixed": Nested("operand_or_chain"),
        "OPERATOR": tokens.Token(SYMBOLS, OPERATOR),
        "NEW_OPERATOR": tokens.Token(SYMBOLS, OPERATOR, "an operator between spaces"),
        "LEVEL": tokens.Token("0123456789", "[0-9](?![0-9])", "a level from 0 to 9"),
        "INFIX": tokens.words("infix", "infixl", "infixr"),
        "VARIABLE": tokens.words("variable"),
        "AND": tokens.one_of("&"),
        "STEP": tokens.Token("≃", "≃⟨"),
        "AN_EQUATION": _Ahead("{", _is_equation),
        "AN_INFIX_CASE": _Ahead(tokens.LETTERS + "_", lambda text, start, _: _is_infix(text, start)),
        "A_PATTERN_LET": _Ahead("[", lambda text, start, _: _binds_a_pattern(text, start)),
    }
