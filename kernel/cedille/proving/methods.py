"""The methods of search, in the order in which they are tried, and how they share the effort."""

from __future__ import annotations

from collections.abc import Callable

from cedille.analysis.display import Display
from cedille.core.budget import Budget
from cedille.proving.equational.induction import by_induction
from cedille.proving.pitfalls import hints
from cedille.proving.site import UNFINISHED, Finding, HoleSite, Verdict
from cedille.proving.terms.deepening import by_terms
from cedille.proving.terms.long_computation import by_computation

# In steps of about a microsecond. Tidying a proof that has been found may take half as many again.
DEFAULT_EFFORT = 3_200_000
_LEAST_SHARE = 8


def search(site: HoleSite, effort: int) -> Finding:
    """A proof is one that both kernels have accepted in the hole's context.

    In a clause, a short search first tries to call the function itself.
    """
    if site.function:
        found = _by_each_method(site.with_recursion(), effort // _LEAST_SHARE)
        if found.result is Verdict.PROVED and not found.lemmas and site.goes_down(found.text):
            return found
    return _by_each_method(site, effort)


def _by_each_method(site: HoleSite, effort: int) -> Finding:
    """The search on terms gets what induction leaves, which is nearly all if no datatype is in sight."""
    budget = Budget(effort, site.poll)
    first = _attempt(by_induction, site, budget)
    if first and first.result is Verdict.REFUTED:
        return Finding(Verdict.UNKNOWN, UNFINISHED) if site.rests_on_a_hole() else first
    objection = None
    if first and first.result is Verdict.PROVED and not (objection := site.objection_to(first)):
        return first
    rest = Budget(max(effort - budget.spent, effort // _LEAST_SHARE), site.poll)
    if (second := _attempt(by_terms, site, rest)) and not (objection := site.objection_to(second)):
        return second
    last = _attempt(by_computation, site, Budget(effort, site.poll))
    if last and not (objection := site.objection_to(last)):
        return last
    if objection:
        return Finding(Verdict.UNKNOWN, objection)
    goal = (first and first.text) or Display(site.module, site.context).as_written(site.goal, None)
    notes = [UNFINISHED] * site.rests_on_a_hole() + hints(site)
    return Finding(Verdict.UNKNOWN, "\n".join([f"stuck at {goal}", *notes]))


def refute(site: HoleSite, effort: int) -> Finding | None:
    """A counterexample. Only induction finds those."""
    found = _attempt(by_induction, site, Budget(effort, site.poll))
    return found if found and found.result is Verdict.REFUTED and not site.rests_on_a_hole() else None


def _attempt(
    method: Callable[[HoleSite, Budget], Finding | None], site: HoleSite, budget: Budget
) -> Finding | None:
    try:
        return method(site, budget)
    except (RecursionError, MemoryError):
        return None
