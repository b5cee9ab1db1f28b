"""`cedille-ls expand`."""

from __future__ import annotations

import argparse

from cedille.expanding.modules import plain_folder
from cedille_ls.commands.copying import write_copies


def run(arguments: argparse.Namespace) -> int:
    return write_copies(arguments, lambda project, named: plain_folder(project, named).texts)
