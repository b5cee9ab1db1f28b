"""A goal as a statement that stands by itself."""

from __future__ import annotations

from dataclasses import dataclass

from cedille.analysis.heads import classifier_of
from cedille.check.aliases import quantify
from cedille.check.cases import Subject
from cedille.core.erasure import free_variables
from cedille.core.terms import Parameter, Sort, Term, Thunk, Variable, bind
from cedille.proving.computing.briefly import equation_sides, simplified
from cedille.proving.goal import Goal


@dataclass(frozen=True, slots=True)
class Generalisation:
    """`type` starts with a binder for each of `variables`."""

    variables: list[Variable]
    type: Term


def generalised(goal: Goal, function: Variable | None = None) -> Generalisation:
    """Over the variables that it mentions and the hypotheses about them; over all if it mentions no term.

    A subterm becomes a value of its datatype, and the induction hypotheses are left behind, as is the
    `function` whose clause this is.
    """
    here, session = goal.here, goal.here.ctx.session
    replaced = {each: each.definition for each in here.context if each.definition}
    for subterms, (datatype, parameters) in session.evidence.items():
        whole = Subject(datatype, parameters, [], Thunk(subterms))
        replaced[subterms] = whole.instance(datatype.type)
        replaced[session.witnesses[subterms]] = whole.instance(datatype.evidence)

    def outside(type_: Thunk) -> Term:
        term = here.ctx.quote(type_)
        while not replaced.keys().isdisjoint(free_variables(term, erased=False)):
            term = here.ctx.quote(Thunk(term, bind([*replaced], [*replaced.values()])))
        return term

    recursions = {each.name.removeprefix("Type/") for each in session.evidence}
    types = {
        each: outside(classifier_of(each))
        for each in here.context
        if each.classifier
        and not each.module
        and each not in replaced
        and each.name not in recursions
        and each is not function
    }
    result = outside(goal.type)
    if is_equation := bool(equation_sides(here, goal.type)):
        result = simplified(here, Thunk(result))
    needed = set(free_variables(result, erased=False))
    terms = {each for each in needed if each.sort is Sort.TERM and not each.module}
    for each in here.variables.values():
        about = free_variables(types[each]) if each in types else frozenset()
        is_hypothesis = not about.isdisjoint(terms) or (
            each in types and equation_sides(here, Thunk(types[each]))
        )
        if each in types and (is_hypothesis or not (terms or is_equation)):
            needed.add(each)
    for each in reversed(types):
        if each in needed:
            needed |= free_variables(types[each], erased=False)
    variables = [each for each in types if each in needed]
    binders = [Parameter(each, types[each]) for each in variables]
    return Generalisation(variables, quantify(binders, result, None))
