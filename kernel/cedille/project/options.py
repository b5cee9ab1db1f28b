"""Reading `.cedille/options`: entries `key = value… .`, of which only `import-directories` matters here."""

from __future__ import annotations

import os
import re
from typing import NamedTuple

from cedille.project import sources
from cedille.project.shares import Shares

OPTIONS_FILE = os.path.join(".cedille", "options")
_LARGEST = 1_000_000
_token = re.compile(r'\s+|--[^\r\n]*|(?P<token>"[^"\r\n]*"?|[\w-]+|.)', re.S)


class Options(NamedTuple):
    """`error` is a start, an end and a message. Directories are kept as far as they could be read."""

    text: str = ""
    directories: tuple[str, ...] = ()
    error: tuple[int, int, str] | None = None


def read_options(path: str, shares: Shares) -> Options:
    try:
        return parse_options(sources.read_text(path, _LARGEST, shares))
    except sources.Unreadable as unreadable:
        return Options(error=(0, 0, f"in .cedille/options: {unreadable.message.partition('; raise')[0]}"))


def parse_options(text: str) -> Options:
    directories: list[str] = []
    errors: list[tuple[int, int, str]] = []
    key, has_equals, last = "", False, (0, 0)

    def fail(message: str) -> None:
        errors.append((*last, f"in .cedille/options: {message}"))

    for found in _token.finditer(text):
        token = found["token"]
        if token is None:
            continue
        previous, last = last, found.span()
        is_word = token[0].isalnum()
        if not key:
            key = token if is_word else ""
            if not is_word:
                fail("expected the name of an option")
        elif token == "=":
            if has_equals:
                fail(f"`{key}` must end with `.` before the next option")
                key = text[slice(*previous)]
            has_equals = True
        elif not has_equals:
            fail(f"expected `=` after `{key}`")
            has_equals = True
        elif token == ".":
            key, has_equals = "", False
        elif token[0] == '"':
            if len(token) < 2 or token[-1] != '"':
                fail("this string is never closed")
            elif key == "import-directories" and "\0" not in token:
                directories.append(token[1:-1])
        elif key == "import-directories":
            fail("expected a folder in double quotes, or `.` to end the list")
        elif not is_word:
            fail(f"expected a value for `{key}`, or `.`")
    if key:
        fail(f"`{key}` must end with `.`")
    return Options(text, tuple(directories), errors[0] if errors else None)
