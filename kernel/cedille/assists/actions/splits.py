"""`●` becomes `σ n { | zero ➔ ● | suc n' ➔ ● }`, or the same with `μ`, or `θ<n> indNat ● ● n`."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import islice

from cedille.analysis.heads import is_recursive
from cedille.assists.actions.fillings import Filling, Texts, Use, quoted, shortest
from cedille.assists.actions.recursive_call import own_functions
from cedille.assists.actions.split_pattern import split_pattern
from cedille.check.cases import as_subject
from cedille.core.terms import Sort, Variable
from cedille.editing.draft import Draft
from cedille.proving.judgement import Judgement, leave_open
from cedille.proving.rules.eliminate import Principle, eliminate, principles
from cedille.proving.rules.match import Way, on_a_call, ways
from cedille.proving.rules.subjects import blocking_variables, stuck_calls
from cedille.proving.text.script import HOLE, text_of
from cedille.proving.text.term_text import worded

_MOST_VARIABLES = 12


def splits(draft: Draft, goal: Judgement) -> Iterator[Filling]:
    """First what keeps the goal from computing, and then the innermost variable."""
    here = goal.here
    for call in stuck_calls(goal):
        if (subject := as_subject(here.ctx.session, here.machine.whnf(call.type))) and not subject.witness:
            # A call that gives a list or a number is more often met by induction on its arguments.
            use = Use.SPLITS if is_recursive(subject.datatype) else Use.SPLITS_WHAT_BLOCKS
            way, name = Way(partial(on_a_call, goal, subject, call)), quoted(worded(here, call.term))
            yield Filling(use, partial(_texts, draft, way, name, " into cases, keeping the equation"))
    blocking = blocking_variables(goal, in_hypotheses=False)
    for variable in islice(dict.fromkeys([*blocking, *reversed(here.variables.values())]), _MOST_VARIABLES):
        if variable.sort is Sort.TERM and variable.classifier:
            use = Use.SPLITS_WHAT_BLOCKS if variable in blocking else Use.SPLITS
            yield from _splits_of(draft, goal, variable, use)


def _splits_of(draft: Draft, goal: Judgement, variable: Variable, use: Use) -> Iterator[Filling]:
    """Clauses need no `μ`: they call their function."""
    found = ways(goal, variable)
    binder = draft.original.trace.binders.get(variable) if draft.is_extended else None
    if draft.is_extended and own_functions(draft, goal):
        del found[1:]
    elif use is Use.SPLITS_WHAT_BLOCKS and not any(each.forgets for each in found):
        found.reverse()
    for way in found:
        instead = partial(split_pattern, draft, binder) if binder and not way.recursion else None
        yield Filling(use, partial(_texts, draft, way, variable.name), instead=instead)
    for principle in () if found else principles(goal.known, variable)[:1]:
        yield Filling(use, partial(_by_a_principle, goal, principle))


def _texts(draft: Draft, way: Way, subject: str, how: str = "") -> Texts:
    usual = (
        " by recursion (μ)"
        if way.recursion
        else " into cases (μ')"
        if draft.is_release
        else " into cases (σ)"
    )
    for text in map(text_of, way.forms()):
        is_absurd = draft.is_extended and HOLE not in text
        yield f"Split {subject}{how or (', which has no possible case' if is_absurd else usual)}", text


def _by_a_principle(goal: Judgement, principle: Principle) -> Texts:
    name = principle.fact.name + "".join(each for each in principle.fact.steps if isinstance(each, str))
    for script in eliminate(principle, goal, leave_open):
        yield f"Split {principle.subject.name} by {name}", shortest(goal, script)
