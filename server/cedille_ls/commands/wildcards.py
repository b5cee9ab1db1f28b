"""Wildcards in arguments, which the shells of Windows leave to the program."""

from __future__ import annotations

import os
from glob import glob
from pathlib import PurePath

from cedille.project.shares import Shares
from cedille.project.sources import source_files

_ANY_FOLDERS = "**"


def matches(pattern: str) -> list[str]:
    """Only `*` and `?` are special: no name on Windows has them, but many have brackets."""
    parts = PurePath(pattern.replace("[", "[[]")).parts
    if _ANY_FOLDERS not in parts:
        return sorted(glob(pattern.replace("[", "[[]")))
    # Not by `glob`, which would enter virtual environments, and go round links that form a loop.
    at = parts.index(_ANY_FOLDERS)
    start, ending = PurePath(*parts[:at]), PurePath(*parts[at + 1 :] or "*")
    return [
        str(PurePath(path))
        for folder in filter(os.path.isdir, sorted(glob(str(start))))
        for path in source_files(folder, Shares([folder]))
        if os.path.isdir(path) or PurePath(path).relative_to(folder).match(str(ending))
    ]
