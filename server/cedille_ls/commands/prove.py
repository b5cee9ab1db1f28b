"""`cedille-ls prove`."""

from __future__ import annotations

import argparse
import json
import sys
from contextlib import redirect_stdout
from textwrap import indent

from cedille.check.problems import Code
from cedille.project.diagnostics import Diagnostic
from cedille.project.lines import Lines
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.synthesis.proving.methods import DEFAULT_EFFORT
from cedille.synthesis.proving.prover import Answer, Prover, holes_of
from cedille.synthesis.proving.site import Result
from cedille.writing.saving import Unwritable, rewrite_file
from cedille_ls.commands.check import WRONG_CALL, check_files, files_named, make_project
from cedille_ls.commands.reporting import Report, print_text, printable, short


def run(arguments: argparse.Namespace) -> int:
    project = make_project(arguments, arguments.paths)
    files = files_named(project, arguments.paths)
    if files is None:
        return WRONG_CALL
    named = set(map(project.module, files))
    elements, unsaved = [], []
    for module in [each for each in check_files(project, files)[0] if each in named and holes_of(each)]:
        project.check(files)  # a proof in one file may be a lemma for the next
        prover, lines, old = (
            Prover(project, module, arguments.effort or DEFAULT_EFFORT),
            Lines(module.text),
            module.text,
        )
        for answer in prover.answers():
            line, column = lines.position(answer.offset)
            place = {"file": short(module.shown_path), "line": line + 1, "column": column + 1}
            elements.append({**place, "result": answer.result.value, "text": _text(answer)})
            if arguments.format == "text":
                print(printable(f"{':'.join(map(str, place.values()))}: {answer.result}"))
                print(printable(indent(_text(answer), "  ")), end="\n\n", flush=True)
        try:
            _adopt(project, files, module, prover.text, write=arguments.write)
        except Unwritable as error:
            unsaved.append(Report(module.shown_path, old, [Diagnostic(0, 0, Code.FILE.value, error.message)]))
    proved = sum(each["result"] == Result.PROVED for each in elements)
    print(
        json.dumps(elements, indent=2)
        if arguments.format == "json"
        else f"Proved {proved} of {len(elements)}."
    )
    is_complete = proved == len(elements)
    if others := [*unsaved, *_errors(project, files, holes=is_complete)]:
        with redirect_stdout(sys.stderr):
            print_text(others, len(files))
    return 0 if is_complete and not others else 1


def _text(answer: Answer) -> str:
    return "\n".join([*answer.lemmas, answer.text])


def _errors(project: Project, files: list[str], *, holes: bool = False) -> list[Report]:
    """Without `holes`, neither those nor the errors of importing a module that has one."""
    reports = []
    for report in check_files(project, files)[1]:
        found = [each for each in report.diagnostics if each.is_error]
        found = [
            each
            for each in found
            if holes or not (each.code == Code.HOLE or each.message.endswith("has errors"))
        ]
        reports += [report._replace(diagnostics=found)] * bool(found)
    return reports


def _adopt(project: Project, files: list[str], module: Module, text: str, *, write: bool) -> None:
    """Take the new text, unless a file that imports it would be the worse for that."""
    old = module.text
    if text == old:
        return
    before = sum(each.errors for each in _errors(project, files))
    project.set_buffer(module.path, text)
    if sum(each.errors for each in _errors(project, files)) > before:
        project.set_buffer(module.path, None)
        raise Unwritable("what was found would cause an error in a file that imports it")
    if write:
        rewrite_file(module.shown_path, old, text)
