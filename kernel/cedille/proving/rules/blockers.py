"""What keeps a goal from computing."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cedille.core.alpha_equivalence import alike
from cedille.core.evaluation import Neutral, Stuck
from cedille.core.terms import Sort, Term, Thunk, Variable, delay
from cedille.core.unifier import Unifier
from cedille.editing.vocabulary import Vocabulary
from cedille.proving.rules.annotating import Typed, annotated
from cedille.proving.rules.goals import Goal, briefly, simplified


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
    type_ = Variable("T", Sort.TYPE)
    unifier = Unifier(here.machine, [type_])
    found = annotated(here, unifier, term, Thunk(type_))
    found = found and unifier.finished(found)
    return (found, Thunk(unifier.resolved(Thunk(type_)))) if found else None
