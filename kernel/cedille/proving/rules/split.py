"""Taking each subject apart in each way: by a match if it is of a datatype, and otherwise by a principle."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from cedille.analysis.heads import classifier_of
from cedille.check.cases import as_subject
from cedille.core.terms import Equation, Thunk, Variable
from cedille.proving.computing.briefly import abstracted
from cedille.proving.judgement import Builder, Judgement, Prove
from cedille.proving.rules.eliminate import eliminate, principles
from cedille.proving.rules.match import Way, match, on_a_call, ways
from cedille.proving.rules.splitting import along
from cedille.proving.rules.subjects import (
    StuckCall,
    blocking_variables,
    computed_parts,
    derivations,
    stuck_calls,
    subjects,
)
from cedille.proving.text.script import Script
from cedille.proving.text.term_text import worded


def splits(goal: Judgement, *, with_matches: bool) -> Iterator[tuple[Builder, bool]]:
    """One for each subject, with whether that keeps something from computing, or is a derivation."""
    likely = {*blocking_variables(goal), *derivations(goal)}

    def is_apt(type_: Thunk) -> bool:
        return with_matches or not as_subject(goal.here.ctx.session, goal.here.machine.whnf(type_))

    yield from ((partial(_on_a_variable, x), x in likely) for x in subjects(goal) if is_apt(classifier_of(x)))
    yield from ((partial(_on, each), True) for each in stuck_calls(goal) if is_apt(each.type))


def _on_a_variable(subject: Variable, goal: Judgement, prove: Prove) -> Iterator[Script]:
    """By cases before recursion, and with the fewest variables generalised first."""
    every = list(goal.here.variables.values())
    later = every[every.index(subject) :]
    generalising: list[Sequence[Variable]] = [()] if goal.known.depth else [(), later, every]
    if not ways(goal, subject):
        for principle in principles(goal.known, subject):
            yield from eliminate(principle, goal, prove, generalising)
        return
    for number, general in enumerate(dict.fromkeys(along(goal, [subject], each) for each in generalising)):
        for way in ways(goal, subject, general)[bool(number) :]:
            yield from match(way, subject, goal, prove)


def _on(call: StuckCall, goal: Judgement, prove: Prove) -> Iterator[Script]:
    here, text = goal.here, worded(goal.here, call.term)
    if subject := as_subject(here.ctx.session, here.machine.whnf(call.type)):
        yield from match(Way(partial(on_a_call, goal, subject, call)), text, goal, prove)
    else:
        x = Variable(f"({text})", classifier=call.type)
        about = Judgement(goal.known.changed([x]), _without(goal, call, x), goal.reach, way=goal.way)
        for remembered in (None, call.erasure):
            for principle in principles(about.known, x):
                yield from eliminate(principle, about, prove, call=remembered)


def _without(goal: Judgement, call: StuckCall, x: Variable) -> Thunk:
    if not goal.sides:
        return Thunk(abstracted(goal.here, Thunk(goal.simplified), Thunk(call.erasure), x)[0])
    without = goal.known.library.patterns.without
    return Thunk(Equation(*[without(each, call.erasure, x) for each in computed_parts(goal)]))
