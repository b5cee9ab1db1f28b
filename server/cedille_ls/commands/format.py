"""`cedille-ls format`."""

from __future__ import annotations

import argparse
import os
import sys
from contextlib import redirect_stdout

from cedille.check.problems import Code
from cedille.project.depth import make_room
from cedille.project.diagnostics import Diagnostic
from cedille.project.sources import EXTENSION, Unreadable, is_source, read_text, source_files
from cedille.writing.formatting.layout import Unfaithful, edited, failures, format_edits, parsed
from cedille.writing.saving import Unwritable, rewrite_file
from cedille_ls.commands.check import refuse
from cedille_ls.commands.reporting import Report, print_json, print_text

UNFORMATTED = "format"


def run(arguments: argparse.Namespace) -> int:
    files: dict[str, str] = {}
    for path in arguments.paths:
        if not os.path.exists(path):
            return refuse(f"{path}: no such file or folder")
        found = list(source_files(path)) if os.path.isdir(path) else [path] * is_source(path)
        if not found:
            return refuse(f"{path}: {'holds no' if os.path.isdir(path) else 'is not a'} {EXTENSION} file")
        for each in found:
            files.setdefault(os.path.realpath(each), each)
    make_room(arguments.max_nesting)
    reports, is_unformatted = [], False
    for path in files.values():
        report, differs = _format(path, arguments)
        is_unformatted |= differs and arguments.check
        if differs and arguments.format == "text":
            print(path)
        if report.diagnostics:
            reports.append(report)
    if arguments.format == "json":
        print_json(reports)
    elif reports:
        with redirect_stdout(sys.stderr):
            print_text(reports, len(files))
    return int(bool(reports) or is_unformatted)


def _format(path: str, arguments: argparse.Namespace) -> tuple[Report, bool]:
    """The file's errors, and whether it was rewritten, or would be."""
    text, errors, differs = "", [], False
    try:
        text = read_text(path, arguments.max_file_size)
        document = parsed(text, arguments.max_nesting)
        errors = [Diagnostic(each.start, each.end, each.code, each.message) for each in failures(document)]
        edits = format_edits(document, nesting=arguments.max_nesting)
        differs = bool(edits) if arguments.check else rewrite_file(path, text, edited(text, edits))
        if differs and arguments.check and arguments.format == "json":
            errors.append(Diagnostic(edits[0].start, edits[0].end, UNFORMATTED, "this file is not formatted"))
    except Unreadable as error:
        errors.append(Diagnostic(0, 0, error.code.value, error.message))
    except Unwritable as error:
        errors.append(Diagnostic(0, 0, Code.FILE.value, error.message))
    except Unfaithful as error:
        errors.append(Diagnostic(0, 0, (Code.SYNTAX if errors else Code.INTERNAL).value, str(error)))
    return Report(path, text, sorted(errors)), differs
