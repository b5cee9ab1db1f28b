"""Diagnostics and progress on the command line."""

from __future__ import annotations

import os
import sys
import time
import unicodedata
from typing import TYPE_CHECKING, NamedTuple

from cedille.project.diagnostics import Diagnostic
from cedille.project.lines import Lines
from cedille.project.module import Module

if TYPE_CHECKING:
    from cedille.project.literate import Literate

_RED, _GREEN, _YELLOW, _BOLD = "1;31", "1;32", "1;33", "1"
_PATIENCE_SECONDS = 1.0


class Report(NamedTuple):
    path: str
    text: str
    diagnostics: list[Diagnostic]

    @property
    def errors(self) -> int:
        return sum(each.is_error for each in self.diagnostics)


def report_on(module: Module, found: list[Diagnostic]) -> Report:
    return placed(module.shown_path, module.text, module.literate, found)


def placed(path: str, text: str, literate: Literate | None, found: list[Diagnostic]) -> Report:
    """The diagnostics of a literate file move into its Markdown."""
    if literate is None:
        return Report(path, text, found)
    moved = [
        each._replace(start=literate.offset(each.start), end=literate.offset(each.end)) for each in found
    ]
    return Report(path, literate.markdown.text, moved)


def short(path: str) -> str:
    """Relative to the working folder, if it is inside it."""
    return path.removeprefix(os.path.join(os.getcwd(), ""))


def place_fields(path: str, lines: Lines, start: int, end: int) -> dict[str, object]:
    (line, column), (end_line, end_column) = lines.position(start), lines.position(end)
    return {
        "file": short(path),
        "line": line + 1,
        "column": column + 1,
        "endLine": end_line + 1,
        "endColumn": end_column + 1,
    }


def place_text(path: str, lines: Lines, start: int) -> str:
    line, column = lines.position(start)
    return paint(_BOLD, f"{printable(short(path))}:{line + 1}:{column + 1}:")


def diagnostic_fields(reports: list[Report]) -> list[dict[str, object]]:
    elements = []
    for report in reports:
        lines = Lines(report.text)
        for each in report.diagnostics:
            what = {"severity": each.severity, "code": each.code, "message": each.message}
            elements.append(place_fields(report.path, lines, each.start, each.end) | what)
    return elements


def print_json(reports: list[Report]) -> None:
    import json  # slow to import, and seldom needed

    print(json.dumps(diagnostic_fields(reports), indent=2))


def print_text(reports: list[Report], files: int) -> None:
    for report in reports:
        from cedille_ls.commands.excerpts import excerpt  # a clean check shows none

        lines = Lines(report.text)
        for each in report.diagnostics:
            summary, *details = printable(each.message).split("\n")
            place = place_text(report.path, lines, each.start)
            print(place, paint(_colour(each), f"{each.severity}[{each.code}]:"), summary)
            print(*excerpt(lines, each, _colour(each)), *(f"  {detail}" for detail in details), "", sep="\n")
    errors, faulty = sum(report.errors for report in reports), sum(report.errors > 0 for report in reports)
    verdict = f"{_counted(errors, 'error')} in {_counted(faulty, 'file')}" if errors else "no errors"
    if warnings := sum(len(report.diagnostics) for report in reports) - errors:
        verdict += f", {_counted(warnings, 'warning')}"
    print(f"Checked {_counted(files, 'file')}: {paint(_RED if errors else _GREEN, verdict)}.")


def _colour(diagnostic: Diagnostic) -> str:
    return _RED if diagnostic.is_error else _YELLOW


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def paint(colour: str, text: str) -> str:
    plain = not sys.stdout.isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    return text if plain else f"\x1b[{colour}m{text}\x1b[0m"


def printable(text: str) -> str:
    """Source text must not be able to drive the terminal."""
    text = text.replace("\t", "    ")
    return "".join(
        c if c == "\n" or unicodedata.category(c) not in ("Cc", "Zl", "Zp") else "\ufffd" for c in text
    )


class Progress:
    """Once a run has taken a second, says on standard error which file it has reached."""

    def __init__(self) -> None:
        self._due = time.monotonic() + _PATIENCE_SECONDS
        self._status = "reading files"
        self._on_terminal = sys.stderr.isatty()
        self._shown = ""

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._shown and self._on_terminal:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)

    def advance(self, module: Module, done: int, total: int) -> None:
        self._status = f"[{done + 1}/{total}] checking {os.path.basename(module.shown_path)}"

    def show(self) -> None:
        if time.monotonic() < self._due or self._status == self._shown:
            return
        self._shown = self._status
        self._due = time.monotonic() + (0.1 if self._on_terminal else 5 * _PATIENCE_SECONDS)
        line = printable(self._status)
        print(f"\r\x1b[K{line}" if self._on_terminal else f"{line}\n", end="", file=sys.stderr, flush=True)
