"""Reading source files, however they were saved."""

from __future__ import annotations

import codecs
import os
import stat
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import filterfalse

from cedille.check.problems import Code
from cedille.project.shares import Shares, passed_over

EXTENSION, MARKDOWN = ".ced", ".md"
_ENVIRONMENT_MARKS = ("pyvenv.cfg", "conda-meta")
# UTF-32 comes first, as its mark starts like that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

Stamp = tuple[int, int, int, int] | None


@dataclass(eq=False)
class Unreadable(Exception):
    message: str
    code: Code = Code.FILE


class ProseAtRisk(Exception):
    """A change to the source of a literate file cannot be put into its blocks. The argument says why."""


def stamp(path: str) -> Stamp:
    """Changes when the file does. None if it is not there."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


def require_size(size: int, limit: int) -> None:
    if size > limit:
        raise Unreadable(
            f"this file is larger than {limit:,} bytes; "
            "raise the limit with --max-file-size or the setting cedille.maxFileSize",
            Code.LIMIT,
        )


def read_text(path: str, limit: int, shares: Shares) -> str:
    if foreign := shares.foreign_end(path):
        raise Unreadable(passed_over(foreign))
    try:
        status = os.stat(path)
        if stat.S_ISDIR(status.st_mode):
            os.listdir(path)
        if not stat.S_ISREG(status.st_mode):
            raise Unreadable("this cannot be read: it is not a regular file")
        require_size(status.st_size, limit)
        with open(path, "rb") as file:
            return decode(file.read())
    except OSError as error:
        raise Unreadable(f"this file cannot be read: {error.strerror or error}") from None


def decode(data: bytes) -> str:
    """Line endings are kept as they are, and a byte-order mark is dropped."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_encoding(
        data
    )
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        name = encoding.removesuffix("-sig").upper()
        raise Unreadable(
            f"this file is not {name} text: "
            f"the byte 0x{error.object[error.start]:02X} on line {line} is invalid; "
            "save it as UTF-8"
        ) from None
    if "\0" in text:
        raise Unreadable("this file is not text: it holds a NUL byte; save it as UTF-8")
    return text


def _unmarked_encoding(data: bytes) -> str:
    """Mostly-ASCII text in UTF-16 has a zero in every other byte."""
    sample = data[:400]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) // 4 > 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8-sig"


def is_source(path: str) -> bool:
    return path.lower().endswith((EXTENSION, EXTENSION + MARKDOWN))


def is_literate(path: str) -> bool:
    """A link `a.ced.md` may lead to a `README.md`, which is then the module's path."""
    return path.lower().endswith(MARKDOWN)


def without_extension(path: str) -> str:
    return os.path.splitext(path[: -len(MARKDOWN)] if is_literate(path) else path)[0]


def is_searched(parent: str, name: str, shares: Shares) -> bool:
    """Whether a search of `parent` looks at this: not if it is hidden, or holds what a tool has installed."""
    if name.startswith(".") or name == "node_modules":
        return False
    path = os.path.join(parent, name)
    marks = () if shares.foreign_end(path) else _ENVIRONMENT_MARKS
    return not any(os.path.lexists(os.path.join(path, mark)) for mark in marks)


def source_files(
    folder: str, shares: Shares, skips: Callable[[str], bool] = lambda path: False
) -> Iterator[str]:
    """Every source file under `folder` that `is_searched`, in order. Links are followed once. A folder that
    cannot be listed is yielded itself, so that reading it is an error. `skips` can leave out more."""
    seen = {shares.real(folder)}
    refused: list[OSError] = []
    for parent, folders, files in shares.walk(folder, refused.append):
        visible = sorted(name for name in folders if is_searched(parent, name, shares))
        folders.clear()
        for name in visible:
            path = os.path.join(parent, name)
            if not skips(path) and (real := shares.real(path)) not in seen:
                seen.add(real)
                folders.append(name)
        names = sorted(name for name in files if is_source(name) and is_searched(parent, name, shares))
        yield from filterfalse(skips, (os.path.join(parent, name) for name in names))
    yield from (error.filename for error in refused)
