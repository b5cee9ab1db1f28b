"""import lsit.     becomes     import data/list."""

from __future__ import annotations

import os
from collections.abc import Iterator
from difflib import get_close_matches

from cedille import library
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit
from cedille.editing.importing import files_in_reach, path_to
from cedille.project import sources
from cedille.project.resolution import segments
from cedille.syntax import surface

_MOST_OFFERED = 3


def correct_path(draft: Draft, _cursor: int) -> Iterator[Action]:
    """For an import whose module is missing: a slip in its name, or the wrong folder."""
    node, links = draft.unit.declaration, draft.project.graph.get(draft.module)
    if not (
        isinstance(node, surface.Import) and links and links.targets.get(draft.unit, draft.module) is None
    ):
        return
    by_name: dict[str, list[str]] = {}
    for file in (*files_in_reach(draft), *dict.fromkeys(map(library.part_with, library.modules()))):
        by_name.setdefault(sources.without_extension(os.path.basename(file)), []).append(file)
    written = node.path
    names = get_close_matches(segments(written.text)[-1], by_name, _MOST_OFFERED, 0.65)
    paths = [path for name in names for file in by_name[name] if (path := path_to(draft, file))]
    for path in get_close_matches("/".join(segments(written.text)), paths, _MOST_OFFERED, 0):
        edit = Edit(written.start, written.end, path)
        yield draft.action(f"Change {written.text} to {path}", edit, fixes=written)
