"""An application while its arguments are being found."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import IntEnum

from cedille.core.terms import (
    Term,
    Thunk,
)
from cedille.syntax import surface
from cedille.syntax.surface import Mode


class Boldness(IntEnum):
    """What may be done about an argument whose expected type is not known in full. The least goes first."""

    SAFE = 0  # take it if it has a type of its own
    SUBTERMS = 1  # let it decide an unknown even if it is a subterm, which might have been cast
    GOALS = 2  # use the goal of a call that passes the recursive function on, and so may need subterms
    FUNCTIONS = 3  # take a λ whose domain is known, and find its result
    FORCED = 4


@dataclass(slots=True, eq=False)
class Step:
    """One argument: `node` is None if it is left out. `value` is a placeholder until it is found.

    `found` is its own type, while that is yet to be compared with `expected`.
    """

    mode: Mode
    name: str
    node: surface.Node | None
    expected: Thunk
    value: Thunk
    result: Thunk
    offset: int
    term: Term | None = None
    found: Thunk | None = None
    spine: Spine | None = None
    clashes: bool = False
    needs: Boldness = Boldness.SAFE


@dataclass(slots=True, eq=False)
class Spine:
    node: surface.Node
    head: surface.Node
    function: Term
    type: Thunk
    steps: list[Step] = field(default_factory=list)
    inner: list[surface.Node] = field(default_factory=list)  # the partial applications in parentheses
