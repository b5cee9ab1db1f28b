"""Mending a wrong mark: `λ` for `Λ`, or the `-` or `·` of an argument or a pattern variable."""

from __future__ import annotations

from collections.abc import Iterator

from cedille.analysis.actions.draft import Action, Draft, Edit
from cedille.check.problems import Problem
from cedille.syntax import surface
from cedille.syntax.surface import Mode


def switched_binder(draft: Draft, problem: Problem, node: surface.Abstraction) -> Iterator[Action]:
    other = "Λ" if node.symbol == "λ" else "λ"
    edit = Edit(node.start, node.start + 1, other)
    outcome = draft.attempt(edit)
    binder_end = (node.classifier or node.binder).end
    if outcome and problem not in outcome.kept and not outcome.new_around(node.start, binder_end):
        title = f"Change {node.symbol} {node.binder.text} to {other} {node.binder.text}"
        yield draft.action(title, edit, fixes=problem, preferred=True)


def changed_mark(
    draft: Draft, problem: Problem, node: surface.Argument | surface.Pattern
) -> Iterator[Action]:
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
        yield draft.action(title, edit, fixes=problem, preferred=True)
        return
