"""Cedille's symbols: what each means, and how to type it."""

from __future__ import annotations

import json
import re
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from cedille.analysis.cursor import Span
from cedille.project.module import Module
from cedille.syntax import surface, tokens

_token = re.compile(rf"{tokens.WORD}|{tokens.KIND_WORD}|.", re.S)
_abbreviation = re.compile(r"\\(?:[A-Za-z]*|[-.=])\Z")
_LONGEST_ABBREVIATION = 20


@dataclass(frozen=True, slots=True)
class Symbol:
    """`rule` is Markdown."""

    symbol: str
    abbreviations: list[str]
    name: str
    rule: str


@cache
def symbols() -> dict[str, Symbol]:
    table = json.loads(files("cedille.analysis").joinpath("symbols.json").read_text(encoding="utf-8"))
    return {row["symbol"]: Symbol(**row) for row in table}


def token_at(module: Module, offset: int) -> tuple[int, str] | None:
    """The start and the text of the word or mark at `offset`, or of the comments and space around it."""
    unit = module.unit_at(offset)
    if unit is None:
        return None
    text, base, start = unit.piece.text, module.start_of(unit), 0
    while found := _token.match(text, start):
        try:
            end = tokens.skip_trivia(text, start)
        except tokens.UnclosedComment:
            end = len(text)
        end = end if end > start else found.end()
        if offset < base + end:
            return base + start, text[start:end]
        start = end
    return None


def is_in_comment(module: Module, offset: int) -> bool:
    token = token_at(module, offset)
    return token is not None and token[1].lstrip().startswith(("--", "{-")) and offset > token[0]


def symbol_at(module: Module, offset: int) -> tuple[Span, Symbol] | None:
    """A letter in a name is no symbol, except the `𝒌` that starts one."""
    token = token_at(module, offset)
    if token is None:
        return None
    start, text = token
    symbol = symbols().get(text[0])
    if text[0] == surface.KIND_MARK and offset == start:
        text = text[0]
    if symbol is None or (len(text) > 1 and text not in tokens.KEYWORDS):
        return None
    return (start, start + len(text)), symbol


def abbreviation_before(text: str, offset: int) -> Span | None:
    """A backslash and what has been typed after it, ending at `offset`."""
    found = _abbreviation.search(text, max(0, offset - _LONGEST_ABBREVIATION), offset)
    return found.span() if found else None
