"""The methods of search, in the order in which they are tried, and how they share the effort."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from cedille.analysis.display import Display
from cedille.core.budget import Budget
from cedille.proving.equational.induction import by_induction
from cedille.proving.long_computation import by_computation
from cedille.proving.pitfalls import erasure_hints, hints
from cedille.proving.reading import functions_around
from cedille.proving.schedule import by_recursion, by_rules, counterexample
from cedille.proving.site import NOT_PLAIN, UNFINISHED, Finding, HoleSite, Verdict
from cedille.proving.text.shortening import shortened
from cedille.proving.topics import Topic, topic_of

# In steps of about a microsecond. Tidying a proof that has been found may take half as many again.
DEFAULT_EFFORT = 3_200_000
_LEAST_SHARE = 8
_FEW_STEPS = 20_000  # not worth dividing
_COST_OF_PREDICATES = 1.5  # a step on formulas takes longer than any other

Method = Callable[[HoleSite, Budget], Finding | None]


def search(site: HoleSite, effort: int) -> Finding:
    """A proof is one that both kernels have accepted in the hole's context.

    The method that suits the goal may take most of the effort, and each other what is left, or an eighth.
    """
    spent, objection, stuck = 0, None, None
    for method, most in _methods(site):
        budget = Budget(
            min(max(effort - spent, effort // _LEAST_SHARE), max(int(effort / most), _FEW_STEPS)), site.poll
        )
        found, spent = _attempt(method, site, budget), spent + budget.spent
        if found and found.result is Verdict.REFUTED:
            return Finding(Verdict.UNKNOWN, UNFINISHED) if site.rests_on_a_hole() else found
        if found and found.result is Verdict.PROVED and not (objection := site.objection_to(found)):
            return found if site.is_program else neatest(site, found, max(effort - spent, effort // 4) // 4)
        if found and found.text == NOT_PLAIN:
            objection = NOT_PLAIN
        elif found and found.result is Verdict.UNKNOWN and found.text and (not stuck or method is by_rules):
            stuck = found
    last = _attempt(by_computation, site, Budget(effort, site.poll))
    if last and not (objection := site.objection_to(last)):
        return last
    if objection:
        return Finding(Verdict.UNKNOWN, objection)
    goal = Display(site.module, site.context).as_written(site.goal, None)
    notes = [UNFINISHED] * site.rests_on_a_hole() + hints(site)
    stuck = stuck if stuck and not notes else Finding(Verdict.UNKNOWN, goal)
    return replace(stuck, text="\n".join([f"stuck at {stuck.text}", *notes, *erasure_hints(site)]))


def neatest(site: HoleSite, proof: Finding, steps: int) -> Finding:
    shorter = shortened(site, proof, steps)
    return proof if shorter == proof or site.objection_to(shorter) else shorter


def _methods(site: HoleSite) -> list[tuple[Method, float]]:
    """Each with a number: it may take at most the effort divided by that."""
    topic = topic_of(site)
    if site.is_program or topic is Topic.ENCODINGS:
        return [(by_induction, 1), (by_rules, 1)]
    if topic is Topic.MIXED:
        return [(by_induction, 1), (by_rules, (1 + _COST_OF_PREDICATES) / 2)]
    if topic is Topic.PREDICATES:
        return [(by_rules, _COST_OF_PREDICATES), (by_induction, _LEAST_SHARE)]
    recursion = [(by_recursion, _LEAST_SHARE)] * bool(functions_around(site))
    look = [(counterexample, 4 * _LEAST_SHARE)] * bool(site.evidence)
    return [*look, *recursion, (by_induction, 1), (by_rules, _COST_OF_PREDICATES)]


def refute(site: HoleSite, effort: int) -> Finding | None:
    method = counterexample if site.evidence or topic_of(site) is Topic.PREDICATES else by_induction
    found = _attempt(method, site, Budget(effort, site.poll))
    return found if found and found.result is Verdict.REFUTED and not site.rests_on_a_hole() else None


def _attempt(method: Method, site: HoleSite, budget: Budget) -> Finding | None:
    try:
        return method(site, budget)
    except (RecursionError, MemoryError):
        return None
