"""Semantic tokens, as plain JSON: lsprotocol's objects are slow for so many numbers."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import compress, count
from operator import attrgetter, sub
from typing import NamedTuple

from lsprotocol import types as lsp

from cedille.analysis.highlighting.colouring import Colour, Token, tokens_of
from cedille.analysis.lexical import units_in
from cedille.project.unit import Unit
from cedille_ls.serving.keeping import Parts, common_rows
from cedille_ls.serving.positions import Positions
from cedille_ls.serving.request import Request, feature

_LEGEND = lsp.SemanticTokensLegend([colour.value for colour in Colour], ["erased"])
_NUMBERS = {colour: number for number, colour in enumerate(Colour)}
_result_ids = count(1)


class _Encoded(NamedTuple):
    """Tokens in a text: the places of the first and the last, and all numbers but the first two."""

    first_line: int
    first_column: int
    last_line: int
    last_column: int
    rest: tuple[int, ...]


class _Placed:
    """The parts that have tokens, and the line and the column at which the text of each starts."""

    def __init__(self, parts: list[_Encoded | None], lines: list[int], columns: list[int]) -> None:
        self.parts = list(filter(None, parts))
        self.lines, self.columns = list(compress(lines, parts)), list(compress(columns, parts))
        self.drops = list(map(sub, self.lines, [0, *self.lines]))  # how far below the one before

    def numbers(self, first: int, stop: int) -> list[int]:
        data: list[int] = []
        line, column = self._last_token(first - 1) if first else (0, 0)
        for index in range(first, stop):
            part = self.parts[index]
            down = self.lines[index] + part.first_line - line
            start = part.first_column + (0 if part.first_line else self.columns[index])
            data += (down, start if down else start - column, *part.rest)
            line, column = self._last_token(index)
        return data

    def size(self, first: int, stop: int) -> int:
        """How many numbers those are."""
        return 2 * (stop - first) + sum(map(len, map(attrgetter("rest"), self.parts[first:stop])))

    def _last_token(self, index: int) -> tuple[int, int]:
        part = self.parts[index]
        left = 0 if part.last_line else self.columns[index]
        return self.lines[index] + part.last_line, left + part.last_column


class _Kept:
    """The client has the tokens `placed` if it names `result_id`."""

    def __init__(self) -> None:
        self.parts: Parts[_Encoded | None] = Parts()
        self.result_id = ""
        self.placed = _Placed([], [], [])


@feature(lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, _LEGEND)
def all_tokens(request: Request, params: lsp.SemanticTokensParams) -> dict[str, object]:
    kept = _updated(request)
    return {"resultId": kept.result_id, "data": kept.placed.numbers(0, len(kept.placed.parts))}


@feature(lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL_DELTA, _LEGEND)
def changed_tokens(request: Request, params: lsp.SemanticTokensDeltaParams) -> dict[str, object]:
    kept = request.kept_parts(_Kept)
    old, old_id = kept.placed, kept.result_id
    new = _updated(request).placed
    if not old_id or params.previous_result_id != old_id:
        return {"resultId": kept.result_id, "data": new.numbers(0, len(new.parts))}
    return {"resultId": kept.result_id, "edits": _edits(old, new)}


def _edits(old: _Placed, new: _Placed) -> list[dict[str, object]]:
    start, end = common_rows([old.parts, old.drops, old.columns], [new.parts, new.drops, new.columns])
    end = max(0, end - 1)  # a part's first token is placed from the last one before it
    removed, added = (each.numbers(start, len(each.parts) - end) for each in (old, new))
    edit = {"start": old.size(0, start), "deleteCount": len(removed), "data": added}
    return [edit] if removed != added else []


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
    placed = _Placed([_encoded(request.positions(), tokens)], [0], [0])
    return {"data": placed.numbers(0, len(placed.parts))}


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
    kept.placed = _Placed(parts, *positions.places(starts))
    kept.result_id = str(next(_result_ids))
    return kept


def _known(request: Request, unit: Unit) -> list[Token]:
    """Its tokens of the types that the client knows."""
    known = request.client.capability("text_document.semantic_tokens.token_types")
    return [each for each in tokens_of(unit) if not known or each.colour in known]


def _encoded(positions: Positions, tokens: Iterable[Token]) -> _Encoded | None:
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
    return _Encoded(data[0], data[1], line, column, tuple(data[2:])) if data else None
