"""Giving a fact its arguments: those that matching found, those that hypotheses suggest, and proofs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import islice

from cedille.analysis.heads import classifier_of
from cedille.core.erasure import erase, free_variables
from cedille.core.terms import TYPE_HOLE, Binding, Equation, Match, Quantifier, Sort, Term, Thunk, Variable
from cedille.core.traversal import subterms
from cedille.core.unifier import Unifier
from cedille.editing.vocabulary import Vocabulary, without_hidden_names
from cedille.printing.excerpting import with_members
from cedille.proving.computing.briefly import briefly, equation_sides, simplified
from cedille.proving.computing.erased_syntax import Solution
from cedille.proving.facts.fact import Fact
from cedille.proving.facts.knowledge import Knowledge
from cedille.proving.judgement import Judgement, Prove
from cedille.proving.text.annotating import annotated
from cedille.proving.text.script import HOLE, Script, Tight, Wordings, is_open, text_of
from cedille.proving.text.term_text import worded

_MOST_ALTERNATIVES = 6


def suggested(known: Knowledge, fact: Fact, solution: Solution, start: int = 0) -> Iterator[Solution]:
    """`solution`, with what it leaves open in the premises that are equations taken from hypotheses."""
    patterns, computer = known.library.patterns, known.library.computer
    for position, premise in enumerate(fact.premises[start:], start):
        both = equation_sides(known.here, classifier_of(premise))
        if both is None:
            continue
        sides = [computer.written(each) for each in both]
        if all(fact.unknowns & free_variables(each) <= solution.keys() for each in sides):
            continue
        written = [patterns.substituted(each, solution) for each in sides]
        seen = set[tuple[int, ...]]()
        for hypothesis in known.hypotheses:
            for own, form in zip((map(computer.computed, written), written), hypothesis.forms, strict=True):
                found = patterns.matched(zip(own, form, strict=True), fact.unknowns, solution)
                if found is not None and (key := tuple(map(patterns.key, found.values()))) not in seen:
                    seen.add(key)
                    yield from suggested(known, fact, found, position + 1)
        return
    yield solution


def typed(known: Knowledge, fact: Fact, unifier: Unifier) -> dict[Variable, Term] | None:
    """The terms that have been found, with their annotations. This may find others, and types."""
    here, found = known.here, dict[Variable, Term]()
    while pending := [
        each for each in fact.arguments if each.sort is Sort.TERM and each in unifier.solutions.keys() - found
    ]:
        # A variable's type tells the most, and a function's the least.
        values = {each: erase(unifier.resolved(Thunk(each))) for each in reversed(pending)}
        unknown = min(values, key=lambda each: not isinstance(values[each], Variable))
        term = briefly(here, partial(_annotated, here, unifier, values[unknown], classifier_of(unknown)))
        if term is None or not (unknown.erased or known.may_use(term)):
            return None
        found[unknown] = term
        if unknown not in free_variables(term, erased=False):
            unifier.solutions[unknown] = Thunk(term)
    return found


def _annotated(here: Vocabulary, unifier: Unifier, term: Term, type_: Thunk) -> Term | None:
    """Matching may have found a stuck match, which has a name once it is simplified."""
    found = annotated(here, unifier, with_members(term), type_)
    if found or not any(isinstance(each, Match) for each in subterms(term)):
        return found
    return annotated(here, unifier, simplified(here, Thunk(term)), type_)


def calls(goal: Judgement, fact: Fact, unifier: Unifier, prove: Prove) -> Iterator[Script]:
    """The fact with all its arguments, in each way that is found."""
    return (script for _, script in solved_calls(goal, fact, unifier, prove))


def solved_calls(
    goal: Judgement, fact: Fact, unifier: Unifier, prove: Prove
) -> Iterator[tuple[Unifier, Script]]:
    if goal.known.may_use(fact.source) and typed(goal.known, fact, unifier) is not None:
        for solved, proofs in _arguments(goal, fact, unifier, fact.arguments, prove):
            if (given := arguments_of(goal.here, fact, solved, proofs)) is not None:
                yield solved, _with_its_operator(goal.here, fact, given)


def _with_its_operator(here: Vocabulary, fact: Fact, given: Mapping[Variable, Script]) -> Script:
    whole = applied(fact.name, fact.steps, given)
    operands = [given[each] for each in fact.arguments if not each.erased]
    for symbol, alias in here.operators.items() if len(operands) == 2 and not fact.projects else ():
        if alias.target is fact.source:
            left, right = [each[1:] for each in operands if isinstance(each, tuple)]
            return Wordings((left, f" {symbol} ", right), whole)
    return whole


def _arguments(
    goal: Judgement, fact: Fact, unifier: Unifier, rest: Sequence[Variable], prove: Prove
) -> Iterator[tuple[Unifier, dict[Variable, Script]]]:
    missing = [each for each in rest if each.sort is Sort.TERM and each not in unifier.solutions]
    if not missing:
        yield unifier, {}
        return
    # What is still open in a type can only come from a variable that has such a type.
    if vague := [each for each in missing if unifier.is_open(classifier_of(each))]:
        unknown = next((each for each in vague if each in fact.premises), vague[0])
        for variable in reversed(goal.here.variables.values()):
            if variable.sort is Sort.TERM and variable.classifier:
                other = unifier.copy()
                other.solutions[unknown] = Thunk(variable)
                if typed(goal.known, fact, other) is not None:
                    yield from _arguments(goal, fact, other, missing, prove)
        if missing[0] in vague or missing[0] in fact.premises:
            return
    unknown = missing[0]
    inner = goal.erased(unknown.erased).premise(Thunk(unifier.resolved(classifier_of(unknown))))
    for proof in islice(prove(inner), _MOST_ALTERNATIVES):
        other = unifier
        if unknown not in fact.premises:
            if (term := inner.elaborated(proof)) is None:
                continue
            other = unifier.copy()
            other.solutions[unknown] = Thunk(term)
        for solved, proofs in _arguments(goal, fact, other, missing[1:], prove):
            yield solved, {unknown: proof, **proofs}


def arguments_of(
    here: Vocabulary, fact: Fact, unifier: Unifier, proofs: Mapping[Variable, Script]
) -> dict[Variable, Script] | None:
    """Each with its space and its mark. None if one is still unknown."""
    found, is_extended = dict[Variable, Script](), here.ctx.session.scope.extended
    for unknown in fact.arguments:
        mark = " -" if unknown.erased else " "
        if unknown in proofs:
            found[unknown] = mark, Tight(proofs[unknown])
            if is_extended and unknown.erased and proofs[unknown] == HOLE and unknown not in fact.premises:
                found[unknown] = Wordings("", found[unknown])
            continue
        if (value := unifier.finished(unknown)) is None:
            return None
        if unknown.sort is Sort.TYPE:
            # A motive is never inferred, and beside a hole the checker would not say so.
            is_needed = isinstance(value, Binding) and value.quantifier is Quantifier.LAMBDA
            is_needed = is_needed and is_open(tuple(proofs.values()))
            found[unknown] = Wordings(*[""] * (not is_needed), partial(type_argument, here, value))
        else:
            goal = Thunk(unifier.resolved(classifier_of(unknown)))
            found[unknown] = mark, Tight(Wordings(partial(worded, here, value, goal)))
            if unknown.erased and is_extended:
                found[unknown] = Wordings("", " -_", partial(_nameable, found[unknown]))
    return found


def _nameable(script: Script) -> Script:
    without_hidden_names(text_of(script))
    return script


def type_argument(here: Vocabulary, type_: Term) -> Script:
    """With its terms erased, if that checks."""
    forms = [partial(here.text, Thunk(each)) for each in (erase(type_), type_)]
    text = HOLE if type_ is TYPE_HOLE else Wordings(*forms)
    return " ·", text if isinstance(type_, Equation) else Tight(text)


def applied(head: Script, steps: Sequence[Variable | str], given: Mapping[Variable, Script]) -> Script:
    for step in steps:
        head = (Tight(head), step) if isinstance(step, str) else (head, given[step])
    return head
