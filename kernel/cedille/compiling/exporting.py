"""Cedille Core has no datatypes, so a development that has some is compiled on its way there."""

from __future__ import annotations

import os

from cedille.compiling.development import compiled
from cedille.expanding.modules import plain_folder
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.writing.cedille_core.modules import Export, Refusal, export


def export_compiled(project: Project, root: Module) -> Export:
    """The project has been traced, and has no error. Raises `Uncopyable`."""
    limits, name = project.settings.limits, os.path.basename(root.shown_path)
    result = compiled(plain_folder(project, [(name, root)], to_compile=True), limits, tracing=True)
    paths = {result.sandbox.module(path): path for path in result.texts}
    try:
        return export(result.sandbox.project.check([result.sandbox.module(name)]), limits.steps)
    except Refusal as refusal:
        raise result.blame(paths[refusal.module], refusal.diagnostic) from None
