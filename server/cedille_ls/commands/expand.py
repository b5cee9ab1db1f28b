"""`cedille-ls expand`."""

from __future__ import annotations

import argparse

from cedille.expanding.modules import expanded
from cedille_ls.commands.copying import write_copies


def run(arguments: argparse.Namespace) -> int:
    return write_copies(arguments, expanded)
