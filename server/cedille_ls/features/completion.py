"""Completion."""

from __future__ import annotations

from json import dumps

from lsprotocol import types as lsp

from cedille.analysis.completing.completion import Suggestion, complete
from cedille.analysis.completing.remembering import Remembered
from cedille.analysis.highlighting.colouring import Colour
from cedille_ls.features.symbol_input import COMPLETION_KINDS, TRIGGER, symbol_completions
from cedille_ls.serving.keeping import range_json
from cedille_ls.serving.protocol import Serialised
from cedille_ls.serving.request import Request, feature

_KINDS = {
    Colour.VARIABLE: lsp.CompletionItemKind.Variable,
    Colour.PARAMETER: lsp.CompletionItemKind.Variable,
    Colour.TERM: lsp.CompletionItemKind.Function,
    Colour.TYPE: lsp.CompletionItemKind.Interface,
    Colour.TYPE_VARIABLE: lsp.CompletionItemKind.TypeParameter,
    Colour.CONSTRUCTOR: lsp.CompletionItemKind.EnumMember,
    Colour.KIND: lsp.CompletionItemKind.Class,
    Colour.MODULE: lsp.CompletionItemKind.Module,
}


@feature(lsp.TEXT_DOCUMENT_COMPLETION, lsp.CompletionOptions(trigger_characters=[".", "/", TRIGGER]))
def completion(request: Request, params: lsp.CompletionParams) -> lsp.CompletionList | Serialised:
    offset = request.offset(params.position)
    if (symbols := symbol_completions(request, offset)) is not None:
        return lsp.CompletionList(is_incomplete=True, items=symbols)
    by_a_dot = params.context is not None and params.context.trigger_character == "."
    found = complete(
        request.project,
        request.module,
        offset,
        request.modules,
        request.poll,
        unasked=by_a_dot,
        remembered=request.kept(Remembered),
    )
    kinds = {colour: request.client.kind(kind, COMPLETION_KINDS).value for colour, kind in _KINDS.items()}
    range_ = range_json(request.positions(), found.span)
    items = ",".join(
        _item(each, rank, kinds[each.colour], range_) for rank, each in enumerate(found.suggestions)
    )
    return Serialised(f'{{"isIncomplete":{dumps(found.is_cut)},"items":[{items}]}}'.encode())


def _item(suggestion: Suggestion, rank: int, kind: int, range_: str) -> str:
    text, detail = dumps(suggestion.text), suggestion.detail + " (erased)" * suggestion.erased
    edit = f'{{"range":{range_},"newText":{text}}}'
    fields = f'"label":{text},"kind":{kind},"sortText":"{rank:04}","textEdit":{edit}'
    return f'{{{fields},"detail":{dumps(detail)}}}' if detail else f"{{{fields}}}"
