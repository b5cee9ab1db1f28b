"""Where a line starts in the formatter's layout. It goes by tokens, as the declaration is half typed."""

from __future__ import annotations

import re
from bisect import bisect_left
from dataclasses import dataclass

from cedille.syntax import recovery, tokens
from cedille.syntax.document import Document
from cedille.syntax.extended_tokens import SYMBOLS

_CLAUSE, _BODY = 2, 4
_OPENERS, _CLOSERS = ("(", "[", "{", "{|", "⟨"), (")", "]", "}", "|}", "⟩")
_BINDERS, _MATCHES = ("λ", "Λ", "Π", "∀", "ι", "μ"), ("μ", "μ'", "σ")
_UNFINISHED = (".", "➔", "➾", "◂", ":", "≃", *SYMBOLS)
_guide = re.compile(rf"@\s*(?:{tokens.NAME}|_)\s*\.(?![0-9])")
_blank = re.compile(r"[ \t]*")
_closer_below = re.compile(r"(?:\| ?)?(?:\r\n?|\n)([ \t]*)\}")
# A bar that Enter supplied gives way to one that is typed, and to the closing brace.
_spare_bar = re.compile(r"\|[ \t]*(?=\||(?<=[ \t])\})")


@dataclass(slots=True)
class _Level:
    """The declaration, or an open bracket. `edge` is the column of its bars and its closer."""

    edge: int
    column: int
    has_cases: bool = False
    binders: int = 0
    match_column: int | None = None  # of a match whose brace is still to come
    taken: int = 0  # tokens, in this level alone
    awaits_clauses: bool = False  # in the type of a local definition
    has_steps: bool = False
    in_fields: bool = False  # in a constructor that has no colon


@dataclass(slots=True)
class OpenLevels:
    """What is open after some of a declaration's tokens. Between declarations, there are no `levels`."""

    levels: list[_Level]
    first: str = ""
    last: str = ""
    in_body: bool = False

    @property
    def starts_cases(self) -> bool:
        return self.last == "{" and self.levels[-1].has_cases

    def column(self, ahead: str) -> int:
        """Of a line that starts here with the character `ahead`, or is empty."""
        if not self.levels or ahead == "&":
            return 0
        level = self.levels[-1]
        is_whole = self.last not in (*_UNFINISHED, "-", "=", *_BINDERS)
        if level.has_steps and self.last == "⟩":
            return level.edge + _BODY
        if level.in_fields and self.last not in ("=", "|") and ahead in ("", "("):
            return level.edge + _BODY
        if (level.has_steps and ahead in ("", "≃")) or (level.awaits_clauses and ahead in ("|", "=")):
            return level.edge + _CLAUSE
        if ahead in _CLOSERS or (level.has_cases and (ahead == "|" or (is_whole and not ahead))):
            return level.edge
        if (
            len(self.levels) == 1
            and not self.in_body
            and (ahead in ("=", "◂", ":", "|") or (is_whole and not ahead))
        ):
            return _CLAUSE
        return _CLAUSE if self.first == "data" and self.last == "=" else level.column

    def take(self, token: re.Match[str]) -> None:
        text, word, at = token.string, token[0], token.start()
        if not self.levels or word == "&":
            self.first = self.first if word == "&" else word
            self.levels, self.in_body = [_Level(_CLAUSE, _BODY)], False
        level, start = self.levels[-1], line_start(text, at)
        indent = len(_blanks(text, start))
        leads = start + indent == at
        if leads and self.last and word not in ("|", "=", "◂", ":", *_CLOSERS) and indent:
            level.column = indent
        self._note_form(level, word)
        self.last = word
        if word in _BINDERS or _guide.match(text, at):
            level.binders += 1
        if word in _MATCHES:
            level.match_column = level.column
        elif word == "{" and level.match_column is not None and not level.binders:
            self.levels.append(_Level(level.match_column, level.match_column + _BODY, has_cases=True))
            level.match_column = None
        elif word == "⟨":
            level.has_steps, level.column = True, level.edge + _CLAUSE
            self.levels.append(_Level(level.column, level.column + len("≃⟨ ")))
        elif word in _OPENERS:
            self.levels.append(_Level(level.column, level.column + _CLAUSE))
        elif word in _CLOSERS and len(self.levels) > 1:
            self.levels.pop()
        elif word == "|" and (level.has_cases or (len(self.levels) == 1 and not self.in_body)):
            self.in_body |= len(self.levels) == 1
            level.has_cases = True
            level.edge = indent if leads else level.edge
            level.column = level.edge + _BODY
        elif word == "=" and len(self.levels) == 1:
            self.in_body, level.column, level.has_cases = True, _BODY, self.first == "data"
        elif word == "." and not re.match(r"[0-9]|\.?/", text[at + 1 : at + 3]):
            if level.binders:
                level.binders -= 1
            elif len(self.levels) == 1:
                self.levels, self.last = [], ""

    def _note_form(self, level: _Level, word: str) -> None:
        """Follow whether this is a local definition by clauses, or a record."""
        is_outermost = len(self.levels) == 1
        level.taken += 1
        if word in (":", "◂"):
            level.in_fields = False
            level.awaits_clauses |= level.taken == 2 and not (
                is_outermost or level.has_cases or level.binders
            )
        elif word in ("=", "|"):
            if word == "|" and level.awaits_clauses:
                level.has_cases, level.edge = True, level.edge + _CLAUSE
            level.awaits_clauses, level.in_fields = False, is_outermost and self.first == "data"


def open_levels(document: Document, offset: int) -> OpenLevels:
    opened = OpenLevels([])
    index = bisect_left(document.starts, offset) - 1
    for token in recovery.scan(document.text, document.starts[index] if index >= 0 else 0):
        if token.start() >= offset:
            break
        opened.take(token)
    return opened


def line_start(text: str, offset: int) -> int:
    start = text.rfind("\n", 0, offset) + 1
    return text.rfind("\r", start, offset) + 1 or start


def indent_of(text: str, offset: int) -> int:
    return len(_blanks(text, line_start(text, offset)))


def indent_edits(document: Document, offset: int, key: str) -> list[tuple[int, int, str]]:
    """What to change once `key` has been typed before `offset`. Made twice, it changes nothing more."""
    text = document.text
    start = line_start(text, offset)
    end = start + len(_blanks(text, start))
    opened = open_levels(document, start)
    if key != "\n":
        if (spare := _spare_bar.match(text, end)) and opened.levels and opened.levels[-1].has_cases:
            end = spare.end()
        if end != offset - 1:
            return []
    ahead = text[end : end + 1].strip().replace(".", "")  # more will be typed before a full stop
    wanted = " " * opened.column(ahead)
    edits = [(start, end, wanted)]
    if key == "\n" and opened.starts_cases:
        if ahead in ("", "}"):
            line_break = "\r\n" if text.endswith("\r\n", 0, start) else text[start - 1]
            edits = [(start, end, f"{wanted}| " + (line_break + wanted if ahead else ""))]
        if closer := _closer_below.match(text, end):
            edits.append((*closer.span(1), wanted))
    return [(first, last, new) for first, last, new in edits if text[first:last] != new]


def _blanks(text: str, offset: int) -> str:
    found = _blank.match(text, offset)
    assert found is not None
    return found[0]
