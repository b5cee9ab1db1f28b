"""Which files are checked though nobody has opened them."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from fnmatch import fnmatch
from functools import partial

from cedille import library
from cedille.project.project import Project
from cedille_ls.serving.documents import File


def files_to_check(
    project: Project, folders: Iterable[str], exclude: Sequence[str], poll: Callable[[], None]
) -> list[File]:
    """Each source file in the folders once, but for those that `exclude` names."""
    patterns = [each.removeprefix("./").removesuffix("/**").rstrip("/") for each in exclude]
    patterns += [each.removeprefix("**/") for each in patterns]

    def is_excluded(folder: str, path: str) -> bool:
        poll()
        relative = path.removeprefix(os.path.join(folder, "")).replace(os.sep, "/")
        return any(fnmatch(path if os.path.isabs(each) else relative, each) for each in patterns)

    found: dict[str, File] = {}
    for folder in folders:
        if os.path.isdir(folder):
            for path in project.files_in(folder, partial(is_excluded, folder)):
                file = File.at(path, project)
                found.setdefault(file.real, file)
    return [file for file in found.values() if not library.holds(file.real)]
