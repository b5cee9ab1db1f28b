"""The methods of search, in the order in which they are tried, and how they share the effort."""

from __future__ import annotations

from collections.abc import Callable

from cedille.analysis.display import Display
from cedille.core.budget import Budget
from cedille.synthesis.proving.induction.strategy import by_induction
from cedille.synthesis.proving.site import Finding, Result, Site
from cedille.synthesis.proving.terms.strategy import by_terms

# In steps of about a microsecond. Tidying a proof that has been found may take half as many again.
DEFAULT_EFFORT = 3_200_000
_LEAST_SHARE = 8


def search(site: Site, effort: int) -> Finding:
    """A proof is one that both kernels have accepted in the hole's context.

    The search on terms gets what induction leaves, which is nearly all if there is no datatype in sight.
    """
    budget = Budget(effort, site.poll)
    first = _attempt(by_induction, site, budget)
    if first and first.result is Result.REFUTED:
        return first
    objection = None
    if first and first.result is Result.PROVED and not (objection := site.objection_to(first)):
        return first
    rest = Budget(max(effort - budget.spent, effort // _LEAST_SHARE), site.poll)
    if (second := _attempt(by_terms, site, rest)) and not (objection := site.objection_to(second)):
        return second
    if objection:
        return Finding(Result.UNKNOWN, objection)
    goal = (
        first.text if first and first.text else Display(site.module, site.context).as_written(site.goal, None)
    )
    return Finding(Result.UNKNOWN, f"stuck at {goal}")


def refute(site: Site, effort: int) -> Finding:
    """A counterexample or nothing. Only induction finds those."""
    found = _attempt(by_induction, site, Budget(effort, site.poll))
    return found if found and found.result is Result.REFUTED else Finding(Result.UNKNOWN, "")


def _attempt(method: Callable[[Site, Budget], Finding | None], site: Site, budget: Budget) -> Finding | None:
    try:
        return method(site, budget)
    except (RecursionError, MemoryError):
        return None
