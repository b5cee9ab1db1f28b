"""The names that mutual definitions add. They are ordinary names, so that `expand` can write them."""

from __future__ import annotations

from collections.abc import Sequence

from cedille.check.aliases import Explicit
from cedille.syntax import surface
from cedille.syntax.generated import family, joint, shared_names, tag, tags

__all__ = ["family", "joint", "names", "stand_for", "tag", "tags"]


def names(node: surface.Mutual) -> list[tuple[str, surface.Name]]:
    """All that the declaration may add, each with the name that it is made from."""
    first, is_data = node.name, isinstance(node.members[0], surface.Data)
    shared = shared_names(first.text, is_data=is_data)
    return [*((each, first) for each in shared), *((tag(each.name.text), each.name) for each in node.members)]


def stand_for(tags: Explicit, members: Sequence[Explicit]) -> None:
    """Have each constructor of that datatype stand for a member."""
    for each in tags.definitions:
        assert each.datatype is not None
        each.is_generated, each.datatype.members = True, tuple([it.definitions[0] for it in members])
