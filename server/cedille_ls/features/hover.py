"""Hover."""

from __future__ import annotations

from textwrap import indent

from lsprotocol import types as lsp

from cedille.analysis.describing.hover import Hover, hover_at
from cedille.analysis.describing.symbols import Symbol
from cedille_ls.serving.markup import code_block
from cedille_ls.serving.request import Request, feature


@feature(lsp.TEXT_DOCUMENT_HOVER)
def hover(request: Request, params: lsp.HoverParams) -> lsp.Hover | None:
    found = hover_at(request.project, request.module, request.offset(params.position))
    if found is None:
        return None
    formats = request.client.capability("text_document.hover.content_format")
    if formats and lsp.MarkupKind.Markdown in formats:
        contents = lsp.MarkupContent(lsp.MarkupKind.Markdown, _markdown(found))
    else:
        contents = lsp.MarkupContent(lsp.MarkupKind.PlainText, _plain(found))
    return lsp.Hover(contents, request.range(found.span))


def _markdown(found: Hover) -> str:
    parts = [
        f"*{label}*\n{code_block(code)}" if label else code_block(code) for label, code in found.sections
    ]
    if found.comment:
        parts.insert(1, code_block(found.comment, "text"))
    if found.symbol:
        parts += ["---"] * bool(parts) + [_explanation(found.symbol)]
    return "\n\n".join(parts)


def _plain(found: Hover) -> str:
    parts = [_labelled(label, code) if label else code for label, code in found.sections]
    if found.comment:
        parts.insert(1, found.comment)
    if found.symbol:
        parts.append(_explanation(found.symbol).replace("`", ""))
    return "\n\n".join(parts)


def _labelled(label: str, code: str) -> str:
    return f"{label}:\n{indent(code, '  ')}" if "\n" in code else f"{label}: {code}"


def _explanation(symbol: Symbol) -> str:
    keys = " or ".join(f"`\\{each}`" for each in symbol.abbreviations)
    return f"`{symbol.symbol}`, {symbol.name}. Type it as {keys}\n\n{symbol.rule}"
