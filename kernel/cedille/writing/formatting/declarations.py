"""The layout of declarations."""

from __future__ import annotations

from cedille.syntax import surface as s
from cedille.writing.formatting.expressions import arguments, classified, definition, expression, spaced
from cedille.writing.formatting.page import WIDTH, Break, Page

_SHORT_FUNCTION = 60  # a longer one is easier to read below its type


def declaration(page: Page, node: s.Declaration) -> None:
    with page.group():
        match node:
            case s.Definition():
                is_function = node.classifier and isinstance(node.body, s.Abstraction)
                definition(page, node, widest=_SHORT_FUNCTION if is_function else WIDTH)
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
            case s.Data():
                _data(page, node)
        page.take(".")


def _parameters(page: Page, parameters: list[s.Parameter]) -> None:
    if not parameters:
        return
    page.join(Break.IF_NEEDED)
    with page.group():
        for index, parameter in enumerate(parameters):
            if index:
                page.join(Break.IF_NEEDED, 0)
            with page.group():
                page.take("(", "{")
                classified(page, parameter.binder, parameter.classifier)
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


def _data(page: Page, node: s.Data) -> None:
    """The `=` ends the first line if a `|` follows it, and otherwise stands above the bars."""
    between = Break.ALWAYS if len(node.constructors) > 1 else Break.WITH_GROUP
    with page.group():
        spaced(page, "data")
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
        with page.group():
            classified(page, constructor.name, constructor.type)
    if page.sees("|"):
        page.join()
        page.take("|")
