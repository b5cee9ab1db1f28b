"""add : Nat ➔ Nat ➔ Nat     becomes     add : Nat ➔ Nat ➔ Nat | n, m ➔ ●."""

from __future__ import annotations

import re
from collections.abc import Iterator

from cedille.core.terms import Thunk, Variable
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit, edited
from cedille.editing.trying import try_declaration
from cedille.editing.vocabulary import Vocabulary
from cedille.syntax import surface

_no_body = re.compile(r"\s*(?:=\s*●?\s*)?\.?\s*").fullmatch


def start_clauses(draft: Draft, _: int) -> Iterator[Action]:
    tree = draft.original.tree if draft.is_extended else None
    if not (isinstance(tree, surface.Definition) and tree.classifier):
        return
    entry, end = draft.original.trace.entries.get(tree.name), tree.classifier.end
    if entry is None or entry.classifier is None or not _no_body(draft.text, end):
        return
    if names := argument_names(draft.vocabulary(None), tree.name.text, entry.classifier):
        clause = f"| {', '.join(names)} ➔ ●"
        edit = Edit(end, len(draft.text.rstrip()), f"{draft.line_ending}  {clause}.")
        trial = try_declaration(draft.module, draft.unit, edited(draft.text, [edit]), draft.budget())
        if trial and not trial.faults:
            yield draft.action(f"Start the clauses: {clause}", edit)


def arguments_of(here: Vocabulary, type_: Thunk) -> tuple[list[Variable], int]:
    """Also how many the type shows with no definition unfolded."""
    arguments, shown = list[Variable](), 0
    for variable, rest in here.telescope(type_):
        shown += shown == len(arguments) and isinstance(here.machine.whnf(type_, unfold=False), Thunk)
        arguments.append(variable)
        type_ = rest
    return arguments, shown


def argument_names(here: Vocabulary, function: str, type_: Thunk) -> list[str]:
    """For the unerased arguments that the type shows, or if there is none, for those behind definitions."""
    arguments, shown = arguments_of(here, type_)
    if not all(each.erased for each in arguments[:shown]):
        del arguments[shown:]
    names, taken = list[str](), {function, *(each.name for each in arguments if each.erased)}
    for each in arguments:
        if not each.erased:
            names.append(here.fresh(each.name, {*taken, *names}))
    return names
