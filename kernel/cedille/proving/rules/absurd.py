"""δ - e     for any goal, where the hypotheses cannot all hold"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import combinations, islice, product

from cedille.core.separation import Separation
from cedille.core.terms import Term, Thunk
from cedille.proving.computing.briefly import briefly
from cedille.proving.facts.fact import Fact
from cedille.proving.judgement import Judgement, Prove
from cedille.proving.rules.arguments import applied, calls, suggested
from cedille.proving.text.script import Script, Tight

_MOST_HYPOTHESES = 16


def false_hypothesis(goal: Judgement, _: Prove) -> Iterator[Script]:
    for fact in islice((each for each in goal.known.hypotheses if _differ(goal, *each.forms[0])), 1):
        yield "δ - ", _proof(fact)


def clashing_hypotheses(goal: Judgement, _: Prove) -> Iterator[Script]:
    """One that `δ` accepts once `ρ` has rewritten it with the other."""
    equal = goal.known.library.patterns.equal
    for first, second in combinations(goal.known.hypotheses[:_MOST_HYPOTHESES], 2):
        (a, b), (c, d) = first.forms[-1], second.forms[-1]
        for (mark, old, new), (same, other) in product([("ς ", a, b), ("", b, a)], [(c, d), (d, c)]):
            if equal(old, same) and _differ(goal, new, other):
                script = f"δ - (ρ {mark}", Tight(_proof(first)), " - ", _proof(second), ")"
                if goal.elaborated(script):
                    yield script
                    return


def absurd_fact(goal: Judgement, prove: Prove) -> Iterator[Script]:
    """One that proves anything, from premises that the hypotheses suggest."""
    known = goal.known
    near = Judgement(known, goal.type, goal.reach._replace(calls=1))
    for fact in (*known.facts, *(known.library.absurdities if known.hypotheses else ())):
        if fact.is_absurd and fact.family:
            for solution in suggested(known, fact, {}):
                unifier = fact.unifier(solution)
                unifier.solutions[fact.family[0]] = goal.type
                if proof := next(calls(near, fact, unifier, prove), None):
                    yield proof
                    return


def _differ(goal: Judgement, left: Term, right: Term) -> bool:
    separable = Separation(goal.here.machine).separable
    return bool(briefly(goal.here, partial(separable, Thunk(left), Thunk(right))))


def _proof(hypothesis: Fact) -> Script:
    return applied(hypothesis.name, hypothesis.steps, {})
