"""The program of a definition as a pure λ-term, with the other definitions by their names."""

from __future__ import annotations

from cedille.compiling.naming import recursor_name
from cedille.compiling.recursion import recursor
from cedille.compiling.terms import branches, called, scott_constructor, shape_of_match
from cedille.core.terms import IDENTITY, Constructor, Definition, Match, Term, Variable
from cedille.core.traversal import mapped
from cedille.printing.naming import Spellings
from cedille.printing.text import show


def pure_term(definition: Definition, spellings: Spellings) -> str:
    """Of a term. Each program that a `μ` runs is written out below it."""
    recursors: dict[str, str] = {}

    def pure(term: Term) -> Term:
        if isinstance(term, Constructor):
            return scott_constructor(term)
        if not isinstance(term, Match):
            return mapped(term, pure)
        subject, cases = pure(term.scrutinee), list(map(pure, branches(term)))
        if not term.recursion:
            return called(subject, cases)
        shape = shape_of_match(term)
        recursors[recursor_name(shape)] = recursor(shape)
        return called(Variable(recursor_name(shape)), [*cases, subject])

    text = show(pure(definition.body or IDENTITY), spellings.plain())
    return "\n\n".join([text, *(f"-- where\n{name} = {program}" for name, program in recursors.items())])
