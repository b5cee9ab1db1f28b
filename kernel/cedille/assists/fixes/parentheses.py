"""ς lemma n     becomes     ς (lemma n)"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.check.problems import Problem
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit
from cedille.syntax import surface


def parenthesised_call(draft: Draft, problem: Problem, path: list[surface.Node]) -> Iterator[Action]:
    """As an argument itself, the call takes as many of the arguments after it as check."""
    call = next((each for each in reversed(path[:-1]) if isinstance(each, surface.Application)), None)
    if call is None or not isinstance(path[-2], surface.Symmetry | surface.Epsilon):
        return
    for last in reversed([each for each in call.arguments if each.start >= problem.end]):
        text = f"({draft.text[problem.start : last.end]})"
        outcome = draft.attempt(edit := Edit(problem.start, last.end, text))
        if outcome and problem not in outcome.kept and not outcome.new:
            yield draft.action("Put the call in parentheses", edit, fixes=problem, preferred=True)
            return
