"""`cedille-ls export`."""

from __future__ import annotations

import argparse
import os
import sys
from contextlib import redirect_stdout

from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.sources import EXTENSION, is_source
from cedille.syntax import surface
from cedille.writing.cedille_core.modules import Export, Refusal, export
from cedille_ls.commands.check import check_files, count_files, has_errors, make_project, refuse
from cedille_ls.commands.reporting import Report, print_json, print_text, report_on


def run(arguments: argparse.Namespace) -> int:
    path = arguments.file
    if not os.path.isfile(path) or not is_source(path):
        return refuse(f"{path}: {f'is not a {EXTENSION} file' if os.path.exists(path) else 'no such file'}")
    project = make_project(arguments, [path], tracing=True)
    modules, reports = check_files(project, [path])
    exported = None if has_errors(project, reports) else _exported(project, modules, reports)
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


def _exported(project: Project, modules: list[Module], reports: list[Report]) -> Export | None:
    """Or else `reports` gets the reason. An import that cannot be compiled does no harm if it is unused."""
    trees = filter(None, (unit.declaration for each in modules for unit in each.units))
    members = [it for each in trees for it in surface.members(each)]
    errors: list[Report] = []
    if any(isinstance(each, surface.Data) for each in members):
        from cedille.compiling.exporting import export_compiled  # slow to import
        from cedille.editing.copying import Uncopyable

        try:
            return export_compiled(project, modules[-1])
        except Uncopyable as refusal:
            errors = [report_on(each, found) for each, found in refusal.errors.items()]
    try:
        return export(modules, project.settings.limits.steps)
    except Refusal as refusal:
        reports += errors or [report_on(refusal.module, [refusal.diagnostic])]
        return None
