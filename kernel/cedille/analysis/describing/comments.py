"""The comments that document a declaration or a module."""

from __future__ import annotations

import re
import textwrap
from itertools import filterfalse

from cedille.analysis.entities import Site
from cedille.analysis.lexical import comments
from cedille.project.module import Module
from cedille.project.unit import Unit
from cedille.syntax import surface
from cedille.syntax.mark import is_mark

_LONGEST = 4_000
_line_end = re.compile(r"\r\n?|\n")


def comment_above(site: Site) -> str:
    """Of a top-level name or a constructor. A blank line parts a comment from what follows it."""
    module, unit, tree = site.module, site.unit, site.unit.piece.tree
    start = module.start_of(unit)
    if (
        isinstance(tree, surface.Definition | surface.KindDefinition | surface.Data)
        and site.name is tree.name
    ):
        return _last_block(module.text, module.document.end_of(unit.index - 1) if unit.index else 0, start)
    if isinstance(tree, surface.Data):
        for before, constructor in zip([tree.kind, *tree.constructors], tree.constructors, strict=False):
            if constructor.name is site.name:
                return _last_block(module.text, start + before.end, start + constructor.start)
    return ""


def module_comment(module: Module) -> str:
    """All that is said before the first declaration."""
    end = module.document.starts[0] if module.units else len(module.text)
    return _prose([module.text[first:last] for first, last in comments(module.text, 0, end)])


def start_with_comment(module: Module, unit: Unit) -> int:
    """Where a declaration starts, counting the comment that documents it."""
    start = module.start_of(unit)
    block = _block_before(module.text, module.document.end_of(unit.index - 1) if unit.index else 0, start)
    return block[0][0] if block else start


def _last_block(text: str, start: int, end: int) -> str:
    return _prose([text[first:last] for first, last in _block_before(text, start, end)])


def _block_before(text: str, start: int, end: int) -> list[tuple[int, int]]:
    block: list[tuple[int, int]] = []
    for first, last in reversed(list(comments(text, start, end))):
        trails_code = start > 0 and not _line_end.search(text, start, first)
        if trails_code or len(_line_end.findall(text, last, end)) > 1:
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
            first, *rest = _line_end.split(comment[2:-2])
            body = [first.strip(), *textwrap.dedent("\n".join(rest)).split("\n")] if rest else [first.strip()]
            lines += [f" {line}" for line in body]
    prose = textwrap.dedent("\n".join(line.rstrip() for line in lines)).strip("\n")
    return prose if len(prose) <= _LONGEST else prose[:_LONGEST] + "…"
