"""[●, ●]     for     ι x: A. B"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

from cedille.check.shapes import as_binding
from cedille.core.erasure import erase, free_variables
from cedille.core.evaluation import domain, instantiate
from cedille.core.terms import IDENTITY, TERM_HOLE, Equation, Quantifier, Term, Thunk, Variable
from cedille.proving.computing.briefly import equation_sides
from cedille.proving.judgement import Judgement, Prove
from cedille.proving.rules.transport import at_the_type, cast
from cedille.proving.text.script import Script, Tight, Wordings
from cedille.proving.text.term_text import worded

_MOST_COMPONENTS = 8


def pair(goal: Judgement, prove: Prove) -> Iterator[Script]:
    if (iota := as_binding(goal.here.machine.whnf(goal.type), Quantifier.IOTA)) is None:
        return
    left = goal.component(domain(iota))
    for first in islice(chain(_named_by_the_other(left, iota), prove(left)), _MOST_COMPONENTS):
        if term := left.elaborated(first):
            right = goal.component(instantiate(iota, Thunk(term)))
            views = prove(right) if term is TERM_HOLE else erasing_to(erase(term), right, prove)
            yield from (("[", first, ", ", second, "]") for second in islice(views, 1))


def _named_by_the_other(first: Judgement, iota: Thunk) -> Iterator[Script]:
    """`t`, for `ι x: A. {x ≃ t}`."""
    x = Variable("x")
    both = equation_sides(first.here, instantiate(iota, Thunk(x))) or ()
    sides = [erase(first.here.ctx.quote(each)) for each in both]
    for side in sides if x in sides else ():
        if x not in free_variables(side) and first.known.may_use(side):
            yield from filter(None, [at_the_type(first, side)])


def reflexivity_erasing_to(term: Term, goal: Judgement) -> str:
    is_identity = goal.known.library.patterns.equal(term, IDENTITY)
    return "β" if is_identity else f"β{{| {worded(goal.here, term)} |}}"


def erased_by_a_rewrite(goal: Judgement, proof: Script) -> Script:
    """ρ (χ {a ≃ b} - proof) @z. {z ≃ b} - β,   which erases as the goal's `reflexivity` does."""
    assert goal.sides is not None
    z, (left, right) = goal.here.fresh("z"), map(goal.here.text, goal.sides)
    stated, guide = Wordings("", f"χ {{{left} ≃ {right}}} - "), Wordings("", f" @{z}. {{{z} ≃ {right}}}")
    return "ρ ", Tight((stated, proof)), guide, " - ", goal.reflexivity


def erasing_to(term: Term, goal: Judgement, prove: Prove) -> Iterator[Script]:
    patterns = goal.known.library.patterns
    if goal.sides:
        yield from prove(replace(goal, reflexivity=reflexivity_erasing_to(term, goal)))
        return
    yield from filter(None, [at_the_type(goal, term)])
    for script in islice(prove(goal.erased()), _MOST_COMPONENTS):
        if other := goal.elaborated(script):
            if goal.known.may_use(other) and patterns.equal(erase(other), term):
                yield script
            else:
                equation = goal.erased().component(Thunk(Equation(other, term)))
                yield from (cast(goal, proof, script, term) for proof in prove(equation))
