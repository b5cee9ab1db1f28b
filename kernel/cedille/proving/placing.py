"""Where a proof and its lemmas go in a module's text, and how they are laid out there."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from textwrap import dedent, indent

from cedille.analysis.cursor import Span, descend
from cedille.editing.edits import Edit, apart, comments_between
from cedille.project.module import Module
from cedille.project.unit import Unit
from cedille.syntax import surface
from cedille.syntax.parser import ParseFailure, parse_declaration, parse_expression
from cedille.writing.formatting import format_declarations, format_expression


def instead_of_the_hole(term: str, before: str, offset: int, line_end: str, *, extended: bool) -> Edit:
    """The hole at `offset` follows the text `before`. A let of several lines starts on a new one."""
    line = before[max(before.rfind("\n"), before.rfind("\r")) + 1 :]
    space, indentation = apart(before), len(line) - len(line.lstrip())
    laid_out = partial(format_expression, term.replace("\n", line_end), line_end=line_end, extended=extended)
    text = laid_out(len(line + space), indentation)
    if text.startswith("[") and line_end in text and line.strip():
        margin = " " * (indentation + 2)
        start = offset - len(line) + len(line.rstrip(" "))
        return Edit(start, offset + 1, line_end + margin + laid_out(len(margin), len(margin)))
    return Edit(offset, offset + 1, space + text)


def clauses_laid_out(clauses: str) -> str:
    """Each on a line of its own, with no indentation."""
    _, _, lines = format_declarations(f"f : {'T' * 120} {clauses}.", extended=True).partition("|")
    return dedent(f"  |{lines}").rstrip().removesuffix(".")


def instead_of_the_body(clauses: str, unit: Unit, hole: int, offset: int, line_end: str) -> list[Edit]:
    """The comments in the body stay, before the clauses. Its `hole` is at `offset` in the text to edit."""
    tree, line_break = unit.piece.tree, f"{line_end}  "
    assert isinstance(tree, surface.Definition) and tree.classifier is not None
    comments = comments_between(unit.piece.text, tree.classifier.end, tree.body.end, line_break)
    start, end = offset - hole + tree.classifier.end, offset - hole + tree.body.end
    body = Edit(start, end, indent(f"\n{clauses}", "  ").replace("\n", line_end))
    return [Edit(start, start, comments), body] if comments else [body]


def are_expressions(module: Module, spans: Sequence[Span]) -> bool:
    """Whether each is a node of the declaration in which the first lies."""
    unit = module.unit_at(spans[0][0])
    if unit is None or unit.declaration is None:
        return False
    base = module.start_of(unit)
    return {(base + each.start, base + each.end) for each in surface.walk(unit.declaration)} >= {*spans}


class Parentheses:
    """The parser says whether a term needs them, once for each kind of term in each kind of place."""

    def __init__(self) -> None:
        self._needed: dict[object, bool] = {}

    def around(self, term: str, unit: Unit, hole: int) -> str:
        assert unit.piece.tree is not None
        before, after = unit.piece.text[:hole], unit.piece.text[hole + 1 :]
        *_, parent, node = descend(unit.piece.tree, lambda each: each.start <= hole < each.end)
        beside = before.rstrip()[-1:], after.lstrip()[:1]
        extended = unit.piece.extended
        kind = type(parse_expression(term, extended=extended)), type(parent), parent.end == node.end, beside
        if kind not in self._needed:
            self._needed[kind] = not _stands_alone(f"{before} ", term, after, extended)
        return f"({term})" if self._needed[kind] else term


def _stands_alone(before: str, term: str, after: str, extended: bool) -> bool:
    try:
        tree = parse_declaration(before + term + after, extended=extended)
    except ParseFailure:
        return False
    return any((each.start, each.end) == (len(before), len(before + term)) for each in surface.walk(tree))
