"""Whether an open document stands for its file.

Saving everything writes the edited documents only. One that is not edited says nothing of a file that has
since been moved, deleted or rewritten.
"""

from __future__ import annotations

import os
from dataclasses import dataclass

from cedille.project.diagnostics import Diagnostic
from cedille.project.lines import LINE_END
from cedille.project.project import Project
from cedille.project.sources import Stamp, Unreadable, read_text

EDITED = "cedille/edited"
GONE = Diagnostic(
    0,
    0,
    "gone-from-disk",
    "this file was moved or deleted, so it is no part of the project; close it, or save it to restore it",
    "warning",
)
CHANGED = Diagnostic(
    0,
    0,
    "changed-on-disk",
    "the file on disk is no longer this text, and has not been checked; reload it, or save over it",
    "warning",
)


@dataclass(frozen=True, slots=True)
class EditedParams:
    uri: str
    edited: bool


class SavedState:
    """Of one document. Unless the client says whether it `is_edited`, it is so while its text is not the one
    last known to be saved. `mismatch` says how the disk belies it, as of the last `compare`."""

    def __init__(self) -> None:
        self.is_edited: bool | None = None
        self.mismatch: Diagnostic | None = None
        self._saved: str | None = None
        self._stamp: Stamp = None
        self._on_disk: str | Diagnostic = GONE

    def note_saved(self, text: str) -> None:
        self._saved = _plain(text)

    def read_again(self) -> None:
        self._stamp = None

    def compare(self, text: str, real: str, project: Project) -> None:
        now, text = project.stamp(real), _plain(text)
        if now is None or now != self._stamp:
            self._stamp, self._on_disk = now, _read(real, project)
        if text == self._on_disk:
            self._saved, self.mismatch = text, None
        elif self.is_edited:
            self.mismatch = None
        elif isinstance(self._on_disk, Diagnostic):
            self.mismatch = self._on_disk if self.is_edited is False or text == self._saved else None
        else:
            # Not by `is_edited`, as word of the first edit comes after the edit.
            self.mismatch = CHANGED if text == self._saved else None


def _read(real: str, project: Project) -> str | Diagnostic:
    # A link that is left behind is a file that cannot be read.
    if not (project.shares.is_foreign(real) or os.path.lexists(real)) and real not in map(
        project.real, project.routes.links
    ):
        return GONE
    try:
        return _plain(read_text(real, project.settings.limits.file_size, project.shares))
    except Unreadable as unreadable:
        return Diagnostic(0, 0, unreadable.code.value, unreadable.message)


def _plain(text: str) -> str:
    """Without what editors change as they load a file."""
    return (LINE_END.sub("\n", text) if "\r" in text else text).removeprefix("\ufeff").removesuffix("\n")
