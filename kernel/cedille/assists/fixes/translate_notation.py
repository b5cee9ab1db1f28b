r"""id: forall A. A -> A = \a -> a.     becomes     id: ∀ A: ★. A ➔ A = Λ A. λ a. a."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from cedille.analysis.heads import classifier_of
from cedille.assists.fixes.wrap_term import wrapped
from cedille.assists.foreign_notation import translations
from cedille.check.aliases import BROKEN
from cedille.check.problems import Code, Problem
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit, difference
from cedille.editing.mending import Mending
from cedille.editing.phrases import lambdas
from cedille.editing.trying import Trial
from cedille.project.faults import runs_on
from cedille.syntax import surface

_LONGEST = 20_000


def translate_notation(draft: Draft) -> Iterator[Action]:
    """One action for all the foreign notation of a declaration."""
    module, unit, last = draft.module, draft.unit, draft.unit.index
    misread = [each for each in unit.checked.problems if each.code is Code.SYNTAX or each.is_unknown_name]
    if not misread:
        return
    while last + 1 < len(module.units) and runs_on(module, module.units[last + 1]):
        last += 1
    old = module.text[draft.start : module.document.end_of(last)]
    if len(old) > _LONGEST:
        return
    names = module.names(unit.index)

    def is_defined(name: str) -> bool:
        if name.endswith("."):
            return any(each.startswith(name) for each in names)
        alias = module.lookup(unit.index, name)
        return alias is not None and (alias is not BROKEN or surface.is_operator(name))

    texts = [text for text in dict.fromkeys(translations(old, is_defined)) if text not in (old, f"{old}.")]
    mending = Mending(draft)
    trials = [mending.trial(text) for text in texts]
    for menders in ((), (_binder, wrapped)):
        for trial in trials:
            if new := mending.mended(trial, *menders):
                title = "Write this in Cedille's notation"
                yield draft.action(title, difference(old, new), fixes=misread[0], preferred=True)
                return


def _binder(draft: Draft, trial: Trial, fault: Problem, path: list[surface.Node]) -> Iterator[Edit]:
    """Other languages have one `λ` for both, and leave out those for types, and a family's classifier."""
    parent, node = [trial.tree, *path][-2:]
    entry, around = trial.trace.entries.get(node), trial.trace.entries.get(parent)
    if isinstance(parent, surface.Abstraction) and parent.symbol == "λ" and node is not parent.body:
        if fault.code is Code.KIND and node is parent.classifier:
            yield Edit(parent.start, parent.start + 1, "Λ")
        elif node is parent.binder and around and around.goal:
            here = draft.vocabulary(around.context)
            for bound, _ in islice(here.telescope(around.goal), 1):
                yield Edit(node.end, node.end, f": {here.text(classifier_of(bound))}")
    elif isinstance(node, surface.Abstraction) and node.symbol == "λ" and entry and entry.goal:
        here = draft.vocabulary(entry.context)
        variable, _ = next(here.telescope(entry.goal), (None, None))
        if variable and variable.erased:
            yield Edit(node.start, node.start + 1, "Λ")
            if variable.name != node.binder.text:
                yield Edit(node.start, node.start, lambdas([here.fresh(variable.name)], erased=True))
