"""Completion."""

from __future__ import annotations

from json import dumps

from lsprotocol import types as lsp

from cedille.analysis.completing.completion import Suggestion, complete
from cedille.analysis.completing.remembering import Remembered
from cedille.analysis.highlighting.colouring import Colour
from cedille.analysis.lexical import comment_at
from cedille.writing.snippets import Snippet, snippets_at
from cedille_ls.features.symbol_input import COMPLETION_KINDS, TRIGGER, symbol_completions
from cedille_ls.serving.keeping import range_json
from cedille_ls.serving.protocol import Serialised
from cedille_ls.serving.request import Request, feature

_SNIPPETS = "text_document.completion.completion_item.snippet_support"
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
    snippets, is_incomplete = [], found.is_cut
    if not by_a_dot and request.client.capability(_SNIPPETS) and not comment_at(request.module, offset):
        typed = request.module.text[slice(*found.span)]
        snippets = snippets_at(request.module, found.span)
        # One letter is more often a variable, and Enter after it must not take a snippet.
        # But VS Code does not ask again after an empty list.
        if len(typed) == 1 and typed.isascii() and found.suggestions:
            snippets, is_incomplete = [], is_incomplete or bool(snippets)
    keywords = {each.keyword for each in snippets}  # the header is a suggestion too
    items = [
        _item(each, rank, kinds[each.colour], range_)
        for rank, each in enumerate(found.suggestions)
        if each.colour is not Colour.MODULE or each.text not in keywords
    ]
    margin = request.positions().quote_marks(offset)
    items += [_snippet_item(each, range_, margin) for each in snippets]
    return Serialised(f'{{"isIncomplete":{dumps(is_incomplete)},"items":[{",".join(items)}]}}'.encode())


def _snippet_item(snippet: Snippet, range_: str, margin: str) -> str:
    body = snippet.body.replace("\n", f"\n{margin}")
    fields = {
        "label": snippet.keyword,
        "kind": lsp.CompletionItemKind.Snippet.value,
        "detail": snippet.detail,
        "sortText": "9999",
        "insertTextFormat": lsp.InsertTextFormat.Snippet.value,
    }
    return f'{dumps(fields)[:-1]},"textEdit":{{"range":{range_},"newText":{dumps(body)}}}}}'


def _item(suggestion: Suggestion, rank: int, kind: int, range_: str) -> str:
    text, detail = dumps(suggestion.text), suggestion.detail + " (erased)" * suggestion.erased
    edit = f'{{"range":{range_},"newText":{text}}}'
    fields = f'"label":{text},"kind":{kind},"sortText":"{rank:04}","textEdit":{edit}'
    return f'{{{fields},"detail":{dumps(detail)}}}' if detail else f"{{{fields}}}"
