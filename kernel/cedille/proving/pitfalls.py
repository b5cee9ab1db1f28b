"""What the user wrote around a hole that may be why no proof was found."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from cedille.analysis.display import Display
from cedille.analysis.heads import Evidence, as_datatype, classifier_of
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.erasure import free_variables, variables_of
from cedille.core.terms import Equation, Sort, Thunk, Variable
from cedille.editing.vocabulary import Vocabulary
from cedille.proving.branches import Taken, cases_around
from cedille.proving.computing.briefly import abstracted, equation_sides
from cedille.proving.judgement import Judgement, judgement_at
from cedille.proving.site import HoleSite

_STEPS = 100_000


def hints(site: HoleSite) -> list[str]:
    here = site.vocabulary(Budget(_STEPS, site.poll))
    goal, display, found = judgement_at(here, site.goal), Display(site.module, site.context), []
    with suppress(OutOfSteps):
        for each in nameless_hypotheses(goal):
            why = "has no name" if each.name == "_" else f"is hidden by a later `{each.name}`"
            statement = display.as_written(classifier_of(each), None)
            found.append(f"the hypothesis {statement} {why}, so no proof can use it")
        for case in cases_around(site):
            found += _forgotten(goal, case, display)
    return found


def erasure_hints(site: HoleSite) -> list[str]:
    """The erased variables that a proof may need at run time. That of an equation needs none."""
    here = site.vocabulary(Budget(_STEPS, site.poll))
    with suppress(OutOfSteps):
        binders = list(here.telescope(site.goal))
        conclusion = binders[-1][1] if binders else site.goal
        if not (site.is_erased or equation_sides(here, conclusion)):
            local = [x for x in here.context if not (x.module or x.definition)] + [x for x, _ in binders]
            return list(_needed(here, site.evidence, [x for x in local if x.sort is Sort.TERM], conclusion))
    return []


def _needed(here: Vocabulary, evidence: Evidence, local: list[Variable], goal: Thunk) -> Iterator[str]:
    """A match on a hypothesis may tell the value of a variable that it mentions, so that is not named."""
    told = {it for x in local if not x.erased and x.classifier for it in variables_of(x.classifier)}
    taken = set[Variable]()
    if found := as_datatype(here.machine.whnf(goal), evidence):
        given = zip(found[0].type.parameters, found[1], strict=True)
        taken.update(*[variables_of(value) for each, value in given if not each.variable.erased])
    for x in local:
        if not (x.erased and x.classifier and x in variables_of(goal)):
            continue
        if x in taken:
            use = "give it to a constructor, which takes it as a parameter"
        elif x not in told and as_datatype(here.machine.whnf(x.classifier), evidence):
            use = "match on it"
        else:
            continue
        yield f"`{x.name}` is erased, so no proof can {use}; with `Π {x.name}` in the statement, one could"


def _forgotten(goal: Judgement, case: Taken, display: Display) -> Iterator[str]:
    """A split refines the goal alone."""
    here, x = goal.here, Variable("x")
    known = [*here.variables.values(), *[each for each, _ in here.telescope(goal.type)]]

    def is_known(statement: Thunk) -> bool:
        return any(each.classifier and here.equal(each.classifier, statement) for each in known)

    if is_known(Thunk(Equation(case.subject, case.pattern))):
        return
    subject, pattern = (display.as_written(Thunk(each), None) for each in (case.subject, case.pattern))
    fact = f"that `{subject}` is `{pattern}` in this case"
    stale = []
    for each in case.outside.locals():
        if each.sort is Sort.TERM and each.classifier and each in known and not each.definition:
            guide, count = abstracted(here, each.classifier, Thunk(case.subject), x)
            if count and not is_known(Thunk(guide, (x, Thunk(case.pattern), None))):
                stale.append(each.name)
    for name in reversed(stale):
        yield f"`{name}` does not know {fact}; introduce `{name}` after the split"
    if not stale and not variables_of(goal.type).isdisjoint(free_variables(case.subject)):
        yield f"no hypothesis says {fact}; a motive can keep that equation"


def nameless_hypotheses(goal: Judgement) -> list[Variable]:
    """Each that is bound as `_`, and each about the goal's terms that a later variable hides."""
    here = goal.here
    terms = {each for each in variables_of(goal.type) if each.sort is Sort.TERM}

    def is_about_the_goal(type_: Thunk) -> bool:
        """A datatype with no index takes the module's parameters, but says nothing of them."""
        found = as_datatype(here.machine.whnf(type_), {})
        is_plain_data = found and not found[0].indices
        return any(not (each.module and is_plain_data) for each in terms & variables_of(type_))

    def is_proposition(type_: Thunk) -> bool:
        binders = list(here.telescope(type_))
        end = binders[-1][1] if binders else type_
        return bool(equation_sides(here, end)) or (len(binders) == 1 and end.term is binders[0][0])

    return [
        each
        for each in here.context
        if each.sort is Sort.TERM and each.classifier and here.variables.get(each.name) is not each
        if is_about_the_goal(each.classifier) or (each.name == "_" and is_proposition(each.classifier))
    ]
