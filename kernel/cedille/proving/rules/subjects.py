"""What keeps a goal from computing."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cedille.core.alpha_equivalence import alike
from cedille.core.erasure import free_variables
from cedille.core.evaluation import Neutral, Stuck
from cedille.core.terms import Sort, Term, Thunk, Variable, delay
from cedille.editing.vocabulary import Vocabulary
from cedille.proving.rules.annotating import Typed, annotated
from cedille.proving.rules.goals import Goal, briefly, simplified
from cedille.proving.rules.unifying import Unifier


def blockers(goal: Goal) -> list[Term]:
    """The subjects of the matches that are stuck in it, such as `le x y` and then `x`."""
    here, found = goal.here, list[Term]()
    for subterm in goal.subterms:
        value = briefly(here, partial(here.machine.whnf, Thunk(subterm)))
        while isinstance(value, Neutral) and isinstance(stuck := value.head, Stuck):
            subject = simplified(here, delay(stuck.match.scrutinee, stuck.environment))
            if not any(alike(subject, each, names=False) for each in found):
                found.append(subject)
            value = stuck.scrutinee
    return found


def stuck_calls(goal: Goal) -> Iterator[Typed]:
    """The blockers that are no variables, typed."""
    for subject in blockers(goal):
        if not isinstance(subject, Variable) and (
            found := briefly(goal.here, partial(with_type, goal.here, subject))
        ):
            yield found


def with_type(here: Vocabulary, term: Term) -> Typed | None:
    unifier, type_ = Unifier(here), Variable("T", Sort.TYPE)
    unifier.unknowns.add(type_)
    if (found := annotated(unifier, term, Thunk(type_))) is None:
        return None
    found = unifier.resolved(Thunk(found))
    is_whole = unifier.unknowns.isdisjoint(free_variables(found, erased=False))
    return (found, Thunk(unifier.resolved(Thunk(type_)))) if is_whole else None
