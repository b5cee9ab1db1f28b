"""The source text that the command line shows under a diagnostic."""

from __future__ import annotations

import unicodedata

from cedille.project.diagnostics import Diagnostic
from cedille.project.lines import Lines
from cedille_ls.commands.reporting import paint, printable

_BLUE = "34"
_EXCERPT_WIDTH = 140
_EXCERPT_LINES = 3


def excerpt(lines: Lines, diagnostic: Diagnostic, colour: str) -> list[str]:
    """The first lines of the fault, underlined."""
    if not lines.text:
        return []
    (first, column), (last, end_column) = lines.position(diagnostic.start), lines.position(diagnostic.end)
    shown = []
    for number in range(first, min(last, first + _EXCERPT_LINES - 1) + 1):
        text = lines.line(number)
        start = column if number == first else len(text) - len(text.lstrip())
        end = end_column if number == last else len(text)
        left = max(0, start - _EXCERPT_WIDTH // 2) if len(text) > _EXCERPT_WIDTH else 0
        right = left + _EXCERPT_WIDTH
        before = ("…" if left else "") + text[left:start]
        after = text[start:right] + ("…" if right < len(text) else "")
        underline = "^" * max(1, _width(text[start : min(end, right)]))
        shown.append(f"{paint(_BLUE, f'{number + 1:>5} |')} {printable(before + after)}")
        shown.append(f"{paint(_BLUE, '      |')} {' ' * _width(before)}{paint(colour, underline)}")
    return shown


def _width(text: str) -> int:
    return sum(
        0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1
        for c in printable(text)
    )
