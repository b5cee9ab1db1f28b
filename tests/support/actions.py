"""Asking the analysis layer for code actions, and applying them."""

from cedille.assists.offering import code_actions
from cedille.editing.edits import edited
from cedille.encoding.monotonicity.explaining import explain_holes
from cedille.project.diagnostics import diagnostics
from cedille.project.project import Project
from cedille.project.settings import Settings
from tests.support.checking import CURSOR


def with_header(text):
    return text if "module " in text else f"module main.\n{text}"


class Buffer:
    """One open file of a project whose other files are on disk."""

    def __init__(self, path, *import_paths):
        self.project = Project(Settings(import_paths=tuple(map(str, import_paths))))
        self.path = str(path)
        self.module = self.project.module(self.path)

    def set(self, text):
        """The cursor is at the mark, or else at the first hole."""
        self.cursor = text.find(CURSOR if CURSOR in text else "●")
        self.project.set_buffer(self.path, text.replace(CURSOR, ""))
        self.project.check([self.path])
        return self

    def actions(self):
        """The text that each action leaves, by its title."""

        def checked(paths):
            self.project.check(paths)
            return [self.project.module(path) for path in paths]

        found = code_actions(self.project, self.module, self.cursor, self.cursor, checked)
        return {action.title: edited(self.module.text, action.edits) for action in found}

    def diagnostics(self):
        return explain_holes(self.project, self.module, diagnostics(self.project, self.module))
