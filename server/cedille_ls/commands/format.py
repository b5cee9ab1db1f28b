"""`cedille-ls format`."""

from __future__ import annotations

import argparse
import sys
from contextlib import redirect_stdout

from cedille import library
from cedille.check.problems import Code
from cedille.project.diagnostics import Diagnostic
from cedille.project.module import Module, literate_in
from cedille.project.project import Project
from cedille.project.sources import ProseAtRisk, Unreadable, read_text
from cedille.writing.formatting.layout import Unfaithful, edited, failures, format_edits, parsed
from cedille.writing.saving import WriteFailure, rewrite_file
from cedille_ls.commands.check import WRONG_CALL, files_named, make_project
from cedille_ls.commands.reporting import Report, placed, print_json, print_text

UNFORMATTED = "format"


def run(arguments: argparse.Namespace) -> int:
    project = make_project(arguments, arguments.paths)
    named = files_named(project, arguments.paths)
    if named is None:
        return WRONG_CALL
    files: dict[Module, str] = {}
    for path in named:
        files.setdefault(project.module(path), path)
    reports, is_unformatted = [], False
    for path in files.values():
        report, differs = _format(path, arguments, project)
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


def _format(path: str, arguments: argparse.Namespace, project: Project) -> tuple[Report, bool]:
    """The file's errors, and whether it was rewritten, or would be."""
    text, literate, errors, differs = "", None, [], False
    real = project.real(path)
    try:
        text = read_text(path, arguments.max_file_size, project.shares)
        literate = literate_in(real, text)
        document = parsed(literate.code if literate else text, arguments.max_nesting)
        errors = [Diagnostic(each.start, each.end, each.code, each.message) for each in failures(document)]
        edits = format_edits(document, nesting=arguments.max_nesting)
        new = literate.with_code(edited(literate.code, edits)) if literate else edited(text, edits)
        if new != text and not arguments.check and library.holds(real) and library.is_installed():
            raise WriteFailure("it is a part of the standard library")
        differs = new != text if arguments.check else rewrite_file(path, text, new)
        if differs and arguments.check and arguments.format == "json":
            errors.append(Diagnostic(edits[0].start, edits[0].end, UNFORMATTED, "this file is not formatted"))
    except Unreadable as error:
        errors.append(Diagnostic(0, 0, error.code.value, error.message))
    except WriteFailure as error:
        errors.append(Diagnostic(0, 0, Code.FILE.value, error.message))
    except ProseAtRisk as error:
        errors.append(Diagnostic(0, 0, Code.FILE.value, f"this file is left as it is: {error}"))
    except Unfaithful as error:
        errors.append(Diagnostic(0, 0, (Code.SYNTAX if errors else Code.INTERNAL).value, str(error)))
    return placed(path, text, literate, sorted(errors)), differs
