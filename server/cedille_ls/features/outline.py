"""Document symbols and workspace symbols."""

from __future__ import annotations

from collections.abc import Callable
from json import dumps
from pathlib import PurePath

from lsprotocol import types as lsp

from cedille.analysis.cursor import Span
from cedille.analysis.navigation.outline import Category, Declared, declared_by, flattened, search
from cedille.project.module import Module
from cedille_ls.serving.keeping import Movable, Parts
from cedille_ls.serving.protocol import Serialised
from cedille_ls.serving.request import Request, feature

_Ranges = Callable[[Span], str]
_KINDS = {
    Category.MODULE: lsp.SymbolKind.Module,
    Category.PARAMETER: lsp.SymbolKind.Variable,
    Category.TYPE_PARAMETER: lsp.SymbolKind.TypeParameter,
    Category.TERM: lsp.SymbolKind.Function,
    Category.TYPE: lsp.SymbolKind.Interface,
    Category.KIND: lsp.SymbolKind.Class,
    Category.DATATYPE: lsp.SymbolKind.Enum,
    Category.CONSTRUCTOR: lsp.SymbolKind.EnumMember,
    Category.FIELD: lsp.SymbolKind.Field,
    Category.OPERATOR: lsp.SymbolKind.Operator,
}
_IN_DOCUMENT, _IN_WORKSPACE = "text_document.document_symbol.symbol_kind", "workspace.symbol.symbol_kind"


class _Kept(Parts[Movable]):
    """The symbols of each declaration."""


@feature(lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
def document_symbols(request: Request, params: lsp.DocumentSymbolParams) -> Serialised:
    document, positions = request.module.document, request.positions()
    nests = request.client.capability("text_document.document_symbol.hierarchical_document_symbol_support")
    lines, columns = positions.places(document.starts)

    def symbols(index: int) -> Movable:
        piece = document.pieces[index]
        as_json = _nested if nests else _listed

        def write(range_: _Ranges) -> str:
            return ",".join(as_json(request, each, range_) for each in declared_by(piece))

        return Movable(positions.part(document.starts[index], piece.text), columns[index], write)

    parts = request.kept_parts(_Kept).get(symbols, request.poll, document.pieces, columns)
    return Serialised.array(filter(None, map(Movable.at, parts, lines)))


@feature(lsp.WORKSPACE_SYMBOL)
def workspace_symbols(request: Request, params: lsp.WorkspaceSymbolParams) -> list[lsp.SymbolInformation]:
    found = search(request.workspace(finished=False), params.query)
    return [
        _flat(request, module, each, module.header_path or PurePath(module.path).stem)
        for module, each in found
    ]


def _nested(request: Request, declared: Declared, range_: _Ranges) -> str:
    ranges = f'"range":{range_(declared.span)},"selectionRange":{range_(declared.name_span)}'
    fields = f"{_named(request, declared)},{ranges}"
    if declared.detail:
        fields += f',"detail":{dumps(declared.detail)}'
    if declared.children:
        fields += f',"children":[{",".join(_nested(request, each, range_) for each in declared.children)}]'
    return f"{{{fields}}}"


def _listed(request: Request, declared: Declared, range_: _Ranges) -> str:
    uri = request.uri()
    return ",".join(
        f'{{{_named(request, each)},"location":{{"uri":{dumps(uri)},"range":{range_(each.name_span)}}}'
        + (f',"containerName":{dumps(parent.name)}}}' if parent else "}")
        for each, parent in flattened([declared])
    )


def _named(request: Request, declared: Declared) -> str:
    kind = request.client.kind(_KINDS[declared.category], _IN_DOCUMENT)
    return f'"name":{dumps(declared.name)},"kind":{kind.value}'


def _flat(request: Request, module: Module, declared: Declared, container: str) -> lsp.SymbolInformation:
    return lsp.SymbolInformation(
        name=declared.name,
        kind=request.client.kind(_KINDS[declared.category], _IN_WORKSPACE),
        location=request.location(declared.name_span, module),
        container_name=container,
    )
