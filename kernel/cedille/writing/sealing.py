"""Putting the modules on disk: all of them or none, and never over a file that is someone else's work.

Each file starts with a line that holds the command that wrote it, and the digest of the rest.
`docs/encodings.md` has the format.
"""

from __future__ import annotations

import hashlib
import os
import re
import stat
from collections.abc import Mapping
from pathlib import Path

from cedille.project.sources import is_literate, stamp
from cedille.writing.transaction import Change, WriteFailure, patiently, write_files

_sealed = re.compile(
    r"(?:<!)?-- Written by cedille-ls (\w+)\. sha256:([0-9a-f]{64})(?: -->)?\n(.*)", re.DOTALL
)
_CASELESS = "this disk does not tell its name from another that differs only in case"


class InTheWay(Exception):
    """`reasons` go by path. Nothing has been written."""

    def __init__(self, reasons: dict[Path, str]) -> None:
        self.reasons = reasons


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _seal(name: str, text: str, command: str) -> str:
    line = f"-- Written by cedille-ls {command}. sha256:{_digest(text)}"
    return f"<!{line} -->\n{text}" if is_literate(name) else f"{line}\n{text}"


def changes_to(
    folder: Path, texts: Mapping[str, str], command: str, buffers: Mapping[Path, str] = {}
) -> list[Change]:
    """For each sealed text that differs from the disk's. `buffers` are an editor's. Raises `InTheWay`.

    A file keeps its line ends, and a new one has those of its text.
    """
    changes: list[Change] = []
    reasons: dict[Path, str] = {}
    for name, text in texts.items():
        path, new = folder / name, _seal(name, text.replace("\r\n", "\n"), command)
        as_read = stamp(str(path))
        try:
            old = _replaceable(path, command)
            line_end = "\r\n" if "\r\n" in (old or text) else "\n"
            old = old and old.replace("\r\n", "\n")
            if path in buffers and buffers[path].replace("\r\n", "\n") not in (old, new):
                reasons[path] = "it has changes that are not saved"
            elif old != new:
                changes.append(Change(path, new.replace("\n", line_end).encode(), as_read))
        except InTheWay as found:
            reasons |= found.reasons
    if reasons:
        raise InTheWay(reasons)
    return changes


def _replaceable(path: Path, command: str) -> str | None:
    """The text of a file that `command` wrote, if there is a file. Raises `InTheWay`."""
    try:
        data = patiently(path.read_bytes) if stat.S_ISREG(path.lstat().st_mode) else b""
        is_listed = path.name in os.listdir(path.parent)
    except FileNotFoundError:
        return None
    except OSError as error:
        raise InTheWay({path: f"it cannot be read ({error.strerror or error})"}) from None
    if not is_listed:
        raise InTheWay({path: _CASELESS})
    # A checkout on Windows may have changed the line ends, which is no edit.
    text = data.decode(errors="replace")
    if not (seal := _sealed.fullmatch(text.replace("\r\n", "\n"))) or seal[1] != command:
        raise InTheWay({path: f"`{command}` did not write it"})
    if seal[2] != _digest(seal[3]):
        raise InTheWay({path: f"it was edited since `{command}` wrote it"})
    return text


def write_modules(changes: list[Change]) -> None:
    """Raises `InTheWay`."""
    try:
        write_files(changes)
    except WriteFailure as error:
        raise InTheWay({error.path or changes[0].path: error.reason}) from None
