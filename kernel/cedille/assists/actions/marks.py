"""Mending a wrong mark: `λ` for `Λ`, or the `-` or `·` of an argument or a pattern variable.

The mark may also be right, with an erased binder or argument missing before it.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from cedille.check.problems import Problem
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit
from cedille.syntax import surface
from cedille.syntax.surface import Mode

_MOST_MISSING = 8

# An action, and how many new faults it brings elsewhere in the declaration.
_Remedy = tuple[Action, int]


def mended_binder(draft: Draft, problem: Problem, node: surface.Abstraction) -> Iterator[Action]:
    yield from _best([*_switched_binder(draft, problem, node), *_missing_binders(draft, problem, node)])


def mended_mark(draft: Draft, problem: Problem, node: surface.Argument | surface.Pattern) -> Iterator[Action]:
    yield from _best([*_changed_mark(draft, problem, node), *_missing_arguments(draft, problem, node)])


def _best(remedies: list[_Remedy]) -> Iterator[Action]:
    """Those that bring the fewest new faults. The first is preferred."""
    fewest = min((faults for _, faults in remedies), default=0)
    best = [action for action, faults in remedies if faults == fewest]
    return (replace(action, preferred=action is best[0]) for action in best)


def _switched_binder(draft: Draft, problem: Problem, node: surface.Abstraction) -> Iterator[_Remedy]:
    other = "Λ" if node.symbol == "λ" else "λ"
    edit = Edit(node.start, node.start + 1, other)
    outcome = draft.attempt(edit)
    binder_end = (node.classifier or node.binder).end
    if outcome and problem not in outcome.kept and not outcome.new_around(node.start, binder_end):
        title = f"Change {node.symbol} {node.binder.text} to {other} {node.binder.text}"
        yield draft.action(title, edit, fixes=problem), len(outcome.new)


def _missing_binders(draft: Draft, problem: Problem, node: surface.Abstraction) -> Iterator[_Remedy]:
    entry = draft.trace.entries.get(node)
    if node.symbol != "λ" or entry is None or entry.goal is None:
        return
    here, names = draft.vocabulary(entry.context), [node.binder.text]
    for variable, _ in islice(here.telescope(entry.goal), _MOST_MISSING):
        if not variable.erased:
            break
        names.append(here.fresh(variable.name, names))
    binders = "".join(f"Λ {name}. " for name in names[1:])
    edit = Edit(node.start, node.start, binders)
    outcome = draft.attempt(edit) if binders else None
    if outcome and problem not in outcome.kept and not outcome.new:
        yield draft.action(f"Insert {binders}before λ {node.binder.text}", edit, fixes=problem), 0


def _changed_mark(
    draft: Draft, problem: Problem, node: surface.Argument | surface.Pattern
) -> Iterator[_Remedy]:
    what = "argument" if isinstance(node, surface.Argument) else "pattern variable"
    rest = draft.text[node.start + len(node.mode.value) : node.end].lstrip(" \t")
    for mode in Mode:
        if mode is node.mode:
            continue
        edit = Edit(node.start, node.end - len(rest), draft.apart(node.start) + mode.value)
        outcome = draft.attempt(edit)
        if not outcome or problem in outcome.kept or outcome.new_within(node.start, node.end):
            continue
        if mode is Mode.PLAIN:
            title = f"Drop the {node.mode.value} of this {what}"
        elif node.mode is Mode.PLAIN:
            title = f"Add {mode.value} before this {what}"
        else:
            title = f"Change the {node.mode.value} of this {what} to {mode.value}"
        yield draft.action(title, edit, fixes=problem), len(outcome.new)
        return


def _missing_arguments(
    draft: Draft, problem: Problem, node: surface.Argument | surface.Pattern
) -> Iterator[_Remedy]:
    """Erased terms are never inferred, so each gets a hole."""
    if not isinstance(node, surface.Argument) or node.mode is not Mode.PLAIN:
        return
    for count in range(1, _MOST_MISSING + 1):
        holes = "-● " * count
        edit = Edit(node.start, node.start, draft.apart(node.start) + holes)
        outcome = draft.attempt(edit)
        if outcome is None:
            return
        if problem not in outcome.kept and not outcome.new:
            yield draft.action(f"Insert {holes}before this argument", edit, fixes=problem), 0
            return
        if not any(each.start == node.start + len(edit.text) for each in outcome.new):
            return
