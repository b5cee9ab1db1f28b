"""The files that a module could import, the paths that lead to them, and the edit that imports one."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

from cedille import library
from cedille.analysis.viewpoint import Viewpoint, distance
from cedille.check.aliases import AMBIGUOUS, Alias
from cedille.check.context import VARIABLE
from cedille.core.budget import Budget
from cedille.editing.draft import Draft
from cedille.editing.edits import Edit, end_of_line
from cedille.editing.fresh_names import fresh
from cedille.judging.declarations import check_declaration
from cedille.project import sources
from cedille.project.meaning import one_operator
from cedille.project.module import Module
from cedille.syntax import surface, tokens
from cedille.syntax.parser import parse_declaration

_MOST_LEVELS = 3


@dataclass(frozen=True, slots=True)
class Addition:
    """A new declaration: its text, its insertion in the file, and the names that it brings."""

    text: str
    edit: Edit
    names: Mapping[str, Alias]


def files_in_reach(draft: Draft) -> list[str]:
    """Each as it was found, which may be through a link."""
    project, module = draft.project, draft.module
    files = project.workspace_files()
    for root in project.resolver.roots(module.folders, module.header_path):
        if root in module.folders:
            # A lone file may lie in a home folder, which is too much to search to the bottom.
            files += filter(
                sources.is_source, sources.source_files(root, project.shares, partial(_is_too_deep, root))
            )
        elif root not in project.settings.workspace_folders:
            files += sources.source_files(root, project.shares)
    by_real = {project.real(each): each for each in files}
    return [file for real, file in by_real.items() if real != module.path and not library.holds(real)]


def _is_too_deep(root: str, path: str) -> bool:
    return os.path.relpath(path, root).count(os.sep) + 1 >= _MOST_LEVELS and not sources.is_source(path)


def leads_to(draft: Draft, path: str, file: str) -> bool:
    return _view(draft).leads_to(path, draft.project.real(file))


def path_to(draft: Draft, file: str) -> str | None:
    """The shortest. None if the file's name cannot be written, or another file hides it."""
    view, real = _view(draft), draft.project.real(file)
    if library.holds(real):
        return path if view.leads_to(path := library.import_path(real), real) else None
    paths = {path for _, path in view.paths_to([os.path.abspath(file), *draft.project.routes.to(real)])}
    return next((path for path in sorted(paths, key=distance) if view.leads_to(path, real)), None)


def _view(draft: Draft) -> Viewpoint:
    return Viewpoint(draft.project.resolver, draft.module.folders, draft.module.header_path)


def import_of(draft: Draft, target: Module, path: str, qualifier: str) -> Addition:
    line = f"import {path} as {qualifier}." if qualifier else f"import {path}."
    tree, scope = parse_declaration(line), draft.module.scope(draft.unit.index)
    checked = check_declaration(tree, scope, Budget(poll=draft.poll), target.interface, tracing=False)
    return Addition(line, _insertion(draft, line), checked.defines)


def clashes(draft: Draft, names: Mapping[str, Alias]) -> bool:
    """Whether importing them would be an error, or change what something in the file means."""
    return _words_clash(draft, names) or any(
        _makes_ambiguous(draft.module, name, alias) for name, alias in names.items() if alias.operator
    )


def _words_clash(draft: Draft, names: Mapping[str, Alias]) -> bool:
    """A definition would also win over a declared variable. The library's names give way, so one that is in
    use would change its meaning."""
    own = [name for name, alias in names.items() if not (alias.operator or alias.is_from_the_library)]
    keys = {it for name in own for it in (name, VARIABLE + name)}
    return any(
        not unit.defines[name].is_from_the_library or any(draft.module.users(name))
        for unit in draft.module.units
        for name in keys & unit.defines.keys()
    )


def _makes_ambiguous(module: Module, symbol: str, alias: Alias) -> bool:
    imported = [unit.defines[symbol] for unit in module.imports if symbol in unit.defines]
    if alias.is_from_the_library:
        return False
    return one_operator([alias, *imported]) is AMBIGUOUS and any(module.users(symbol))


def qualifier_for(draft: Draft, target: Module, path: str) -> str:
    """A new one if the names of `target` would clash without; else it is empty."""
    if not _words_clash(draft, target.interface.names):
        return ""
    last = re.split("[./]", path)[-1]
    stem, names = last[0].upper() + last[1:], draft.module.names(len(draft.module.units))
    taken = {name.partition(".")[0] for name in names if "." in name}
    return fresh([stem, f"{stem}'", f"{stem}''"], taken, tokens.KEYWORDS)


def _insertion(draft: Draft, line: str) -> Edit:
    """After the imports and the header that open the file, and above the declaration. In file offsets."""
    module, ending = draft.module, draft.line_ending
    last = None
    for unit in module.units[: draft.unit.index]:
        if not isinstance(unit.declaration, surface.Import | surface.Header):
            break
        last = unit
    if last is None:
        is_opening = isinstance(draft.tree, surface.Import | surface.Header)
        at = draft.start if is_opening else int(module.text.startswith("\ufeff"))
        return Edit(at, at, line + ending)
    end = module.document.end_of(last.index)
    indentation = draft.indentation(module.start_of(last) - draft.start)
    line_end = end_of_line(module.text, end)
    if line_end is None:
        return Edit(end, end, f" {line}" + " " * (module.text[end] != " "))
    return Edit(line_end, line_end, ending + indentation + line)
