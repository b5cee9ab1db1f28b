"""`cedille-ls html`."""

from __future__ import annotations

import argparse
import os
from pathlib import Path

from cedille.project.project import Extent
from cedille.writing.html.markup import INDEX
from cedille.writing.html.output_folder import Occupied, write_site
from cedille.writing.html.site_files import site_files
from cedille.writing.transaction import WriteFailure
from cedille_ls.commands.check import (
    WRONG_CALL,
    check_files,
    count_files,
    explained,
    files_named,
    has_errors,
    make_project,
    refuse,
)
from cedille_ls.commands.reporting import print_json, print_text, printable


def run(arguments: argparse.Namespace) -> int:
    out = Path(arguments.out)
    if not arguments.out or (os.path.lexists(out) and not os.path.isdir(out)):
        return refuse(f"--out {arguments.out!r} is not a folder")
    project = make_project(arguments, arguments.paths, tracing=True, extent=Extent.WHOLE)
    files = files_named(project, arguments.paths)
    if files is None:
        return WRONG_CALL
    modules, reports = check_files(project, files)
    if arguments.format == "json":
        print_json(reports)
    else:
        print_text(reports, count_files(project, files, modules))
    found = {report.path: report.diagnostics for report in reports}
    found |= {each.shown_path: explained(project, each) for each in modules if each.literate}
    try:
        write_site(
            out,
            site_files(
                project, {each: found.get(each.shown_path, []) for each in modules}, arguments.playground
            ),
        )
    except Occupied as occupied:
        return refuse(
            f"nothing is written, since that would replace {', '.join(map(str, occupied.paths))}, "
            "which this command did not write; move what is in the way, or choose another --out"
        )
    except WriteFailure as error:
        return refuse(f"nothing is written, because of {error.path}: {error.reason}")
    except OSError as error:
        return refuse(f"{out}: the site cannot be written ({error.strerror or error})")
    if arguments.format == "text":
        print(f"Wrote {printable(str(out / INDEX))}.")
    return 1 if has_errors(project, reports) else 0
