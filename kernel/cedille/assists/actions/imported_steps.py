"""●     becomes     ρ (addZero n) - ●     and the module of `addZero` is imported"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import islice

from cedille import library
from cedille.analysis.entities import with_imports
from cedille.assists.actions.fillings import Filling, Use
from cedille.assists.actions.steps import named_steps
from cedille.editing.draft import Draft
from cedille.editing.importing import Addition, clashes, import_of, leads_to, path_to, qualifier_for
from cedille.project.module import Module
from cedille.proving.facts.relevance import likeliest, relevance
from cedille.proving.judgement import Judgement, judgement_at

_MOST_MODULES = 3
_MOST_OF_A_MODULE = 12


def imported_steps(draft: Draft, goal: Judgement) -> Iterator[Filling]:
    """Only from the modules that are checked by now, so that nothing waits for the others."""
    ranked = []
    for module in list(draft.project.graph):
        draft.poll()
        unseen = {
            n: each for n, each in module.interface.names.items() if each.target not in goal.here.aliases
        }
        is_a_part = library.part_with(module.path) == module.path
        if module is not draft.module and is_a_part and (found := relevance(goal, unseen)):
            ranked.append((max(found.values()), module))
    ranked.sort(key=lambda each: each[1].path)
    ranked.sort(key=lambda each: each[0], reverse=True)
    importable = (each for _, each in ranked if draft.module not in with_imports(draft.project, [each]))
    for added in islice(filter(None, map(partial(_import, draft), importable)), _MOST_MODULES):
        wider = judgement_at(goal.here.importing(added.names), goal.type)
        for step in named_steps(wider, likeliest(wider, added.names, _MOST_OF_A_MODULE)):
            use = step.use if step.use <= Use.REWRITES_AND_CLOSES else max(step.use, Use.NEEDS_AN_IMPORT)
            yield replace(step, use=use, texts=partial(_with_import, step, added.text), addition=added)


def _import(draft: Draft, target: Module) -> Addition | None:
    own = target.header_path
    path = own if leads_to(draft, own, target.path) else path_to(draft, target.path)
    added = import_of(draft, target, path, qualifier_for(draft, target, path)) if path else None
    return None if added and clashes(draft, added.names) else added


def _with_import(step: Filling, line: str) -> Iterator[tuple[str, str]]:
    return ((f"{title}, and add {line[:-1]}", text) for title, text in step.texts())
