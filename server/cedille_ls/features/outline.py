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


@feature(lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
def document_symbols(
    request: Request, params: lsp.DocumentSymbolParams
) -> list[lsp.DocumentSymbol] | list[lsp.SymbolInformation]:
    declared = outline(request.module)
    if request.client.capability("text_document.document_symbol.hierarchical_document_symbol_support"):
        return [_nested(request, each) for each in declared]
    return [
        _flat(request, request.module, each, parent.name if parent else None)
        for each, parent in flattened(declared)
    ]


@feature(lsp.WORKSPACE_SYMBOL)
def workspace_symbols(request: Request, params: lsp.WorkspaceSymbolParams) -> list[lsp.SymbolInformation]:
    found = search(request.workspace(finished=False), params.query)
    return [
        _flat(request, module, each, module.header_path or PurePath(module.path).stem)
        for module, each in found
    ]


def _nested(request: Request, declared: Declared) -> lsp.DocumentSymbol:
    return lsp.DocumentSymbol(
        name=declared.name,
        kind=_KINDS[declared.category],
        range=request.range(declared.span),
        selection_range=request.range(declared.name_span),
        detail=declared.detail or None,
        children=[_nested(request, each) for each in declared.children] or None,
    )


def _flat(
    request: Request, module: Module, declared: Declared, container: str | None
) -> lsp.SymbolInformation:
    return lsp.SymbolInformation(
        name=declared.name,
        kind=_KINDS[declared.category],
        location=request.location(declared.name_span, module),
        container_name=container,
    )
