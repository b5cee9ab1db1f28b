"""Rename."""

from __future__ import annotations

from lsprotocol import types as lsp

from cedille.analysis.navigation.references import Usages, usages_at
from cedille.analysis.navigation.rename import CannotRename, rename, require_renamable
from cedille_ls.core.request import Refusal, Request, feature
from cedille_ls.features.references import workspace_for


def _usages(request: Request, position: lsp.Position) -> Usages | None:
    return usages_at(request.project, request.module, request.offset(position))


@feature(lsp.TEXT_DOCUMENT_PREPARE_RENAME)
def prepare_rename(request: Request, params: lsp.PrepareRenameParams) -> lsp.PrepareRenamePlaceholder | None:
    usages = _usages(request, params.position)
    if usages is None:
        return None
    try:
        require_renamable(usages)
    except CannotRename as reason:
        raise Refusal(str(reason)) from None
    return lsp.PrepareRenamePlaceholder(request.range(usages.origin.span), usages.origin.word)


@feature(lsp.TEXT_DOCUMENT_RENAME)
def rename_everywhere(request: Request, params: lsp.RenameParams) -> lsp.WorkspaceEdit:
    usages = _usages(request, params.position)
    if usages is None:
        raise Refusal("there is no declared name here")
    workspace = workspace_for(request, usages)
    try:
        spans = rename(usages, params.new_name, workspace, request.poll)
    except CannotRename as reason:
        raise Refusal(str(reason)) from None
    edits = {
        module: [lsp.TextEdit(request.range(span, module), params.new_name) for span in spans[module]]
        for module in spans
    }
    if not request.client.capability("workspace.workspace_edit.document_changes"):
        return lsp.WorkspaceEdit(changes={request.uri(module): edits[module] for module in edits})
    return lsp.WorkspaceEdit(
        document_changes=[
            lsp.TextDocumentEdit(
                lsp.OptionalVersionedTextDocumentIdentifier(request.uri(module), request.version(module)),
                edits[module],
            )
            for module in edits
        ]
    )
