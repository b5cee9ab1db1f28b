"""Formatting a document, a range or a new line. There is one layout, so the client's options do not count."""

from __future__ import annotations

from lsprotocol import types as lsp

from cedille.analysis.lexical import comment_at
from cedille.writing.formatting.layout import Unfaithful, format_edits
from cedille.writing.indentation import indent_edits, line_start
from cedille_ls.serving.request import Refusal, Request, feature


@feature(lsp.TEXT_DOCUMENT_FORMATTING)
def format_document(request: Request, params: lsp.DocumentFormattingParams) -> list[lsp.TextEdit]:
    return _edits(request, None)


@feature(lsp.TEXT_DOCUMENT_RANGE_FORMATTING)
def format_range(request: Request, params: lsp.DocumentRangeFormattingParams) -> list[lsp.TextEdit]:
    return _edits(request, request.span(params.range))


@feature(
    lsp.TEXT_DOCUMENT_ON_TYPE_FORMATTING, lsp.DocumentOnTypeFormattingOptions("\n", ["|", "}", "=", "&"])
)
def format_on_type(request: Request, params: lsp.DocumentOnTypeFormattingParams) -> list[lsp.TextEdit]:
    module, offset = request.module, request.offset(params.position)
    if comment_at(module, line_start(module.text, offset)):
        return []
    edits = indent_edits(module.document, offset, params.ch)
    return request.text_edits(((start, end), text) for start, end, text in edits)


def _edits(request: Request, span: tuple[int, int] | None) -> list[lsp.TextEdit]:
    if unreadable := request.module.unreadable:
        raise Refusal(unreadable.message)
    nesting = request.project.settings.limits.nesting
    try:
        edits = format_edits(request.module.document, span, nesting, request.poll)
    except Unfaithful as error:
        raise Refusal(str(error)) from None
    return request.text_edits(((start, end), text) for start, end, text in edits)
