"""Applying a term to a goal: its arguments are found by matching, and holes stand for the others."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from cedille.analysis.heads import as_product, classifier_of
from cedille.check.aliases import pass_argument
from cedille.core.erasure import free_variables, variables_of
from cedille.core.evaluation import Neutral, domain, instantiate
from cedille.core.terms import (
    TERM_HOLE,
    TYPE_HOLE,
    Annotated,
    Binding,
    Form,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
    bind,
)
from cedille.core.unifier import Unifier
from cedille.editing.vocabulary import Vocabulary
from cedille.proving.rules.annotating import annotated
from cedille.proving.rules.goals import abstracted, briefly, equation_sides, simplified

_MOST_ARGUMENTS = 24


@dataclass(frozen=True, slots=True)
class OpenCall:
    """`function` applied to `unknowns` has the type `result`."""

    function: Term
    unknowns: tuple[Variable, ...]
    result: Thunk


@dataclass(frozen=True, slots=True)
class Refinement:
    """`holes` counts the terms that are still to be written."""

    term: Term
    holes: int


def calls(
    here: Vocabulary, unifier: Unifier, function: Term, type_: Thunk, *, unfold: bool = True
) -> Iterator[OpenCall]:
    """With no argument, with one, and so on. Without `unfold`, only as far as `type_` shows binders."""
    unknowns: tuple[Variable, ...] = ()
    for _ in range(_MOST_ARGUMENTS):
        yield OpenCall(function, unknowns, type_)
        if (product := as_product(here.machine.whnf(type_, unfold))) is None:
            return
        unknowns += (unifier.unknown_for(product),)
        type_ = instantiate(product, Thunk(unknowns[-1]))


def completed(here: Vocabulary, unifier: Unifier, call: OpenCall) -> Refinement | None:
    """The call once matching is done. None if a term that was found cannot have the type that it needs."""
    arguments: dict[Variable, Term] = {}
    for unknown in call.unknowns:
        if unknown.sort is Sort.TERM and unknown not in unifier.solutions:
            _assume(here, unifier, unknown, call)
    # From the right, since the type of an argument may tell what an earlier one is.
    for unknown in reversed(call.unknowns):
        if unknown.sort is Sort.TERM and unknown in unifier.solutions:
            if (typed := _typed(here, unifier, unknown)) is None:
                return None
            arguments[unknown] = typed
    term = call.function
    for unknown in call.unknowns:
        term = pass_argument(term, unknown, arguments.get(unknown, unknown))
    term = unifier.resolved(Thunk(term))
    left = [each for each in free_variables(term, erased=False) if each in unifier.unknowns]
    holes = [Thunk(TERM_HOLE if each.sort is Sort.TERM else TYPE_HOLE) for each in left]
    return Refinement(here.ctx.quote(Thunk(term, bind(left, holes))), sum(e.sort is Sort.TERM for e in left))


def _typed(here: Vocabulary, unifier: Unifier, unknown: Variable) -> Term | None:
    found, expected = unifier.resolved(Thunk(unknown)), classifier_of(unknown)
    if found in unifier.unknowns:
        return found
    typed = annotated(here, unifier, found, expected)
    return typed or annotated(here, unifier, simplified(here, Thunk(found)), expected)


def _assume(here: Vocabulary, unifier: Unifier, unknown: Variable, call: OpenCall) -> None:
    """Take a hypothesis for a premise, which is an argument whose type speaks of other arguments."""
    premise = classifier_of(unknown)
    if any(each.sort is Sort.TERM for each in variables_of(premise).intersection(call.unknowns)):
        for variable in reversed(here.variables.values()):
            is_proof = variable.classifier and equation_sides(here, variable.classifier)
            if is_proof and unifier.unify(premise, classifier_of(variable)):
                unifier.solutions[unknown] = Thunk(variable)
                return


def application(
    here: Vocabulary, function: Term, type_: Thunk, goal: Thunk, *, chosen: bool = False
) -> Refinement | None:
    """`function` with the fewest arguments that give it the type `goal`, under `ς` if need be.

    A result that fits every goal, as that of an eliminator does, counts only if the function is `chosen`.
    """
    return briefly(here, lambda: _application(here, function, type_, goal, chosen))


def _application(
    here: Vocabulary, function: Term, type_: Thunk, goal: Thunk, chosen: bool
) -> Refinement | None:
    blank, wanted = Unifier(here.machine), equation_sides(here, goal)
    every = list(calls(here, blank, function, type_))
    flexible = [call for call in every if _unknown_head(here, blank, call)]
    for call in every:
        unifier = blank.copy()
        fits = call not in flexible and unifier.unify(call.result, goal)
        if fits and (found := completed(here, unifier, call)):
            return found
    if wanted and (proved := equation_sides(here, every[-1].result)):
        unifier = blank.copy()
        fits = unifier.unify(proved[0], wanted[1]) and unifier.unify(proved[1], wanted[0])
        if fits and (found := completed(here, unifier, every[-1])):
            return Refinement(Annotated(Form.SYMMETRY, (found.term,)), found.holes)
    for call in islice(flexible, chosen):
        if _eliminates(here, blank, call, goal):
            return completed(here, blank, call)
    return None


def _unknown_head(here: Vocabulary, unifier: Unifier, call: OpenCall) -> Neutral | None:
    result = here.machine.whnf(call.result)
    return result if isinstance(result, Neutral) and result.head in unifier.unknowns else None


def _eliminates(here: Vocabulary, unifier: Unifier, call: OpenCall, goal: Thunk) -> bool:
    """Solve `P x… = goal`. An unknown `x` is the innermost variable of the goal that can stand there."""
    result = _unknown_head(here, unifier, call)
    assert result is not None and isinstance(result.head, Variable)
    for argument in reversed(result.arguments()):
        if (unknown := unifier.resolved(argument)) in unifier.unknowns and isinstance(unknown, Variable):
            subjects = [each for each in reversed(here.context) if each in variables_of(goal)]
            fitting = (x for x in subjects if unifier.unify(classifier_of(unknown), classifier_of(x)))
            if (subject := next(fitting, None)) is None:
                return False
            unifier.solutions[unknown] = Thunk(subject)
    kind, binders = classifier_of(result.head), list[tuple[Variable, Term]]()
    for argument in result.arguments():
        product = as_product(here.machine.whnf(kind))
        if product is None or not isinstance(product.term, Binding):
            return False
        x = Variable("x", product.term.variable.sort)
        binders.append((x, unifier.resolved(domain(product))))
        goal = Thunk(abstracted(here, goal, Thunk(unifier.resolved(argument)), x)[0])
        kind = instantiate(product, Thunk(x))
    motive = here.ctx.quote(goal)
    for x, classifier in reversed(binders):
        motive = Binding(Quantifier.LAMBDA, x, classifier, motive)
    unifier.solutions[result.head] = Thunk(motive)
    return True
