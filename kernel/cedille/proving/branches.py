"""The cases that a hole is in. A reader knows their equations, but the hole's context does not."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from cedille.analysis.cursor import trace_of
from cedille.check.context import Context
from cedille.core.erasure import erase
from cedille.core.terms import Match, Term
from cedille.proving.rules.goals import called
from cedille.proving.site import HoleSite
from cedille.syntax import surface


@dataclass(frozen=True, slots=True)
class Taken:
    """The case in which `subject` is `pattern`, of a match in the context `outside`."""

    subject: Term
    pattern: Term
    outside: Context


def cases_around(site: HoleSite) -> Iterator[Taken]:
    """Outermost first."""
    entries = trace_of(site.unit).entries
    for node, inner in pairwise(site.path):
        if isinstance(node, surface.Match) and isinstance(inner, surface.Case) and node in entries:
            match = entries[node].term
            if isinstance(match, Match):
                case = match.cases[node.cases.index(inner)]
                pattern = called(case.constructor, case.kept)
                yield Taken(erase(match.scrutinee), pattern, entries[node].context)
