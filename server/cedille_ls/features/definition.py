"""Go to definition."""

from __future__ import annotations

from lsprotocol import types as lsp

from cedille.analysis.navigation.definition import definition_at
from cedille_ls.serving.request import Request, feature


@feature(lsp.TEXT_DOCUMENT_DEFINITION)
def definition(request: Request, params: lsp.DefinitionParams) -> lsp.Location | None:
    found = definition_at(request.project, request.module, request.offset(params.position))
    return request.location(found.span, found.module) if found else None
