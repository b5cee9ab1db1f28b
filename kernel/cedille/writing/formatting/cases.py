"""The layout of matches, and of definitions, whose clauses are laid out as cases are."""

from __future__ import annotations

from cedille.syntax import surface as s
from cedille.writing.formatting.expressions import (
    colon,
    enclosed,
    ending,
    expression,
    lays_out,
    listed,
    mark,
    spaced,
)
from cedille.writing.formatting.page import WIDTH, Break, Page

_SHORT_NAME = 12


def definition(page: Page, node: s.Definition, opener: str = "", widest: int = WIDTH) -> None:
    """`name ⏎ ◂ T ⏎ = t`, or `name ⏎ ◂ T ⏎ | p ➔ t ⏎ | q ➔ u`"""
    with page.group(widest):
        with page.group():
            if opener in ("[", "{"):
                page.take(opener)
            elif opener:
                spaced(page, opener)
            page.take(node.name.text)
            is_short = len(node.name.text) <= _SHORT_NAME
            if node.classifier:
                page.join(Break.NEVER if len(node.name.text) == 1 else Break.WITH_GROUP)
                spaced(page, "◂", ":", indent=4)
                expression(page, node.classifier)
        if isinstance(node.body, s.Clauses):
            for clause in node.body.clauses:
                page.join(Break.ALWAYS)
                spaced(page, "|", indent=4)
                _case(page, clause)
        else:
            page.join(Break.NEVER if is_short and not node.classifier else Break.WITH_GROUP)
            spaced(page, "=", indent=4)
            expression(page, node.body)


@lays_out(s.Match, s.Split)
def _match(page: Page, node: s.Match | s.Split) -> None:
    """`μ ih. t @M { ⏎ | c x ➔ u ⏎ }`"""
    cases = node.cases if isinstance(node, s.Match) else node.clauses
    between = Break.ALWAYS if len(cases) > 1 else Break.WITH_GROUP if cases else Break.NEVER
    with page.group():
        with page.group():
            _subject(page, node)
        page.join(indent=0)
        page.take("{")
        for index in range(len(cases) or page.sees("|")):
            has_bar = page.sees("|")
            page.join(between, 0 if has_bar else 2)
            if has_bar:
                spaced(page, "|")
            if cases:
                _case(page, cases[index])
        page.join(between, 0)
        page.take("}")


def _subject(page: Page, node: s.Match | s.Split) -> None:
    if isinstance(node, s.Match) and node.recursion:
        spaced(page, "μ")
        page.take(node.recursion.text)
        page.take(".")
    else:
        page.take("σ", "μ'")
    if node.witness:
        enclosed(page, "<", node.witness, ">")
    page.join()
    listed(page, [node.scrutinee] if isinstance(node, s.Match) else node.subjects)
    if node.motive:
        page.join(Break.WITH_GROUP)
        page.take("@")
        expression(page, node.motive)


@lays_out(s.Subject)
def _named_subject(page: Page, node: s.Subject) -> None:
    if node.equation:
        page.take(node.equation.text)
        colon(page)
    expression(page, node.term)


def _case(page: Page, node: s.Case | s.Clause) -> None:
    with page.group():
        with page.group():
            if isinstance(node, s.Clause):
                listed(page, node.patterns, 4)
            elif s.is_operator(node.constructor.text):
                left, right = node.patterns
                spaced(page, left.binder.text)
                spaced(page, node.constructor.text)
                page.take(right.binder.text)
            else:
                page.take(node.constructor.text)
                for pattern in node.patterns:
                    page.join(Break.IF_NEEDED, 4)
                    mark(page, pattern.mode)
                    page.take(pattern.binder.text)
        ending(page, "➔", Break.WITH_GROUP, 2)
        expression(page, node.body)
