"""Names for new variables, lemmas and qualifiers."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Sequence
from itertools import chain, count

from cedille.syntax import tokens


def is_name(text: str) -> bool:
    return re.fullmatch(tokens.NAME, text) is not None


def fresh(stems: Sequence[str], *taken: Container[str], keep_primes: bool = False) -> str:
    """The first stem that is not taken; failing that, the first with a number: `x2`, `x3`, …"""
    root = stems[0] if keep_primes else stems[0].rstrip("'")
    candidates = chain(stems, (f"{root}{number}" for number in count(2)))
    return next(name for name in candidates if not any(name in names for names in taken))


def bindable(stems: Iterable[str]) -> list[str]:
    """Those that a binder can have, or else `x`."""
    return [stem for stem in stems if is_name(stem) and stem != "σ"] or ["x"]
