"""The names that mutual definitions add. They are ordinary names, so that `expand` can write them."""

from __future__ import annotations


def tag(member: str) -> str:
    return f"{member}~tag"


def tags(first: str) -> str:
    return f"{first}~Tag"


def family(first: str) -> str:
    return f"{first}~Family"


def joint(first: str) -> str:
    return f"{first}~joint"


def shared_names(first: str, *, is_data: bool) -> list[str]:
    """All but the members' tags."""
    datatypes = [tags(first), *[family(first)] * is_data]
    names = [prefix + each for each in datatypes for prefix in ("", "Is/", "is/", "to/")]
    return names if is_data else [*names, joint(first)]
