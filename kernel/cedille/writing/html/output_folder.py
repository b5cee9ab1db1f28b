"""Putting a site in a folder that may hold other things.

Each of our files opens with a line that holds its own name. So a copy that someone has made is theirs.
"""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path

from cedille.project.sources import stamp
from cedille.writing.transaction import Change, patiently, write_files

_SUFFIXES = (".html", ".css", ".js")


class Occupied(Exception):
    def __init__(self, paths: list[Path]) -> None:
        self.paths = paths


def write_site(folder: Path, files: Mapping[str, str]) -> None:
    """Raises `Occupied`, `WriteFailure` or `OSError`, and then the folder is as it was."""
    present = set(os.listdir(folder)) if folder.exists() else set()
    stamps = {name: stamp(str(folder / name)) for name in present}
    ours = {name: stamps[name] for name in sorted(present) if _is_ours(folder / name)}
    theirs = {name.casefold() for name in present - ours.keys()}
    taken = [folder / name for name in files if name not in ours and name.casefold() in theirs]
    if taken := list(filter(os.path.lexists, taken)):
        raise Occupied(taken)
    changes = [Change(folder / name, None, ours[name]) for name in ours if name not in files]
    for name, text in files.items():
        data = _signature(name) + b"\n" + text.encode()
        if name not in ours or patiently((folder / name).read_bytes) != data:
            changes.append(Change(folder / name, data, ours.get(name)))
    write_files(changes)


def _signature(name: str) -> bytes:
    words = f"{name} is written by cedille-ls html"
    line = f"<!DOCTYPE html><!-- {words} -->" if name.endswith(".html") else f"/* {words} */"
    return line.encode(errors="replace")


def _is_ours(path: Path) -> bool:
    if path.suffix not in _SUFFIXES or path.is_symlink() or not path.is_file():
        return False
    signature = _signature(path.name)
    try:
        with patiently(lambda: path.open("rb")) as file:
            return file.read(len(signature)) == signature
    except OSError:
        return False
