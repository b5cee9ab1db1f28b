"""Taking each subject apart in each way: by a match if it is of a datatype, and otherwise by a principle."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from cedille.check.cases import as_subject
from cedille.core.terms import Equation, Thunk, Variable
from cedille.proving.goal import Goal, Prove
from cedille.proving.rules.eliminate import eliminate, principles
from cedille.proving.rules.match import Way, match, on_a_call, ways
from cedille.proving.rules.splitting import along
from cedille.proving.rules.subjects import StuckCall, computed_parts, stuck_calls, subjects
from cedille.proving.text.script import Script, mentions
from cedille.proving.text.term_text import worded


def split(goal: Goal, prove: Prove) -> Iterator[Script]:
    every = list(goal.here.variables.values())
    for subject in subjects(goal):
        later = every[every.index(subject) :]
        generalising: list[Sequence[Variable]] = [()] if goal.known.depth else [(), later, every]
        if not ways(goal, subject):
            for principle in principles(goal.known, subject):
                yield from eliminate(principle, goal, prove, generalising)
            continue
        for general in dict.fromkeys(along(goal, [subject], each) for each in generalising):
            yield from _matching(ways(goal, subject, general), subject, goal, prove)
    for call in stuck_calls(goal):
        yield from _on(call, goal, prove)


def _matching(found: list[Way], subject: Variable, goal: Goal, prove: Prove) -> Iterator[Script]:
    """By recursion, unless the proof turns out not to need it, or needs what the indices tell."""
    by_cases, last = found[0], found[-1]
    script = next(match(last, subject, goal, prove), None)
    if last.recursion and (not mentions(script, last.recursion, but=1) if script else last.forgets):
        script = next(match(by_cases, subject, goal, prove), script)
    yield from filter(None, [script])


def _on(call: StuckCall, goal: Goal, prove: Prove) -> Iterator[Script]:
    here = goal.here
    if subject := as_subject(here.ctx.session, here.machine.whnf(call.type)):
        yield from match(Way(partial(on_a_call, goal, subject, call)), None, goal, prove)
    elif goal.sides:
        x = Variable(f"({worded(here, call.term)})", classifier=call.type)
        sides = [goal.known.library.patterns.without(each, call.erasure, x) for each in computed_parts(goal)]
        about = Goal(goal.known.changed([x]), Thunk(Equation(*sides)), goal.reach)
        for remembered in (None, call.erasure):
            for principle in principles(about.known, x):
                yield from eliminate(principle, about, prove, call=remembered)
