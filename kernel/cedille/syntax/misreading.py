"""Foreign notation that extended Cedille reads as an operator, such as the `≡` of `{a ≡ b}`.

It is foreign only if nobody has declared that operator, which the parser cannot know. So a failure carries
each such explanation, and the checker chooses.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from cedille.syntax import foreign, messages, recovery
from cedille.syntax.extended_tokens import SYMBOL
from cedille.syntax.parser import ParseFailure

_NATIVE = {typo: native for native, typos in foreign.SYMBOLS.items() for typo in typos}
_operator = re.compile(f"(?<!{SYMBOL}){SYMBOL}+").match
_ends_an_operand = re.compile(r"[\w)']\s*$").search
_MOST_TRIED = 3


def misreadings(
    text: str, failure: int, failure_in: Callable[[str], int | None], *, extended: bool
) -> Iterator[ParseFailure]:
    """One for each symbol near `failure` with whose Cedille spelling the parse would get further."""
    for symbol in _suspects(text, failure) if extended else filter(None, [_operator(text, failure)]):
        (start, end), native = symbol.span(), _NATIVE.get(symbol[0])
        before = text[max(0, start - 200) : start]
        if native is None or (native == "★" and _ends_an_operand(before)):
            continue
        spellings = (native, "➔", ".") if native in "➔➾" else (native,)
        stops = (failure_in(text[:start] + each + text[end:]) for each in spellings)
        is_certain = start == failure and (native == "≃" or not extended)
        if is_certain or any(stop is None or stop > max(failure, start) for stop in stops):
            yield ParseFailure(start, end, messages.instead(before, native, symbol[0], extended))


def _suspects(text: str, failure: int) -> list[re.Match[str]]:
    """The last of each foreign symbol up to `failure`, nearest first. Braces that stand there count too."""
    stop = text.find("}", failure) if text.startswith("{", failure) else failure
    last: dict[str, re.Match[str]] = {}
    for token in recovery.scan(text[: max(stop, failure) + 1], 0):
        if token[0] in _NATIVE and (symbol := _operator(text, token.start())) and symbol[0] == token[0]:
            last[symbol[0]] = symbol
    return sorted(last.values(), key=lambda symbol: -symbol.start())[:_MOST_TRIED]
