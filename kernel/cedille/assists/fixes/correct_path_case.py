"""import Nat.     becomes     import nat."""

from __future__ import annotations

from collections.abc import Iterator

from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit
from cedille.editing.importing import leads_to
from cedille.project.resolution import respelled
from cedille.syntax import surface


def correct_path_case(draft: Draft, _cursor: int) -> Iterator[Action]:
    """For an import that is found only because the disk ignores letter case."""
    node, links = draft.unit.declaration, draft.project.graph.get(draft.module)
    if isinstance(node, surface.Import) and links and (found := links.miscased.get(draft.unit)):
        written, path = node.path, respelled(node.path.text, found)
        if leads_to(draft, path, found.real):
            edit = Edit(written.start, written.end, path)
            yield draft.action(f"Change {written.text} to {path}", edit, fixes=written, preferred=True)
