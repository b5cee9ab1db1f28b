"""Semantic tokens."""

from __future__ import annotations

from lsprotocol import types as lsp

from cedille.analysis.cursor import Span
from cedille.analysis.seeing.colouring import Colour, coloured
from cedille_ls.core.request import Request, feature

_LEGEND = lsp.SemanticTokensLegend([colour.value for colour in Colour], ["erased"])
_NUMBERS = {colour: number for number, colour in enumerate(Colour)}


@feature(lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, _LEGEND)
def all_tokens(request: Request, params: lsp.SemanticTokensParams) -> dict[str, list[int]]:
    return _encoded(request, (0, len(request.module.text)))


@feature(lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, _LEGEND)
def tokens_in_range(request: Request, params: lsp.SemanticTokensRangeParams) -> dict[str, list[int]]:
    return _encoded(request, request.span(params.range))


def _encoded(request: Request, span: Span) -> dict[str, list[int]]:
    """Plain JSON, and one walk along the text: lsprotocol's objects are slow for so many numbers."""
    positions = request.positions()
    text, width, line_starts = (
        positions.text,
        positions.width,
        [*positions.lines.starts, len(positions.text) + 1],
    )
    known = set(request.client.capability("text_document.semantic_tokens.token_types") or Colour)
    data: list[int] = []
    line = previous = 0
    for origin, tokens in coloured(request.module, span, request.poll):
        for first, last, colour, erased in tokens:
            start, end = origin + first, origin + last
            if end <= span[0] or start >= span[1] or colour not in known:
                continue
            previous_line = line
            while line_starts[line + 1] <= start:
                line += 1
                previous = line_starts[line]
            gap = width(text[previous:start])
            data += (line - previous_line, gap, width(text[start:end]), _NUMBERS[colour], int(erased))
            previous = start
    return {"data": data}
