"""add : Nat ➔ Nat ➔ Nat     becomes     add : Nat ➔ Nat ➔ Nat | n, m ➔ ●.

Likewise a local definition, or all that `&` joins and that have no body yet.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from cedille.analysis.cursor import descend
from cedille.analysis.probe import probe
from cedille.core.terms import Thunk, Variable
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit, difference, edited
from cedille.editing.trying import Trial, try_declaration
from cedille.editing.vocabulary import Vocabulary
from cedille.syntax import surface

_no_body = re.compile(r"(?:\s*=(?:\s*●)?)?(?:(?P<last>\s*\.?\s*\Z)|(?=\s*[&\]]))").match


def start_clauses(draft: Draft, cursor: int) -> Iterator[Action]:
    """With `_` for a pattern the checker says what the types are, and so what the patterns can be called."""
    text, places = _with_blank_clauses(draft, cursor) if draft.is_extended else ("", {})
    trial = try_declaration(draft.module, draft.unit, text, draft.budget()) if places else None
    if trial is None:
        return
    nodes = _definitions_at(trial, places)
    edits = [
        Edit(places[it.name.start], places[it.name.start] + 1, _patterns(draft, trial, it)) for it in nodes
    ]
    trial = try_declaration(draft.module, draft.unit, edited(text, edits), draft.budget())
    if trial is None or not edits:
        return
    started = [it for it in surface.walk(trial.tree) if isinstance(it, surface.Definition)]
    started = [it for it in started if any(it.name.text == each.name.text for each in nodes)]
    if not any(it.start <= fault.start < it.end for it in started for fault in trial.faults):
        yield draft.action(f"Start the clauses: | {edits[0].text} ➔ ●", difference(draft.text, trial.text))


def _with_blank_clauses(draft: Draft, cursor: int) -> tuple[str, dict[int, int]]:
    """The text, and for where each name starts, where its `_` is."""
    text, places = draft.text, dict[int, int]()
    tree: surface.Declaration | None = draft.tree
    for node in descend(draft.tree, lambda node: node.start <= cursor <= node.end)[::-1]:
        local = node.definition if isinstance(node, surface.Let) and cursor < node.body.start else None
        if local and (edit := _blank_clause(text, local, " ")):
            return edited(text, [edit]), {local.name.start: edit.start + edit.text.index("_")}
    while tree:
        members = [each for each in surface.members(tree) if isinstance(each, surface.Definition)]
        blanks = {it.name.start: _blank_clause(text, it, f"{draft.line_ending}  ") for it in members}
        start, edit = next((each for each in blanks.items() if each[1]), (0, None))
        if edit is None:
            break
        text, places[start] = edited(text, [edit]), edit.start + edit.text.index("_")
        found = probe(draft.module, draft.unit.index, text, poll=draft.poll)
        tree = found[0].tree if found else None
    return text, places


def _blank_clause(text: str, node: surface.Definition, space: str) -> Edit | None:
    classifier = node.classifier
    gap = _no_body(text, classifier.end) if classifier and classifier.end <= len(text) else None
    return gap and Edit(gap.start(), gap.end(), f"{space}| _ ➔ ●" + "." * (gap["last"] is not None))


def _definitions_at(trial: Trial, starts: dict[int, int]) -> list[surface.Definition]:
    found = [each for each in surface.walk(trial.tree) if isinstance(each, surface.Definition)]
    return [each for each in found if each.name.start in starts]


def _patterns(draft: Draft, trial: Trial, node: surface.Definition) -> str:
    """Empty, which does not parse, if it takes no argument."""
    entry = trial.trace.entries.get(node.name)
    if entry is None or entry.classifier is None:
        return ""
    functions = {it.name.text for it in surface.members(trial.tree) if isinstance(it, surface.Definition)}
    here = draft.vocabulary(entry.context)
    return ", ".join(_argument_names(here, {node.name.text, *functions}, entry.classifier))


def arguments_of(here: Vocabulary, type_: Thunk) -> tuple[list[Variable], int]:
    """Also how many the type shows with no definition unfolded."""
    arguments, shown = list[Variable](), 0
    for variable, rest in here.telescope(type_):
        shown += shown == len(arguments) and isinstance(here.machine.whnf(type_, unfold=False), Thunk)
        arguments.append(variable)
        type_ = rest
    return arguments, shown


def _argument_names(here: Vocabulary, functions: set[str], type_: Thunk) -> list[str]:
    """For the unerased arguments that the type shows, or if there is none, for those behind definitions."""
    arguments, shown = arguments_of(here, type_)
    if not all(each.erased for each in arguments[:shown]):
        del arguments[shown:]
    names, taken = list[str](), {*functions, *(each.name for each in arguments if each.erased)}
    for each in arguments:
        if not each.erased:
            names.append(here.fresh(each.name, {*taken, *names}))
    return names
