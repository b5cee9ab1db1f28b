"""λ x. ●     becomes     λ x. x"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cedille.assists.actions.fillings import Filling, Use, filling, quoted
from cedille.core.terms import Sort
from cedille.editing.draft import Draft
from cedille.editing.trying import try_expression
from cedille.proving.computing.briefly import briefly
from cedille.proving.judgement import Judgement, leave_open
from cedille.proving.rules.assume import assume
from cedille.proving.text.script import text_of


def assumption(draft: Draft, goal: Judgement) -> Iterator[Filling]:
    """An extended file may cast a variable, or infer its arguments."""
    here = goal.here
    names = [name for name, each in reversed(here.variables.items()) if each.sort is Sort.TERM]
    fits = partial(try_expression, here, goal=goal.type)
    found = [each for each in names if briefly(here, partial(fits, each))] if draft.is_extended else []
    for text in dict.fromkeys([*found, *map(text_of, assume(goal, leave_open))]):
        yield filling(Use.CLOSES, f"Fill with {quoted(text)}", text)


def type_variable(_: Draft, goal: Judgement) -> Iterator[Filling]:
    for name, each in reversed(goal.here.variables.items()):
        if each.classifier and briefly(goal.here, partial(goal.here.equal, goal.type, each.classifier)):
            yield filling(Use.CLOSES, f"Fill with {name}", name)
