"""Checking source text in memory, through the same engine as the command line."""

import os
import textwrap

from cedille.project.diagnostics import diagnostics
from cedille.project.project import Project
from cedille.project.settings import Limits, Settings

FOLDER = os.path.realpath("/nonexistent/project")
CORPUS = os.path.join(os.path.dirname(__file__), os.pardir, os.pardir, "corpus")
CURSOR = "‸"


def path_of(name):
    return os.path.join(FOLDER, f"{name}.ced")


def load(main, limits=None, **others):
    """A checked project and its main module. Each keyword names another module beside it."""
    project = Project(Settings(workspace_folders=(FOLDER,), limits=limits or Limits()))
    for name, text in {**others, "main": main}.items():
        project.set_buffer(path_of(name), text)
    project.check([path_of(name) for name in (*others, "main")])
    return project, project.module(path_of("main"))


def load_at_cursor(main, **others):
    """Like `load`, with the offset of the cursor mark in `main`."""
    return *load(main.replace(CURSOR, ""), **others), main.index(CURSOR)


def errors(main, limits=None, **others):
    """The code and the marked source text of each error in the main module."""
    project, module = load(textwrap.dedent(main), limits, **others)
    return [(each.code, module.text[each.start : each.end]) for each in diagnostics(project, module)]


def messages(main, limits=None, **others):
    project, module = load(textwrap.dedent(main), limits, **others)
    return [each.message for each in diagnostics(project, module)]
