"""[●, ●]     for     ι x: A. B"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from cedille.check.shapes import as_binding
from cedille.core.erasure import erase
from cedille.core.evaluation import domain, instantiate
from cedille.core.terms import IDENTITY, TERM_HOLE, Equation, Quantifier, Term, Thunk
from cedille.proving.judgement import Judgement, Prove
from cedille.proving.rules.transport import at_the_type, cast
from cedille.proving.text.script import Script
from cedille.proving.text.term_text import worded

_MOST_COMPONENTS = 8


def pair(goal: Judgement, prove: Prove) -> Iterator[Script]:
    if (iota := as_binding(goal.here.machine.whnf(goal.type), Quantifier.IOTA)) is None:
        return
    left = goal.component(domain(iota))
    for first in islice(prove(left), _MOST_COMPONENTS):
        if term := left.elaborated(first):
            right = goal.component(instantiate(iota, Thunk(term)))
            views = prove(right) if term is TERM_HOLE else _erasing_to(erase(term), right, prove)
            yield from (("[", first, ", ", second, "]") for second in islice(views, 1))


def _erasing_to(term: Term, goal: Judgement, prove: Prove) -> Iterator[Script]:
    patterns = goal.known.library.patterns
    if goal.sides:
        text = "β" if patterns.equal(term, IDENTITY) else f"β{{| {worded(goal.here, term)} |}}"
        yield from prove(replace(goal, reflexivity=text))
        return
    yield from filter(None, [at_the_type(goal, term)])
    for script in islice(prove(goal.erased()), _MOST_COMPONENTS):
        if other := goal.elaborated(script):
            if goal.known.may_use(other) and patterns.equal(erase(other), term):
                yield script
            else:
                equation = goal.erased().component(Thunk(Equation(other, term)))
                yield from (cast(goal, proof, script, term) for proof in prove(equation))
