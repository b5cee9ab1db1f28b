"""Giving a fact its arguments: those that matching found, those that hypotheses suggest, and proofs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import islice

from cedille.analysis.heads import classifier_of
from cedille.core.erasure import erase, free_variables
from cedille.core.terms import Equation, Sort, Term, Thunk, Variable
from cedille.core.unifier import Unifier
from cedille.editing.vocabulary import without_hidden_names
from cedille.proving.rules.annotating import annotated
from cedille.proving.rules.goals import briefly, equation_sides
from cedille.proving.rules.term_text import worded
from cedille.proving.terms.erased_syntax import Solution
from cedille.proving.terms.facts import Fact
from cedille.proving.terms.frames import Frame, Reach
from cedille.proving.terms.script import Choice, Script, Tight, text_of

_MOST_ALTERNATIVES = 6


def suggested(frame: Frame, fact: Fact, solution: Solution, start: int = 0) -> Iterator[Solution]:
    """`solution`, with what it leaves open in the premises that are equations taken from hypotheses."""
    patterns, computer = frame.library.patterns, frame.library.computer
    for position, premise in enumerate(fact.premises[start:], start):
        both = equation_sides(frame.here, classifier_of(premise))
        if both is None:
            continue
        sides = [computer.written(each) for each in both]
        if all(fact.unknowns & free_variables(each) <= solution.keys() for each in sides):
            continue
        written = [patterns.substituted(each, solution) for each in sides]
        seen = set[tuple[int, ...]]()
        for hypothesis in frame.hypotheses:
            for own, form in zip((map(computer.computed, written), written), hypothesis.forms, strict=True):
                found = patterns.matched(zip(own, form, strict=True), fact.unknowns, solution)
                if found is not None and (key := tuple(map(patterns.key, found.values()))) not in seen:
                    seen.add(key)
                    yield from suggested(frame, fact, found, position + 1)
        return
    yield solution


def typed(frame: Frame, fact: Fact, unifier: Unifier) -> dict[Variable, Term] | None:
    """The terms that have been found, with their annotations. This may find others, and types."""
    here, found = frame.here, dict[Variable, Term]()
    while pending := [
        each for each in fact.arguments if each.sort is Sort.TERM and each in unifier.solutions.keys() - found
    ]:
        # A variable's type tells the most, and a function's the least.
        values = {each: erase(unifier.resolved(Thunk(each))) for each in reversed(pending)}
        unknown = min(values, key=lambda each: not isinstance(values[each], Variable))
        term = briefly(here, partial(annotated, here, unifier, values[unknown], classifier_of(unknown)))
        if term is None or not (unknown.erased or frame.may_use(term)):
            return None
        found[unknown] = term
        if unknown not in free_variables(term, erased=False):
            unifier.solutions[unknown] = Thunk(term)
    return found


def calls(frame: Frame, fact: Fact, unifier: Unifier, reach: Reach) -> Iterator[Script]:
    """The fact with all its arguments, in each way that is found."""
    if frame.may_use(fact.source) and typed(frame, fact, unifier) is not None:
        for solved, proofs in _arguments(frame, fact, unifier, fact.arguments, reach):
            if (given := arguments_of(frame, fact, solved, proofs)) is not None:
                yield applied(fact.name, fact.steps, given)


def _arguments(
    frame: Frame, fact: Fact, unifier: Unifier, rest: Sequence[Variable], reach: Reach
) -> Iterator[tuple[Unifier, dict[Variable, Script]]]:
    missing = [each for each in rest if each.sort is Sort.TERM and each not in unifier.solutions]
    if not missing:
        yield unifier, {}
        return
    # What is still open in a type can only come from a variable that has such a type.
    if vague := [each for each in missing if unifier.is_open(classifier_of(each))]:
        unknown = next((each for each in vague if each in fact.premises), vague[0])
        for variable in reversed(frame.here.variables.values()):
            if variable.sort is Sort.TERM and variable.classifier:
                other = unifier.copy()
                other.solutions[unknown] = Thunk(variable)
                if typed(frame, fact, other) is not None:
                    yield from _arguments(frame, fact, other, missing, reach)
        if missing[0] in vague or missing[0] in fact.premises:
            return
    unknown = missing[0]
    inner, goal = frame.erased(unknown.erased), Thunk(unifier.resolved(classifier_of(unknown)))
    for proof in islice(frame.library.solve(inner, goal, reach.for_an_argument()), _MOST_ALTERNATIVES):
        other = unifier
        if unknown not in fact.premises:
            if (term := inner.elaborated(proof, goal)) is None:
                continue
            other = unifier.copy()
            other.solutions[unknown] = Thunk(term)
        for solved, proofs in _arguments(frame, fact, other, missing[1:], reach):
            yield solved, {unknown: proof, **proofs}


def arguments_of(
    frame: Frame, fact: Fact, unifier: Unifier, proofs: Mapping[Variable, Script]
) -> dict[Variable, Script] | None:
    """Each with its space and its mark. None if one is still unknown."""
    here, found = frame.here, dict[Variable, Script]()
    for unknown in fact.arguments:
        mark = " -" if unknown.erased else " "
        if unknown in proofs:
            found[unknown] = mark, Tight(proofs[unknown])
            continue
        if (value := unifier.finished(unknown)) is None:
            return None
        if unknown.sort is Sort.TYPE:
            found[unknown] = Choice("", partial(type_argument, frame, value))
        else:
            goal = Thunk(unifier.resolved(classifier_of(unknown)))
            found[unknown] = mark, Tight(Choice(partial(worded, here, value, goal)))
            if unknown.erased and here.ctx.session.scope.extended:
                found[unknown] = Choice("", " -_", partial(_nameable, found[unknown]))
    return found


def _nameable(script: Script) -> Script:
    without_hidden_names(text_of(script))
    return script


def type_argument(frame: Frame, type_: Term) -> Script:
    text = type_text(frame, type_)
    return " ·", text if isinstance(type_, Equation) else Tight(text)


def type_text(frame: Frame, type_: Term) -> Script:
    """With its terms erased, if that checks."""
    return Choice(*[partial(frame.here.text, Thunk(each)) for each in (erase(type_), type_)])


def applied(head: Script, steps: Sequence[Variable | str], given: Mapping[Variable, Script]) -> Script:
    for step in steps:
        head = (Tight(head), step) if isinstance(step, str) else (head, given[step])
    return head
