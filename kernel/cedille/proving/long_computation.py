"""`β` for a goal whose sides take longer to compute than a search allows for one comparison."""

from __future__ import annotations

from contextlib import suppress

from cedille.core.budget import Budget, OutOfSteps
from cedille.core.terms import Variable
from cedille.editing.phrases import abstractions
from cedille.proving.computing.briefly import equation_sides
from cedille.proving.site import Finding, HoleSite, Verdict


def by_computation(site: HoleSite, budget: Budget) -> Finding | None:
    here, goal, binders = site.vocabulary(budget), site.goal, dict[str, Variable]()
    with suppress(OutOfSteps):
        for variable, rest in here.telescope(goal):
            variable.name = here.fresh(variable.name, binders)
            binders[variable.name], goal = variable, rest
        if (both := equation_sides(here, goal)) and here.equal(*both):
            return Finding(Verdict.PROVED, f"{abstractions(binders.values())}β")
    return None
