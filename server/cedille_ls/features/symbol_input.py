"""Backslash abbreviations as completions, for editors that do not type the symbols by themselves."""

from __future__ import annotations

from lsprotocol import types as lsp

from cedille.analysis.describing.symbols import abbreviation_before, symbols
from cedille_ls.serving.request import Request

TRIGGER = "\\"
COMPLETION_KINDS = "text_document.completion.completion_item_kind"


def symbol_completions(request: Request, offset: int) -> list[lsp.CompletionItem] | None:
    """None unless the cursor is in an abbreviation, where no other completion makes sense."""
    span = abbreviation_before(request.module.text, offset)
    if span is None:
        return None
    if request.client.types_symbols:
        return []
    typed, range_ = request.module.text[span[0] : span[1]], request.range(span)
    kind = request.client.kind(lsp.CompletionItemKind.Operator, COMPLETION_KINDS)
    return [
        lsp.CompletionItem(
            label=keys,
            kind=kind,
            detail=f"{symbol.symbol}  {symbol.name}",
            sort_text=f"{len(keys):02}{keys}",
            filter_text=keys,
            text_edit=lsp.TextEdit(range_, symbol.symbol),
        )
        for symbol in symbols().values()
        for keys in (TRIGGER + each for each in symbol.abbreviations)
        if keys.startswith(typed)
    ]
