"""What an equation between two uses of one constructor says of their fields."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from cedille.analysis.heads import classifier_of
from cedille.core.erasure import erase, free_variables
from cedille.core.terms import Case, Constructor, Equation, Match, Term, Thunk, Variable
from cedille.core.traversal import function_of
from cedille.editing.phrases import atom
from cedille.editing.vocabulary import Unwritable
from cedille.printing.naming import spine_of
from cedille.proving.computing.erased_syntax import called
from cedille.proving.facts.fact import Fact


def consequences(fact: Fact, principles: Iterable[Fact]) -> Iterator[Fact]:
    """The name of each is the text of its proof, which rewrites under a selector of the field."""
    if fact.steps or not fact.forms:
        return
    here, patterns, (left, right) = fact.here, fact.computer.patterns, fact.forms[0]
    (head, fields), (other, others) = spine_of(left), spine_of(right)
    is_data = isinstance(head, Constructor) or head in fact.computer.constructors
    if not is_data or patterns.key(head) != patterns.key(other):
        return
    z = Variable("z")
    for (_, a), (_, b) in zip(fields, others, strict=False):
        for selector in () if patterns.equal(a, b) else _selectors(head, z, b, principles):
            at_left, at_right = [patterns.substituted(selector, {z: side}) for side in (left, right)]
            if patterns.equal(at_left, a) and patterns.equal(at_right, b):
                with suppress(Unwritable):
                    z.name = here.fresh("z", [each.name for each in free_variables(Equation(left, right))])
                    claim, guide = Thunk(Equation(a, b)), here.text(Thunk(Equation(selector, b)), z)
                    name = f"χ {here.text(claim)} - ρ {atom(fact.name)} @{z.name}. {guide} - β"
                    yield (found := replace(fact, name=name, result=claim))
                    yield from consequences(found, principles)
                break


def _selectors(constructor: Term, z: Variable, default: Term, principles: Iterable[Fact]) -> Iterator[Term]:
    """Untyped terms that give some field of `z`, or `default` if it has another constructor."""
    if isinstance(constructor, Constructor) and (datatype := constructor.definition.datatype):
        every = [each.constructor for each in datatype.signatures]
        bound = {each: tuple([Variable("_") for _ in range(each.shape[2])]) for each in every}
        own = every[constructor.shape[0]]
        for field in bound[own]:
            yield Match(
                z, tuple([Case(each, bound[each], field if each is own else default) for each in every])
            )
        return
    for fact in principles:
        for case, head in zip(fact.cases, fact.constructors(), strict=True):
            kept = {each: _binders(fact, each) for each in fact.cases if not each.erased}
            for field in kept.get(case, ()) if head is constructor else ():
                given = {each: function_of(kept[each], field if each is case else default) for each in kept}
                yield called(erase(fact.source), [given.get(x, z) for x in fact.arguments if not x.erased])


def _binders(fact: Fact, case: Variable) -> list[Variable]:
    return [Variable("_") for x, _ in fact.here.telescope(classifier_of(case)) if not x.erased]
