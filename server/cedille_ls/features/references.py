"""References across the workspace."""

from __future__ import annotations

from lsprotocol import types as lsp

from cedille.analysis.navigation.references import Usages, files_beside, usages_at
from cedille.project.module import Module
from cedille_ls.serving.request import Request, feature


def workspace_for(request: Request, usages: Usages) -> list[Module]:
    """Names are read from the syntax, so no slow declaration is waited for."""
    if not usages.is_exported:
        return []
    return request.workspace(finished=False) + request.modules(
        files_beside(request.project, request.module.path)
    )


def _once(request: Request, module: Module) -> Module:
    """Two documents for one file count as one while they hold the same text."""
    original = request.original(module)
    return original if original.text == module.text else module


@feature(lsp.TEXT_DOCUMENT_REFERENCES)
def references(request: Request, params: lsp.ReferenceParams) -> list[lsp.Location] | None:
    usages = usages_at(request.project, _once(request, request.module), request.offset(params.position))
    if usages is None:
        return None
    workspace = [_once(request, module) for module in workspace_for(request, usages)]
    return [
        request.location(each.span, each.module)
        for each in usages.within(usages.modules(workspace), request.poll)
        if params.context.include_declaration or not each.declares
    ]
