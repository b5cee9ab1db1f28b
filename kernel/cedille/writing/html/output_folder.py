"""Putting a site in a folder that may hold other things.

Each of our files opens with a line that holds its own name. So a copy that someone has made is theirs.
"""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path

_SUFFIXES = (".html", ".css", ".js")


class Occupied(Exception):
    def __init__(self, paths: list[Path]) -> None:
        self.paths = paths


def write_site(folder: Path, files: Mapping[str, str]) -> None:
    """Raises `Occupied`, before anything has changed, or `OSError`."""
    folder.mkdir(parents=True, exist_ok=True)
    present = set(os.listdir(folder))
    ours = {name for name in present if _is_ours(folder / name)}
    theirs = {name.casefold() for name in present - ours}
    taken = [folder / name for name in files if name not in ours and name.casefold() in theirs]
    if taken := list(filter(os.path.lexists, taken)):
        raise Occupied(taken)
    # First, since on some disks `Nat.html` is the `nat.html` that is about to be written.
    for name in ours - files.keys():
        (folder / name).unlink()
    for name, text in files.items():
        data = _signature(name) + b"\n" + text.encode()
        if name not in ours or (folder / name).read_bytes() != data:
            _replace(folder / name, data)


def _signature(name: str) -> bytes:
    words = f"{name} is written by cedille-ls html"
    line = f"<!DOCTYPE html><!-- {words} -->" if name.endswith(".html") else f"/* {words} */"
    return line.encode(errors="replace")


def _is_ours(path: Path) -> bool:
    if path.suffix not in _SUFFIXES or path.is_symlink() or not path.is_file():
        return False
    signature = _signature(path.name)
    try:
        with path.open("rb") as file:
            return file.read(len(signature)) == signature
    except OSError:
        return False


def _replace(path: Path, data: bytes) -> None:
    """Not through `tempfile`, whose files a web server could not read."""
    draft = path.with_name(f".cedille-{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
