"""The names that mutual definitions add. They are ordinary names, so that `expand` can write them."""

from __future__ import annotations

from collections.abc import Sequence

from cedille.check.aliases import Explicit
from cedille.syntax import surface


def tag(member: str) -> str:
    return f"{member}~tag"


def tags(first: str) -> str:
    return f"{first}~Tag"


def family(first: str) -> str:
    return f"{first}~Family"


def joint(first: str) -> str:
    return f"{first}~joint"


def names(node: surface.Mutual) -> list[tuple[str, surface.Name]]:
    """All that the declaration may add, each with the name that it is made from."""
    first, is_data = node.name, isinstance(node.members[0], surface.Data)
    datatypes = [tags(first.text), *[family(first.text)] * is_data]
    shared = [prefix + each for each in datatypes for prefix in ("", "Is/", "is/", "to/")]
    shared += [] if is_data else [joint(first.text)]
    return [*((each, first) for each in shared), *((tag(each.name.text), each.name) for each in node.members)]


def stand_for(tags: Explicit, members: Sequence[Explicit]) -> None:
    """Have each constructor of that datatype stand for a member."""
    for each in tags.definitions:
        assert each.datatype is not None
        each.is_generated, each.datatype.members = True, tuple([it.definitions[0] for it in members])
