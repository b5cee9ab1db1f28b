"""What to take apart next."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from cedille.analysis.heads import classifier_of
from cedille.core.erasure import variables_of
from cedille.core.evaluation import Neutral, Stuck
from cedille.core.terms import Apply, Definition, Match, Sort, Term, Thunk, Variable, delay
from cedille.printing.naming import spine_of
from cedille.proving.computing.briefly import briefly, simplified
from cedille.proving.computing.erased_syntax import called, head_name
from cedille.proving.judgement import Judgement
from cedille.proving.text.annotating import with_type

_MOST_CALLS = 2


class StuckCall(NamedTuple):
    """A subject such as `le x y`."""

    erasure: Term
    term: Term
    type: Thunk


def computed_parts(goal: Judgement) -> list[Term]:
    """The sides of an equation, or the terms in any other goal."""
    computer = goal.known.library.computer
    return [computer.computed(computer.written(each)) for each in goal.sides] if goal.sides else goal.subterms


def _calls(goal: Judgement, terms: list[Term]) -> list[Term]:
    parts = [part for each in terms for part in goal.known.library.patterns.subterms(each)]
    return [each for each in parts if isinstance(each, Apply | Match)]


def blocking_variables(goal: Judgement, *, in_hypotheses: bool = True) -> list[Variable]:
    """What keeps the goal, and then a hypothesis, from computing."""
    hypotheses = goal.known.hypotheses if in_hypotheses else []
    terms = computed_parts(goal) + [side for each in hypotheses for side in each.forms[0]]
    found = dict.fromkeys(map(goal.known.library.computer.blocker, _calls(goal, terms)))
    return [each for each in found if each and each in goal.here.variables.values() and each.classifier]


def derivations(goal: Judgement) -> list[Variable]:
    """The variables whose types speak of other terms."""
    terms = [each for each in goal.here.variables.values() if each.sort is Sort.TERM and each.classifier]
    local = {each for each in terms if not (each.definition or each.module)}
    return [each for each in terms if not variables_of(classifier_of(each)).isdisjoint(local)]


def subjects(goal: Judgement) -> Iterator[Variable]:
    """What blocks, and then what else may be worth taking apart."""
    known, blocking = goal.known, blocking_variables(goal)
    terms = [each for each in goal.here.variables.values() if each.sort is Sort.TERM and not each.definition]
    terms = [each for each in terms if each.classifier and (each in blocking or not each.module)]
    sides = [*computed_parts(goal), *(side for each in known.hypotheses for side in each.forms[0])]
    mentioned = sides if known.depth else variables_of(goal.type)
    others = [each for each in terms if not goal.sides or each in mentioned]
    return (
        it
        for it in dict.fromkeys([*blocking, *derivations(goal), *others])
        if it in terms and known.may_use(it)
    )


def stuck_calls(goal: Judgement) -> Iterator[StuckCall]:
    here, library, found = goal.here, goal.known.library, dict[int, Term]()
    for call in (it for each in _calls(goal, computed_parts(goal)) for it in _awaited(goal, each)):
        head = head_name(call)
        is_constructed = head in library.computer.constructors or (
            isinstance(head, Definition) and head.datatype
        )
        if isinstance(call, Apply) and not is_constructed and goal.known.may_use(call):
            found.setdefault(library.patterns.key(call), call)
    for call in list(found.values())[:_MOST_CALLS]:
        if typed := briefly(here, partial(with_type, here, call)):
            yield StuckCall(call, *typed)


def _eliminated(goal: Judgement, call: Term) -> Term | None:
    """`p a`, in `p a x y`, where `p` gives λ-encoded data and what eliminated that has been unfolded."""
    head, arguments = spine_of(call)
    if not (isinstance(head, Variable) and head.classifier):
        return None
    count = sum(not x.erased for x, _ in goal.here.telescope(head.classifier))
    return called(head, [each for _, each in arguments[:count]]) if 0 < count < len(arguments) else None


def _awaited(goal: Judgement, call: Term) -> Iterator[Term]:
    """The argument that it takes apart, and the subjects of the matches at which it is stuck."""
    here = goal.here
    yield from filter(None, [goal.known.library.computer.scrutinee(call), _eliminated(goal, call)])
    value = briefly(here, partial(here.machine.whnf, Thunk(call)))
    while isinstance(value, Neutral) and isinstance(stuck := value.head, Stuck):
        yield simplified(here, delay(stuck.match.scrutinee, stuck.environment))
        value = stuck.scrutinee
