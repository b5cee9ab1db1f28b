"""`cedille-ls export`."""

from __future__ import annotations

import argparse
import os
import sys
from contextlib import redirect_stdout

from cedille.project.sources import EXTENSION, is_source
from cedille.writing.cedille_core.modules import Refusal, export
from cedille_ls.commands.check import check_files, count_files, has_errors, make_project, refuse
from cedille_ls.commands.reporting import Report, print_json, print_text


def run(arguments: argparse.Namespace) -> int:
    path = arguments.file
    if not os.path.isfile(path) or not is_source(path):
        return refuse(f"{path}: {f'is not a {EXTENSION} file' if os.path.exists(path) else 'no such file'}")
    project = make_project(arguments, [path], tracing=True)
    modules, reports = check_files(project, [path])
    exported = None
    try:
        exported = None if has_errors(project, reports) else export(modules, arguments.max_steps)
    except Refusal as refusal:
        reports.append(Report(refusal.module.shown_path, refusal.module.text, [refusal.diagnostic]))
    if reports:
        with redirect_stdout(sys.stderr):
            if arguments.format == "json":
                print_json(reports)
            else:
                print_text(reports, count_files(project, [path], modules))
    if exported is None:
        return 1
    if exported.left_out and arguments.format == "text":
        note = (
            f"left out what needs a datatype, which {path} does not use ({exported.left_out} in its imports)"
        )
        print(f"cedille-ls: {note}", file=sys.stderr)
    sys.stdout.buffer.write(exported.text.encode())  # Core cannot lex the CR that Windows would add
    return 0
