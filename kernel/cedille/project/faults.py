"""The errors of one declaration as they are shown: without echoes, and with advice from the whole file."""

from __future__ import annotations

import re
from collections.abc import Iterator

from cedille import library
from cedille.check.problems import Code, Problem
from cedille.core.terms import Definition
from cedille.core.traversal import reachable
from cedille.judging.declarations import declared_names
from cedille.project.diagnostics import Diagnostic, Related
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.syntax import surface, tokens

_CUT_SHORT = rf"(?:[λΛΠιμ]|(?:fun|lambda|forall)\s)(?:{tokens.NAME_CHARACTER}|\s)+\."
_NOT_THE_BODYS_FAULT = {Code.HOLE, Code.LIMIT, Code.INTERNAL}


def errors_of(project: Project, module: Module, unit: Unit) -> Iterator[Diagnostic]:
    start, length = module.start_of(unit), len(unit.piece.text)
    for problem in () if runs_on(module, unit) else unit.checked.problems:
        if problem.is_unknown_name and (early := _used_too_early(module, unit, problem)):
            yield early
        elif not _is_echo(project, problem):
            message = (
                problem.message(module.spellings(module.scope(unit.index)))
                if problem.details or problem.missing
                else problem.summary
            )
            if problem.is_unknown_name and unit.piece.extended:
                message += _library_advice(unit.piece.text[problem.start : problem.end], message)
            end = start + min(problem.end, length)
            yield Diagnostic(start + problem.start, end, problem.code.value, message)


def _library_advice(name: str, message: str) -> str:
    """Unless the message has advice already."""
    from cedille.project.library_index import index  # a plain file loads none of it

    found = ";" not in message and index().definers.get(name)
    return f"; `import {library.import_path(library.part_with(found.path))}.` has one" if found else ""


def runs_on(module: Module, unit: Unit) -> bool:
    """Whether this is only the rest of the declaration before it, which has an error for its `λx.`."""
    if not (unit.index and unit.piece.failure):
        return False
    before = module.units[unit.index - 1]
    if before not in module.faulty:
        return False
    text = before.piece.text
    return any(
        each.is_unknown_name and re.fullmatch(_CUT_SHORT, text[each.start :])
        for each in before.checked.problems
    )


def _used_too_early(module: Module, unit: Unit, problem: Problem) -> Diagnostic | None:
    name = unit.piece.text[problem.start : problem.end]
    definer = module.definer(name)
    if definer is None or definer.index < unit.index or problem.code is not Code.SCOPE:
        return None
    start, below = module.start_of(unit), module.start_of(definer)
    span = start + problem.start, start + problem.end
    if definer is unit:
        way = "define it by clauses" if module.document.extended else "use `μ ih. x { … }` and call `ih`"
        advice = f"; for recursion, {way}" * isinstance(unit.piece.tree, surface.Definition)
        return Diagnostic(
            *span, problem.code.value, f"`{name}` is not in scope in its own definition{advice}"
        )
    sites = dict(declared_names(definer.piece.tree)) if definer.piece.tree else {}
    site = sites.get(name, surface.Node(0, 0))
    message = f"`{name}` is not in scope: it is defined below{_advice_on_order(module, unit, name)}"
    link = Related(module.path, below + site.start, below + site.end, f"`{name}` is defined here")
    return Diagnostic(*span, problem.code.value, message, related=(link,))


def _advice_on_order(module: Module, unit: Unit, name: str) -> str:
    from cedille.project.circles import are_all, circle_through  # only this error needs it

    circle = circle_through(module, unit)
    if module.definer(name) not in circle:
        return "; move its definition above this one"
    if are_all(surface.Definition, circle):
        way = "define them by clauses, and join them with `&`"
    elif are_all(surface.Data, circle):
        way = "join them with `&`"
    else:
        return ", and needs this declaration in turn; `&` joins only functions, or only datatypes"
    mark = "" if module.document.extended else "add the mark `{-# extended #-}`, then "
    return f", and needs this declaration in turn; {mark}{way}"


def _is_echo(project: Project, problem: Problem) -> bool:
    """Whether it rests on a body that has an error. That error shows, in this file or at an import."""
    unfolded = reachable(problem.unfolded, lambda each: each.shortcut.unfolded if each.shortcut else ())
    return any(_has_faulty_body(project, definition) for definition in unfolded)


def _has_faulty_body(project: Project, definition: Definition) -> bool:
    module = project.modules.get(definition.module)
    unit = module.definer(definition.name) if module else None
    if module is None or unit is None or unit not in module.faulty:
        return False
    return any(problem.code not in _NOT_THE_BODYS_FAULT for problem in unit.checked.problems)
