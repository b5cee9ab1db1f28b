"""Backslash abbreviations as completions, for editors that do not type the symbols by themselves."""

from __future__ import annotations

from lsprotocol import types as lsp

from cedille.analysis.describing.symbols import abbreviation_before, abbreviations, symbols
from cedille_ls.serving.request import Request

TRIGGER = "\\"
COMPLETION_KINDS = "text_document.completion.completion_item_kind"


def symbol_completions(request: Request, offset: int) -> list[lsp.CompletionItem] | None:
    """None unless the cursor is in an abbreviation, where no other completion makes sense."""
    table = abbreviations(request.settings.abbreviations)
    span = abbreviation_before(request.module.text, offset, table)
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
            detail=f"{text}  {symbols()[text].name}" if text in symbols() else text,
            sort_text=f"{len(keys):02}{keys}",
            filter_text=keys,
            text_edit=lsp.TextEdit(range_, text),
        )
        for name, text in table.items()
        if (keys := TRIGGER + name).startswith(typed)
    ]
