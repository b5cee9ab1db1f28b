"""The parts of a term: visiting them, and putting the term together again from changed ones.

Reduction, conversion and `readback.py` do not come here: they walk a term together with its environment.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from typing import TypeVar

from cedille.core.terms import (
    TERM_HOLE,
    Annotated,
    Apply,
    Binding,
    Case,
    Equation,
    Lambda,
    Match,
    Term,
    Variable,
)

T = TypeVar("T")


def scopes(term: Term, erased: bool) -> list[tuple[tuple[Variable, ...], Term]]:
    """The subterms of `term` (or those that erasure keeps), each with the variables bound around it."""
    if type(term) is Apply:
        return [((), term.function), ((), term.argument)]
    if type(term) is Lambda:
        return [((term.variable,), term.body)]
    if type(term) is Annotated:
        if erased:
            return [((), term.kept)]
        return [((term.variable,) if term.variable else (), part) for part in term.parts]
    if type(term) is Binding:
        return [((), term.domain), ((term.variable,), term.body)]
    if type(term) is Equation:
        return [((), term.left), ((), term.right)]
    if type(term) is Match:
        if erased:
            return [((), term.scrutinee), *[(term.recursion[:1] + c.kept, c.body) for c in term.cases]]
        notes = [(term.recursion, note) for note in (term.witness, term.motive, term.datatype) if note]
        return [((), term.scrutinee), *notes, *[(term.recursion + c.variables, c.body) for c in term.cases]]
    return []


def subterms(term: Term, erased: bool = False) -> Iterator[Term]:
    """`term` and all that is in it, in the order of the text. A shared part comes as often as it stands."""
    pending = [term]
    while pending:
        yield (term := pending.pop())
        pending += [part for _, part in reversed(scopes(term, erased))]


def mapped(term: Term, change: Callable[[Term], Term]) -> Term:
    """With `change` made to each part directly below it. An unchanged application or λ is not copied."""
    if type(term) is Apply:
        function, argument = change(term.function), change(term.argument)
        return term if function is term.function and argument is term.argument else Apply(function, argument)
    if type(term) is Lambda:
        body = change(term.body)
        return term if body is term.body else Lambda(term.variable, body)
    if type(term) is Annotated:
        return Annotated(term.form, tuple([change(part) for part in term.parts]), term.variable)
    if type(term) is Binding:
        return Binding(term.quantifier, term.variable, change(term.domain), change(term.body))
    if type(term) is Equation:
        return Equation(change(term.left), change(term.right))
    if type(term) is Match:
        scrutinee = change(term.scrutinee)
        motive, witness, datatype = [it and change(it) for it in (term.motive, term.witness, term.datatype)]
        cases = tuple([Case(case.constructor, case.variables, change(case.body)) for case in term.cases])
        return Match(scrutinee, cases, term.recursion, motive, witness, datatype, term.origin)
    return term


def unapply(term: Term) -> tuple[Term, list[Term]]:
    """The head and its arguments. An erased or a type argument of a term counts as part of the head."""
    arguments = []
    while type(term) is Apply:
        arguments.append(term.argument)
        term = term.function
    arguments.reverse()
    return term, arguments


def applied_to(head: Term, arguments: Iterable[Term]) -> Term:
    return reduce(Apply, arguments, head)


def under_lambdas(term: Term) -> tuple[list[Variable], Term]:
    bound = []
    while isinstance(term, Lambda):
        bound.append(term.variable)
        term = term.body
    return bound, term


def function_of(bound: Sequence[Variable], body: Term) -> Term:
    return reduce(lambda inner, x: Lambda(x, inner), reversed(bound), body)


def reachable(roots: Iterable[T], neighbours: Callable[[T], Iterable[T]]) -> set[T]:
    """The roots and all that they lead to, in any graph: of terms, of declarations or of modules."""
    found = set(roots)
    pending = list(found)
    while pending:
        new = set(neighbours(pending.pop())) - found
        found |= new
        pending += new
    return found


def has_hole(term: Term) -> bool:
    parts = {term}
    waiting = [term]
    while waiting:
        new = {part for _, part in scopes(waiting.pop(), erased=False)} - parts
        parts |= new
        waiting += new
    return TERM_HOLE in parts
