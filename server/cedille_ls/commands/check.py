"""`cedille-ls check`."""

from __future__ import annotations

import argparse
import os
import sys

from cedille import library
from cedille.check.problems import Code
from cedille.project.diagnostics import Diagnostic, diagnostics
from cedille.project.module import Module
from cedille.project.project import Extent, Project
from cedille.project.settings import Limits, Settings
from cedille.project.sources import EXTENSION, MARKDOWN, is_literate, is_source
from cedille_ls.commands.reporting import Progress, Report, print_json, print_text, report_on

WRONG_CALL = 2


def refuse(message: str) -> int:
    print(f"cedille-ls: {message}", file=sys.stderr)
    return WRONG_CALL


def make_project(
    arguments: argparse.Namespace, paths: list[str], *, tracing: bool = False, extent: Extent = Extent.USED
) -> Project:
    """Each of `paths` that is a folder is a workspace folder."""
    settings = Settings(
        import_paths=tuple(os.path.abspath(path) for path in arguments.import_paths),
        workspace_folders=tuple(os.path.abspath(path) for path in paths if os.path.isdir(path)),
        limits=Limits(arguments.max_steps, arguments.max_nesting, arguments.max_file_size),
        chosen=(*arguments.import_paths, *paths),
    )
    return Project(settings, tracing=tracing, extent=extent)


def check_files(project: Project, files: list[str]) -> tuple[list[Module], list[Report]]:
    with Progress() as progress:
        modules = project.check(files, progress.show, progress=progress.advance)
    reports = [
        Report(
            project.spelling(path),
            options.text,
            [Diagnostic(*options.error[:2], Code.OPTIONS.value, options.error[2])],
        )
        for path, options in project.broken_options(modules).items()
        if options.error
    ]
    for module in modules:
        if found := explained(project, module):
            reports.append(report_on(module, found))
    return modules, reports


def explained(project: Project, module: Module) -> list[Diagnostic]:
    found = diagnostics(project, module)
    if any(each.code == Code.HOLE for each in found):
        from cedille.encoding.monotonicity.explaining import explain_holes  # slow to import

        found = explain_holes(project, module, found)
    return found


def has_errors(project: Project, reports: list[Report]) -> bool:
    return bool(project.failed) or any(report.errors for report in reports)


def files_named(project: Project, paths: list[str]) -> list[str] | None:
    """None after a wrong path, which has then been reported."""
    files: list[str] = []
    for path in paths:
        found = project.files_in(path) if os.path.isdir(path) else [path] * is_source(path)
        if not os.path.exists(path):
            refuse(f"{path}: no such file or folder")
            return None
        if not found:
            refuse(f"{path}: {'holds no' if os.path.isdir(path) else 'is not a'} {EXTENSION} file")
            return None
        for each in filter(is_literate, found):
            if not is_literate(real := project.real(each)):
                refuse(f"{each}: this link is named as Markdown, but {real} does not end in {MARKDOWN}")
                return None
        files += found
    return files


def count_files(project: Project, files: list[str], modules: list[Module]) -> int:
    """Those of the standard library count only if they were asked for."""
    named = set(map(project.module, files))
    return sum(each in named or not library.holds(each.path) for each in modules)


def run(arguments: argparse.Namespace) -> int:
    project = make_project(arguments, arguments.paths)
    files = files_named(project, arguments.paths)
    if files is None:
        return WRONG_CALL
    modules, reports = check_files(project, files)
    if arguments.strict:
        reports = [
            report._replace(diagnostics=[each._replace(severity="error") for each in report.diagnostics])
            for report in reports
        ]
    if arguments.statements:
        from cedille_ls.commands.statements import print_statements  # loads the printer

        print_statements(project, files, modules, reports, arguments.format)
    elif arguments.format == "json":
        print_json(reports)
    else:
        print_text(reports, count_files(project, files, modules))
    return 1 if has_errors(project, reports) else 0
