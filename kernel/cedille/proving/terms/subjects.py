"""What to take apart next."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cedille.analysis.heads import classifier_of
from cedille.core.erasure import variables_of
from cedille.core.terms import Apply, Constructor, Equation, Match, Sort, Term, Thunk, Variable
from cedille.printing.naming import spine_of
from cedille.proving.rules.blockers import with_type
from cedille.proving.rules.goals import briefly, equation_sides
from cedille.proving.rules.term_text import worded
from cedille.proving.terms.frames import Frame

_MOST_CALLS = 2


def _sides(frame: Frame, goal: Thunk) -> list[Term]:
    computer = frame.library.computer
    return [computer.computed(computer.written(each)) for each in equation_sides(frame.here, goal) or ()]


def _calls(frame: Frame, sides: list[Term]) -> list[Term]:
    parts = [part for side in sides for part in frame.library.patterns.subterms(side)]
    return [each for each in parts if isinstance(each, Apply | Match)]


def variables(frame: Frame, goal: Thunk) -> Iterator[Variable]:
    """What keeps the goal or a hypothesis from computing, and then what else may be worth taking apart."""
    own = _sides(frame, goal)
    sides = own + [side for each in frame.hypotheses for side in each.forms[0]]
    blockers = [frame.library.computer.blocker(each) for each in _calls(frame, sides)]
    terms = [each for each in frame.here.variables.values() if each.sort is Sort.TERM and not each.definition]
    terms = [each for each in terms if each.classifier and (each in blockers or not each.module)]
    evidence = [each for each in terms if not variables_of(classifier_of(each)).isdisjoint(terms)]
    mentioned = sides if frame.depth else variables_of(goal)
    others = [each for each in terms if not own or each in mentioned]
    for each in dict.fromkeys([*blockers, *evidence, *others]):
        if each and each in terms and frame.may_use(each):
            yield each


def stuck_calls(frame: Frame, goal: Thunk) -> Iterator[tuple[Variable, Term, Thunk]]:
    """For a subject such as `le x y`: a variable named by its text, the call, and the goal about that."""
    here, patterns, computer = frame.here, frame.library.patterns, frame.library.computer
    sides, found = _sides(frame, goal), dict[int, Term]()
    for call in filter(None, map(computer.scrutinee, _calls(frame, sides))):
        head = spine_of(call)[0]
        is_constructed = isinstance(head, Constructor) or head in computer.constructors
        if isinstance(call, Apply) and not is_constructed and frame.may_use(call):
            found[patterns.key(call)] = call
    for call in list(found.values())[:_MOST_CALLS]:
        if typed := briefly(here, partial(with_type, here, call)):
            x = Variable(f"({worded(here, typed[0])})", classifier=typed[1])
            yield x, call, Thunk(Equation(*[patterns.without(side, call, x) for side in sides]))
