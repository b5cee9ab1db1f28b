"""The layout of functions and their types, and of applying them, before their arguments or between them."""

from __future__ import annotations

from cedille.syntax import surface as s
from cedille.writing.formatting.expressions import (
    STEPS,
    classified,
    enclosed,
    ending,
    expression,
    lays_out,
    mark,
    spaced,
)
from cedille.writing.formatting.page import Break, Page

_BLOCKS = (s.Abstraction, s.Match, s.Split, s.Pair, s.Phi, s.Delta, s.Theta, s.Chain, *STEPS)
_SHORT_HEAD = 3
_CLOSERS_IN_A_ROW = 20


@lays_out(s.Abstraction)
def _abstraction(page: Page, first: s.Abstraction, indent: int = 0) -> None:
    """`λ x. λ y. ⏎ t`"""
    node: s.Node = first
    with page.group():
        with page.group():
            while isinstance(node, s.Abstraction) and (node.symbol in "λΛ") == (first.symbol in "λΛ"):
                if node is not first:
                    page.join(Break.IF_NEEDED, indent)
                with page.group():
                    spaced(page, node.symbol)
                    while node.joined and isinstance(node.body, s.Abstraction):
                        page.take(node.binder.text)
                        page.join(Break.IF_NEEDED)
                        node = node.body
                    if node.classifier:
                        classified(page, node.binder, node.classifier)
                    else:
                        page.take(node.binder.text)
                    page.take(".")
                node = node.body
        page.join(Break.WITH_GROUP, indent)
        expression(page, node)


@lays_out(s.Parens)
def _parens(page: Page, node: s.Parens) -> None:
    if isinstance(node.inner, s.Abstraction) and node.inner.symbol in "λΛ":
        with page.group():
            page.take("(")
            page.join(indent=1, space="")
            _abstraction(page, node.inner, indent=1)
            page.join(indent=0, space="")
            page.take(")")
    else:
        enclosed(page, "(", node.inner, ")")


@lays_out(s.Arrow)
def _arrow(page: Page, node: s.Node) -> None:
    """`A ➔ B ➔ ⏎ C`"""
    with page.group():
        while isinstance(node, s.Arrow):
            expression(page, node.domain)
            ending(page, "➾" if node.erased else "➔", Break.IF_NEEDED)
            node = node.body
        expression(page, node)


def arguments(page: Page, given: list[s.Argument], head: s.Node | None = None) -> None:
    """Small ones fill the line, and a function or a proof has its own."""
    after_block = False
    # Below so short a head, an only argument would gain no room.
    stays = len(given) == 1 and isinstance(head, s.Name) and len(head.text) <= _SHORT_HEAD
    for argument in given:
        is_block = argument.mode is not s.Mode.TYPE and isinstance(s.unparenthesised(argument.value), _BLOCKS)
        page.join(Break.NEVER if stays else Break.WITH_GROUP if is_block or after_block else Break.IF_NEEDED)
        mark(page, argument.mode)
        expression(page, argument.value)
        after_block = is_block


@lays_out(s.Application)
def _application(page: Page, node: s.Application) -> None:
    """A numeral or a list, `cons a (cons b (…))`, fills its lines rather than drifting right."""
    depth = 0
    with page.group():
        while (inner := _tail(node)) and (depth or _tail(inner)):
            with page.group():
                if depth:
                    page.take("(")
                expression(page, node.head)
                arguments(page, node.arguments[:-1])
            page.join(Break.IF_NEEDED)
            node, depth = inner, depth + 1
        with page.group():
            if depth:
                page.take("(")
            expression(page, node.head)
            arguments(page, node.arguments, node.head)
        for closed in range(1, depth + 1):
            if closed % _CLOSERS_IN_A_ROW == 0:
                page.join(Break.IF_NEEDED, space="")
            page.take(")")


def _tail(node: s.Application) -> s.Application | None:
    """The last argument, if it applies the same name again."""
    match node.head, node.arguments[-1]:
        case s.Name(text=name), s.Argument(mode=s.Mode.PLAIN, value=s.Parens(inner=s.Application() as inner)):
            return inner if isinstance(inner.head, s.Name) and inner.head.text == name else None
    return None


@lays_out(s.Operators)
def _operators(page: Page, node: s.Operators) -> None:
    """`a + b ⏎ + c`. They fill their lines, since only the scope knows their levels."""
    with page.group():
        expression(page, node.parts[0])
        for symbol, operand in zip(node.parts[1::2], node.parts[2::2], strict=True):
            page.join(Break.IF_NEEDED, 0)
            expression(page, symbol)
            page.join()
            expression(page, operand)
