"""All the assists, in the order in which they are offered. Each knows when it applies."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from cedille.analysis.entities import CheckedModules
from cedille.assists.actions.holes import fill_hole
from cedille.assists.actions.split_pattern import split_at_cursor
from cedille.assists.actions.start_clauses import start_clauses
from cedille.assists.actions.write_classifier import write_classifier
from cedille.assists.fixes.add_arguments import add_arguments
from cedille.assists.fixes.add_cases import add_cases
from cedille.assists.fixes.add_clauses import add_clauses
from cedille.assists.fixes.add_header import add_header
from cedille.assists.fixes.add_import import add_import
from cedille.assists.fixes.add_mark import add_mark, add_mark_if_it_mends
from cedille.assists.fixes.argument_mark import argument_mark
from cedille.assists.fixes.binder_mark import binder_mark
from cedille.assists.fixes.correct_name import correct_name
from cedille.assists.fixes.correct_path import correct_path
from cedille.assists.fixes.correct_path_case import correct_path_case
from cedille.assists.fixes.infer_type_arguments import infer_type_arguments
from cedille.assists.fixes.join_with_ampersand import join_with_ampersand
from cedille.assists.fixes.let_to_match import let_to_match
from cedille.assists.fixes.move_above import move_above
from cedille.assists.fixes.parenthesise_call import parenthesise_call
from cedille.assists.fixes.reverse_rewrite import reverse_rewrite
from cedille.assists.fixes.translate_notation import translate_notation
from cedille.assists.fixes.unfold_for_rewrite import unfold_for_rewrite
from cedille.assists.fixes.wrap_term import wrap_term
from cedille.assists.selection import Selection
from cedille.core.budget import OutOfSteps
from cedille.editing.draft import Action
from cedille.editing.vocabulary import Unwritable
from cedille.project.module import Module, Poll
from cedille.project.project import Project

_FOR_THE_FILE = [add_header]
_FOR_A_FAULTY_DECLARATION = [translate_notation, add_mark]
_FOR_A_PROBLEM = [
    fill_hole,
    move_above,
    join_with_ampersand,
    let_to_match,
    add_import,
    correct_name,
    add_cases,
    add_clauses,
    unfold_for_rewrite,
    reverse_rewrite,
    wrap_term,
    parenthesise_call,
    add_arguments,
    argument_mark,
    binder_mark,
    infer_type_arguments,
    add_mark_if_it_mends,
]
_AT_THE_CURSOR = [correct_path, correct_path_case, write_classifier, split_at_cursor, start_clauses]

# A selection may hold any number of problems; only the first few get actions.
_MOST_PROBLEMS = 4


def code_actions(
    project: Project, module: Module, start: int, end: int, checked: CheckedModules, poll: Poll = lambda: None
) -> list[Action]:
    """The actions for what touches `start` to `end` in a checked module."""
    actions: list[Action] = []
    for offers in _offers(Selection(project, module, start, end, checked, poll)):
        with suppress(OutOfSteps, Unwritable, RecursionError):
            for action in offers:
                if all(action.edits != other.edits for other in actions):
                    actions.append(action)
    return actions


def _offers(selection: Selection) -> Iterator[Iterator[Action]]:
    yield from (assist(selection) for assist in _FOR_THE_FILE)
    room = _MOST_PROBLEMS
    for draft in selection.faulty_declarations():
        yield from (assist(draft) for assist in _FOR_A_FAULTY_DECLARATION)
        for spot in islice(selection.spots(draft), room):
            room -= 1
            yield from (assist(spot) for assist in _FOR_A_PROBLEM)
        if not room:
            break
    if cursor := selection.at_cursor():
        yield from (assist(*cursor) for assist in _AT_THE_CURSOR)
