"""A hole that is one view of a pair. Its term must have the erasure of the other."""

from __future__ import annotations

from contextlib import suppress
from copy import copy
from dataclasses import replace

from cedille.analysis.cursor import trace_of
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.erasure import erase
from cedille.core.terms import Term
from cedille.core.traversal import has_hole
from cedille.editing.vocabulary import Unwritable
from cedille.proving.judgement import Judgement, Reach, judgement_at
from cedille.proving.methods import neatest, search
from cedille.proving.rules.closing import terms
from cedille.proving.rules.pair import erased_by_a_rewrite, erasing_to, reflexivity_erasing_to
from cedille.proving.site import Finding, HoleSite, SiteChecker, Verdict
from cedille.proving.text.script import HOLE, polished, text_of
from cedille.proving.text.term_text import worded
from cedille.syntax import surface


def as_a_view(site: HoleSite, effort: int) -> Finding | None:
    """None if it is no view, or the other tells nothing."""
    if (erasure := _other_erasure(site)) is None:
        return None
    with suppress(OutOfSteps, Unwritable):
        goal = judgement_at(
            site.vocabulary(Budget(effort // 4, site.poll)), site.goal, is_erased=site.is_erased
        )
        if goal.sides:
            return _under_a_rewrite(site, goal, erasure, effort)
        for script in erasing_to(erasure, replace(goal, reach=Reach(2, 8)), terms):
            text = polished(script, SiteChecker(site).fills)
            if text and not site.objection_to(found := Finding(Verdict.PROVED, text)):
                return found
    return None


def _other_erasure(site: HoleSite) -> Term | None:
    *above, hole = [each for each in site.path if not isinstance(each, surface.Parens)]
    if not (above and isinstance(pair := above[-1], surface.Pair)):
        return None
    other = pair.second if surface.unparenthesised(pair.first) is hole else pair.first
    entry = trace_of(site.unit).entries.get(other)
    return erase(entry.term) if entry and not has_hole(erase(entry.term)) else None


def _under_a_rewrite(site: HoleSite, goal: Judgement, erasure: Term, effort: int) -> Finding | None:
    """Any proof of an equation will do, once `ρ` has erased it. A bare `β` would be shortened away."""
    erased, end = copy(site), f"β{{| {worded(goal.here, erasure)} |}}"
    before, _, after = text_of(erased_by_a_rewrite(replace(goal, reflexivity=end), HOLE)).partition(HOLE)
    erased.is_erased, erased.around = True, (before, after)
    found = search(erased, effort)
    if found.result is not Verdict.PROVED:
        return replace(found, sketch=None)
    found = replace(found, text=before + found.text + after)
    if site.objection_to(found):
        return None
    found = neatest(site, found, effort // 4)
    return replace(found, text=found.text.removesuffix(end) + reflexivity_erasing_to(erasure, goal))
