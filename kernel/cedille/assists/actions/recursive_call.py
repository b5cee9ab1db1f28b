"""| suc k, n ➔ suc ●     becomes     | suc k, n ➔ suc (add k n)"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import islice, product

from cedille.analysis.cursor import function_of_the_clauses
from cedille.assists.actions.fillings import Filling, Use, filling, quoted
from cedille.core.terms import Variable
from cedille.editing.draft import Draft
from cedille.editing.phrases import call
from cedille.editing.trying import try_expression
from cedille.proving.rules.goals import Goal, briefly
from cedille.syntax import surface

_MOST_TRIES = 64


def own_function(draft: Draft, goal: Goal) -> Variable | None:
    return function_of_the_clauses(draft.original.tree, draft.original.trace, goal.here.context)


def recursive_call(draft: Draft, goal: Goal, hole: surface.Node) -> Iterator[Filling]:
    """Each argument is a variable of its pattern, or the pattern as it is. One at least is a part."""
    tree = draft.original.tree
    if not (isinstance(tree, surface.Definition) and isinstance(tree.body, surface.Clauses)):
        return
    clause = next(each for each in tree.body.clauses if each.start <= hole.start <= each.end)
    wholes = tuple(" ".join(draft.text[each.start : each.end].split()) for each in clause.patterns)
    choices = [
        dict.fromkeys([*_parts(draft, goal, pattern), whole])
        for pattern, whole in zip(clause.patterns, wholes, strict=True)
    ]
    for arguments in islice(product(*choices), _MOST_TRIES):
        text = call(tree.name.text, ["●" if each == "_" else each for each in arguments])
        fits = partial(try_expression, goal.here, text, goal.type)
        if arguments != wholes and briefly(goal.here, fits) is not None:
            verb, use = ("Refine", Use.REFINES) if "●" in text else ("Fill", Use.CLOSES)
            yield filling(use, f"{verb} with {quoted(text)}", text)


def _parts(draft: Draft, goal: Goal, pattern: surface.Node) -> list[str]:
    names = [each for each in surface.walk(pattern) if isinstance(each, surface.Name)]
    binders = {
        draft.original.trace.binders.get(each) for each in goal.here.variables.values() if not each.erased
    }
    return [each.text for each in names if each in binders]
