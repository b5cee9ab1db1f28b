"""The programs of a declaration as pure λ-terms, with the other definitions by their names."""

from __future__ import annotations

from cedille.check.aliases import variables
from cedille.compiling.naming import recursor_name, stage_of
from cedille.compiling.recursion import recursor
from cedille.compiling.terms import branches, called, scott_constructor, shape_of_match
from cedille.core.terms import IDENTITY, Constructor, Definition, Lambda, Match, Sort, Term, Variable
from cedille.core.traversal import mapped
from cedille.printing.naming import Spellings
from cedille.printing.text import show
from cedille.project.unit import Unit
from cedille.writing.formatting import format_declarations


def pure_terms(unit: Unit, spellings: Spellings) -> str:
    """Of each term that it defines, and then of each recursor that they call. The unit is traced."""
    assert unit.checked.trace is not None
    recursors: dict[str, str] = {}

    def pure(term: Term) -> Term:
        if isinstance(term, Constructor):
            return scott_constructor(term)
        if isinstance(term, Definition) and stage_of(term):
            return _of_evidence(term)
        if not isinstance(term, Match):
            return mapped(term, pure)
        subject, cases = pure(term.scrutinee), list(map(pure, branches(term)))
        if not term.recursion:
            return called(subject, cases)
        shape = shape_of_match(term)
        recursors[recursor_name(shape)] = format_declarations(f"{recursor_name(shape)} = {recursor(shape)}.")
        return called(Variable(recursor_name(shape)), [*cases, subject])

    programs = [
        f"{it.name} = {show(pure(it.body), spellings.plain())}."
        for declared in unit.checked.trace.explicit
        for it in declared.definitions
        if it.sort is Sort.TERM and it.body and not stage_of(it)
    ]
    return "\n\n".join([*programs, *map(str.rstrip, recursors.values())])


def _of_evidence(definition: Definition) -> Term:
    """`is/D` and `to/D` are the identity, after their parameters."""
    program: Term = IDENTITY
    for each in variables(definition.parameters):
        program = program if each.erased else Lambda(Variable("_"), program)
    return program
