"""The comments that document a declaration or a module."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from itertools import filterfalse, pairwise

from cedille.analysis.entities import Site, site_of
from cedille.analysis.lexical import comments
from cedille.project.lines import LINE_END
from cedille.project.module import Module
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.syntax import surface
from cedille.syntax.mark import is_mark

_LONGEST = 4_000
_Inner = surface.Definition | surface.Data | surface.Constructor | surface.Parameter


def documentation(project: Project, site: Site) -> str:
    """The comment above a declared name. An operator that has none has that of its function."""
    tree, comment = site.unit.piece.tree, _comment_above(site)
    if comment or not isinstance(tree, surface.Infix):
        return comment
    function = site_of(project, site.module, site.unit, tree.function)
    return _comment_above(function) if function else ""


def _comment_above(site: Site) -> str:
    """A blank line parts a comment from what follows it."""
    module, unit, tree = site.module, site.unit, site.unit.piece.tree
    if tree is None or isinstance(tree, surface.Header | surface.Import):
        return ""
    start = module.start_of(unit)
    if site.name in (tree.names if isinstance(tree, surface.Variables) else [tree.name]):
        return _last_block(module, module.document.end_of(unit.index - 1) if unit.index else 0, start)
    for before, part in _inner_declarations(tree):
        if site.name is (part.binder if isinstance(part, surface.Parameter) else part.name):
            return _last_block(module, start + before.end, start + part.start)
    return ""


def _inner_declarations(tree: surface.Declaration) -> Iterator[tuple[surface.Node, _Inner]]:
    """The later members, the constructors and the fields, each with the node before it."""
    yield from pairwise(tree.members) if isinstance(tree, surface.Mutual) else ()
    for data in (each for each in surface.members(tree) if isinstance(each, surface.Data)):
        yield from zip([data.kind, *data.constructors], data.constructors, strict=False)
        for each in data.constructors:
            yield from zip([each.name, *surface.fields(each)], surface.fields(each), strict=False)


def module_comment(module: Module) -> str:
    """All that is said before the first declaration."""
    if module.literate:
        return ""
    end = module.document.starts[0] if module.units else len(module.text)
    return _prose([module.text[first:last] for first, last in comments(module.text, 0, end)])


def start_with_comment(module: Module, unit: Unit) -> int:
    """Where a declaration starts, counting the comment that documents it."""
    start = module.start_of(unit)
    block = _block_before(module.text, module.document.end_of(unit.index - 1) if unit.index else 0, start)
    return block[0][0] if block else start


def _last_block(module: Module, start: int, end: int) -> str:
    block = [module.text[first:last] for first, last in _block_before(module.text, start, end)]
    return _prose([*map(module.literate.without_separators, block)] if module.literate else block)


def _block_before(text: str, start: int, end: int) -> list[tuple[int, int]]:
    block: list[tuple[int, int]] = []
    for first, last in reversed(list(comments(text, start, end))):
        trails_code = start > 0 and not LINE_END.search(text, start, first)
        if trails_code or len(LINE_END.findall(text, last, end)) > 1:
            break
        block.append((first, last))
        end = first
    return block[::-1]


def _prose(block: list[str]) -> str:
    lines: list[str] = []
    for comment in filterfalse(is_mark, block):
        if comment.startswith("--"):
            lines.append(comment.lstrip("-"))
        else:
            first, *rest = LINE_END.split(comment[2:-2])
            body = [first.strip(), *textwrap.dedent("\n".join(rest)).split("\n")] if rest else [first.strip()]
            lines += [f" {line}" for line in body]
    prose = textwrap.dedent("\n".join(line.rstrip() for line in lines)).strip("\n")
    return prose if len(prose) <= _LONGEST else prose[:_LONGEST] + "…"
