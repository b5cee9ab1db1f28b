"""cons ·Bool zero numbers     becomes     cons zero numbers"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.assists.fixes.wrapping import wrapped
from cedille.check.problems import Problem
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit, edited
from cedille.editing.trial import Bench
from cedille.syntax import surface


def inferred_instead(draft: Draft, problem: Problem, path: list[surface.Node]) -> Iterator[Action]:
    """Where a name is left alone, the right type arguments are written in."""
    bench = Bench(draft.project, draft.module, draft.unit, draft.poll)
    for call in [each for each in reversed(path) if isinstance(each, surface.Application)][:3]:
        ends = [call.head.end, *(each.end for each in call.arguments)]
        edits = [
            Edit(before, each.end, "")
            for before, each in zip(ends, call.arguments, strict=False)
            if each.mode is surface.Mode.TYPE
        ]
        new = bench.mended(bench.check(edited(draft.text, edits)), wrapped) if edits else None
        # A `∀` is inferred where another name lacks its type arguments, and is not what was meant.
        if new and new.count("∀") <= draft.text.count("∀"):
            span = draft.start + problem.start, draft.start + problem.end
            yield Action("Infer the type arguments instead", (bench.edit(draft.text, new),), span)
            return
