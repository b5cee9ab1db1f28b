"""The layout of declarations."""

from __future__ import annotations

from cedille.syntax import surface as s
from cedille.writing.formatting.cases import definition
from cedille.writing.formatting.expressions import classified, colon, expression, spaced
from cedille.writing.formatting.functions import arguments
from cedille.writing.formatting.page import WIDTH, Break, Page

_SHORT_FUNCTION = 60  # a longer one is easier to read below its type


def declaration(page: Page, node: s.Declaration) -> None:
    with page.group():
        match node:
            case s.Definition() | s.Data():
                _member(page, node)
            case s.Header():
                spaced(page, "module")
                page.take(node.path.text)
                _parameters(page, node.parameters)
            case s.Import():
                _import(page, node)
            case s.KindDefinition():
                with page.group():
                    page.take(node.name.text)
                    _parameters(page, node.parameters)
                page.join(Break.WITH_GROUP)
                spaced(page, "=", indent=4)
                expression(page, node.body)
            case s.Mutual():
                _member(page, node.members[0])
                for member in node.members[1:]:
                    page.join(Break.ALWAYS, 0)
                    _member(page, member, "&")
            case s.Variables():
                page.take("variable")
                for index, name in enumerate(node.names):
                    page.join(Break.IF_NEEDED if index else Break.NEVER)
                    page.take(name.text)
                colon(page)
                expression(page, node.classifier)
            case s.Infix():
                for word in (node.keyword, str(node.level), node.name.text, "="):
                    spaced(page, word)
                page.take(node.function.text)
        page.take(".")


def _member(page: Page, node: s.Definition | s.Data, opener: str = "") -> None:
    if isinstance(node, s.Data):
        with page.group():
            _data(page, node, opener or "data")
    else:
        is_function = node.classifier and isinstance(node.body, s.Abstraction)
        definition(page, node, opener or "opaque" * node.opaque, _SHORT_FUNCTION if is_function else WIDTH)


def _parameters(page: Page, parameters: list[s.Parameter]) -> None:
    if not parameters:
        return
    page.join(Break.IF_NEEDED)
    with page.group():
        for index, parameter in enumerate(parameters):
            if index:
                page.join(Break.IF_NEEDED, 0)
            _parameter(page, parameter)


def _parameter(page: Page, node: s.Parameter) -> None:
    with page.group():
        page.take("(", "{")
        classified(page, node.binder, node.classifier)
        page.take(")", "}")


def _import(page: Page, node: s.Import) -> None:
    spaced(page, "import")
    if node.public:
        spaced(page, "public")
    page.take(node.path.text)
    if node.qualifier:
        page.join()
        spaced(page, "as")
        page.take(node.qualifier.text)
    arguments(page, node.arguments)


def _data(page: Page, node: s.Data, opener: str) -> None:
    """The `=` ends the first line if a `|` follows it, and otherwise stands above the bars."""
    between = Break.ALWAYS if len(node.constructors) > 1 else Break.WITH_GROUP
    with page.group():
        spaced(page, opener)
        page.take(node.name.text)
        _parameters(page, node.parameters)
        page.join(Break.IF_NEEDED, space=" " if page.sees("◂") else "")
        spaced(page, ":", "◂", indent=4)
        expression(page, node.kind)
    page.join(between if node.constructors and not page.sees_second("|") else Break.NEVER)
    page.take("=")
    for constructor in node.constructors:
        if page.sees("|"):
            page.join(between)
            page.take("|")
        page.join(indent=4)
        _constructor(page, constructor)
    if page.sees("|"):
        page.join()
        page.take("|")


def _constructor(page: Page, node: s.Constructor) -> None:
    """`c: T`, or `c ⏎ (x: A) ⏎ (y: B)`"""
    with page.group():
        if isinstance(node.type, s.Fields):
            page.take(node.name.text)
            for field in node.type.fields:
                page.join(Break.WITH_GROUP)
                _parameter(page, field)
        else:
            classified(page, node.name, node.type)
