"""A kind counts only by its shape: the kind without the types in it. docs/soundness.md says why."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Final, TypeAlias


class Base(Enum):
    TERM = "a term, of whatever type"
    STAR = "a type of the kind ★"


@dataclass(frozen=True, slots=True)
class Arrow:
    """A family of types"""

    domain: Shape
    result: Shape


Shape: TypeAlias = Base | Arrow
TERM: Final = Base.TERM
STAR: Final = Base.STAR


def arrows(domains: Sequence[Shape], result: Shape) -> Shape:
    for domain in reversed(domains):
        result = Arrow(domain, result)
    return result
