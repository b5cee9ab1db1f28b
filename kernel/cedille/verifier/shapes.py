"""A kind counts only by its shape: the kind without the types in it. docs/soundness.md says why."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Final, TypeAlias


class Base(Enum):
    TERM = "a term, of whatever type"
    STAR = "a type of the kind ★"


@dataclass(frozen=True, slots=True, eq=False)
class Arrow:
    """A family of types. Only `arrow` makes one."""

    domain: Shape
    result: Shape


Shape: TypeAlias = Base | Arrow
TERM: Final = Base.TERM
STAR: Final = Base.STAR

# Equal shapes are one object, so comparing them takes no time however big they are.
_ARROWS: dict[tuple[Shape, Shape], Arrow] = {}


def arrow(domain: Shape, result: Shape) -> Arrow:
    return _ARROWS.setdefault((domain, result), Arrow(domain, result))


def arrows(domains: Sequence[Shape], result: Shape) -> Shape:
    for domain in reversed(domains):
        result = arrow(domain, result)
    return result
