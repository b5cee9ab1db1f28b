"""What the layouts of terms, types and kinds share.

Each form has a function under `@lays_out`. In its docstring, ⏎ marks where it breaks.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from cedille.syntax import surface as s
from cedille.writing.formatting.page import Break, Page

STEPS = (s.Rho, s.Let, s.PatternLet, s.Chi, s.Open)

Layout = TypeVar("Layout", bound=Callable[[Page, Any], None])

_FORMS: dict[type[s.Node], Callable[[Page, Any], None]] = {
    s.Name: lambda page, node: page.take(node.text),
    s.Hole: lambda page, node: page.take("●"),
    s.Star: lambda page, node: page.take("★"),
    s.Numeral: lambda page, node: page.take(node.digits),
    s.Placeholder: lambda page, node: page.take("_"),
}


def lays_out(*forms: type[s.Node]) -> Callable[[Layout], Layout]:
    def register(layout: Layout) -> Layout:
        _FORMS.update(dict.fromkeys(forms, layout))
        return layout

    return register


def expression(page: Page, node: s.Node) -> None:
    _FORMS[type(node)](page, node)


def spaced(page: Page, *spellings: str, indent: int = 2) -> None:
    """A token, and a space after it."""
    page.take(*spellings)
    page.join(indent=indent)


def classified(page: Page, name: s.Name, classifier: s.Node) -> None:
    page.take(name.text)
    colon(page)
    expression(page, classifier)


def colon(page: Page) -> None:
    if page.sees("◂"):
        page.join()
    spaced(page, ":", "◂")


def mark(page: Page, mode: s.Mode) -> None:
    if mode is not s.Mode.PLAIN:
        page.take(mode.value)


def ending(page: Page, spelling: str, kind: Break, indent: int = 0) -> None:
    """An arrow or a dash, which ends its line unless a comment has made it start one."""
    starts_line = page.keeps_line_end()
    page.join(indent=indent)
    page.take(spelling)
    page.join(Break.NEVER if starts_line else kind, indent)


def enclosed(page: Page, opener: str, inner: s.Node, closer: str, space: str = "") -> None:
    with page.group():
        page.take(opener)
        page.join(indent=len(opener + space), space=space)
        expression(page, inner)
        page.join(indent=0, space=space)
        page.take(closer)


def listed(page: Page, nodes: Sequence[s.Node], indent: int = 2) -> None:
    """`a, b, ⏎ c`"""
    for index, node in enumerate(nodes):
        if index:
            page.take(",")
            page.join(Break.IF_NEEDED, indent)
        expression(page, node)
