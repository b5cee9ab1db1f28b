"""The one way to change files: all of them, or none.

Every new content is first written in full beside its place, and only then moved there, with a way back.
"""

from __future__ import annotations

import os
import shutil
import stat
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeVar

from cedille.project.sources import Stamp, stamp
from cedille.writing.write_lock import WRITING

CHANGED = "it has changed since it was read"
_TAKEN = "another file has taken its name, or one that differs only in case"
_ANYONE_WRITES = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_PAUSES = (0.01, 0.04, 0.1, 0.1, 0.25, 0.5, 0.5, 0.5)  # seconds
_T = TypeVar("_T")


class Change(NamedTuple):
    """No `data` removes the file. `as_read` is its stamp from before it was read, or None for a new file."""

    path: Path
    data: bytes | None
    as_read: Stamp = None


class WriteFailure(Exception):
    def __init__(self, reason: str, path: Path | None = None) -> None:
        self.reason, self.path = reason, path
        self.message = f"this file is left as it is: {reason}"
        super().__init__(self.message)


def write_files(changes: Iterable[Change]) -> None:
    """Folders are made as needed, and a file keeps its owner and permissions. Raises `WriteFailure`."""
    # Removals come first, since on some disks `Nat.html` is the `nat.html` that is about to be written.
    ordered = sorted(changes, key=lambda change: change.data is not None)
    with WRITING:
        _Transaction().run(ordered)


def patiently(action: Callable[[], _T]) -> _T:
    """Windows denies access to a file while another program, such as a virus scanner, has it open."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            return action()
        time.sleep(pause)
    return action()


class _Transaction:
    def __init__(self) -> None:
        self._folders: list[Path] = []
        self._temporary: list[Path] = []
        self._backups: dict[Path, Path | None] = {}  # by each file that has been changed

    def run(self, changes: list[Change]) -> None:
        try:
            moves = []
            for change in changes:
                moves.append(self._prepare(change, is_last=change is changes[-1]))
            for change, (draft, backup) in zip(changes, moves, strict=True):
                patiently(partial(_move, change, draft, backup))
                self._backups[change.path] = backup
        except BaseException as error:
            stuck = self._go_back()
            if isinstance(error, OSError):
                error = WriteFailure(f"it cannot be written ({error.strerror or error})")
            if isinstance(error, WriteFailure):
                raise WriteFailure("; ".join([error.reason, *stuck]), change.path) from None
            raise
        self._remove_temporary_files()

    def _prepare(self, change: Change, *, is_last: bool) -> tuple[Path | None, Path | None]:
        """The draft and the backup. Nothing can fail after the last move, so that needs no way back."""
        path, data, as_read = change
        if data is None:
            return None, self._name_beside(path)
        if as_read is None:
            self._make_folder(path.parent)
            return self._draft(path, data, None), None
        status = path.stat()
        if not status.st_mode & _ANYONE_WRITES or not os.access(path, os.W_OK):
            raise WriteFailure("it is read-only")
        if status.st_nlink > 1:
            raise WriteFailure("it has another name (a hard link), which would keep the old text")
        draft = self._draft(path, data, status)
        os.utime(draft)
        return draft, None if is_last else self._draft(path, patiently(path.read_bytes), status)

    def _make_folder(self, folder: Path) -> None:
        for each in reversed([folder, *folder.parents]):
            if not each.is_dir():
                each.mkdir()
                self._folders.append(each)

    def _name_beside(self, path: Path) -> Path:
        """Not by `tempfile`. What that makes is its owner's alone, and on Windows it takes a folder that
        denies writing for a name in use, and tries others for hours."""
        self._temporary.append(path.with_name(f".cedille-{os.urandom(8).hex()}.tmp"))
        return self._temporary[-1]

    def _draft(self, path: Path, data: bytes, old: os.stat_result | None) -> Path:
        draft = self._name_beside(path)
        with open(draft, "xb", opener=partial(os.open, mode=0o600 if old else 0o666)) as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if old:
            _give_away(draft, old)
            shutil.copystat(path, draft)  # with access lists, which the mode does not hold
        return draft

    def _go_back(self) -> list[str]:
        """Says what could not be undone."""
        stuck = []
        for path, backup in reversed(self._backups.items()):
            try:
                patiently(partial(os.replace, backup, path) if backup else path.unlink)
            except OSError:
                stuck.append(f"yet {path} could not be {f'put back from {backup}' if backup else 'removed'}")
                if backup:
                    self._temporary.remove(backup)
        self._remove_temporary_files()
        for folder in reversed(self._folders):
            with suppress(OSError):
                folder.rmdir()
        return stuck

    def _remove_temporary_files(self) -> None:
        for path in filter(os.path.lexists, self._temporary):
            with suppress(OSError):
                patiently(path.unlink)


def _move(change: Change, draft: Path | None, backup: Path | None) -> None:
    if stamp(str(change.path)) != change.as_read:
        raise WriteFailure(CHANGED if change.as_read else _TAKEN)
    if draft:
        os.replace(draft, change.path)
    elif backup:
        os.replace(change.path, backup)


def _give_away(path: Path, old: os.stat_result) -> None:
    """As far as this user may: only root gives a file away, but any member can give it to a group."""
    if hasattr(os, "chown"):
        for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
            with suppress(OSError):
                os.chown(path, owner, group)
