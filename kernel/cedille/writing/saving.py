"""Putting a new text in a user's file, so that nothing else about the file changes and nothing is lost."""

from __future__ import annotations

import os
import re
import shutil
import stat
import tempfile
from contextlib import suppress

from cedille.project.sources import stamp

_ENCODINGS = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
_ANYONE_WRITES = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_CHANGED = "it has changed since it was read"
_line_end = re.compile(r"\r\n?|\n")


class Unwritable(Exception):
    def __init__(self, reason: str) -> None:
        self.message = f"this file is left as it is: {reason}"
        super().__init__(self.message)


def rewrite_file(path: str, old: str, new: str) -> bool:
    """Replace the text `old`, as `read_text` gave it, by `new`, atomically. False if there is no difference.

    Links are followed. The encoding, the byte-order mark and the permissions stay, and if `old` has one kind
    of line ending, `new` gets it. Raises `Unwritable`, and then the file is untouched.
    """
    if len(line_ends := set(_line_end.findall(old))) == 1:
        new = _line_end.sub(line_ends.pop(), new)
    if new == old:
        return False
    try:
        target = os.path.realpath(path)
        as_read = stamp(target)
        with open(target, "rb") as file:
            mark, encoding = _encoding_of(file.read(), old)
        if not os.stat(target).st_mode & _ANYONE_WRITES or not os.access(target, os.W_OK):
            raise Unwritable("it is read-only")
        _replace(target, (mark + new).encode(encoding), as_read)
    except OSError as error:
        raise Unwritable(f"it cannot be written ({error.strerror or error})") from None
    return True


def _encoding_of(data: bytes, text: str) -> tuple[str, str]:
    for encoding in _ENCODINGS:
        for mark in ("", "\ufeff"):
            if (mark + text).encode(encoding) == data:
                return mark, encoding
    raise Unwritable(_CHANGED)


def _replace(target: str, data: bytes, as_read: object) -> None:
    handle, draft = tempfile.mkstemp(prefix=".cedille-", suffix=".tmp", dir=os.path.dirname(target))
    try:
        with open(handle, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(handle)
        _copy_ownership(target, draft)
        shutil.copystat(target, draft)  # with access lists, which the mode does not hold
        os.utime(draft)
        if stamp(target) != as_read:
            raise Unwritable(_CHANGED)
        os.replace(draft, target)
    except BaseException:
        with suppress(OSError):
            os.unlink(draft)
        raise


def _copy_ownership(source: str, destination: str) -> None:
    """As far as this user may: only root gives a file away, but any member can give it to a group."""
    if hasattr(os, "chown"):
        status = os.stat(source)
        for owner, group in ((-1, status.st_gid), (status.st_uid, -1)):
            with suppress(OSError):
                os.chown(destination, owner, group)
