"""`β` for a goal whose sides take longer to compute than a search allows for one comparison."""

from __future__ import annotations

from contextlib import suppress

from cedille.core.budget import Budget, OutOfSteps
from cedille.editing.vocabulary import Vocabulary
from cedille.proving.rules.goals import equation_sides
from cedille.proving.site import Finding, Result, Site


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
