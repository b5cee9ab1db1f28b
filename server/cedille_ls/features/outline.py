"""Document symbols and workspace symbols."""

from __future__ import annotations

from pathlib import PurePath

from lsprotocol import types as lsp

from cedille.analysis.navigation.outline import Category, Declared, flattened, outline, search
from cedille.project.module import Module
from cedille_ls.core.request import Request, feature

_KINDS = {
    Category.MODULE: lsp.SymbolKind.Module,
    Category.PARAMETER: lsp.SymbolKind.Variable,
    Category.TYPE_PARAMETER: lsp.SymbolKind.TypeParameter,
    Category.TERM: lsp.SymbolKind.Function,
    Category.TYPE: lsp.SymbolKind.Interface,
    Category.KIND: lsp.SymbolKind.Class,
    Category.DATATYPE: lsp.SymbolKind.Enum,
    Category.CONSTRUCTOR: lsp.SymbolKind.EnumMember,
}
_IN_DOCUMENT, _IN_WORKSPACE = "text_document.document_symbol.symbol_kind", "workspace.symbol.symbol_kind"


@feature(lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
def document_symbols(
    request: Request, params: lsp.DocumentSymbolParams
) -> list[lsp.DocumentSymbol] | list[lsp.SymbolInformation]:
    declared = outline(request.module)
    if request.client.capability("text_document.document_symbol.hierarchical_document_symbol_support"):
        return [_nested(request, each) for each in declared]
    return [
        _flat(request, request.module, each, parent.name if parent else None, _IN_DOCUMENT)
        for each, parent in flattened(declared)
    ]


@feature(lsp.WORKSPACE_SYMBOL)
def workspace_symbols(request: Request, params: lsp.WorkspaceSymbolParams) -> list[lsp.SymbolInformation]:
    found = search(request.workspace(finished=False), params.query)
    return [
        _flat(request, module, each, module.header_path or PurePath(module.path).stem, _IN_WORKSPACE)
        for module, each in found
    ]


def _nested(request: Request, declared: Declared) -> lsp.DocumentSymbol:
    return lsp.DocumentSymbol(
        name=declared.name,
        kind=request.client.kind(_KINDS[declared.category], _IN_DOCUMENT),
        range=request.range(declared.span),
        selection_range=request.range(declared.name_span),
        detail=declared.detail or None,
        children=[_nested(request, each) for each in declared.children] or None,
    )


def _flat(
    request: Request, module: Module, declared: Declared, container: str | None, kinds: str
) -> lsp.SymbolInformation:
    return lsp.SymbolInformation(
        name=declared.name,
        kind=request.client.kind(_KINDS[declared.category], kinds),
        location=request.location(declared.name_span, module),
        container_name=container,
    )
