"""one = suc zero.     becomes     import nat. one = suc zero."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

from cedille import library
from cedille.analysis.entities import CheckedModules, with_imports
from cedille.analysis.viewpoint import distance
from cedille.assists.selection import Spot
from cedille.check.problems import Code
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit
from cedille.editing.importing import clashes, files_in_reach, import_of, leads_to, path_to, qualifier_for
from cedille.judging.declarations import declared_names
from cedille.project import sources
from cedille.project.library_index import index
from cedille.project.module import Module
from cedille.syntax import surface
from cedille.syntax.document import Document

_MOST_MODULES = 8


def add_import(spot: Spot) -> Iterator[Action]:
    """Modules whose name fits its place. Failing that, the others: arguments may be still to come."""
    node = spot.unknown_name
    if isinstance(spot.node, surface.Numeral) and spot.problem.code is Code.SCOPE:
        node = surface.Name(spot.node.start, spot.node.end, "zero")
    if node is None:
        return
    draft, (written, _, name) = spot.draft, node.text.rpartition(".")
    fitting: list[tuple[bool, bool, int, Action]] = []
    others: list[tuple[bool, bool, int, Action]] = []
    checked = spot.checked_modules
    for target, path in chain(_exporters(draft, name, checked), _in_the_library(draft, name, checked)):
        qualifier = written or qualifier_for(draft, target, path)
        needs_qualifier = qualifier != written and not surface.is_operator(name)
        edits = [Edit(node.start, node.start, f"{qualifier}.")] if needs_qualifier else []
        added = import_of(draft, target, path, qualifier)
        if not clashes(draft, added.names) and (outcome := spot.mended_by(*edits, assumed=added.names)):
            action = spot.fix(f"Add {added.text[:-1]}", *edits, elsewhere=[added.edit])
            ranked = target in draft.project.failed, library.holds(target.path), len(outcome.new), action
            (others if outcome.new_around(node.start, node.end) else fitting).append(ranked)
    rivals = [each for each in fitting if not each[1]] or fitting[:1]
    for each in sorted(fitting or others, key=lambda each: each[:-1]):
        yield replace(each[-1], preferred=rivals == [each])


def _in_the_library(draft: Draft, name: str, checked: CheckedModules) -> Iterator[tuple[Module, str]]:
    """All of it, unless the file takes it part by part, and then the part that has the name."""
    if declaration := index().definers.get(name.rpartition("/")[2]):
        files = [library.modules()[0], library.part_with(declaration.path)]
        targets = draft.project.graph[draft.module].targets.values()
        by_parts = any(each and library.holds(each.path) for each in targets)
        for target in checked(files[1:] if by_parts else files):
            if path := path_to(draft, target.path):
                yield target, path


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
    site = rf"(?:^|[\r.|=}}&(]|opaque|data|infix[lr]?\s+\d)[^\S\r\n]*{re.escape(declared)}\s*[-◂:=({{]"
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
