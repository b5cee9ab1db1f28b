"""`cedille-ls prove`."""

from __future__ import annotations

import argparse
import json
import sys
from contextlib import redirect_stdout
from functools import partial
from textwrap import indent

from cedille.check.problems import Code
from cedille.project.diagnostics import Diagnostic
from cedille.project.project import Extent, Project
from cedille.proving.adoption import Adoption
from cedille.proving.methods import DEFAULT_EFFORT
from cedille.proving.neighbours import TakenNames
from cedille.proving.prover import Prover, holes_of
from cedille.proving.site import Verdict
from cedille_ls.commands.check import WRONG_CALL, check_files, files_named, make_project
from cedille_ls.commands.reporting import Report, print_text, printable, report_on, short


def run(arguments: argparse.Namespace) -> int:
    project = make_project(arguments, arguments.paths, extent=Extent.WITH_LEMMAS)
    files = files_named(project, arguments.paths)
    if files is None:
        return WRONG_CALL
    named = set(map(project.module, files))
    modules = check_files(project, files)[0]
    elements, taken = [], TakenNames(project, list(named))
    adoption = Adoption(project, write=arguments.write)
    for module in adoption.in_turn(modules):
        if module not in named or not holes_of(module):
            continue
        lines, keep = module.lines(), partial(adoption.adopt, module)
        # An answer comes after its proof is written, so an interruption loses none that was printed.
        for answer in Prover(
            project, module, arguments.effort or DEFAULT_EFFORT, taken=taken, keep=keep
        ).answers():
            line, column = lines.position(answer.offset)
            place = {"file": short(module.shown_path), "line": line + 1, "column": column + 1}
            elements.append({**place, "result": answer.result.value, "text": answer.whole_text})
            if arguments.format == "text":
                print(printable(f"{':'.join(map(str, place.values()))}: {answer.result}"))
                print(printable(indent(answer.whole_text, "  ")), end="\n\n", flush=True)
        taken.add(module.text)
    proved = sum(each["result"] == Verdict.PROVED for each in elements)
    print(
        json.dumps(elements, indent=2)
        if arguments.format == "json"
        else f"Proved {proved} of {len(elements)}."
    )
    is_complete = proved == len(elements)
    unsaved = [
        report_on(module, [Diagnostic(0, 0, Code.FILE.value, message)])
        for module, message in adoption.refusals.items()
    ]
    if others := [*unsaved, *_errors(project, files, holes=is_complete)]:
        with redirect_stdout(sys.stderr):
            print_text(others, len(files))
    return 0 if is_complete and not others else 1


def _errors(project: Project, files: list[str], *, holes: bool = False) -> list[Report]:
    """Without `holes`, neither those nor the errors of importing a module that has one."""
    reports = []
    for report in check_files(project, files)[1]:
        found = [
            each for each in report.diagnostics if each.is_error and (holes or not each.may_be_only_a_hole)
        ]
        reports += [report._replace(diagnostics=found)] * bool(found)
    return reports
