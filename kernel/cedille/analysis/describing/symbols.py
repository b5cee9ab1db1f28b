"""Cedille's symbols: what each means, and how to type it."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from cedille.analysis.cursor import Span
from cedille.analysis.lexical import lexemes
from cedille.project.module import Module
from cedille.syntax import surface, tokens

_abbreviation = re.compile(r"\\[^\s\\]*\Z")
_LONGEST_ABBREVIATION = 40


@dataclass(frozen=True, slots=True)
class Symbol:
    """`borrowed` has its names in Lean and Agda. `rule` is Markdown, or empty if Cedille has none."""

    symbol: str
    abbreviations: list[str]
    borrowed: list[str]
    name: str = ""
    rule: str = ""


@cache
def _table() -> list[Symbol]:
    rows = json.loads(files(__package__).joinpath("symbols.json").read_text(encoding="utf-8"))
    return [Symbol(**row) for row in rows]


@cache
def symbols() -> dict[str, Symbol]:
    """Those that mean something in Cedille."""
    return {row.symbol: row for row in _table() if row.rule}


def symbol_at(module: Module, offset: int) -> tuple[Span, Symbol] | None:
    """A letter in a name is no symbol, except the `𝒌` that starts a word."""
    unit = module.unit_at(offset)
    if unit is None:
        return None
    base = module.start_of(unit)
    token = next((each for each in lexemes(unit.piece.text) if offset < base + each.end), None)
    if token is None or offset < base + token.start:
        return None
    start, text = base + token.start, token.text
    if module.text[offset] == surface.KIND_MARK:
        start, text = offset, surface.KIND_MARK
    symbol = symbols().get(text[0])
    if symbol is None or (len(text) > 1 and text not in tokens.KEYWORDS):
        return None
    return (start, start + len(text)), symbol


def abbreviations(custom: Mapping[str, str]) -> dict[str, str]:
    """What each abbreviation gives. The user's own win."""
    return {name: row.symbol for row in _table() for name in row.abbreviations + row.borrowed} | dict(custom)


def abbreviation_before(text: str, offset: int, names: Iterable[str]) -> Span | None:
    """A backslash and what follows it up to `offset`: a word, or the start of one of `names`."""
    found = _abbreviation.search(text, max(0, offset - _LONGEST_ABBREVIATION), offset)
    if found is None:
        return None
    typed = found[0][1:]
    return found.span() if typed.isalpha() or any(name.startswith(typed) for name in names) else None
