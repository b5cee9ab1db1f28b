"""Adding the import that brings a missing name."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice

from cedille.analysis.entities import CheckedModules, with_imports
from cedille.analysis.viewpoint import distance
from cedille.assists.actions.module_paths import files_in_reach, leads_to, path_to
from cedille.check.aliases import Alias
from cedille.check.problems import Problem
from cedille.core.budget import Budget
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit, end_of_line
from cedille.judging.declarations import check_declaration, declared_names
from cedille.project import sources
from cedille.project.module import Module
from cedille.syntax import surface, tokens
from cedille.syntax.document import Document
from cedille.syntax.parser import parse_declaration

_MOST_MODULES = 8


def missing_imports(
    draft: Draft, problem: Problem, node: surface.Name, checked: CheckedModules
) -> Iterator[Action]:
    """Modules whose name fits its place. Failing that, the others: arguments may be still to come."""
    qualifier, _, name = node.text.rpartition(".")
    fitting: list[tuple[bool, int, Action]] = []
    others: list[tuple[bool, int, Action]] = []
    for target, path in _exporters(draft, name, checked):
        prefix, edits = qualifier, []
        if not qualifier and _clashes(draft, target.interface.names):
            prefix = _new_qualifier(draft, path)
            edits = [Edit(node.start, node.start, f"{prefix}.")]
        line = f"import {path} as {prefix}." if prefix else f"import {path}."
        imported = _imported(draft, line, target)
        if _clashes(draft, imported):
            continue
        outcome = draft.attempt(*edits, imported=imported)
        if outcome is None or problem in outcome.kept:
            continue
        action = draft.action(f"Add {line[:-1]}", *edits, fixes=problem)
        action = replace(action, edits=(_insertion(draft, line), *action.edits))
        ranked = target in draft.project.failed, len(outcome.new), action
        (others if outcome.new_around(node.start, node.end) else fitting).append(ranked)
    for _, _, action in sorted(fitting or others, key=lambda each: each[:2]):
        yield replace(action, preferred=len(fitting) == 1)


def import_of(draft: Draft, target: Module) -> tuple[str, Mapping[str, Alias], Edit] | None:
    """The line that imports a module without a clash, the names that it brings, and its insertion."""
    own = target.header_path
    path = own if leads_to(draft, own, target.path) else path_to(draft, target.path)
    if path is None:
        return None
    clashes = _clashes(draft, target.interface.names)
    line = f"import {path} as {_new_qualifier(draft, path)}." if clashes else f"import {path}."
    return line, _imported(draft, line, target), _insertion(draft, line)


def _exporters(draft: Draft, name: str, checked: CheckedModules) -> Iterator[tuple[Module, str]]:
    """The modules that define `name` and can be imported, each with a path that leads to it."""
    mentioning = [file for file in files_in_reach(draft) if _may_define(draft, file, name)]
    files = {path: file for file in mentioning if (path := path_to(draft, file))}
    defining = (path for path in sorted(files, key=distance) if _defines(draft, files[path], name))
    nearest = {draft.project.real(files[path]): path for path in islice(defining, _MOST_MODULES)}
    for target in checked([files[path] for path in nearest.values()]):
        if draft.module not in with_imports(draft.project, [target]):
            own = target.header_path
            yield target, own if leads_to(draft, own, target.path) else nearest[target.path]


def _text_of(draft: Draft, file: str) -> str:
    draft.poll()
    try:
        return draft.project.text_of(file)
    except sources.Unreadable:
        return ""


def _may_define(draft: Draft, file: str, name: str) -> bool:
    """Parsing is slow, so first look for the name where a declaration could put it."""
    text, declared = _text_of(draft, file), name.rpartition("/")[2]
    site = rf"(?:^|[\r.|=}}]|opaque|data)[^\S\r\n]*{re.escape(declared)}\s*[-◂:=({{]"
    return declared in text and re.search(site, text, re.MULTILINE) is not None


def _defines(draft: Draft, file: str, name: str) -> bool:
    text, known = _text_of(draft, file), draft.project.modules.get(draft.project.real(file))
    if known is not None and known.text == text:
        document = known.document
    else:
        document = Document(draft.project.settings.limits.nesting)
        document.update(text, draft.poll)
    trees = [each.tree for each in document.pieces if each.tree and not isinstance(each.tree, surface.Header)]
    return any(name == each for tree in trees for each, _ in declared_names(tree))


def _imported(draft: Draft, line: str, target: Module) -> Mapping[str, Alias]:
    tree, scope = parse_declaration(line), draft.module.scope(draft.unit.index)
    return check_declaration(tree, scope, Budget(poll=draft.poll), target.interface, tracing=False).defines


def _clashes(draft: Draft, names: Mapping[str, Alias]) -> bool:
    module = draft.module
    return any(not names.keys().isdisjoint(unit.defines) for unit in module.units)


def _new_qualifier(draft: Draft, path: str) -> str:
    last = re.split("[./]", path)[-1]
    stem = last[0].upper() + last[1:]
    names = draft.module.names(len(draft.module.units))
    taken = {name.partition(".")[0] for name in names if "." in name} | set(tokens.KEYWORDS)
    while stem in taken:
        stem += "'"
    return stem


def _insertion(draft: Draft, line: str) -> Edit:
    """After the imports and the header that open the file, and above the declaration. In file offsets."""
    module, ending = draft.module, draft.line_ending()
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
