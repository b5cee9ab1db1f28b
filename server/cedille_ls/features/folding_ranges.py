"""Folding ranges."""

from __future__ import annotations

from lsprotocol import types as lsp

from cedille.analysis.navigation.regions import Content, folds_in, runs_of_imports
from cedille_ls.serving.keeping import Parts
from cedille_ls.serving.protocol import Serialised
from cedille_ls.serving.request import Request, feature

_KINDS = {Content.CODE: b"", Content.COMMENT: b',"kind":"comment"', Content.IMPORTS: b',"kind":"imports"'}

# The first line, the last, and the kind as JSON.
_Fold = tuple[int, int, bytes]


class _Kept:
    """`parts` are for each declaration with the comments after it, and for those before the first.

    Most edits leave the `answer` as it was, since they change neither those nor their first lines.
    """

    def __init__(self) -> None:
        self.parts: Parts[list[_Fold]] = Parts()
        self.basis: object = None
        self.answer = Serialised.array([])


@feature(lsp.TEXT_DOCUMENT_FOLDING_RANGE)
def folding_ranges(request: Request, params: lsp.FoldingRangeParams) -> Serialised:
    kept = request.kept_parts(_Kept)
    basis = parts, tops = _parts_and_tops(request, kept)
    if basis != kept.basis:
        found = [
            (top + first, top + last, kind)
            for part, top in zip(parts, tops, strict=True)
            for first, last, kind in part
        ]
        kept.basis, kept.answer = basis, _answer(request, found)
    return kept.answer


def _answer(request: Request, found: list[_Fold]) -> Serialised:
    """Editors fold whole lines, one range to a line, and drop a range that overlaps its neighbour."""
    if literate := request.module.literate:  # the prose folds by its own headings
        block = {line: each.first for each in literate.blocks for line in each.lines}
        found = [each for each in found if block.get(each[0], -1) == block.get(each[1])]
    starts = {first for first, _, _ in found}
    ranges: dict[int, _Fold] = {}
    for first, last, kind in found:
        end = last - 1 if last in starts else last
        if end > first and first not in ranges:
            ranges[first] = first, end, kind
    sent = list(ranges.values())
    limit = request.client.capability("text_document.folding_range.range_limit")
    if limit is not None and len(sent) > limit:
        sent = sorted(sorted(sent, key=lambda each: each[0] - each[1])[:limit])
    return Serialised.array([b'{"startLine":%d,"endLine":%d%b}' % each for each in sent])


def _parts_and_tops(request: Request, kept: _Kept) -> tuple[list[list[_Fold]], list[int]]:
    """In a part the outer fold is before the inner, and lines are counted from its top."""
    document, positions = request.module.document, request.positions()
    text, starts = document.text, document.starts
    stretches = [text[start:end] for start, end in zip([0, *starts], [*starts, len(text)], strict=True)]
    pieces = [None, *document.pieces]

    def by_lines(index: int) -> list[_Fold]:
        own = positions.part(starts[index - 1] if index else 0, stretches[index])
        found = folds_in(pieces[index], stretches[index])
        return [(own.place(it.span[0])[0], own.place(it.span[1])[0], _KINDS[it.content]) for it in found]

    parts = kept.parts.get(by_lines, request.poll, pieces, stretches)
    tops = [positions.place(0)[0], *positions.places(starts)[0]]
    for first, last in runs_of_imports(document.pieces):
        if height := positions.place(document.end_of(last))[0] - tops[first + 1]:
            parts[first + 1] = [(0, height, _KINDS[Content.IMPORTS]), *parts[first + 1]]
    return parts, tops
