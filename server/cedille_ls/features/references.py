"""References across the workspace, and highlights within a document."""

from __future__ import annotations

from lsprotocol import types as lsp

from cedille.analysis.references import usages_at
from cedille_ls.core.request import Request, feature


@feature(lsp.TEXT_DOCUMENT_REFERENCES)
def references(request: Request, params: lsp.ReferenceParams) -> list[lsp.Location] | None:
    usages = usages_at(request.project, request.module, request.offset(params.position))
    if usages is None:
        return None
    workspace = request.workspace(finished=False) if usages.is_exported else []
    return [
        request.location(each.span, each.module)
        for each in usages.within(usages.modules(workspace), request.poll)
        if params.context.include_declaration or not each.declares
    ]


@feature(lsp.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)
def highlight(request: Request, params: lsp.DocumentHighlightParams) -> list[lsp.DocumentHighlight] | None:
    usages = usages_at(request.project, request.module, request.offset(params.position))
    if usages is None:
        return None
    kinds = lsp.DocumentHighlightKind
    return [
        lsp.DocumentHighlight(request.range(each.span), kinds.Write if each.declares else kinds.Read)
        for each in usages.within([request.module], request.poll)
    ]
