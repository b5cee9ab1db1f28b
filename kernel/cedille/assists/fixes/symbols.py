r"""id: forall A. A -> A = \a -> a.     becomes     id: ∀ A: ★. A ➔ A = Λ A. λ a. a."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from cedille.assists.fixes.notation import translations
from cedille.assists.fixes.wrapping import wrapped
from cedille.check.aliases import BROKEN
from cedille.check.problems import Code, Problem
from cedille.editing.draft import Action
from cedille.editing.edits import Edit
from cedille.editing.trial import Bench
from cedille.editing.trying import Trial
from cedille.project.diagnostics import runs_on
from cedille.syntax import surface

_LONGEST = 20_000


def native_symbols(bench: Bench, problem: Problem) -> Iterator[Action]:
    """One action for all the foreign notation of a declaration."""
    module, unit = bench.module, bench.unit
    start, last = module.start_of(unit), unit.index
    while last + 1 < len(module.units) and runs_on(module, module.units[last + 1]):
        last += 1
    old = module.text[start : module.document.end_of(last)]
    if len(old) > _LONGEST:
        return
    names = module.names(unit.index)

    def is_defined(name: str) -> bool:
        if name.endswith("."):
            return any(each.startswith(name) for each in names)
        return module.lookup(unit.index, name) not in (None, BROKEN)

    texts = [text for text in dict.fromkeys(translations(old, is_defined)) if text not in (old, f"{old}.")]
    trials = [bench.check(text) for text in texts]
    for menders in ((), (_binder, wrapped)):
        for trial in trials:
            if new := bench.mended(trial, *menders):
                span = start + problem.start, start + min(problem.end, len(unit.piece.text))
                yield Action("Write this in Cedille's notation", (bench.edit(old, new),), span, True)
                return


def _binder(bench: Bench, trial: Trial, fault: Problem) -> Iterator[Edit]:
    """Other languages have one `λ` for both, and leave out those for types, and a family's classifier."""
    parent, node = [trial.tree, *trial.path_to(fault)][-2:]
    entry, around = trial.entry(node), trial.entry(parent)
    if isinstance(parent, surface.Abstraction) and parent.symbol == "λ" and node is not parent.body:
        if fault.code is Code.KIND and node is parent.classifier:
            yield Edit(parent.start, parent.start + 1, "Λ")
        elif node is parent.binder and around and around.goal:
            here = bench.vocabulary(around)
            for bound, _ in islice(here.telescope(around.goal), 1):
                assert bound.classifier is not None
                yield Edit(node.end, node.end, f": {here.text(bound.classifier)}")
    elif isinstance(node, surface.Abstraction) and node.symbol == "λ" and entry and entry.goal:
        here = bench.vocabulary(entry)
        variable, _ = next(here.telescope(entry.goal), (None, None))
        if variable and variable.erased:
            yield Edit(node.start, node.start + 1, "Λ")
            if variable.name != node.binder.text:
                yield Edit(node.start, node.start, f"Λ {here.fresh(variable.name)}. ")
