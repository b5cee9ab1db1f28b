"""The methods of search, in the order in which they are tried, and how they share the effort."""

from __future__ import annotations

from cedille.analysis.display import Display
from cedille.core.budget import Budget
from cedille.synthesis.proving.induction.strategy import by_induction
from cedille.synthesis.proving.site import Finding, Result, Site

# In steps of about a microsecond. Tidying a proof that has been found may take half as many again.
DEFAULT_EFFORT = 3_200_000


def search(site: Site, effort: int) -> Finding:
    """A proof is one that both kernels have accepted in the hole's context."""
    try:
        found = by_induction(site, Budget(effort, site.poll))
    except (RecursionError, MemoryError):
        found = None
    if found and found.result is Result.PROVED and (objection := site.objection_to(found)):
        return Finding(Result.UNKNOWN, objection)
    if found and found.result is not Result.UNKNOWN:
        return found
    goal = (
        found.text if found and found.text else Display(site.module, site.context).as_written(site.goal, None)
    )
    return Finding(Result.UNKNOWN, f"stuck at {goal}")
