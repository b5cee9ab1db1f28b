"""Which actions a place of a module calls for."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from cedille.analysis.cursor import cursor_at, descend, is_written
from cedille.analysis.entities import CheckedModules
from cedille.assists.actions.cases import missing_cases
from cedille.assists.actions.classifiers import written_classifier
from cedille.assists.actions.holes import hole_actions
from cedille.assists.actions.imports import missing_imports
from cedille.assists.actions.marks import mended_binder, mended_mark
from cedille.assists.actions.module_paths import near_paths, right_case
from cedille.assists.actions.rewrites import normalising_rewrite, reversed_rewrite
from cedille.assists.actions.spelling import near_misses
from cedille.assists.actions.steps import chosen_function
from cedille.assists.fixes.header import written_header
from cedille.assists.fixes.order import moved_above
from cedille.assists.fixes.parentheses import parenthesised_call
from cedille.assists.fixes.symbols import native_symbols
from cedille.assists.fixes.type_arguments import inferred_instead
from cedille.assists.fixes.wrapping import suggested_term
from cedille.check.problems import Code, Problem
from cedille.core.budget import OutOfSteps
from cedille.core.terms import Variable
from cedille.editing.draft import Action, Draft
from cedille.editing.trial import Bench
from cedille.editing.vocabulary import Unwritable
from cedille.project.module import Module, Poll
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.syntax import surface

# A selection may hold any number of errors; only the first few get actions.
_MOST_PROBLEMS = 4


def code_actions(
    project: Project, module: Module, start: int, end: int, checked: CheckedModules, poll: Poll = lambda: None
) -> list[Action]:
    """The actions for what touches `start` to `end` in a checked module."""
    actions: list[Action] = []
    for source in _sources(project, module, start, end, checked, poll):
        with suppress(OutOfSteps, Unwritable, RecursionError):
            for action in source:
                if all(action.edits != other.edits for other in actions):
                    actions.append(action)
    return actions


def _sources(
    project: Project, module: Module, start: int, end: int, checked: CheckedModules, poll: Poll
) -> Iterator[Iterator[Action]]:
    room = _MOST_PROBLEMS
    if (missing := module.missing_header()) and (start <= missing[1] or not module.units):
        yield written_header(module, missing)
    for unit in sorted(module.faulty, key=lambda each: each.index):
        offset = module.start_of(unit)
        if room and offset <= end and start <= offset + len(unit.piece.text):
            misread = [
                each for each in unit.checked.problems if each.code is Code.SYNTAX or each.is_unknown_name
            ]
            if misread:
                yield native_symbols(Bench(project, module, unit, poll), misread[0])
        if room and offset <= end and start <= offset + len(unit.piece.text) and _is_workable(unit):
            draft = Draft(project, module, unit, poll)
            for problem in _touched(draft, start - offset, end - offset)[:room]:
                room -= 1
                yield from _remedies(draft, problem, checked)
    cursor = cursor_at(module, start)
    if cursor is None or not _is_workable(cursor.unit):
        return
    tree, links = cursor.unit.declaration, project.graph.get(module)
    if isinstance(tree, surface.Import) and links and links.targets.get(cursor.unit, module) is None:
        yield near_paths(Draft(project, module, cursor.unit, poll), tree)
    if isinstance(tree, surface.Import) and links and cursor.unit in links.miscased:
        yield right_case(Draft(project, module, cursor.unit, poll), tree, links.miscased[cursor.unit])
    for node in reversed(cursor.path):
        if isinstance(node, surface.Definition) and node.classifier is None:
            before = module.text[cursor.span(node.name)[0] : start]
            if "\n" not in before and "\r" not in before:
                yield written_classifier(Draft(project, module, cursor.unit, poll), node)


def _is_workable(unit: Unit) -> bool:
    return unit.piece.tree is not None and not unit.checked.exhausted and not unit.checked.abandoned


def _touched(draft: Draft, start: int, end: int) -> list[Problem]:
    """The smallest first. A hole that the repair of a half-typed declaration made up does not count."""
    touched = [
        each
        for each in draft.checked.problems
        if each.start <= end and each.end <= len(draft.text) and _reaches(draft, each, start)
    ]
    return sorted(touched, key=lambda each: (each.end - each.start, each.start))


def _reaches(draft: Draft, problem: Problem, offset: int) -> bool:
    """A lack of cases is marked at the head of the match, but is as often noticed between its braces."""
    if offset <= problem.end:
        return True
    node = _path_to(draft, problem)[-1] if problem.code is Code.CASE else None
    return (
        isinstance(node, surface.Match)
        and offset <= node.end
        and not any(case.start <= offset <= case.end for case in node.cases)
    )


def _remedies(draft: Draft, problem: Problem, checked: CheckedModules) -> Iterator[Iterator[Action]]:
    path = _path_to(draft, problem)
    node, span = path[-1], (problem.start, problem.end)
    if problem.code is Code.HOLE:
        if isinstance(node, surface.Hole) and draft.text[node.start : node.end] == "●":
            yield hole_actions(draft, node, path[-2])
    elif problem.code is Code.SCOPE:
        if isinstance(node, surface.Name) and node not in draft.trace.references:
            entries = draft.trace.entries
            context = next((entries[each].context for each in reversed(path) if each in entries), None)
            yield moved_above(draft, problem, node.text)
            yield missing_imports(draft, problem, node, checked)
            yield near_misses(draft, problem, node, draft.vocabulary(context))
    elif problem.code is Code.CASE and isinstance(node, surface.Match):
        yield missing_cases(draft, problem, node)
    elif problem.code is Code.REWRITE and isinstance(node, surface.Rho):
        yield normalising_rewrite(draft, problem, node)
        yield reversed_rewrite(draft, problem, node)
    elif problem.remedy is not None:
        yield suggested_term(draft, problem)
    else:
        if problem.lacks_arguments:
            yield parenthesised_call(draft, problem, path)
        if problem.code is Code.TYPE and isinstance(node, surface.Name | surface.Application):
            yield chosen_function(draft, node, path[-2])
        for each in reversed(path):
            if isinstance(each, surface.Argument | surface.Pattern) and (
                span == (each.start, each.end) or (problem.code is Code.KIND and each is path[-2])
            ):
                yield mended_mark(draft, problem, each)
            elif isinstance(each, surface.Abstraction) and _blames_binder(draft, problem, each, node):
                yield mended_binder(draft, problem, each)
        if problem.code is Code.TYPE:
            yield inferred_instead(draft, problem, path)


def _path_to(draft: Draft, problem: Problem) -> list[surface.Node]:
    """The nodes around a problem, from the declaration inwards."""
    return descend(
        draft.tree,
        lambda node: node.start <= problem.start and problem.end <= node.end and is_written(draft.unit, node),
    )


def _blames_binder(draft: Draft, problem: Problem, node: surface.Abstraction, at: surface.Node) -> bool:
    if node.symbol not in "λΛ":
        return False
    if problem.code is Code.ERASURE:
        found = draft.trace.references.get(at) if isinstance(at, surface.Name) else None
        return isinstance(found, Variable) and draft.trace.binders.get(found) is node.binder
    return at is node or (at is node.classifier and problem.code is Code.KIND)
