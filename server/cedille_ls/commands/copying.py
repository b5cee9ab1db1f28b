"""What the commands share that write some files, and all that those import, under a folder."""

from __future__ import annotations

import argparse
import os
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from cedille.editing.copying import Named, Uncopyable
from cedille.project.diagnostics import Diagnostic
from cedille.project.disk import is_within
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.writing.sealing import InTheWay, changes_to, write_modules
from cedille_ls.commands.check import (
    WRONG_CALL,
    check_files,
    count_files,
    files_named,
    has_errors,
    make_project,
    refuse,
)
from cedille_ls.commands.reporting import Report, print_json, print_text, report_on


def write_copies(arguments: argparse.Namespace, made: Callable[[Project, Named], Mapping[str, str]]) -> int:
    folder = Path(arguments.out)
    if not arguments.out or (os.path.lexists(folder) and not os.path.isdir(folder)):
        return refuse(f"{arguments.out}: is not a folder")
    project = make_project(arguments, arguments.paths, tracing=True)
    named = _named(project, arguments.paths, arguments.out)
    if named is None:
        return WRONG_CALL
    files = [file for _, file in named]
    modules, reports = check_files(project, files)
    fail = partial(failure, arguments, count_files(project, files, modules))
    if has_errors(project, reports):
        return fail(reports)
    try:
        sources = [(path, project.module(file)) for path, file in named]
        texts = made(project, sources)
        _spare_sources(project, [folder / each for each in texts], modules)
        write_modules(changes_to(folder, texts, arguments.command))
    except Uncopyable as refusal:
        return fail([report_on(each, errors) for each, errors in refusal.errors.items()])
    except InTheWay as refusal:
        return fail(files_in_the_way(refusal))
    if arguments.format == "json":
        print_json(reports)
    else:
        print(*(folder / each for each in sorted(texts)), sep="\n")
    return 0


def failure(arguments: argparse.Namespace, checked: int, reports: list[Report]) -> int:
    if arguments.format == "json":
        print_json(reports)
    else:
        print_text(reports, checked)
    return 1


def files_in_the_way(refusal: InTheWay) -> list[Report]:
    return [
        Report(os.path.abspath(file), "", [Diagnostic(0, 0, "file", f"nothing is written: {reason}")])
        for file, reason in refusal.reasons.items()
    ]


def _named(project: Project, paths: list[str], out: str) -> list[tuple[str, str]] | None:
    """Each file after its path under `out`. What an earlier run wrote inside a folder is no part of it."""
    named, out = [], project.real(out)
    for path in paths:
        files = files_named(project, [path])
        if files is None:
            return None
        if not os.path.isdir(path):
            named.append((os.path.basename(path), path))
            continue
        if not is_within(project.real(path), out):
            files = [each for each in files if not is_within(project.real(each), out)]
        named += [(Path(os.path.relpath(each, path)).as_posix(), each) for each in files]
    return named


def _spare_sources(project: Project, targets: list[Path], modules: list[Module]) -> None:
    """Even one that an earlier run wrote. Raises `InTheWay`."""
    read = {each.path for each in modules}
    if sources := [each for each in targets if project.real(str(each)) in read]:
        raise InTheWay(dict.fromkeys(sources, "it is one of the files that are read"))
