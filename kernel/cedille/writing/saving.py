"""Putting a new text in a user's file, so that nothing else about the file changes and nothing is lost."""

from __future__ import annotations

import os
from pathlib import Path

from cedille.project.lines import LINE_END
from cedille.project.sources import stamp
from cedille.writing.transaction import CHANGED, Change, WriteFailure, patiently, write_files

__all__ = ["WriteFailure", "rewrite_file", "rewriting"]

_ENCODINGS = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")


def rewrite_file(path: str, old: str, new: str) -> bool:
    """False if there is no difference. Raises `WriteFailure`, and then the file is untouched."""
    if change := rewriting(path, old, new):
        write_files([change])
    return change is not None


def rewriting(path: str, old: str, new: str) -> Change | None:
    """What replaces the text `old`, as `read_text` gave it, by `new`. Raises `WriteFailure`.

    Links are followed. The encoding and the byte-order mark stay, and if `old` has one kind of line ending,
    `new` gets it.
    """
    if len(line_ends := set(LINE_END.findall(old))) == 1:
        new = LINE_END.sub(line_ends.pop(), new)
    if new == old:
        return None
    target = Path(os.path.realpath(path))
    as_read = stamp(str(target))
    try:
        data = patiently(target.read_bytes)
    except OSError as error:
        raise WriteFailure(f"it cannot be read ({error.strerror or error})", target) from None
    for encoding in _ENCODINGS:
        for mark in ("", "\ufeff"):
            if (mark + old).encode(encoding) == data:
                return Change(target, (mark + new).encode(encoding), as_read)
    raise WriteFailure(CHANGED, target)
