"""λ X. λ x. x     becomes     Λ X. λ x. x
λ x. x             becomes     Λ X. λ x. x
Λ A. λ x. x        becomes     λ x. x     if `variable` binds A
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from cedille.analysis.lexical import comments
from cedille.assists.selection import Spot
from cedille.check.problems import Code
from cedille.core.terms import Variable
from cedille.editing.draft import Action
from cedille.editing.edits import Edit
from cedille.editing.phrases import lambdas
from cedille.syntax import surface

_MOST_MISSING = 8


def binder_mark(spot: Spot) -> Iterator[Action]:
    for node in reversed(spot.path) if spot.is_misfit else ():
        if isinstance(node, surface.Abstraction) and node.symbol in "λΛ" and _is_blamed(spot, node):
            yield from spot.best_fixes(
                [*_dropped(spot, node), *_switched(spot, node), *_missing_before(spot, node)]
            )


def _is_blamed(spot: Spot, node: surface.Abstraction) -> bool:
    at, trace = spot.node, spot.draft.original.trace
    if spot.problem.code is Code.ERASURE:
        found = trace.references.get(at) if isinstance(at, surface.Name) else None
        return isinstance(found, Variable) and trace.binders.get(found) is node.binder
    return at is node or (at is node.classifier and spot.problem.code is Code.KIND)


def _dropped(spot: Spot, node: surface.Abstraction) -> Iterator[tuple[str, Edit, int]]:
    """What `variable` binds takes no `Λ`."""
    bound = {it.name for each in spot.draft.original.trace.generalised.values() for it in each}
    edit = Edit(node.start, node.body.start, "")
    has_comment = any(comments(spot.draft.text, edit.start, edit.end))
    if node.symbol == "Λ" and node.binder.text in bound and not has_comment and spot.is_cured_by(edit):
        yield f"Drop Λ {node.binder.text}, which is a declared variable", edit, 0


def _switched(spot: Spot, node: surface.Abstraction) -> Iterator[tuple[str, Edit, int]]:
    other, name = "Λ" if node.symbol == "λ" else "λ", node.binder.text
    outcome = spot.mended_by(edit := Edit(node.start, node.start + 1, other))
    if outcome and not outcome.new_around(node.start, (node.classifier or node.binder).end):
        yield f"Change {node.symbol} {name} to {other} {name}", edit, len(outcome.new)


def _missing_before(spot: Spot, node: surface.Abstraction) -> Iterator[tuple[str, Edit, int]]:
    entry = spot.draft.original.trace.entries.get(node)
    if node.symbol != "λ" or entry is None or entry.goal is None:
        return
    here, names = spot.draft.vocabulary(entry.context), [node.binder.text]
    for variable, _ in islice(here.telescope(entry.goal), _MOST_MISSING):
        if not variable.erased:
            break
        names.append(here.fresh(variable.name, names))
    binders = lambdas(names[1:], erased=True)
    if binders and spot.is_cured_by(edit := Edit(node.start, node.start, binders)):
        yield f"Insert {binders}before λ {node.binder.text}", edit, 0
