"""The cases that a hole is in. A reader knows their equations, but the hole's context does not."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

from cedille.analysis.cursor import trace_of
from cedille.check.context import Context, Entry
from cedille.core.erasure import erase
from cedille.core.terms import Match, Term, Variable
from cedille.proving.computing.erased_syntax import called
from cedille.proving.rules.possible_cases import has_patterns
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
        if site.unit.checked.is_extended and has_patterns(node):
            yield from _by_patterns(entries, node, inner)
        elif isinstance(node, surface.Match) and isinstance(inner, surface.Case) and node in entries:
            match = entries[node].term
            if isinstance(match, Match) and not _is_about_any_derivation(match):
                case = match.cases[node.cases.index(inner)]
                pattern = called(case.constructor, case.kept)
                yield Taken(erase(match.scrutinee), pattern, entries[node].context)


def _is_about_any_derivation(match: Match) -> bool:
    """The cases of a `μ` on an indexed family are at other indices than its subject."""
    datatypes = [each.constructor.definition.datatype for each in match.cases]
    return bool(match.recursion) and any(each and each.indices for each in datatypes)


def _by_patterns(
    entries: Mapping[surface.Node, Entry], node: surface.Node, case: surface.Node
) -> Iterator[Taken]:
    """Dependent matching has put the pattern for a subject that is a variable, so only the others count."""

    def term(head: surface.Node, arguments: list[surface.Node]) -> Term:
        head = surface.unparenthesised(head)
        if isinstance(head, surface.Application):
            return term(head.head, [each.value for each in head.arguments if each.mode is surface.Mode.PLAIN])
        found = erase(entries[head].term) if head in entries else Variable("_")
        return called(found, [term(each, []) for each in arguments])

    pairs: list[tuple[surface.Node, Term]] = []
    if isinstance(node, surface.Match) and isinstance(case, surface.Case):
        kept: list[surface.Node] = [each.binder for each in case.patterns if each.mode is surface.Mode.PLAIN]
        pairs = [(node.scrutinee, term(case.constructor, kept))]
    elif isinstance(node, surface.Split) and isinstance(case, surface.Clause):
        pairs = [(each.term, term(it, [])) for each, it in zip(node.subjects, case.patterns, strict=True)]
    for subject, pattern in pairs:
        if (entry := entries.get(subject)) and not isinstance(entry.term, Variable):
            yield Taken(erase(entry.term), pattern, entry.context)
