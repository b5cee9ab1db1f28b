"""φ e - a {b}     where `e` proves {a ≃ b}, and `a` has the goal's type but cannot be used"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cedille.core.terms import Term
from cedille.core.unifier import Unifier
from cedille.proving.computing.briefly import briefly
from cedille.proving.judgement import Judgement, Prove
from cedille.proving.rules.arguments import applied
from cedille.proving.text.annotating import annotated
from cedille.proving.text.script import Script, Tight, Wordings
from cedille.proving.text.term_text import worded


def transport(goal: Judgement, _: Prove) -> Iterator[Script]:
    for fact in goal.known.hypotheses:
        proof = applied(fact.name, fact.steps, {})
        for turned, (old, new) in ((proof, fact.forms[-1]), (("ς ", Tight(proof)), fact.forms[-1][::-1])):
            if goal.known.may_use(new) and (typed := at_the_type(goal, old)):
                yield cast(goal, turned, typed, new)


def cast(goal: Judgement, proof: Script, typed: Script, erasure: Term) -> Script:
    return "φ ", Tight(proof), " - ", Tight(typed), f" {{| {worded(goal.here, erasure)} |}}"


def at_the_type(goal: Judgement, untyped: Term) -> Script | None:
    unifier = Unifier(goal.here.machine)
    found = briefly(goal.here, partial(annotated, goal.here, unifier, untyped, goal.type))
    found = found and unifier.finished(found)
    return Wordings(partial(worded, goal.here, found, goal.type)) if found else None
