"""Which definitions a statement is about."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from cedille.core.terms import Definition, Term
from cedille.core.traversal import scopes


def definitions_in(term: Term) -> Iterator[Definition]:
    if isinstance(term, Definition):
        yield term
    for _, part in scopes(term, erased=False):
        yield from definitions_in(part)


def made_of(start: Iterable[Definition]) -> set[Definition]:
    """These, with all that their types, their bodies and their constructors mention."""
    names = set(start)
    pending = list(names)
    while pending:
        each = pending.pop()
        constructors = [it.constructor.definition for it in each.datatype.signatures] if each.datatype else []
        new = {*constructors, *definitions_in(each.classifier), *definitions_in(each.body or each)} - names
        names |= new
        pending += new
    return names
