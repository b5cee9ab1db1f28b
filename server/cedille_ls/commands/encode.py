"""`cedille-ls encode`."""

from __future__ import annotations

import argparse
import os
from functools import partial
from pathlib import Path

from cedille.encoding.encodability import UNENCODABLE, Unencodable
from cedille.encoding.encoder import datatypes_of, encode
from cedille.project.diagnostics import Diagnostic
from cedille.project.sources import EXTENSION, is_source
from cedille.writing.sealing import InTheWay, changes_to, write_modules
from cedille_ls.commands.check import check_files, count_files, has_errors, make_project, refuse
from cedille_ls.commands.copying import failure, files_in_the_way
from cedille_ls.commands.reporting import print_json, report_on


def run(arguments: argparse.Namespace) -> int:
    path, folder = arguments.file, Path(arguments.out)
    if not os.path.isfile(path) or not is_source(path):
        return refuse(f"{path}: {f'is not a {EXTENSION} file' if os.path.exists(path) else 'no such file'}")
    if not arguments.out or (os.path.lexists(folder) and not os.path.isdir(folder)):
        return refuse(f"{arguments.out}: is not a folder")
    project = make_project(arguments, [path], tracing=True)
    modules, reports = check_files(project, [path])
    fail = partial(failure, arguments, count_files(project, [path], modules))
    if has_errors(project, reports):
        return fail(reports)
    source = modules[-1]
    if not (datatypes := datatypes_of(source)):
        nothing = Diagnostic(0, 0, UNENCODABLE, "this file declares no datatype")
        return fail([report_on(source, [nothing])])
    try:
        encoding = encode(project, datatypes, arguments.encoding)
        write_modules(changes_to(folder, encoding.texts, "encode"))
    except Unencodable as refusal:
        found = {m: [each.diagnostic for each in refusal.obstacles if each.module is m] for m in modules}
        return fail([report_on(m, errors) for m, errors in found.items() if errors])
    except InTheWay as refusal:
        return fail(files_in_the_way(refusal))
    if arguments.format == "json":
        print_json(reports)
    else:
        for each in encoding.datatypes:
            print(f"{folder / each.path}: {each.encoding.capitalize()}, with {', '.join(each.principles)}")
    return 0
