"""Folding ranges."""

from __future__ import annotations

from lsprotocol import types as lsp

from cedille.analysis.navigation.folding import Content, folds
from cedille_ls.core.request import Request, feature

_KINDS = {Content.COMMENT: lsp.FoldingRangeKind.Comment, Content.IMPORTS: lsp.FoldingRangeKind.Imports}


@feature(lsp.TEXT_DOCUMENT_FOLDING_RANGE)
def folding_ranges(request: Request, params: lsp.FoldingRangeParams) -> list[lsp.FoldingRange]:
    """Editors fold whole lines, one range to a line, and drop a range that overlaps its neighbour."""
    lines = request.positions().lines
    ranges: dict[int, lsp.FoldingRange] = {}
    found = folds(request.module)
    starts = {lines.position(each.span[0])[0] for each in found}
    for each in found:
        first, last = (lines.position(offset)[0] for offset in each.span)
        end = last - 1 if last in starts else last
        if end > first:
            ranges.setdefault(first, lsp.FoldingRange(first, end, kind=_KINDS.get(each.content)))
    limit = request.client.capability("text_document.folding_range.range_limit")
    if limit is not None and len(ranges) > limit:
        longest = sorted(ranges, key=lambda first: first - ranges[first].end_line)[:limit]
        return [ranges[first] for first in sorted(longest)]
    return list(ranges.values())
