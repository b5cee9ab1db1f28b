"""The output of `cedille-ls check --statements`."""

from __future__ import annotations

import json
from collections.abc import Iterator

from cedille.analysis.statements import PrintedStatement, Statements
from cedille.project.lines import Lines
from cedille.project.module import Module
from cedille.project.project import Project
from cedille_ls.commands.check import count_files
from cedille_ls.commands.reporting import Report, diagnostic_fields, place_fields, place_text, print_text


def print_statements(
    project: Project, files: list[str], modules: list[Module], reports: list[Report], format_: str
) -> None:
    """Those of `files`, with the verdict on all the `modules` that were checked."""
    found = _statements(project, files, modules)
    if format_ == "json":
        statements = [
            place_fields(path, lines, *each.span) | {"status": each.status.value, "text": each.text}
            for path, lines, each in found
        ]
        print(json.dumps({"diagnostics": diagnostic_fields(reports), "statements": statements}, indent=2))
    else:
        for path, lines, each in found:
            print(place_text(path, lines, each.span[0]), each.text)
        print_text(reports, count_files(project, files, modules))


def _statements(
    project: Project, files: list[str], modules: list[Module]
) -> Iterator[tuple[str, Lines, PrintedStatement]]:
    statements = Statements(modules, project.settings.limits)
    for module in dict.fromkeys(map(project.module, files)):
        lines = module.lines()
        for unit in module.units:
            for found in statements.apart(module, unit):
                yield module.shown_path, lines, found
