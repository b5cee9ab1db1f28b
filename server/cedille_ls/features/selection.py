"""Selection ranges."""

from __future__ import annotations

from lsprotocol import types as lsp

from cedille.analysis.navigation.selection import enclosing_spans
from cedille_ls.serving.request import Request, feature


@feature(lsp.TEXT_DOCUMENT_SELECTION_RANGE)
def selection_ranges(request: Request, params: lsp.SelectionRangeParams) -> list[lsp.SelectionRange]:
    return [_around(request, request.offset(position)) for position in params.positions]


def _around(request: Request, offset: int) -> lsp.SelectionRange:
    *inner, whole = enclosing_spans(request.module, offset)
    selection = lsp.SelectionRange(request.range(whole))
    for span in reversed(inner):
        selection = lsp.SelectionRange(request.range(span), selection)
    return selection
