"""The files that a module could import, and the paths that lead to them."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import replace
from difflib import get_close_matches
from functools import partial

from cedille.analysis.viewpoint import Viewpoint, distance
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit
from cedille.project import sources
from cedille.project.resolution import Found, respelled, segments
from cedille.syntax import surface

_MOST_OFFERED = 3
_MOST_LEVELS = 3


def files_in_reach(draft: Draft) -> list[str]:
    """Each as it was found, which may be through a link."""
    project, module = draft.project, draft.module
    files = project.workspace_files()
    for root in project.resolver.roots(module.folders, module.header_path):
        if root in module.folders:
            # A lone file may lie in a home folder, which is too much to search to the bottom.
            files += filter(
                sources.is_source, sources.source_files(root, project.shares, partial(_is_too_deep, root))
            )
        elif root not in project.settings.workspace_folders:
            files += sources.source_files(root, project.shares)
    return [
        file for real, file in {project.real(each): each for each in files}.items() if real != module.path
    ]


def _is_too_deep(root: str, path: str) -> bool:
    return os.path.relpath(path, root).count(os.sep) + 1 >= _MOST_LEVELS and not sources.is_source(path)


def leads_to(draft: Draft, path: str, file: str) -> bool:
    return _view(draft).leads_to(path, draft.project.real(file))


def path_to(draft: Draft, file: str) -> str | None:
    """The shortest. None if the file's name cannot be written, or another file hides it."""
    view, real = _view(draft), draft.project.real(file)
    paths = {path for _, path in view.paths_to([os.path.abspath(file), *draft.project.routes.to(real)])}
    return next((path for path in sorted(paths, key=distance) if view.leads_to(path, real)), None)


def _view(draft: Draft) -> Viewpoint:
    return Viewpoint(draft.project.resolver, draft.module.folders, draft.module.header_path)


def right_case(draft: Draft, node: surface.Import, found: Found) -> Iterator[Action]:
    """For an import that is found only because the disk ignores letter case."""
    written, path = node.path, respelled(node.path.text, found)
    if leads_to(draft, path, found.real):
        edit = Edit(written.start, written.end, path)
        yield replace(draft.action(f"Change {written.text} to {path}", edit, fixes=written), preferred=True)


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
