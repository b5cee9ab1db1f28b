"""Semantic tokens, as plain JSON: lsprotocol's objects are slow for so many numbers."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain, count
from typing import NamedTuple

from lsprotocol import types as lsp

from cedille.analysis.highlighting.colouring import Colour, Token, tokens_of
from cedille.analysis.lexical import units_in
from cedille.project.unit import Unit
from cedille.syntax.document import common_ends
from cedille_ls.serving.keeping import Parts
from cedille_ls.serving.positions import Positions
from cedille_ls.serving.request import Request, feature

_LEGEND = lsp.SemanticTokensLegend([colour.value for colour in Colour], ["erased"])
_NUMBERS = {colour: number for number, colour in enumerate(Colour)}
_result_ids = count(1)

# The numbers of a declaration's tokens. The first two, which say how far it is from the last, stand apart.
_Run = tuple[int, int, tuple[int, ...]]


class _Encoded(NamedTuple):
    """Tokens in a text: the places of the first and the last, and all numbers but the first two."""

    first_line: int
    first_column: int
    last_line: int
    last_column: int
    rest: tuple[int, ...]


class _Kept:
    """The client has `runs` if it names `result_id`."""

    def __init__(self) -> None:
        self.parts: Parts[_Encoded] = Parts()
        self.result_id = ""
        self.runs: list[_Run] = []


@feature(lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, _LEGEND)
def all_tokens(request: Request, params: lsp.SemanticTokensParams) -> dict[str, object]:
    kept = _updated(request)
    return {"resultId": kept.result_id, "data": _numbers(kept.runs)}


@feature(lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL_DELTA, _LEGEND)
def changed_tokens(request: Request, params: lsp.SemanticTokensDeltaParams) -> dict[str, object]:
    kept = request.kept_parts(_Kept)
    old, old_id = kept.runs, kept.result_id
    new = _updated(request).runs
    if not old_id or params.previous_result_id != old_id:
        return {"resultId": kept.result_id, "data": _numbers(new)}
    start, end = common_ends(old, new)
    removed, added = old[start : len(old) - end], new[start : len(new) - end]
    edit = {"start": _size(old[:start]), "deleteCount": _size(removed), "data": _numbers(added)}
    return {"resultId": kept.result_id, "edits": [edit] if removed or added else []}


@feature(lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, _LEGEND)
def tokens_in_range(request: Request, params: lsp.SemanticTokensRangeParams) -> dict[str, object]:
    module, (start, end), tokens = request.module, request.span(params.range), []
    for unit in units_in(module, (start, end)):
        request.poll()
        origin = module.start_of(unit)
        moved = (
            each._replace(start=origin + each.start, end=origin + each.end) for each in _known(request, unit)
        )
        tokens += [each for each in moved if each.end > start and each.start < end]
    return {"data": _numbers(_runs([_encoded(request.positions(), tokens)], [0], [0]))}


def _updated(request: Request) -> _Kept:
    kept, module, positions = request.kept_parts(_Kept), request.module, request.positions()
    units, starts = module.units, module.document.starts
    parts = kept.parts.get(
        lambda index: _encoded(
            positions.part(starts[index], units[index].piece.text), _known(request, units[index])
        ),
        request.poll,
        module.document.pieces,
        [unit.checked for unit in units],
    )
    kept.runs = _runs(parts, *positions.places(starts))
    kept.result_id = str(next(_result_ids))
    return kept


def _known(request: Request, unit: Unit) -> list[Token]:
    """Its tokens of the types that the client knows."""
    known = request.client.capability("text_document.semantic_tokens.token_types")
    return [each for each in tokens_of(unit) if not known or each.colour in known]


def _encoded(positions: Positions, tokens: Iterable[Token]) -> _Encoded:
    data: list[int] = []
    line = column = 0
    for start, end, colour, erased in tokens:
        next_line, next_column = positions.place(start)
        gap = next_column - column if next_line == line else next_column
        data += (
            next_line - line,
            gap,
            positions.width(positions.text[start:end]),
            _NUMBERS[colour],
            int(erased),
        )
        line, column = next_line, next_column
    return _Encoded(data[0], data[1], line, column, tuple(data[2:])) if data else _Encoded(0, 0, 0, 0, ())


def _runs(parts: list[_Encoded], lines: list[int], columns: list[int]) -> list[_Run]:
    """The text of each part starts at the given line and column."""
    runs = []
    line = column = 0
    for (first_line, first_column, last_line, last_column, rest), top, left in zip(
        parts, lines, columns, strict=True
    ):
        if rest:
            down = top + first_line - line
            start = first_column if first_line else left + first_column
            runs.append((down, start if down else start - column, rest))
            line, column = top + last_line, last_column if last_line else left + last_column
    return runs


def _size(runs: list[_Run]) -> int:
    return 2 * len(runs) + sum([len(rest) for _, _, rest in runs])


def _numbers(runs: list[_Run]) -> list[int]:
    return list(chain.from_iterable((down, across, *rest) for down, across, rest in runs))
