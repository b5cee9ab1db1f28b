"""Highlights within a document."""

from __future__ import annotations

from lsprotocol import types as lsp

from cedille.analysis.cursor import Span
from cedille.analysis.entities import Site
from cedille.analysis.navigation.highlights import FreeNames, highlights
from cedille.analysis.navigation.references import Occurrence, Usages, usages_at
from cedille.project.unit import Unit
from cedille_ls.serving.keeping import Movable, Parts, range_json
from cedille_ls.serving.protocol import Serialised
from cedille_ls.serving.request import Request, feature

_KINDS = {True: lsp.DocumentHighlightKind.Write.value, False: lsp.DocumentHighlightKind.Read.value}
_MOST_WORDS = 8  # for one declaration

_Uses = dict[str, Movable] | None


class _Known:
    """Of one declaration: its uses of the words that have been asked about."""

    __slots__ = ("by_word", "names")

    def __init__(self) -> None:
        self.names: FreeNames | None = None
        self.by_word: dict[str, _Uses] = {}


class _Kept(Parts[_Known]):
    pass


@feature(lsp.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)
def highlight(request: Request, params: lsp.DocumentHighlightParams) -> Serialised | None:
    usages = usages_at(request.project, request.module, request.offset(params.position))
    if usages is None:
        return None
    if isinstance(usages.origin.referent, Site) and not usages.is_local:
        return Serialised.array(_of_top_level_name(request, usages))
    return Serialised.array(_one(request, each) for each in usages.within([request.module], request.poll))


def _of_top_level_name(request: Request, usages: Usages) -> list[bytes]:
    document, positions, word = request.module.document, request.positions(), usages.origin.word
    lines, columns = positions.places(document.starts)
    parts = request.kept_parts(_Kept).get(lambda index: _Known(), request.poll, document.pieces, columns)

    def uses_in(unit: Unit) -> _Uses:
        known = parts[unit.index]
        if word not in known.by_word:
            request.poll()
            if len(known.by_word) >= _MOST_WORDS:
                del known.by_word[next(iter(known.by_word))]
            known.names = known.names or FreeNames(unit.piece)
            uses = known.names.uses(word)
            known.by_word[word] = None if uses is None else {text: reads(unit, uses[text]) for text in uses}
        return known.by_word[word]

    def reads(unit: Unit, spans: list[Span]) -> Movable:
        own, column = positions.part(document.starts[unit.index], unit.piece.text), columns[unit.index]
        return Movable(own, column, lambda range_: ",".join([_json(range_(each), False) for each in spans]))

    return [
        each.at(lines[unit.index]) if isinstance(each, Movable) else _one(request, each)
        for unit, each in highlights(usages, uses_in)
    ]


def _one(request: Request, found: Occurrence) -> bytes:
    return _json(range_json(request.positions(), found.span), found.declares).encode()


def _json(range_: str, declares: bool) -> str:
    return f'{{"range":{range_},"kind":{_KINDS[declares]}}}'
