"""`cedille-ls compile`."""

from __future__ import annotations

import argparse

from cedille.compiling.development import compiled
from cedille.editing.copying import Named
from cedille.expanding.modules import plain_folder
from cedille.project.project import Project
from cedille_ls.commands.copying import write_copies


def run(arguments: argparse.Namespace) -> int:
    return write_copies(arguments, _texts)


def _texts(project: Project, named: Named) -> dict[str, str]:
    return compiled(plain_folder(project, named, to_compile=True), project.settings.limits).texts
