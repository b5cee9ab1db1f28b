"""Putting the modules on disk: all of them or none, and never over a file that is someone else's work.

Each file starts with a line that holds the digest of the rest. `docs/encodings.md` has the format.
"""

from __future__ import annotations

import hashlib
import os
import re
import shutil
import stat
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

_SEAL = "-- Written by cedille-ls encode. sha256:"
_sealed = re.compile(rf"{re.escape(_SEAL)}([0-9a-f]{{64}})\n(.*)", re.DOTALL)
_CASELESS = "this disk does not tell its name from another that differs only in case"


class InTheWay(Exception):
    """`reasons` go by path. Nothing has been written."""

    def __init__(self, reasons: dict[Path, str]) -> None:
        self.reasons = reasons


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def sealed(text: str) -> str:
    return f"{_SEAL}{_digest(text)}\n{text}"


def changes_to(folder: Path, texts: Mapping[str, str], buffers: Mapping[Path, str] = {}) -> dict[str, str]:
    """The sealed texts that differ from the disk's. `buffers` are an editor's. Raises `InTheWay`."""
    changes: dict[str, str] = {}
    reasons: dict[Path, str] = {}
    for name, text in texts.items():
        path = folder / name
        try:
            old = _replaceable(path)
            if path in buffers and buffers[path].replace("\r\n", "\n") not in (old, sealed(text)):
                reasons[path] = "it has changes that are not saved"
            elif old != sealed(text):
                changes[name] = sealed(text)
        except InTheWay as found:
            reasons |= found.reasons
    if reasons:
        raise InTheWay(reasons)
    return changes


def _replaceable(path: Path) -> str | None:
    """The text of a file that `encode` wrote, or None if there is no file. Raises `InTheWay`."""
    try:
        status = path.lstat()
        is_file = stat.S_ISREG(status.st_mode)
        # A checkout on Windows may have changed the line ends, which is no edit.
        text = path.read_bytes().decode(errors="replace").replace("\r\n", "\n") if is_file else ""
        is_listed = path.name in os.listdir(path.parent)
    except FileNotFoundError:
        return None
    except OSError as error:
        raise InTheWay({path: f"it cannot be read ({error.strerror or error})"}) from None
    if not is_listed:
        raise InTheWay({path: _CASELESS})
    if not (seal := _sealed.fullmatch(text)):
        raise InTheWay({path: "`encode` did not write it"})
    if seal[1] != _digest(seal[2]):
        raise InTheWay({path: "it was edited since `encode` wrote it"})
    return text


def write_modules(folder: Path, changes: Mapping[str, str]) -> None:
    """Write every draft, and then move each into place, with a way back. Raises `InTheWay`."""
    if not changes:
        return
    made: list[Path] = []
    moved: list[tuple[Path, Path | None]] = []
    drafts, path = None, folder
    try:
        _make_folder(folder, made)
        drafts = Path(tempfile.mkdtemp(prefix=".cedille-", suffix=".tmp", dir=folder))
        for number, (name, text) in enumerate(changes.items()):
            path = folder / name
            with open(drafts / f"{number}.new", "wb") as file:
                file.write(text.encode())
                file.flush()
                os.fsync(file.fileno())
        for number, name in enumerate(changes):
            path, draft, backup = folder / name, drafts / f"{number}.new", None
            _make_folder(path.parent, made)
            if _replaceable(path) is not None:
                if not path.stat().st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH):
                    raise InTheWay({path: "it is read-only"})
                shutil.copy2(path, backup := drafts / f"{number}.old")
                shutil.copymode(path, draft)
                if b"\r\n" in backup.read_bytes():
                    draft.write_bytes(draft.read_bytes().replace(b"\n", b"\r\n"))
            os.replace(draft, path)
            moved.append((path, backup))
    except BaseException as error:
        _go_back(moved, drafts, made)
        if isinstance(error, OSError):
            raise InTheWay({path: f"it cannot be written ({error.strerror or error})"}) from None
        raise
    shutil.rmtree(drafts, ignore_errors=True)


def _make_folder(folder: Path, made: list[Path]) -> None:
    for each in reversed([folder, *folder.parents]):
        if not each.is_dir():
            each.mkdir()
            made.append(each)


def _go_back(moved: list[tuple[Path, Path | None]], drafts: Path | None, made: list[Path]) -> None:
    for path, backup in reversed(moved):
        with suppress(OSError):
            os.replace(backup, path) if backup else path.unlink()
    if drafts:
        shutil.rmtree(drafts, ignore_errors=True)
    for folder in reversed(made):
        with suppress(OSError):
            folder.rmdir()
