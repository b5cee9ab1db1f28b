"""What a rule is: a function from a goal to proofs that may have subgoals in them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from cedille.proving.goal import Goal
from cedille.proving.library import Library
from cedille.proving.proofs import Proof


class Choice(NamedTuple):
    """The lower its `doubt`, the sooner its `proofs` are tried. A split has what it is `about`.

    Its subgoals get that `share` of the room that is left.
    """

    doubt: float
    proofs: Callable[[], Iterator[Proof | None]]
    about: object = None
    share: float = 1


def one(rule: Callable[[], Proof | None]) -> Callable[[], Iterator[Proof | None]]:
    return lambda: iter([rule()])


Rule = Callable[[Goal, Library], Iterable[Choice]]
