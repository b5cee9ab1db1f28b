"""The files that a module could import, and the paths that lead to them."""

from __future__ import annotations

import glob
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from difflib import get_close_matches

from cedille.analysis.actions.draft import Action, Draft, Edit
from cedille.project import sources
from cedille.project.resolution import segments
from cedille.syntax import surface, tokens

_is_path = re.compile(rf"(?:\.\./)*{tokens.WORD}(?:[./]{tokens.WORD})*").fullmatch
_MOST_OFFERED = 3


def files_in_reach(draft: Draft) -> list[str]:
    """Each as it was found, which may be through a link."""
    project, module = draft.project, draft.module
    files = project.workspace_files()
    for root in project.resolver.roots(module.folders, module.header_path):
        if root in module.folders:
            # A lone file may lie in a home folder, which is too much to search to the bottom.
            for depth in range(3):
                files += glob.glob(os.path.join(glob.escape(root), *"*" * depth, f"*{sources.EXTENSION}"))
        elif root not in project.settings.workspace_folders:
            files += sources.source_files(root)
    return [
        file for real, file in {os.path.realpath(each): each for each in files}.items() if real != module.path
    ]


def leads_to(draft: Draft, path: str, file: str) -> bool:
    module = draft.module
    found = _is_path(path) and draft.project.resolver.resolve(module.folders, module.header_path, path)
    return bool(found and found[1] == os.path.realpath(file))


def distance(path: str) -> tuple[int, int, str]:
    return path.count("../"), path.count("/"), path


def path_to(draft: Draft, file: str) -> str | None:
    """The shortest. None if the file's name cannot be written, or another file hides it."""
    paths = []
    for root in draft.project.resolver.roots(draft.module.folders, draft.module.header_path):
        for resolved in (os.path.abspath, os.path.realpath):
            with suppress(ValueError):  # on another drive
                relative = os.path.relpath(resolved(file), resolved(root))
                paths.append(relative.removesuffix(sources.EXTENSION).replace(os.sep, "/"))
    return next((path for path in sorted(paths, key=distance) if leads_to(draft, path, file)), None)


def near_paths(draft: Draft, node: surface.Import) -> Iterator[Action]:
    """For an import whose module is missing: a slip in its name, or the wrong folder."""
    by_name: dict[str, list[str]] = {}
    for file in files_in_reach(draft):
        by_name.setdefault(os.path.basename(file).removesuffix(sources.EXTENSION), []).append(file)
    written = node.path
    names = get_close_matches(segments(written.text)[-1], by_name, _MOST_OFFERED, 0.65)
    paths = [path for name in names for file in by_name[name] if (path := path_to(draft, file))]
    for path in get_close_matches("/".join(segments(written.text)), paths, _MOST_OFFERED, 0):
        edit = Edit(written.start, written.end, path)
        yield draft.action(f"Change {written.text} to {path}", edit, fixes=written)
