"""`β` for a goal whose sides take longer to compute than a search allows for one comparison."""

from __future__ import annotations

from contextlib import suppress

from cedille.core.budget import Budget, OutOfSteps
from cedille.synthesis.proving.site import Finding, Result, Site
from cedille.synthesis.tactics.goals import equation_sides
from cedille.synthesis.vocabulary import Vocabulary


def by_computation(site: Site, budget: Budget) -> Finding | None:
    here, goal = Vocabulary(site.module, site.unit, site.context, budget), site.goal
    binders: dict[str, str] = {}
    with suppress(OutOfSteps):
        for variable, rest in here.telescope(goal):
            name = here.fresh(variable.name, binders)
            binders[name], goal = f"{'Λ' if variable.erased else 'λ'} {name}.", rest
        if (both := equation_sides(here, goal)) and here.equal(*both):
            return Finding(Result.PROVED, " ".join([*binders.values(), "β"]))
    return None
