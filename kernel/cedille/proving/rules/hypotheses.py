"""Hypotheses that bear on a goal, but that no proof of it can mention."""

from __future__ import annotations

from cedille.core.erasure import variables_of
from cedille.core.terms import Sort, Thunk, Variable
from cedille.proving.rules.goals import Goal, equation_sides


def nameless_hypotheses(goal: Goal) -> list[Variable]:
    """Each that is bound as `_`, and each about the goal's terms that a later variable hides."""
    here = goal.here
    terms = {each for each in variables_of(goal.type) if each.sort is Sort.TERM}

    def is_proposition(type_: Thunk) -> bool:
        binders = list(here.telescope(type_))
        end = binders[-1][1] if binders else type_
        return bool(equation_sides(here, end)) or (len(binders) == 1 and end.term is binders[0][0])

    return [
        each
        for each in here.context
        if each.sort is Sort.TERM and each.classifier and here.variables.get(each.name) is not each
        if not terms.isdisjoint(variables_of(each.classifier))
        or (each.name == "_" and is_proposition(each.classifier))
    ]
