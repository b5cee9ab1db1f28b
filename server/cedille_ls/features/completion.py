"""Completion."""

from __future__ import annotations

from lsprotocol import types as lsp

from cedille.analysis.completing.completion import complete
from cedille.analysis.seeing.colouring import Colour
from cedille_ls.core.request import Request, feature
from cedille_ls.features.symbol_input import COMPLETION_KINDS, TRIGGER, symbol_completions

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
def completion(request: Request, params: lsp.CompletionParams) -> lsp.CompletionList:
    offset = request.offset(params.position)
    if (symbols := symbol_completions(request, offset)) is not None:
        return lsp.CompletionList(is_incomplete=True, items=symbols)
    by_a_dot = params.context is not None and params.context.trigger_character == "."
    found = complete(request.project, request.module, offset, request.modules, request.poll, unasked=by_a_dot)
    range_ = request.range(found.span)
    items = [
        lsp.CompletionItem(
            label=each.text,
            kind=request.client.kind(_KINDS[each.colour], COMPLETION_KINDS),
            detail=each.detail + " (erased)" * each.erased or None,
            sort_text=f"{rank:04}",
            text_edit=lsp.TextEdit(range_, each.text),
        )
        for rank, each in enumerate(found.suggestions)
    ]
    return lsp.CompletionList(is_incomplete=found.is_cut, items=items)
